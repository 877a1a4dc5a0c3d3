"""Cells, block RAMs, Fmax and pad timing of each bitstream, from nextpnr's reports, over three seeds."""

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
CHECK_TIMING = "hw/boards/tools/check_timing.py"


def make(*arguments: str | Path) -> None:
    """It does not inherit the caller's jobs or settings, so the figures are the defaults'."""
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    command = ["make", f"BUILD={FPGA.parent}", *arguments]
    subprocess.run(command, env=environment, stdout=sys.stderr, check=True)


def route(wiring: str, seed: int) -> Any:
    """The report exists even if the seed misses timing, and the figures then show that."""
    folder = FPGA / wiring / f"seed{seed}"
    make(f"SEED={seed}", folder / "report.json")
    check = subprocess.run([sys.executable, "-B", CHECK_TIMING, wiring, folder], check=False)
    pads = (line.split("=") for line in (folder / "pads.txt").read_text(encoding="utf-8").split())
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    return {**report, "met": check.returncode == 0, "pads": {key: float(ns) for key, ns in pads}}


def figures_of(wiring: str, reports: list[Any]) -> dict[str, float]:
    def used(kind: str) -> int:
        return max(int(report["utilization"][kind]["used"]) for report in reports)

    def fmax(net: str) -> list[float]:
        clocks = [clock for report in reports for clock in report["fmax"].items()]
        return [round(clock["achieved"], 1) for name, clock in clocks if name.split("$")[0] == net]

    def least_spare(port: str) -> list[float]:
        return sorted(ns for report in reports for key, ns in report["pads"].items() if key.startswith(port))[:1]

    figures: dict[str, float] = {
        "cells": used("ICESTORM_LC"),
        "block_rams": used("ICESTORM_RAM"),
        **{f"fmax_seed{seed}_mhz": mhz for seed, mhz in zip(SEEDS, fmax("clk"), strict=True)},
        "sck_fmax_least_mhz": min(fmax("spi_sck")),
        "seeds_met": sum(report["met"] for report in reports),
        "miso_most_ns": max(report["pads"]["miso_ns"] for report in reports),
        **{f"{port}_spare_least_ns": ns for port in ("spi", "sram", "mcu") for ns in least_spare(port)},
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
