"""Fails if a routed wiring misses a clock, or if its pins are too slow for what is wired to them.

check_timing.py WIRING FOLDER

FOLDER has nextpnr's report.json and delays.sdf, and its parent has netlist.json. FOLDER/pads.txt is
left with lines of KEY=NS: the delay from SCK to MISO, and the time that each check has to spare.
"""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from delays import PADS, Delays
from description import SCK_MHZ, Wiring, read_all

# The FTDI's engine. It changes MOSI as SCK falls, and reads MISO as SCK next falls, at half speed.
SCK_NS = 1000 / SCK_MHZ
READ_NS = 2 * SCK_NS
FTDI_OUTPUT_NS = 7.5
FTDI_SETUP_NS = 11.0
READ_MARGIN_NS = 5.0
SPI_WIRES_NS = 3.0  # there and back, over 20 cm of jumper wire and series resistors
SPI_SKEW_NS = 1.0

# An SRAM of the 10 ns grade, as in sim/models/async_sram_timing.v.
SRAM_ACCESS_NS = 10.0
SRAM_PULSE_NS = 8.0
SRAM_DATA_SETUP_NS = 6.0
SRAM_ADDRESS_NS = 1.0  # set-up and hold
SRAM_TRACKS_NS = 2.0  # there and back

# The FPGA's share of the 8080 timing in docs/microcontroller.md.
MCU_SETUP_NS = 15.0
MCU_HOLD_NS = 10.0
MCU_READ_NS = 25.0


@dataclass(frozen=True)
class Check:
    key: str
    what: str
    needs: float
    has: float


def miso_ns(delays: Delays) -> float:
    return delays.clock_to_pins(delays.from_pins("spi_sck"), "spi_miso").late


def spi_checks(delays: Delays) -> Iterator[Check]:
    outside = FTDI_SETUP_NS + SPI_WIRES_NS + READ_MARGIN_NS
    yield Check("spi_read", "an SPI read", miso_ns(delays) + outside, READ_NS)
    first_bit = delays.to_pins(delays.from_pins("spi_cs_n"), "spi_miso").late
    yield Check("spi_first_bit", "the first bit of an SPI read", first_bit + outside, READ_NS)

    setup, hold = delays.window(("spi_mosi",), ("spi_sck",))
    yield Check("spi_setup", "the set-up of MOSI", setup + FTDI_OUTPUT_NS + SPI_SKEW_NS, SCK_NS / 2)
    yield Check("spi_hold", "the hold of MOSI", hold + SPI_SKEW_NS, SCK_NS / 2)
    select, _ = delays.window(("spi_cs_n",), ("spi_sck",))
    yield Check("spi_select", "the set-up of the SPI select", select + SPI_SKEW_NS, SCK_NS / 2)


def sram_checks(delays: Delays, wiring: Wiring) -> Iterator[Check]:
    """hw/mem/sram.v has the cycles. WE# moves half a step away from the address and the data."""
    step = 1000 / wiring.routed_mhz * (2 if wiring.core.get("HALF_RATE") else 1)
    clock = delays.core_clock()
    address = delays.clock_to_pins(clock, "sram_a", "sram_oe_n")
    data = delays.clock_to_pins(clock, "sram_d")
    strobe = delays.clock_to_pins(clock, "sram_we_n")
    capture = delays.pads.clocked_in - delays.at_pads(clock, "sram_d", "INPUT_CLK").early

    yield Check("sram_read", "an SRAM read", address.late + SRAM_ACCESS_NS + SRAM_TRACKS_NS + capture, step)
    yield Check("sram_pulse", "the SRAM's write pulse", SRAM_PULSE_NS, step)
    lines = address | data
    skew = max(lines.late - strobe.early, strobe.late - lines.early)
    yield Check("sram_address", "the set-up or hold of an SRAM write", skew + SRAM_ADDRESS_NS, step / 2)
    needs = data.late - strobe.early + SRAM_DATA_SETUP_NS
    yield Check("sram_data", "the set-up of the SRAM's data", needs, step / 2)


def mcu_checks(delays: Delays) -> Iterator[Check]:
    setup, hold = delays.window(("mcu_d", "mcu_rs"), ("mcu_wr_n", "mcu_cs_n"))
    yield Check("mcu_setup", "the set-up of an 8080 write", setup, MCU_SETUP_NS)
    yield Check("mcu_hold", "the hold of an 8080 write", hold, MCU_HOLD_NS)
    yield Check("mcu_race", "the skew of the 8080 write strobe", delays.race("mcu_wr_n"), 0)
    asked = delays.to_pins(delays.from_pins("mcu_rd_n", "mcu_cs_n", "mcu_rs"), "mcu_d")
    fetched = delays.clock_to_pins(delays.core_clock(), "mcu_d")
    yield Check("mcu_read", "an 8080 read", (asked | fetched).late, MCU_READ_NS)


def pad_checks(delays: Delays, wiring: Wiring) -> Iterator[Check]:
    yield from spi_checks(delays)
    if wiring.core["SLOW_MEMORY"]:
        yield from sram_checks(delays, wiring)
    if wiring.core["EXT_PORT"]:
        yield from mcu_checks(delays)


def clock_misses(wiring: Wiring, report: Any) -> Iterator[str]:
    """nextpnr ignores a constraint whose net it cannot find, so the description is asked too."""
    clocks = {net.split("$")[0]: clock for net, clock in report["fmax"].items()}
    wanted = {"clk": wiring.routed_mhz, "spi_sck": SCK_MHZ}
    for name in wanted.keys() - clocks.keys():
        yield f"Timing is not known: nextpnr's report has no clock named {name}."
    for name, clock in clocks.items():
        needs = max(clock["constraint"], wanted.get(name, 0))
        if clock["achieved"] < needs:
            yield f"Timing is not met: {name} reaches {clock['achieved']:.2f} MHz, not {needs:.2f}."


def main() -> None:
    wirings = {wiring.name: wiring for wiring in read_all()}
    if len(sys.argv) != 3 or sys.argv[1] not in wirings:
        sys.exit(__doc__)
    wiring, folder = wirings[sys.argv[1]], Path(sys.argv[2])
    if wiring.board.device not in PADS:
        sys.exit(f"Pad timing is not known: delays.py has no figures for the {wiring.board.device}.")
    delays = Delays(folder / "delays.sdf", folder.parent / "netlist.json", wiring.top, PADS[wiring.board.device])
    try:
        checks = list(pad_checks(delays, wiring))
    except LookupError as error:
        sys.exit(f"Pad timing is not known: in {folder / 'delays.sdf'}, {error}.")
    figures = {"miso": miso_ns(delays), **{f"{check.key}_spare": check.has - check.needs for check in checks}}
    (folder / "pads.txt").write_text("".join(f"{key}_ns={ns:.1f}\n" for key, ns in figures.items()), encoding="utf-8")

    misses = list(clock_misses(wiring, json.loads((folder / "report.json").read_text(encoding="utf-8"))))
    for check in checks:
        if check.needs > check.has:
            misses.append(f"Pad timing is not met: {check.what} needs {check.needs:.1f} ns, and has {check.has:.1f}.")
    if misses:
        sys.exit("\n".join(misses))


if __name__ == "__main__":
    main()
