"""`make routed-WIRING` on a copy of a real placement, with the wires of some pads made slower."""

import json
import pathlib
import re
import shutil

import pytest

from harness import BUILD, ROOT, Run
from netlist import Netlist

DEFAULT, SRAM_AND_8080 = "icebreaker-mono", "olimex-hx8k-8080"


def lengthen_wires(sdf, ns, is_chosen):
    """Those with an end, a cell and its pin, that is chosen."""

    def lengthen(wire):
        ends = (end.replace("\\", "").rpartition("/") for end in wire.group(1, 2))
        if not any(is_chosen(cell, pin) for cell, _, pin in ends):
            return wire[0]
        times = re.sub(r"\d+", lambda ps: str(int(ps[0]) + 1000 * ns), wire[3])
        return f"(INTERCONNECT {wire[1]} {wire[2]} {times}"

    sdf.write_text(re.sub(r"\(INTERCONNECT (\S+) (\S+) (.*)", lengthen, sdf.read_text()))


def slow_down(sdf, wiring, port, ns):
    """Every wire to or from the port's pads, other than their clocks."""
    module = Netlist(wiring).module
    bits = module["ports"][port]["bits"]
    pads = {name for name, cell in module["cells"].items() if cell["connections"].get("PACKAGE_PIN", [0])[0] in bits}
    pads.add(f"{port}$sb_io")
    lengthen_wires(sdf, ns, lambda cell, pin: cell in pads and not pin.endswith("CLK"))


def copy_placement(wiring):
    folder = pathlib.Path("fpga", wiring).resolve()
    shutil.copytree(BUILD / "fpga" / wiring / "seed1", folder / "seed1")
    for name in "netlist.json", "boot.hex":
        shutil.copy(BUILD / "fpga" / wiring / name, folder)
    return folder / "seed1"


def make_routed(wiring, placement):
    settings = [f"BUILD={BUILD}", f"FPGA={placement.parents[1]}", f"ROUTED={pathlib.Path('routed').resolve()}"]
    command = ["make", "-C", ROOT, *settings, "-o", placement / "report.json", f"routed-{wiring}"]
    return Run(command, b"", {"MAKEFLAGS": ""})


def figures(wiring):
    lines = pathlib.Path(f"routed/{wiring}.pads").read_text().split()
    return {key: float(ns) for key, ns in (line.split("=") for line in lines)}


def test_a_read_has_5_ns_to_spare_or_the_build_fails():
    """The FTDI reads a period of 15 MHz after the edge, and wants 11 ns of it; the wires take 3."""
    placement = copy_placement(DEFAULT)
    assert make_routed(DEFAULT, placement).status == 0
    delay = figures(DEFAULT)["miso_ns"]
    assert 8 < delay < 25, "the two pads and a flip-flop alone take 5.6 ns"

    slow_down(placement / "delays.sdf", DEFAULT, "spi_miso", int(1000 / 15 - 11 - 3 - 5 - delay - 0.1))
    assert make_routed(DEFAULT, placement).status == 0
    slow_down(placement / "delays.sdf", DEFAULT, "spi_miso", 2)
    assert "Pad timing is not met: an SPI read" in make_routed(DEFAULT, placement).stderr


@pytest.mark.parametrize(
    "wiring, port, ns, what",
    [
        (DEFAULT, "spi_mosi", 20, "the set-up of MOSI"),
        (DEFAULT, "spi_sck", 17, "the hold of MOSI"),
        (SRAM_AND_8080, "sram_we_n", 11, "the set-up or hold of an SRAM write"),
        (SRAM_AND_8080, "mcu_d", 20, "the set-up of an 8080 write"),
        (SRAM_AND_8080, "mcu_wr_n", 12, "the hold of an 8080 write"),
        (SRAM_AND_8080, "mcu_rd_n", 25, "an 8080 read"),
    ],
)
def test_a_slow_pad_fails_the_build_and_nothing_is_published(wiring, port, ns, what):
    placement = copy_placement(wiring)
    slow_down(placement / "delays.sdf", wiring, port, ns)
    run = make_routed(wiring, placement)
    assert run.status != 0 and f"Pad timing is not met: {what}" in run.stderr
    assert not pathlib.Path("routed").exists()


def test_a_write_strobe_that_reaches_its_latch_late_fails_the_build():
    placement = copy_placement(SRAM_AND_8080)
    lengthen_wires(placement / "delays.sdf", 5, lambda cell, pin: "wrote_byte" in cell and pin == "CLK")
    run = make_routed(SRAM_AND_8080, placement)
    assert run.status != 0 and "the skew of the 8080 write strobe" in run.stderr


def test_delays_with_no_paths_do_not_pass():
    placement = copy_placement(DEFAULT)
    (placement / "delays.sdf").write_text("(DELAYFILE\n)\n")
    run = make_routed(DEFAULT, placement)
    assert run.status != 0 and "Pad timing is not known" in run.stderr


def test_a_report_without_the_cores_clock_does_not_pass():
    placement = copy_placement(DEFAULT)
    report = json.loads((placement / "report.json").read_text())
    del report["fmax"]["clk"]
    (placement / "report.json").write_text(json.dumps(report))
    run = make_routed(DEFAULT, placement)
    assert run.status != 0 and "no clock named clk" in run.stderr
