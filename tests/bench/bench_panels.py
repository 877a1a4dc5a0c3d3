"""Full frames a second for each built-in panel, and scan traffic for each layout, all simulated."""

import concurrent.futures
import json
import os
import pathlib
import subprocess
import tempfile
from typing import Any

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
EXTRA_PICTURES = 2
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
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
