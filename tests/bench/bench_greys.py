"""Worst-level shimmer and drift from the pins: each layout on stn-320x240, and larger defaults."""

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
# Width, height, scan, and the levels that each has with no options.
DEFAULTS = [(640, 240, "single", 16), (480, 320, "single", 16), (640, 480, "dual", 8)]


def measure(
    folder: pathlib.Path, panel: str, size: tuple[int, int], levels: int, options: list[str]
) -> dict[str, float]:
    """Shows every level as a flat patch, eight across and four down."""
    picture, report = folder / "patches.png", folder / "report.json"
    y, x = np.indices(size[::-1])
    patches = (y * 4 // size[1] * 8 + x * 8 // size[0]) % levels
    Image.fromarray(np.rint(patches * 255 / (levels - 1)).astype(np.uint8)).save(picture)
    simulator = [f"{BIN}/icelcd-sim", "--panel", panel, "--report", str(report)]
    show = [f"{BIN}/icelcd", "show", "--exact", *options, str(picture)]
    subprocess.run([*simulator, "--", *show], check=True, stdout=subprocess.DEVNULL)
    meters = json.loads(report.read_text())
    return {"shimmer": round(meters["shimmer"], 5), "drift": round(meters["drift"], 3)}


def main() -> None:
    figures = {}
    with tempfile.TemporaryDirectory() as temporary:
        folder = pathlib.Path(temporary)
        for name, levels, options in CASES:
            for meter, value in measure(folder, "stn-320x240", (320, 240), levels, options).items():
                figures[f"{meter}_{name}_levels"] = value
        for width, height, scan, levels in DEFAULTS:
            panel = folder / "panel.ini"
            keys = f"width={width} height={height} scan={scan} type=mono frame_hz=70 bus=4"
            panel.write_text("\n".join(["[panel]", *keys.split()]))
            meters = measure(folder, str(panel), (width, height), levels, [])
            figures[f"shimmer_default_{width}x{height}_{levels}_levels"] = meters["shimmer"]
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
