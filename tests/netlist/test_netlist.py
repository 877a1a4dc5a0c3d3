"""Each bitstream's netlist, on Yosys's models of the cells, from power-on to a picture.

The netlist is the one that is placed and routed, with a small panel's ROM swapped in. Its SPRAM
or SRAM starts unknown. The bytes sent follow docs/internals/link.md, and owe nothing to the library.
"""

import collections
import pathlib
import shutil
import subprocess
import tomllib

import numpy as np
import pytest

import pins
from dots import assert_same_dots
from harness import ROOT, Panel, icelcd
from netlist import SYNTHESISED, Netlist

GROUPS = tomllib.loads((ROOT / "hw/registers.toml").read_text())["group"]
NUMBERS = {register["name"]: register["at"] for group in GROUPS for register in group["registers"]}
ADDR, DATA, ID, BOARD, INVERSION = map(NUMBERS.get, ("ADDR", "DATA", "ID", "BOARD", "INVERSION"))
READ, END_OF_LIST, DESELECT, RS = 0x80, 0xFF, 0x100, 0x100
DEFAULT = "icebreaker-mono"  # this one clears its whole memory
FRAME_HZ = 20000
RING = 3  # frames, for four levels
IDS = {wiring["name"]: wiring["id"] for path in ROOT.glob("hw/boards/*.toml")
       for wiring in tomllib.loads(path.read_text())["wiring"]}  # fmt: skip
NO_EEPROM, STRAPPED_2H1V = 0x30, 0x19

# A pixel in each clock, so that both halves of PCLK's pad are needed.
TFT = dict(type="tft", width=32, height=4, bus=None, frame_hz=None, pclk_mhz=48,
           h_front=24, h_sync=16, h_back=32, v_front=2, v_sync=2, v_back=2)  # fmt: skip
PASSIVE = {
    "icebreaker-mono": dict(bus=8, scan="dual"),
    "icebreaker-colour": dict(type="colour", width=8, bus=8),
    "olimex-hx8k": dict(type="colour", width=8, bus=8, scan="dual"),
    "upduino-passive": dict(type="colour", width=16, bus=16),
}


def with_crc(packet):
    crc = 0xFFFFFFFF
    for byte in packet:
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return [*packet, *crc.to_bytes(4, "big")]


def write_traffic(picture, by_mcu):
    """The picture goes by SPI, all but its last `by_mcu` bytes; then four registers are read."""
    split = len(picture) - by_mcu
    reads = [READ + register for register in (ID, ID + 1, BOARD, INVERSION)]
    packet = with_crc([DATA, split - 1, 0, *picture[:split], *reads, END_OF_LIST])
    mcu = [ADDR + 1, RS + 0, ADDR, RS + split, DATA, *(RS + byte for byte in picture[split:])]
    for name, words in ("spi", [*packet, DESELECT, *[0] * 6, DESELECT]), ("mcu", mcu):
        pathlib.Path(f"{name}.hex").write_text("".join(f"{word:x}\n" for word in words))


def write_shortcut(netlist, wanted):
    """Clearing the memory is most of the run. The shortcut moves the clear's counter from the
    first 512 words to the last, which leaves all the words between them unknown."""
    high_bits = netlist.flip_flops(".fetch.count")[9:] if wanted else []
    lines = [f"wait (dut.\\{high_bits[0]} .Q) @(negedge clk);\n"] if wanted else []
    lines += [f"dut.\\{name} .Q = 1'b1;\n" for name in high_bits]
    pathlib.Path("shortcut.vh").write_text("".join(lines))


