"""Prints what the boards' descriptions imply.

generate.py make | verilog | c     for the build
generate.py pcf TOP                a wiring's constraints
generate.py manual PAGE            that page, with its tables brought up to date
"""

import math
import sys
from collections.abc import Iterator
from pathlib import Path

from description import CLOCK_SOURCES, SCK_MHZ, Wiring, read_all
from library import c_tables
from manual import page

NOTICE = "Generated from hw/boards/{}.toml by hw/boards/tools/generate.py."


def bench_macros(wiring: Wiring) -> list[str]:
    """Which pins the top has, for the benches that hold any top."""
    core = wiring.core
    flags = {
        "TFT": core["TFT"],
        "EDID": core["EDID"],
        "STRAPS": core["STRAPS"],
        "MCU": core["EXT_PORT"],
        "MODE_PINS": wiring.width("mode_n"),
        "LED": wiring.width("led_green_n"),
        "CLOCK_PIN": wiring.source.has_pll,
        f"SRAM_BITS={core['ADDR_BITS']}": core["SLOW_MEMORY"],
    }
    return [f"TOP={wiring.top}", f"DATA_LINES={wiring.data_lines}", *(name for name in flags if flags[name])]


def make(wirings: list[Wiring]) -> Iterator[str]:
    """Assignments of one word each, since make joins the lines of a command's output."""
    for wiring in wirings:
        yield f"ALL_WIRINGS+={wiring.name}"
        yield from (f"MACROS_{wiring.top}+={macro}" for macro in bench_macros(wiring))
        if not wiring.board.virtual:
            yield f"WIRINGS+={wiring.name}"
            yield f"DEVICE_{wiring.name}={wiring.board.device}"
            yield f"PACKAGE_{wiring.name}={wiring.board.package}"
            yield f"ROM_BYTES_{wiring.name}={wiring.rom_bytes}"


def verilog(wirings: list[Wiring]) -> Iterator[str]:
    """For each top, a macro that holds the parameters of board_core."""
    yield f"// {NOTICE.format('*')}\n`ifndef WIRINGS_VH\n`define WIRINGS_VH"
    for wiring in wirings:
        clock = wiring.clocks[0]
        parameters = {
            **wiring.core,
            "DATA_LINES": wiring.data_lines,
            "MODE_PINS": wiring.width("mode_n") // 2,
            "CLOCK_SOURCE": CLOCK_SOURCES.index(wiring.source.kind),
            "HIGHEST_KHZ": math.ceil(round(wiring.routed_mhz * 1000, 3)),
            "DIVR": clock.divr,
            "DIVF": clock.divf,
            "DIVQ": clock.divq,
            "FILTER_RANGE": clock.filter_range,
        }
        yield f"`define {wiring.top.upper()} " + ", ".join(f".{name}({value})" for name, value in parameters.items())
    yield "`endif"


def c(wirings: list[Wiring]) -> Iterator[str]:
    yield f"/* {NOTICE.format('*').replace('/*', '/BOARD')} */"
    yield from c_tables(wirings)


def pcf(wiring: Wiring) -> Iterator[str]:
    yield f"# {wiring.name}: {wiring.board.title}, {wiring.board.device} in {wiring.board.package}."
    yield f"# {NOTICE.format(wiring.board.name)}"
    yield "\n# Every clock must meet these. `clk` is the core's, at the fastest that it may run."
    yield f"set_frequency clk {wiring.routed_mhz:g}"
    yield f"set_frequency spi_sck {SCK_MHZ}"
    for connector in "", *wiring.board.connectors:
        pins = [pin for pin in wiring.pins if pin.connector == connector]
        if pins:
            yield f"\n# {connector or 'On the board'}"
            yield from (f"set_io {pin.net} {pin.fpga}" for pin in pins)


def main() -> None:
    wirings = read_all()
    tops = {wiring.top: wiring for wiring in wirings}
    match sys.argv[1:]:
        case ["make" | "verilog" | "c" as name]:
            lines = {"make": make, "verilog": verilog, "c": c}[name](wirings)
        case ["pcf", top] if top in tops:
            lines = pcf(tops[top])
        case ["manual", path]:
            lines = page(Path(path), wirings)
        case _:
            sys.exit(__doc__)
    print("\n".join(lines))


if __name__ == "__main__":
    main()
