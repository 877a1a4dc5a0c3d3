"""Cells, block RAMs and Fmax of each bitstream, as nextpnr reports them, over three seeds."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

SEEDS = (1, 2, 3)
JOBS = 2
FPGA = Path(os.path.relpath(os.environ["BUILD"])) / "fpga"


def make(*arguments: str | Path) -> None:
    """It does not inherit the caller's jobs or settings, so the figures are the defaults'."""
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    command = ["make", f"BUILD={FPGA.parent}", *arguments]
    subprocess.run(command, env=environment, stdout=sys.stderr, check=True)


def route(wiring: str, seed: int) -> Any:
    """The report exists even if the seed misses timing, and the figure then shows that."""
    report = FPGA / wiring / f"seed{seed}/report.json"
    make(f"SEED={seed}", report)
    return json.loads(report.read_text(encoding="utf-8"))


def figures_of(wiring: str, reports: list[Any]) -> dict[str, float]:
    def used(kind: str) -> int:
        return max(int(report["utilization"][kind]["used"]) for report in reports)

    def fmax(net: str) -> list[float]:
        clocks = [clock for report in reports for clock in report["fmax"].items()]
        return [round(clock["achieved"], 1) for name, clock in clocks if name.split("$")[0] == net]

    figures: dict[str, float] = {
        "cells": used("ICESTORM_LC"),
        "block_rams": used("ICESTORM_RAM"),
        **{f"fmax_seed{seed}_mhz": mhz for seed, mhz in zip(SEEDS, fmax("clk"), strict=True)},
        "sck_fmax_least_mhz": min(fmax("spi_sck")),
    }
    return {f"{wiring.replace('-', '_')}_{key}": value for key, value in figures.items()}


def main() -> None:
    wirings = sorted(path.stem.replace("_", "-") for path in Path("constraints").glob("*.pcf"))
    make(f"-j{JOBS}", *(FPGA / wiring / "netlist.json" for wiring in wirings))
    figures: dict[str, float] = {}
    with ThreadPoolExecutor(JOBS) as pool:
        routed = {wiring: [pool.submit(route, wiring, seed) for seed in SEEDS] for wiring in wirings}
        for wiring, reports in routed.items():
            figures |= figures_of(wiring, [report.result() for report in reports])
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
