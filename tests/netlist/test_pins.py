"""The pins of each bitstream, against what the boards' design files say is wired to them."""

import pytest

from harness import ROOT
from netlist import Netlist

PMODS = {"4", "2", "47", "45", "3", "48", "46", "44", "43", "38", "34", "31", "42", "36", "32", "28",
         "27", "25", "21", "19", "26", "23", "20", "18"}  # fmt: skip
RGB_LED = {"39", "40", "41"}
ICEBREAKER = dict(clk_in="35", button_n="10", led_green_n="37",
                  spi_sck="15", spi_mosi="14", spi_miso="17", spi_cs_n="11")  # fmt: skip
WIRINGS = sorted(path.stem.replace("_", "-") for path in ROOT.glob("constraints/*.pcf"))


def read_pcf(netlist):
    lines = (ROOT / f"constraints/{netlist.top}.pcf").read_text().splitlines()
    return dict(line.split()[1:] for line in lines if line.startswith("set_io"))


def pad_of(netlist, port):
    bits = netlist.module["ports"][port]["bits"]
    (pad,) = (pad for pad in netlist.cells("SB_IO") if pad["connections"]["PACKAGE_PIN"] == bits)
    return pad


@pytest.mark.parametrize("wiring", WIRINGS)
def test_each_port_has_its_own_pin(wiring):
    netlist = Netlist(wiring)
    widths = {name: len(port["bits"]) for name, port in netlist.module["ports"].items()}
    bits = {name if n == 1 else f"{name}[{i}]" for name, n in widths.items() for i in range(n)}
    pins = read_pcf(netlist)
    assert set(pins) == bits and len(set(pins.values())) == len(pins)


@pytest.mark.parametrize("wiring", WIRINGS)
def test_the_flash_bus_is_left_to_the_host(wiring):
    netlist = Netlist(wiring)
    for port in "spi_sck", "spi_mosi", "spi_cs_n":
        assert netlist.module["ports"][port]["direction"] == "input"
    assert int(pad_of(netlist, "spi_cs_n")["parameters"]["PULLUP"], 2) == 1


@pytest.mark.parametrize("wiring", [name for name in WIRINGS if name.startswith("icebreaker")])
def test_icebreaker_pins(wiring):
    netlist = Netlist(wiring)
    pins = read_pcf(netlist)
    assert {name: pins.pop(name) for name in ICEBREAKER} == ICEBREAKER
    assert set(pins.values()) <= PMODS | RGB_LED
    assert netlist.module["ports"]["led_green_n"]["bits"] == ["1"], "it would select the PSRAM"
