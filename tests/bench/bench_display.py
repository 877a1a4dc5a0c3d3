"""Link time for an update of 40x24 random pixels over a photograph.

Each update is at a new place that is not aligned to bytes, so its edges have to be read first.
"""

import ctypes
import json
import os
import pathlib
import random
import subprocess
import sys
import tempfile

BUILD = pathlib.Path(os.environ.get("BUILD", "build")).resolve()
PANELS = ["stn-320x240", "stn-640x480-dual", "cstn-320x240", "tft-480x272"]
UPDATES = 6
RGB888 = 0


def draw(updates: int) -> None:
    """Runs under the simulator."""
    library = ctypes.CDLL(str(BUILD / "lib/libicelcd.so"))
    display = ctypes.c_void_p()
    failed = library.icelcd_display_open(None, ctypes.byref(display), None)
    for i in range(0 if failed else updates):
        pixels = random.Random(i).randbytes(40 * 24 * 3)
        place = 3 + 46 * i, 5 + 37 * i
        failed |= library.icelcd_display_draw(display, *place, 40, 24, RGB888, pixels, None, None)
        failed |= library.icelcd_display_flush(display, None)
    library.icelcd_display_close(display)
    sys.exit(failed)


def link_seconds(folder: pathlib.Path, panel: str, updates: int) -> float:
    script = f'"$0" show photo.png; "$1" "$2" {updates}'
    subprocess.run(
        [BUILD / "bin/icelcd-sim", "--panel", panel, "--frames", "1", "--report", "report.json",
         "--", "sh", "-ec", script, BUILD / "bin/icelcd", sys.executable, os.path.abspath(__file__)],
        cwd=folder, check=True, env={**os.environ, "BUILD": str(BUILD)},
    )  # fmt: skip
    return float(json.loads((folder / "report.json").read_text())["link_busy_s"])


def main() -> None:
    figures = {}
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        subprocess.run(["convert", "rose:", "-resize", "640x480!", folder / "photo.png"], check=True)
        for panel in PANELS:
            seconds = link_seconds(folder, panel, UPDATES) - link_seconds(folder, panel, 0)
            figures[f"update_40x24_{panel}_ms"] = round(1000 * seconds / UPDATES, 2)
    print(json.dumps(figures))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        draw(int(sys.argv[1]))
    main()
