"""What Adafruit_GFX's calls cover, from the geometry, on an array of levels."""

import math
import pathlib
import re
from fractions import Fraction

import numpy as np

ROOT = pathlib.Path(__file__).resolve().parents[2]


def bits(data, width, order="big"):
    """Rows of whole bytes."""
    rows = np.array(data, np.uint8).reshape(-1, (width + 7) // 8)
    return np.unpackbits(rows, axis=1, bitorder=order)[:, :width]


def hex_bytes(text):
    code = re.sub(r"(?s)/\*.*?\*/", "", text)
    return [int(byte, 16) for byte in re.findall(r"0x(\w\w)", code)]


def built_in(text):
    glyphs = bits(hex_bytes(next(ROOT.glob("host/**/font_8x8.inc")).read_text()), 8).reshape(95, 8, 8)
    return np.hstack([glyphs[ord(character) - 32] for character in text])


def scaled(mask, across, down):
    return np.kron(mask, np.ones((down, across), int))


class Picture:
    def __init__(self, levels):
        self.levels = levels

    def turned(self, turns):
        """The same pixels, for drawing that is to appear turned clockwise."""
        return Picture(np.rot90(self.levels, turns))

    def pixel(self, x, y, level):
        if 0 <= y < self.levels.shape[0] and 0 <= x < self.levels.shape[1]:
            self.levels[y, x] = level

    def stamp(self, x, y, mask, ink, paper=None):
        for (row, column), bit in np.ndenumerate(mask):
            if bit or paper is not None:
                self.pixel(x + column, y + row, ink if bit else paper)

    def rectangle(self, x, y, width, height, level):
        self.stamp(x, y, np.ones((height, width)), level)

    def line(self, start, end, level):
        """The nearest pixel for each step of the longer axis; a tie goes towards its lower end."""
        along = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        start, end = sorted([start, end], key=lambda point: point[along])
        run, rise = end[along] - start[along], end[1 - along] - start[1 - along]
        for step in range(run + 1):
            aside = math.ceil(Fraction(step * abs(rise), run) - Fraction(1, 2))
            point = start[along] + step, start[1 - along] + int(math.copysign(aside, rise))
            self.pixel(point[along], point[1 - along], level)

    def rounded(self, x, y, width, height, radius, level, filled):
        """In each eighth of a corner, the pixel nearest to the circle."""
        for row, column in np.ndindex(height, width):
            near, far = sorted(
                max(radius - at, at - (size - 1 - radius), 0) for at, size in [(row, height), (column, width)]
            )
            edge = round(math.sqrt(radius**2 - near**2))
            if far == edge or (filled and far < edge):
                self.pixel(x + column, y + row, level)

    def circle(self, x, y, radius, level, filled):
        self.rounded(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1, radius, level, filled)

    def triangle(self, corners, level):
        """Each row between its edges, which round towards their upper ends."""
        top, middle, bottom = sorted(corners, key=lambda point: point[1])
        for y in range(top[1], bottom[1] + 1):
            ends = [
                x0 + int(Fraction((x1 - x0) * (y - y0), y1 - y0))
                for (x0, y0), (x1, y1) in [(top, middle), (middle, bottom), (top, bottom)]
                if y0 <= y <= y1 and y0 < y1
            ]
            self.rectangle(min(ends), y, max(ends) - min(ends) + 1, 1, level)
