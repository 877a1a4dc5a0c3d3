"""The simulator's speed: core clocks for each second of processor time, with scan-out running,
and the processor time that it takes to program the virtual board."""

import json
import os
import pathlib
import resource
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
SMALL_PANEL = """[panel]
type = mono
width = 64
height = 16
frame_hz = 1000
bus = 4
power_step_ms = 0
"""


def processor_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def clocks_per_s(folder: pathlib.Path, options: str) -> int:
    """Start-up and the glass are included."""
    before = processor_s()
    command = [str(BIN / "icelcd-sim"), *options.split(), "--report", "report.json", "--", "true"]
    subprocess.run(command, cwd=folder, check=True)
    clocks: int = json.loads((folder / "report.json").read_text())["clocks"]
    return int(round(clocks / (processor_s() - before), -3))


def flash_s(folder: pathlib.Path, programmer: str) -> float:
    """Of the simulator, icelcd and the programmer together."""
    before = processor_s()
    flash = [str(BIN / "icelcd"), "flash", "--programmer", programmer, "small.ini"]
    command = [str(BIN / "icelcd-sim"), "--panel", "small.ini", "--frames", "1", "--", *flash]
    subprocess.run(command, cwd=folder, check=True, stderr=subprocess.DEVNULL)
    return round(processor_s() - before, 1)


def main() -> None:
    runs = {
        "verilator": "--panel stn-320x240 --frames 10",
        "verilator_tft": "--panel tft-480x272 --frames 4",
        "verilator_sram": "--panel cstn-320x240 --board sram-1m --frames 4",
        "icarus": "--panel small.ini --engine icarus --frames 2",
    }
    route = ["env", "-u", "MAKEFLAGS", "make", "-s", f"BUILD={BIN.parent}", "routed-icebreaker-mono"]
    subprocess.run(route, cwd=ROOT, check=True, stdout=sys.stderr)
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "small.ini").write_text(SMALL_PANEL)
        figures: dict[str, float] = {f"sim_{key}_clocks_per_s": clocks_per_s(folder, runs[key]) for key in runs}
        for programmer in "iceprog", "openFPGALoader":
            figures[f"sim_flash_{programmer.lower()}_cpu_s"] = flash_s(folder, programmer)
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