def run_bench(netlist, macros):
    """Returns the rest of each line that the bench printed, by its first word."""
    netlist.write_json("netlist.json")
    script = "read_json netlist.json; splitnets; opt_clean -purge; write_verilog -noattr netlist.v"
    subprocess.run(["yosys", "-q", "-p", script], check=True)
    cells = pathlib.Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/ice40/cells_sim.v"
    defines = [f"-D{name}" for name in ("NO_ICE40_DEFAULT_ASSIGNMENTS", *macros)]
    sources = [ROOT / "tests/netlist/netlist_tb.v", ROOT / "sim/models/async_sram.v", "netlist.v", cells]
    subprocess.run(["iverilog", "-g2005", *defines, "-s", "netlist_tb", *sources, "-o", "bench"], check=True)
    record = f"+frames={RING + 2}"
    output = subprocess.run(["vvp", "-n", "bench", record], check=True, capture_output=True, text=True)
    printed = collections.defaultdict(list)
    for line in output.stdout.splitlines():
        key, _, rest = line.partition(" ")
        printed[key].append(rest)
    return printed


def decode(lines, panel):
    assert not set("xz") & set("".join(lines)), "a panel pin is unknown"
    times = np.array([int(line.split()[0]) for line in lines]) * 1e-9
    words = np.array([int(line.split()[1], 2) for line in lines])
    fields = dict(m=(0, 1), flm=(1, 1), lp=(2, 1), cp=(3, 1), d=(4, 0xFFFF),
                  de=(0, 1), vs=(1, 1), hs=(2, 1), pclk=(3, 1), b=(4, 63), g=(10, 63), r=(16, 63))  # fmt: skip
    signals = {name: pins.Signal(times, words >> low & mask) for name, (low, mask) in fields.items()}
    if panel.get("scan") == "dual":  # the decoder wants the upper half, D0 to D7, in the high bits
        signals["d"].values = (signals["d"].values & 0xFF) << 8 | signals["d"].values >> 8
    if panel.get("type") != "tft":  # begin after an LP, so that the first line is whole
        keep = times >= signals["lp"].falls[0]
        signals = {name: pins.Signal(times[keep], s.values[keep]) for name, s in signals.items()}
    return pins.decode(signals, panel).frames[-RING:]


@pytest.mark.parametrize("name", SYNTHESISED)
def test_netlist_shows_a_picture(name):
    netlist = Netlist(name)
    macros = netlist.macros
    is_tft = "TFT" in macros
    panel = Panel(**TFT) if is_tft else Panel(height=4, frame_hz=FRAME_HZ, **PASSIVE.get(name, {}))
    icelcd("boot-image", "--board", name, panel.write(), "-o", "boot.hex")
    netlist.swap_rom("boot.hex")

    # The last row is never written, so it is black only if the core cleared the memory.
    levels = np.random.default_rng(IDS[name]).integers(0, 4, panel.shape[: 2 if is_tft else 3])
    levels[-1] = 0
    picture = [int(byte) for byte in levels[:-1].reshape(-1, 4) @ (64, 16, 4, 1)]
    write_traffic(picture, by_mcu=len(picture) // 2 if "MCU" in macros else 0)
    write_shortcut(netlist, wanted=name != DEFAULT)
    printed = run_bench(netlist, macros)

    assert "deadline" not in printed, "the panel never came on"
    reply = int("".join(printed["miso"][-48:]), 2).to_bytes(6, "big")
    inversion = STRAPPED_2H1V if "STRAPS" in macros else NO_EEPROM if is_tft else 0
    assert list(reply) == [0x00, 0x51, 0xD0, 0x1C, IDS[name], inversion]
    assert printed["idle_miso"] == ["z"]
    assert printed["before_lock"] + printed["before_loss"] + printed["after_loss"] == ["00", "1", "00"]
    assert printed["sram_faults"] == ["000"]

    frames = decode(printed["pins"], panel)
    assert len(frames) == RING
    if is_tft:  # greys 0, 85, 170 and 255 are 0, 21 1/3, 42 1/2 and 63; halves take four frames
        sums = np.array([0, 64, 127.5, 189])[np.stack([levels] * 3, axis=-1)]
        assert_same_dots(frames.sum(axis=0), sums, tolerance=0.5)
    else:
        assert_same_dots(frames.sum(axis=0), levels)
