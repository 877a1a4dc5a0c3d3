"""Worst-level shimmer and drift for each layout, from the pins of stn-320x240."""

import json
import os
import pathlib
import subprocess
import tempfile

import numpy as np
from PIL import Image  # type: ignore[import]

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
CASES = [
    *(
        (f"{layout}_{levels}", levels, ["--layout", layout, "--levels", str(levels)])
        for layout in ("packed", "planes")
        for levels in (4, 8, 16, 32)
    ),
    ("planes_in_step_8", 8, ["--schedule", "2,2,1,2,2,1,0"]),
]


def measure(folder: pathlib.Path, levels: int, options: list[str]) -> dict[str, float]:
    """Shows every level as a flat patch of 40x60 pixels."""
    picture, report = folder / "patches.png", folder / "report.json"
    y, x = np.indices((240, 320))
    patches = (y // 60 * 8 + x // 40) % levels
    Image.fromarray(np.rint(patches * 255 / (levels - 1)).astype(np.uint8)).save(picture)
    simulator = [f"{BIN}/icelcd-sim", "--panel", "stn-320x240", "--report", str(report)]
    show = [f"{BIN}/icelcd", "show", "--exact", *options, str(picture)]
    subprocess.run([*simulator, "--", *show], check=True, stdout=subprocess.DEVNULL)
    meters = json.loads(report.read_text())
    return {"shimmer": round(meters["shimmer"], 5), "drift": round(meters["drift"], 3)}


def main() -> None:
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, levels, options in CASES:
            for meter, value in measure(pathlib.Path(folder), levels, options).items():
                figures[f"{meter}_{name}_levels"] = value
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
