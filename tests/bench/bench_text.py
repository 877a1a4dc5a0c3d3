"""Link time for one character of `icelcd text` over a photograph, opening the board included."""

import json
import os
import pathlib
import subprocess
import tempfile

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
PANELS = ["stn-320x240", "stn-640x480-dual", "cstn-320x240", "tft-480x272"]


def link_seconds(folder: pathlib.Path, panel: str, script: str) -> float:
    subprocess.run(
        ["icelcd-sim", "--panel", panel, "--frames", "1", "--report", "report.json", "--",
         "sh", "-ec", script],
        cwd=folder, check=True, env={**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"},
    )  # fmt: skip
    return float(json.loads((folder / "report.json").read_text())["link_busy_s"])


def main() -> None:
    figures = {}
    show = "icelcd show photo.png"
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        subprocess.run(["convert", "rose:", "-resize", "640x480!", folder / "photo.png"], check=True)
        for panel in PANELS:
            both = link_seconds(folder, panel, f"{show}; icelcd text --at 101,50 --colour lime A")
            seconds = both - link_seconds(folder, panel, show)
            figures[f"text_character_{panel}_ms"] = round(1000 * seconds, 2)
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
