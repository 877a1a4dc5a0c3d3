"""Pixel formats and porches of a TFT. Its FRC patterns have tests of their own."""

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, load_picture, random_picture, save_picture, simulate

FRAMES = 12  # Whole repeats of the halves and the thirds.
SHARE = np.array([0, 1 / 3, 1 / 2, 2 / 3])


def tft(**keys):
    return Panel(**{"type": "tft", "width": 21, "height": 13, "inversion": "2H1V", **keys})


def assert_shows(run, values):
    values = values if values.ndim == 3 else np.stack([values] * 3, axis=-1)
    expected = np.minimum(values // 4 + SHARE[values % 4], 63)
    assert_same_dots(run.scan.lit / FRAMES, expected, tolerance=1e-9)


def show(panel, options="", **keys):
    script = f"icelcd show --exact {options} in.png; icelcd verify --exact in.png"
    return simulate(panel, script, frames=FRAMES, **keys)


@pytest.mark.parametrize("inversion", [None, "4H1V"])
def test_all_256_greys_are_exact(inversion):
    values = np.arange(21 * 13).reshape(13, 21) % 256
    save_picture("in.png", values)
    assert_shows(show(tft(inversion=inversion)), values)


@pytest.mark.parametrize("board", ["icebreaker", "sram-1m"])
def test_24_bits_are_exact_where_they_fit(board):
    values = random_picture("in.png", tft(), 256)
    assert_shows(show(tft(), board=board), values)


@pytest.mark.parametrize("levels", [2, 4, 16])
def test_fewer_greys_take_fewer_bits(levels):
    picture = random_picture("in.png", Panel(width=32, height=13), levels)
    run = show(tft(width=32), f"--levels {levels}")
    assert_shows(run, picture * 255 // (levels - 1))
    assert run.report["scan_bytes_per_frame"] == 4 * 13 * np.log2(levels)


def test_480x272_on_the_icebreaker_gets_a_palette():
    draw = np.random.default_rng(1)
    values = (draw.integers(0, 64, (200, 3)) * 4)[draw.integers(0, 200, (272, 480))]
    save_picture("in.png", values)
    script = "icelcd show --exact in.png; icelcd screenshot back.png"
    run = simulate("tft-480x272", script, frames=1)
    assert_same_dots(run.scan.lit, values // 4)
    assert_same_dots(load_picture("back.png"), values / 4 * 255 / 63, tolerance=0.5)
    assert run.report["frame_hz"] == pytest.approx(60, rel=0.02)


def test_it_starts_in_four_greys():
    expected = np.zeros((13, 21), int)
    expected[0, :4] = 0, 85, 170, 255
    assert_shows(simulate(tft(inversion=None), "icelcd poke DATA 0x1b", frames=FRAMES), expected)


def test_porches_and_polarities_follow_the_file():
    panel = tft(h_sync=3, h_back=5, h_front=4, v_sync=2, v_back=3, v_front=1, pclk_edge="falling",
                hs_active="high", vs_active="high", de_active="low")  # fmt: skip
    values = random_picture("in.png", panel, 256)
    run = show(panel)
    assert_shows(run, values)
    pclk, hs, vs, de = (run.signals[name] for name in ("pclk", "hs", "vs", "de"))
    frame = vs.rises[1]
    line = hs.rises[hs.rises <= de.falls[de.falls > frame][0]][-1]

    def count(edges, start, ends):
        return ((edges > start) & (edges < ends[ends > start][0])).sum()

    assert count(pclk.falls, line, hs.falls) == 3
    assert count(pclk.falls, line, de.falls) == 3 + 5
    assert count(hs.falls, frame, vs.falls) == 2
    assert count(hs.falls, frame, de.falls) == 2 + 3 + 1
    assert run.scan.lines_in_frame == 2 + 3 + 13 + 1
