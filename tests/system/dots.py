"""Dot-for-dot comparison."""

import pathlib

import numpy as np
from PIL import Image


def as_rgb(values, top):
    scaled = np.clip(values * 255 / top, 0, 255).astype(np.uint8)
    return scaled if scaled.ndim == 3 else np.stack([scaled] * 3, axis=-1)


def assert_same_dots(actual, expected, tolerance=0):
    """On failure it writes difference.png: expected, actual, and the wrong dots in red."""
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    assert actual.shape == expected.shape
    wrong = np.abs(actual - expected) > tolerance
    if not wrong.any():
        return
    top = max(actual.max(), expected.max(), 1)
    marked = as_rgb(expected, top) // 4
    marked[wrong.any(axis=-1) if wrong.ndim == 3 else wrong] = (255, 0, 0)
    path = pathlib.Path("difference.png").resolve()
    Image.fromarray(np.hstack([as_rgb(expected, top), as_rgb(actual, top), marked])).save(path)
    first = tuple(int(index) for index in np.argwhere(wrong)[0])
    raise AssertionError(
        f"{wrong.sum()} of {wrong.size} dots differ, first at (row, column) {first}: "
        f"{actual[first]:g}, not {expected[first]:g}. See {path}"
    )
