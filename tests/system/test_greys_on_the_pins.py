"""Pictures go through the real CLI, USB and RTL, and are compared with the pins dot for dot."""

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, icelcd, level_values, load_picture, random_picture, save_levels, simulate

# Icarus is some hundred times slower than Verilator, so its frames are as short as can be.
TINY = Panel(width=12, height=4, frame_hz=20000)


@pytest.mark.parametrize("levels", [2, 4, 8, 16])
def test_planes_have_exact_duty_at_one_bit_of_traffic(levels):
    picture = random_picture("in.png", "stn-320x240", levels)
    script = f"icelcd show --exact --levels {levels} --layout planes in.png"
    run = simulate("stn-320x240", script, frames=levels - 1)
    assert_same_dots(run.scan.lit, picture)
    assert run.report["scan_bytes_per_frame"] == 9600
    assert run.report["underruns"] == 0


def test_both_engines_show_a_picture(simulate_on_each_engine):
    picture = random_picture("in.png", TINY, 8)
    script = "icelcd show --exact --levels 8 --layout planes in.png"
    run = simulate_on_each_engine(TINY, script, frames=7)
    assert_same_dots(run.scan.lit, picture)
    assert run.report["scan_bytes_per_frame"] == 4 * 2


@pytest.mark.parametrize("layout", ["planes", "packed"])
def test_every_level_count_verifies_and_reads_back(layout):
    panel = Panel(width=40, height=6, frame_hz=8000)
    pictures = {count: random_picture(f"{count}.png", panel, count) for count in range(2, 33)}
    lines = "".join(
        f"show --exact --levels {count} --layout {layout} {count}.png\n"
        f"verify --exact {count}.png\nscreenshot back{count}.png\n"
        for count in pictures
    )
    run = simulate(panel, "icelcd run -", stdin=lines.encode(), frames=31)
    assert_same_dots(run.scan.lit, pictures[32])
    for count, picture in pictures.items():
        assert_same_dots(load_picture(f"back{count}.png"), level_values(picture, count))


def test_a_schedule_orders_the_planes_on_all_rows(simulate_on_each_engine):
    save_levels("five.png", np.full(TINY.shape, 5), 8)
    script = "icelcd show --exact --schedule 2,2,1,2,2,1,0 five.png"
    frames = simulate_on_each_engine(TINY, script, frames=7).scan.frames
    assert (frames == frames[:, :1, :1]).all()
    assert "".join(map(str, frames[:, 0, 0])) in "1101101" * 2


def three_pokes(simulate_with, panel, address):
    script = f"""icelcd poke ADDR_HI {address >> 8}; icelcd poke ADDR_LO {address & 255}
                 icelcd poke DATA 0x1b"""
    return simulate_with(panel, script, frames=7).scan


def test_three_pokes_need_no_set_up():
    scan = three_pokes(simulate, "stn-320x240", 100 * 80 + 30)
    expected = np.zeros((240, 320))
    expected[100, 120:124] = 0, 1, 2, 3
    assert_same_dots(scan.frames[:3].sum(axis=0), expected)
    assert scan.frame_hz == pytest.approx(70, rel=0.02)
    assert scan.dc(6) == 0


def test_three_pokes_on_both_engines(simulate_on_each_engine):
    scan = three_pokes(simulate_on_each_engine, TINY, 5)
    expected = np.zeros(TINY.shape)
    expected[1, 4:8] = 0, 1, 2, 3
    assert_same_dots(scan.frames[:3].sum(axis=0), expected)
    assert scan.dc(6) == 0


@pytest.mark.parametrize("kind", ["mono", "colour", "tft"])
def test_convert_and_screenshot_foretell_the_glass(kind):
    panel = Panel(type=kind, bus=8)
    random_picture("in.png", Panel(type="colour", width=50, height=20), 256)
    icelcd("convert", "--panel", panel.write(), "in.png", "-o", "preview.png")
    run = simulate(panel, "icelcd show in.png; icelcd screenshot back.png", png=True)
    assert_same_dots(load_picture("preview.png"), run.png)
    assert_same_dots(load_picture("back.png"), run.png)


def test_a_wrong_dot_leaves_a_difference_picture():
    expected = np.zeros((4, 6))
    actual = expected.copy()
    actual[2, 5] = 1
    with pytest.raises(AssertionError, match=r"1 of 24 dots differ.*\(2, 5\)"):
        assert_same_dots(actual, expected)
    assert tuple(load_picture("difference.png")[2, 2 * 6 + 5]) == (255, 0, 0)
