"""Picture conversion beside ImageMagick doing the same resize and dither, and how it grows."""

import json
import os
import pathlib
import subprocess
import tempfile
import time
from typing import NamedTuple

import numpy as np
from PIL import Image  # type: ignore[import]

ICELCD = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin" / "icelcd"
REPEATS = 3


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: list[str], repeats: int = REPEATS) -> Cost:
    """The best wall time, and the peak resident memory."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        run = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
        costs.append(Cost(time.perf_counter() - start, int(run.stderr.split()[-1]) * 1024 / 1e6))
    return min(costs)


def photograph(width: int, height: int) -> Image.Image:
    """Soft shapes under grain, which compress to about 2 bits a pixel, as a phone's picture does."""
    random = np.random.default_rng(1)
    shapes = Image.fromarray(random.integers(30, 220, (30, 40, 3), np.uint8))
    pixels = np.array(shapes.resize((width, height), Image.BICUBIC))
    pixels += random.integers(0, 14, (height, width, 1), np.uint8)
    return Image.fromarray(pixels)


def ours(path: str, *options: str) -> Cost:
    command = [str(ICELCD), "convert", "--panel", "stn-320x240", "--levels", "16"]
    return measure([*command, *options, path, "-o", "ours.png"])


def imagemagick(path: str, linear: bool) -> Cost:
    """Fitted to 320 x 240 and diffused to 16 even greys, in linear light as ours is, or not."""
    light = ["-colorspace", "RGB"] if linear else []
    grey = ["-grayscale", "Rec709Luminance" if linear else "Rec709Luma", "-set", "colorspace", "Gray"]
    dither = ["-dither", "FloydSteinberg", "-remap", "greys.png"]
    resize = ["-filter", "Mitchell", "-resize", "320x240"]
    return measure(["convert", path, *light, *resize, *grey, *dither, "theirs.png"])


def figures() -> dict[str, float]:
    Image.fromarray(np.arange(0, 256, 17, np.uint8).reshape(1, 16)).save("greys.png")
    costs = {}
    for megapixels, size in (3, (2000, 1500)), (12, (4000, 3000)), (48, (8000, 6000)):
        picture = photograph(*size)
        picture.save(f"{megapixels}.jpg", quality=90)
        costs[f"convert_{megapixels}mp"] = ours(f"{megapixels}.jpg")
    picture.save("progressive.jpg", quality=90, progressive=True, subsampling=0)
    costs["convert_48mp_exact"] = ours("48.jpg", "--exact")
    costs["convert_48mp_progressive"] = ours("progressive.jpg")
    costs["imagemagick_12mp"] = imagemagick("12.jpg", linear=True)
    costs["imagemagick_12mp_nonlinear"] = imagemagick("12.jpg", linear=False)

    result = {}
    for name, cost in costs.items():
        result[f"{name}_s"] = round(cost.seconds, 3)
        result[f"{name}_peak_mb"] = round(cost.megabytes, 1)
    for suffix in "", "_nonlinear":
        ratio = costs[f"imagemagick_12mp{suffix}"].seconds / costs["convert_12mp"].seconds
        result[f"convert_speedup{suffix}_x"] = round(ratio, 1)
    return result


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(json.dumps(figures()))


if __name__ == "__main__":
    main()
