"""Colour STN from planes, from packed dots, and through the memory controller's dither."""

import pathlib
import random

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, load_picture, random_picture, save_picture, simulate

VGA = "cstn-640x480-dual"
TOPS = np.array([31, 63, 31])


def to_rgb565(picture):
    channels = (picture.astype(int) * TOPS + 127) // 255
    return channels, (channels @ [1 << 11, 1 << 5, 1]).astype("<u2").tobytes()


def block_means(picture):
    rows, columns, _ = picture.shape
    return picture.reshape(rows // 8, 8, columns // 8, 8, 3).mean(axis=(1, 3))


def save_scene(path, rows, columns):
    """Like a photograph in what matters here: slow shades, hard edges and grain."""
    y, x = np.mgrid[:rows, :columns, :3][:2]
    shades = 128 + 110 * np.sin(x / [37, 53, 71] + [0, 2, 4]) * np.cos(y / [61, 29, 43])
    edges = np.where((x - columns / 2) ** 2 + (y - rows / 2) ** 2 < rows**2 / 9, -60, 0)
    scene = np.clip(shades + edges + np.random.default_rng(1).normal(0, 6, x.shape), 0, 255)
    save_picture(path, scene)
    return load_picture(path)


def test_both_dither_timings_at_640x480_give_one_picture_within_the_traffic():
    scene = save_scene("in.png", 480, 640)
    glasses = []
    for timing in "write", "read":
        script = f"icelcd show --exact --hw-dither {timing} in.png"
        run = simulate(VGA, script, board="sram-1m", png=True)
        assert run.report["underruns"] == 0
        assert run.report["frame_hz"] == pytest.approx(72, rel=0.02)
        assert 0 < run.report["scan_bytes_per_frame"] * run.report["frame_hz"] <= 24_883_200
        glasses.append(run.png)
    assert_same_dots(*glasses)
    error = (block_means(glasses[0]) - block_means(scene)) / 255
    assert np.sqrt(np.mean(error**2)) < 0.02


@pytest.mark.parametrize("timing", ["write", "read"])
def test_each_flat_value_is_within_a_56th(timing):
    panel = Panel(type="colour", width=64, height=16, bus=8, scan="dual")
    green = np.arange(64).reshape(4, 16)
    values = np.stack([green // 2, green, 31 - green // 2], axis=-1) / TOPS
    save_picture("in.png", np.round(values * 255).repeat(4, axis=0).repeat(4, axis=1))
    run = simulate(panel, f"icelcd show --exact --hw-dither {timing} in.png", frames=7)
    means = run.scan.lit.reshape(4, 4, 16, 4, 3).mean(axis=(1, 3)) / 7
    assert np.abs(means - values).max() <= 1 / 56
    ends = (values == 0) | (values == 1)
    assert (means[ends] == values[ends]).all()


@pytest.mark.parametrize("board", ["icebreaker", "sram-1m"])
@pytest.mark.parametrize(("timing", "bits"), [("write", 9), ("read", 16)])
def test_the_memory_past_the_picture_stays_ordinary(board, timing, bits):
    panel = Panel(type="colour", width=32, height=12, bus=8, scan="dual")
    picture = random_picture("in.png", panel, 256)
    size = 32 * 12 * bits // 8
    other = random.Random(1).randbytes(2 * size)
    pathlib.Path("other.bin").write_bytes(other)
    script = f"""icelcd write {size} other.bin; icelcd show --exact --hw-dither {timing} in.png
                 icelcd read 0 {3 * size}"""
    memory = simulate(panel, script, board=board).stdout
    assert memory[size:] == other
    if timing == "read":
        assert memory[:size] == to_rgb565(picture)[1]


@pytest.mark.parametrize("timing", ["write", "read"])
@pytest.mark.parametrize("shape", [(21, 6, "dual"), (33, 8, "dual"), (5, 4, "single")])
def test_dither_on_odd_sizes_and_second_pages(timing, shape):
    width, height, scan = shape
    panel = Panel(type="colour", width=width, height=height, bus=8, scan=scan)
    random_picture("first.png", panel, 256, seed=2)
    exact = to_rgb565(random_picture("in.png", panel, 256))[0] * 7 / TOPS
    script = f"""icelcd show --exact --hw-dither {timing} first.png
                 icelcd show --exact --hw-dither {timing} in.png
                 icelcd verify --exact in.png; icelcd screenshot back.png"""
    run = simulate(panel, script, frames=7)
    assert_same_dots(run.scan.lit, exact, tolerance=0.999)
    assert_same_dots(load_picture("back.png"), run.scan.lit * 255 / 7, tolerance=0.5)


def test_planes_show_512_colours_at_a_third_of_the_traffic():
    picture = random_picture("in.png", VGA, 8)
    script = "icelcd show --exact --levels 8 --layout planes in.png"
    run = simulate(VGA, script, board="sram-1m", png=True)
    assert_same_dots(run.png, picture * 255 / 7, tolerance=0.5)
    assert run.report["scan_bytes_per_frame"] == 640 * 480 * 3 // 8
    assert run.report["underruns"] == 0


def test_the_icebreaker_alone_shows_512_colours():
    picture = random_picture("in.png", "cstn-320x240", 8)
    run = simulate("cstn-320x240", "icelcd show --exact --levels 8 in.png", frames=7)
    assert_same_dots(run.scan.lit, picture)
    assert len(np.unique(run.scan.lit @ [64, 8, 1])) == 512


def test_the_olimex_dithers_640x480_on_write_and_explains_why_not_on_read():
    scene = save_scene("in.png", 480, 640)
    script = """icelcd show --exact --hw-dither write in.png
                if icelcd show --exact --hw-dither read in.png; then exit 1; fi"""
    run = simulate(VGA, script, board="olimex-hx8k", png=True)
    assert_same_dots(block_means(run.png), block_means(scene), tolerance=255 * 0.04)
    assert run.report["underruns"] == 0
    for fact in "614400", "524288", "dithered on write":
        assert fact in run.stderr
