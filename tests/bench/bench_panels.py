"""Full frames a second for each built-in panel, scan traffic for each layout, and whole panels at
their real rates, all simulated. With SAMPLES, also the share of Linux's panels that each board runs.
"""

import concurrent.futures
import csv
import json
import os
import pathlib
import subprocess
import sys
import tempfile
from typing import Any
from xml.etree import ElementTree

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
SYSTEM_TESTS = pathlib.Path(__file__).resolve().parents[1] / "system"
EXTRA_PICTURES = 2
PORCHES = ("h_front", "h_sync", "h_back", "v_front", "v_sync", "v_back")
BOARDS = ("icebreaker", "olimex-hx8k", "upduino")
TRAFFIC = {
    **{
        f"{layout}_{levels}_levels": ("stn-320x240", f"--layout {layout} --levels {levels}")
        for layout in ("planes", "packed")
        for levels in (2, 4, 8, 16, 32)
    },
    "colour_planes_8_levels": ("cstn-320x240", "--layout planes --levels 8"),
    "colour_dither_on_write": ("cstn-320x240", "--hw-dither write"),
    "colour_dither_on_read": ("cstn-320x240", "--hw-dither read"),
}


def simulate(panel: str, board: str, commands: list[str]) -> Any:
    """The report of a board that runs these icelcd commands over one connection."""
    with tempfile.NamedTemporaryFile("r") as report:
        simulator = [f"{BIN}/icelcd-sim", "--panel", panel, "--board", board, "--frames", "1"]
        subprocess.run(
            [*simulator, "--report", report.name, "--", f"{BIN}/icelcd", "run", "-"],
            input="\n".join(commands).encode(),
            stdout=subprocess.DEVNULL,
            check=True,
        )
        return json.loads(pathlib.Path(report.name).read_text())


def full_frames_per_s(panel: str) -> float:
    """In the best mode that fits the iCEBreaker. Each picture is sent whole, and then waits for
    the end of the panel's frame. The first one, with its power-up, is not counted."""
    first, more = (
        simulate(panel, "icebreaker", ["pattern ramp"] * count)["link_busy_s"]
        for count in (1, 1 + EXTRA_PICTURES)
    )
    return round(EXTRA_PICTURES / float(more - first), 1)


def scan_bytes(panel: str, options: str) -> int:
    board = "sram-1m" if "read" in options else "icebreaker"
    return int(simulate(panel, board, [f"pattern ramp {options}"])["scan_bytes_per_frame"])


def sample_keys(row: dict[str, str]) -> dict[str, object]:
    """The panel file for a row of linux-panels.tsv."""
    keys: dict[str, object] = {key: row[key] for key in ("type", "width", "height")}
    if row["type"] == "tft":
        same = [*PORCHES, "hs_active", "vs_active", "de_active"]
        clocks = {"pclk_mhz": "clock_khz", "min_pclk_mhz": "clock_min_khz", "max_pclk_mhz": "clock_max_khz"}
        keys |= {key: float(row[column]) / 1000 for key, column in clocks.items() if row[column]}
        keys["pclk_edge"] = row["sample_edge"]
    else:
        same = ["bus", "scan", "m_lines", "extra_lines"]
        keys["frame_hz"] = row["frame_hz"] or 70
    return {key: value for key, value in {**keys, **{key: row[key] for key in same}}.items() if value != ""}


def runs_as_described(row: dict[str, str], board: str) -> bool:
    """A TFT at its own clock and with its own porches; a passive panel at its own rate."""
    keys = sample_keys(row)
    with tempfile.NamedTemporaryFile("w", suffix=".ini") as file:
        file.writelines(f"{key} = {value}\n" for key, value in keys.items())
        file.flush()
        command = [f"{BIN}/icelcd", "panels", "--json", "--board", board, file.name]
        done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode != 0:
        return False
    timing = json.loads(done.stdout)["timing"]
    rate = "pclk_mhz" if row["type"] == "tft" else "frame_hz"
    porches_kept = row["type"] != "tft" or all(timing[key] == int(row[key]) for key in PORCHES)
    return porches_kept and bool(abs(timing[rate] / float(str(keys[rate])) - 1) <= 0.02)


def sample_shares() -> dict[str, float]:
    if not os.environ.get("SAMPLES"):
        print("bench_panels: SAMPLES is not set, so the shares of real panels are skipped", file=sys.stderr)
        return {}
    with open(f"{os.environ['SAMPLES']}/panels/linux-panels.tsv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    figures: dict[str, float] = {}
    for kind in ("tft", "passive"):
        panels = [row for row in rows if (row["type"] == "tft") == (kind == "tft")]
        figures[f"sample_{kind}_panels"] = len(panels)
        for board in BOARDS:
            count = sum(runs_as_described(row, board) for row in panels)
            figures[f"sample_{kind}_percent_{board}"] = round(100 * count / len(panels), 1)
    return figures


def whole_panels_exact() -> int:
    """The tests that `make test` runs on a few rows. Any wrong dot or underrun stops the bench."""
    with tempfile.NamedTemporaryFile(suffix=".xml") as results:
        pytest = [sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", "-n", "auto"]
        subprocess.run(
            [*pytest, f"--junitxml={results.name}", "-k", "real_rate", SYSTEM_TESTS / "test_panel_rates.py"],
            env={**os.environ, "WHOLE_PANELS": "1", "PYTHONPATH": str(SYSTEM_TESTS)},
            stdout=sys.stderr,
            check=True,
        )
        return len(ElementTree.parse(results.name).findall(".//testcase"))


def main() -> None:
    listing = subprocess.run([BIN / "icelcd", "panels", "--json"], capture_output=True, check=True)
    panels = [panel["name"] for panel in json.loads(listing.stdout)["panels"]]
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        rates = pool.map(full_frames_per_s, panels)
        traffic = pool.map(lambda case: scan_bytes(*case), TRAFFIC.values())
        figures = {
            **{f"full_frames_per_s_{panel}": rate for panel, rate in zip(panels, rates)},
            **{f"scan_bytes_per_frame_{name}": size for name, size in zip(TRAFFIC, traffic)},
        }
    print(json.dumps({**figures, **sample_shares(), "whole_panels_exact": whole_panels_exact()}))


if __name__ == "__main__":
    main()
