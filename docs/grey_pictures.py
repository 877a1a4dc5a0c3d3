"""Draws the pictures of greys.md from the virtual board. Usage: grey_pictures.py BIN FOLDER"""

import pathlib
import subprocess
import sys
import tempfile

import numpy as np
import numpy.typing as npt
from PIL import Image, ImageSequence  # type: ignore[import]

Array = npt.NDArray[np.float64]

SIZE = 36
MARGIN = 6
STN = "type = mono\nbus = 4\n"
TFT = "type = tft\ninversion = {}\n"
AMBER, BLUE, RED = (240, 190, 90), (40, 90, 200), (215, 60, 50)


def record(programs: str, keys: str, value: int, options: str) -> Array:
    """One repeat of a flat area, from 0 to 1, as an animation of glass that has no lag."""
    with tempfile.TemporaryDirectory() as name:
        panel, flat, frames = (pathlib.Path(name, file) for file in ("p.ini", "in.png", "out.png"))
        size = f"width = {SIZE}\nheight = {SIZE}\nframe_hz = 1000\nresponse_ms = 0\n"
        panel.write_text(f"[panel]\n{keys}{size}")
        Image.new("L", (SIZE, SIZE), value).save(flat)
        simulator = [f"{programs}/icelcd-sim", "--panel", str(panel), "--animation", str(frames)]
        show = [f"{programs}/icelcd", "show", "--exact", *options.split(), str(flat)]
        subprocess.run([*simulator, "--", *show], check=True)
        with Image.open(frames) as animation:
            dots = np.array([np.array(f.convert("L")) for f in ImageSequence.Iterator(animation)])
    return np.asarray(dots > dots.min(), float)


def as_seen(frames: Array) -> Array:
    """Through the shimmer meter's blur and lag, with the ripple made three times as strong."""
    t, y, x = np.meshgrid(*(np.fft.fftfreq(size, 1) for size in frames.shape), indexing="ij")
    kept = np.exp(-1 / (0.050 * 70))
    lag = (1 - kept) / (1 - kept * np.exp(-2j * np.pi * t)) * np.where(t == 0, 1, 3)
    blur = np.exp(-2 * (np.pi * 1.5) ** 2 * (x**2 + y**2))
    return np.asarray(np.fft.ifftn(np.fft.fftn(frames) * lag * blur).real)


def potentials(frames: Array, lines: int, count: int) -> Array:
    """The extra step's signed potential over `count` frames of a panel with `lines`H1V."""
    frame, y, x = np.indices((count, SIZE, SIZE))
    return np.asarray(frames[frame % len(frames), y, x] * (1 - 2 * ((frame + y // lines + x) % 2)))


def greys(values: Array) -> Array:
    return np.repeat(np.clip(values, 0, 1)[..., None] * 225 + 15, 3, axis=-1)


def signed(values: Array) -> Array:
    """Blue below zero and red above, on pale grey."""
    ink = np.where(values[..., None] < 0, BLUE, RED)
    return np.asarray(225 + np.abs(values)[..., None] * (ink - 225))


def save(path: pathlib.Path, rows: list[Array], zoom: int) -> None:
    """Each row is pictures to set side by side."""
    gaps = [np.pad(row, ((0, 0), (0, 1), (0, 1), (0, 0)), constant_values=np.nan) for row in rows]
    sheet = np.vstack([np.hstack(list(row)) for row in gaps])[:-1, :-1]
    sheet = np.where(np.isnan(sheet), AMBER, sheet)
    large = sheet.repeat(zoom, axis=0).repeat(zoom, axis=1)
    Image.fromarray(np.rint(large).astype(np.uint8)).save(path, optimize=True)


def main(programs: str, folder: pathlib.Path) -> None:
    folder.mkdir(exist_ok=True)
    inside = (slice(None), slice(MARGIN, -MARGIN), slice(MARGIN, -MARGIN))
    for name, options in [
        ("in-step", "--schedule 2,2,1,2,2,1,0"),
        ("staggered", "--layout planes --levels 8"),
        ("packed", "--layout packed --levels 8"),
    ]:
        frames = record(programs, STN, round(3 * 255 / 7), options)
        save(folder / f"{name}.png", [greys(frames[inside]), greys(as_seen(frames)[inside])], 3)

    for halves in ("chequer", "matched", "four-frame"):
        frames = record(programs, TFT.format("2H1V"), 130, f"--halves {halves}")
        centres = potentials(frames, 2, 4).mean(axis=0, keepdims=True)
        save(folder / f"halves-{halves}.png", [signed(2 * centres[:, :12, :18])], 8)

    for slide in ("one-way", "lines", "groups"):
        frames = record(programs, TFT.format("1H1V"), 129, f"--slide {slide}")
        save(folder / f"slide-{slide}.png", [greys(frames[:, :8, :9])], 8)
        pairs = potentials(frames, 1, 12)[:, :2, :18].sum(axis=1)
        save(folder / f"balance-{slide}.png", [signed(pairs[None])], 6)


if __name__ == "__main__":
    main(sys.argv[1], pathlib.Path(sys.argv[2]))
