"""The pins of each bitstream, against what the boards' design files say is wired to them."""

import pytest

from harness import ROOT
from netlist import SYNTHESISED, Netlist


def bus(name, pins):
    return {f"{name}[{bit}]": pin for bit, pin in enumerate(pins.split())}


UP5K_SPI = dict(spi_sck="15", spi_mosi="14", spi_miso="17")
# What is wired on the board, and the pins that reach a header.
BOARDS = {
    "icebreaker": (
        dict(UP5K_SPI, spi_cs_n="11", clk_in="35", button_n="10", led_green_n="37"),
        "4 2 47 45 3 48 46 44 43 38 34 31 42 36 32 28 27 25 21 19 26 23 20 18 39 40 41",
    ),
    "olimex_hx8k": (
        dict(spi_sck="R11", spi_mosi="P12", spi_miso="P11", spi_cs_n="L11", clk_in="J3", button_n="K11",
             sram_cs_n="T6", sram_oe_n="L9", sram_we_n="T7",
             **bus("sram_a", "N6 T1 P4 R2 N5 T2 P5 R3 R5 T3 R4 M7 N7 P6 M8 T5 R6 P8"),
             **bus("sram_d", "T8 P7 N9 T9 M9 R9 K9 P9 R10 L10 P10 N10 T10 T11 T15 T14")),
        "E4 B2 F5 B1 C1 C2 F4 D2 G5 D1 G4 E3 H5 E2 G3 J2 H1 G1 J5 H2 J4 G2 H4 F1 H6 F2 H3 F3",
    ),
    "upduino": (
        dict(UP5K_SPI, spi_cs_n="16"),
        "23 25 26 27 32 35 31 37 34 43 36 42 38 28 20 10 12 21 13 19 18 11 9 6 44 4 3 48 45 47 46 2",
    ),
}  # fmt: skip
TOPS = [(board, path.stem) for board in BOARDS for path in sorted(ROOT.glob(f"constraints/{board}*.pcf"))]


def read_pcf(top):
    lines = (ROOT / f"constraints/{top}.pcf").read_text().splitlines()
    return dict(line.split()[1:] for line in lines if line.startswith("set_io"))


def pad_of(netlist, port):
    bits = netlist.module["ports"][port]["bits"]
    (pad,) = (pad for pad in netlist.cells("SB_IO") if pad["connections"]["PACKAGE_PIN"] == bits)
    return pad


@pytest.mark.parametrize("board, top", TOPS)
def test_each_pin_is_wired_as_the_design_files_say(board, top):
    fixed, header = BOARDS[board]
    pins = read_pcf(top)
    assert len(set(pins.values())) == len(pins)
    assert {name: pins.pop(name) for name in fixed} == fixed
    assert set(pins.values()) <= set(header.split())


def test_the_upduino_needs_its_osc_bridge_only_for_a_tft():
    assert read_pcf("upduino_tft")["clk_in"] == "20"
    passive = read_pcf("upduino_passive")
    assert "clk_in" not in passive and "20" not in passive.values()


@pytest.mark.parametrize("wiring", SYNTHESISED)
def test_each_port_has_a_pin(wiring):
    netlist = Netlist(wiring)
    widths = {name: len(port["bits"]) for name, port in netlist.module["ports"].items()}
    bits = {name if n == 1 else f"{name}[{i}]" for name, n in widths.items() for i in range(n)}
    assert set(read_pcf(netlist.top)) == bits


@pytest.mark.parametrize("wiring", SYNTHESISED)
def test_the_flash_bus_is_left_to_the_host(wiring):
    netlist = Netlist(wiring)
    for port in "spi_sck", "spi_mosi", "spi_cs_n":
        assert netlist.module["ports"][port]["direction"] == "input"
    assert int(pad_of(netlist, "spi_cs_n")["parameters"]["PULLUP"], 2) == 1
    if wiring.startswith("icebreaker"):
        assert netlist.module["ports"]["led_green_n"]["bits"] == ["1"], "it would select the PSRAM"
