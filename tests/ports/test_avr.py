"""Firmware for an ATmega328P, in simavr against the RTL. Each dot is read from the panel's pins."""

import os
import pathlib
import subprocess

import numpy as np
import pytest
from PIL import Image

from picture import ROOT, Picture, bits, built_in, hex_bytes, scaled

PORTS = pathlib.Path(os.environ["BUILD"]) / "ports"
BLACK, DARK, LIGHT, WHITE = range(4)


@pytest.fixture
def run(tmp_path):
    def lit(firmware, panel, pins="uno", wiring="core", levels=4):
        out = tmp_path / "lit.pgm"
        command = [PORTS / "run_avr", PORTS / "avr" / f"{firmware}.elf", pins, wiring, panel, str(levels - 1), out]
        subprocess.run(command, check=True, cwd=ROOT)
        return np.asarray(Image.open(out))

    return lit


def blank(width, height, level=BLACK):
    return Picture(np.full((height, width), level))


def test_the_dashboard_has_its_shapes_and_its_own_font(run):
    sketch = (ROOT / "host/mcu/arduino/examples/Dashboard/Dashboard.ino").read_text()
    digits = bits(hex_bytes(sketch), 8).reshape(10, 9, 8)
    want = blank(320, 240, DARK)
    want.stamp(8, 8, built_in("Engine speed"), WHITE)
    want.rectangle(0, 24, 320, 1, WHITE)
    want.circle(90, 130, 60, LIGHT, filled=True)
    want.circle(90, 130, 64, WHITE, filled=False)
    want.line((90, 130), (128, 95), BLACK)
    want.triangle([(84, 54), (96, 54), (90, 63)], WHITE)
    want.rounded(180, 100, 120, 60, 10, BLACK, filled=True)
    want.stamp(192, 116, scaled(np.hstack(digits[[2, 4, 7, 0]]), 3, 3), WHITE)
    np.testing.assert_array_equal(run("Dashboard", "stn-320x240"), want.levels)


def test_every_call_draws_what_its_name_says(run):
    want = blank(100, 48)
    flash_bits = [0xF1, 0x02, 0xC0, 0x80, 0x55, 0x80]
    for corner in map(want.turned, range(4)):
        corner.stamp(-1, 0, bits(flash_bits, 18), WHITE, DARK)
        corner.stamp(0, 3, built_in("F"), LIGHT)
        corner.rectangle(9, 4, 3, 2, WHITE)

    want.line((30, 8), (20, 2), WHITE)
    want.line((33, -3), (31, 8), LIGHT)
    want.rectangle(36, 1, 5, 4, WHITE)
    want.rectangle(37, 2, 3, 2, BLACK)
    want.rectangle(42, 1, 1, 3, DARK)
    want.rounded(45, 1, 12, 9, 3, WHITE, filled=False)
    want.rounded(58, 1, 12, 6, 3, LIGHT, filled=True)
    want.circle(76, 2, 4, WHITE, filled=False)
    want.circle(88, 5, 1, WHITE, filled=True)
    want.triangle([(20, 19), (31, 14), (24, 10)], LIGHT)
    want.rectangle(33, 12, 6, 1, WHITE)
    for ends in [((40, 12), (46, 12)), ((46, 12), (42, 17)), ((42, 17), (40, 12))]:
        want.line(*ends, WHITE)

    want.stamp(50, 12, bits([0xA0, 0x60], 3), WHITE)
    want.stamp(55, 12, bits(flash_bits[:2], 10, "little"), WHITE)
    want.levels[16, 50:52] = WHITE, DARK
    want.levels[16:18, 54] = LIGHT, WHITE

    # The baseline is row 28. At three times the width a advances 12, b 6, and z is not in the font.
    stream = np.unpackbits(np.array([0xF4, 0xE8, 0x00, 0x6B, 0xA4], np.uint8))
    a, c = stream[:15].reshape(5, 3), stream[24:39].reshape(3, 5)
    want.stamp(20, 22, built_in("A "), WHITE, DARK)
    want.rectangle(36, 20, 36, 12, DARK)
    want.stamp(36, 20, scaled(a, 3, 2), WHITE)
    want.stamp(57, 26, scaled(c, 3, 2), WHITE)
    for x, y, glyph in [(95, 16, a), (1, 26, c), (0, 30, a), (98, 25, c)]:
        want.stamp(x, y, glyph, WHITE)
    np.testing.assert_array_equal(run("EveryCall", "tests/ports/EveryCall/panel.ini"), want.levels)


def test_hello_finds_the_size_of_a_dual_scan_panel(run):
    want = blank(76, 24)
    want.stamp(0, 0, np.vstack([built_in("Hello"), built_in("76x24")]), WHITE)
    np.testing.assert_array_equal(run("Hello", "tests/ports/small-dual.ini", wiring="olimex"), want.levels)


def test_any_pins_draw_colour_bars(run):
    lit = run("AnyPins", "tests/ports/tiny-colour.ini", levels=16)
    colours = bits(range(8), 8)[:, 5:] * 15
    np.testing.assert_array_equal(lit, np.tile(colours.repeat(2, axis=0), 4))


@pytest.mark.parametrize("standard", ["gnu11", "c11"])
def test_the_gpio_example_finds_its_font_in_flash(run, standard):
    want = blank(76, 24, DARK)
    want.stamp(3, 2, built_in("Hello"), WHITE)
    np.testing.assert_array_equal(run(f"gpio-{standard}", "tests/ports/small.ini", pins="port-d"), want.levels)
