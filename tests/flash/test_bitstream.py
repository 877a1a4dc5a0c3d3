"""What `icelcd flash -o` writes, read back by icestorm's own programs."""

import pathlib
import re
import shutil
import subprocess

import numpy as np
import pytest

import pins
from bitstreams import holds_rom, pll_setting, to_verilog, unpack
from dots import assert_same_dots
from harness import BUILD, ROOT, Panel, icelcd

ROUTED = BUILD / "lib/icelcd"


def tft(mhz):
    return Panel(type="tft", width=1024, height=600, bus=None, frame_hz=None, pclk_mhz=mhz,
                 h_front=100, h_sync=120, h_back=100, v_front=15, v_sync=5, v_back=15).write()  # fmt: skip


@pytest.mark.parametrize("board, reference, mhz", [("icebreaker", 12, 51), ("olimex-hx8k", 100, 65)])
def test_the_pll_is_set_for_the_panel_within_its_data_sheet(board, reference, mhz):
    """The UPduino has the iCEBreaker's PLL as an SB_PLL40_CORE, on which icebox_vlog stops."""
    icelcd("flash", "--board", board, tft(mhz), "-o", "tft.bin")
    divr, divf, divq, filter_range = pll_setting("tft.bin")
    compared = reference / (divr + 1)
    vco = compared * (divf + 1)
    assert vco / 2**divq == pytest.approx(mhz, rel=0.002)
    assert 10 <= compared <= 133 and 533 <= vco <= 1066
    assert filter_range == 1 + sum(compared >= edge for edge in (17, 26, 44, 66, 101))


def test_the_default_keeps_48_mhz_and_holds_the_panels_rom():
    icelcd("flash", "stn-320x240", "el320.240.36", "-o", "two.bin")
    icelcd("boot-image", "stn-320x240", "el320.240.36", "-o", "two.hex")
    assert pll_setting("two.bin") == (0, 63, 4, 1)
    assert holds_rom("two.bin", "two.hex") and not holds_rom("two.bin", ROUTED / "icebreaker-mono.hex")


def packet(operations):
    """As docs/internals/link.md has it: the list, its end, and CRC-32/MPEG-2."""
    body, crc = bytes([*operations, 0xFF]), 0xFFFFFFFF
    for bit in np.unpackbits(np.frombuffer(body, np.uint8)):
        crc = (crc << 1 ^ (0x04C11DB7 if crc >> 31 != bit else 0)) & 0xFFFFFFFF
    return body + crc.to_bytes(4, "big")


def write_chip(bitstream):
    """Verilator takes the ports only when they are declared apart from the module's head."""
    chip = to_verilog(unpack(bitstream), "-s", "-d", "ct256", "-p", ROOT / "constraints/olimex_hx8k.pcf")
    head = re.search(r"module chip \((.*?)\);", chip)
    ports = [port.split() for port in head[1].split(",")]
    declared = "".join(f"{way} {name} ;\n" for way, name in ports)
    chip = chip.replace(head[0], f"module chip ({' , '.join(name for _, name in ports)} );\n{declared}")
    cells = pathlib.Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/ice40/cells_sim.v"
    macros = "".join(f"`define ICE40_DEFAULT_ASSIGNMENT_{end}\n" for end in ("V(v)", "0", "1"))
    rams = re.findall(r"^module SB_RAM40_4K.*?^endmodule\n", cells.read_text(), re.S | re.M)
    pathlib.Path("chip.v").write_text(macros + "".join(rams) + chip)
    pathlib.Path("wires.vh").write_text(",\n".join(f".{name} ({name.lstrip(chr(92))})" for _, name in ports))


def test_the_olimex_bitstream_turned_back_into_verilog_shows_a_picture():
    panel = Panel()
    icelcd("flash", "--board", "olimex-hx8k", panel.write(), "-o", "olimex.bin")
    write_chip("olimex.bin")
    levels = np.random.default_rng(12).integers(0, 4, panel.shape)
    image = levels.reshape(-1, 4) @ [64, 16, 4, 1]
    pathlib.Path("packet.hex").write_text(packet([0x03, len(image) - 1, 0, *image]).hex("\n") + "\n")

    subprocess.run(["verilator", "--binary", "--timescale", "1ns/1ps", "-Wno-fatal", "-Wno-lint", "-Wno-style",
                    "--output-split", "0", "--top-module", "chip_tb", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0",
                    ROOT / "tests/flash/chip_tb.v", ROOT / "sim/models/async_sram.v", f"-I{ROOT}/sim/models",
                    "chip.v"], check=True, capture_output=True)  # fmt: skip
    log = subprocess.run(["obj_dir/Vchip_tb"], check=True, capture_output=True, text=True).stdout
    assert "bias 1 faults 000" in log

    settled = {int(line.split()[1]): line.split()[2:] for line in log.splitlines() if line.startswith("pins")}
    times, values = np.array(list(settled)) * 1e-9, np.array(list(settled.values()), int)
    signals = {name: pins.Signal(times, values[:, i]) for i, name in enumerate(("d", "cp", "lp", "flm", "m"))}
    scan = pins.decode(signals, panel)
    assert scan.frame_hz == pytest.approx(2000, rel=0.002)
    assert_same_dots(scan.frames[:3].sum(axis=0), levels)


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("--board sram-1m stn-320x240", "virtual board"),
        ("--board upduno stn-320x240", "did you mean"),
        ("stn-320x24", "stn-320x240"),
        ("tft-480x272 tft-480x272", "one panel"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_an_older_file(arguments, words):
    pathlib.Path("old.bin").write_text("kept")
    assert words in icelcd("flash", *arguments.split(), "-o", "old.bin", status=1).stderr
    assert pathlib.Path("old.bin").read_text() == "kept"


def test_what_is_missing_or_does_not_match_is_named():
    def complaint(**env):
        return icelcd("flash", "stn-320x240", "-o", "out.bin", status=1, env=env).stderr

    assert "icebram is not installed" in complaint(PATH=str(BUILD / "bin"))
    assert "icebreaker-mono.asc" in complaint(ICELCD_ROUTED=".")
    shutil.copy(ROUTED / "icebreaker-mono.asc", ".")
    other = np.random.default_rng(3).integers(0, 256, 2048, np.uint8)
    pathlib.Path("icebreaker-mono.hex").write_text(other.tobytes().hex("\n") + "\n")
    assert "icebram failed" in complaint(ICELCD_ROUTED=".")
    assert not pathlib.Path("out.bin").exists()
