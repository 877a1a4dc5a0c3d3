"""show --at and clear: drawing on the picture that is there."""

import numpy as np
import pytest

from board_steps import assert_one_line, steps
from dots import assert_same_dots
from harness import Panel, icelcd, random_picture, save_levels, save_picture, simulate
from pictures import srgb_to_light

MONO = Panel(width=32, height=16, frame_hz=1000)
DUAL = Panel(width=32, height=16, scan="dual", frame_hz=1000)
COLOUR = Panel(type="colour", width=32, height=16, bus=8, frame_hz=500)
TFT = Panel(type="tft", width=32, height=16, bus=None, frame_hz=500)
SHOW = "icelcd show --exact --levels 4"


def pasted(picture, patch, x, y):
    margin = [(40, 40), (40, 40), (0, 0)][: picture.ndim]
    wide = np.pad(picture, margin)
    wide[40 + y : 40 + y + patch.shape[0], 40 + x : 40 + x + patch.shape[1]] = patch
    return wide[40:-40, 40:-40]


@pytest.mark.parametrize(
    "panel, x, y, degrees",
    [(MONO, 3, 5, 0), (MONO, -4, -2, 90), (MONO, 27, 12, 180), (MONO, -3, 9, 270), (MONO, 32, 0, 0),
     (DUAL, 5, 4, 0), (COLOUR, 7, 1, 0)],
)  # fmt: skip
def test_a_patch_changes_only_its_own_dots(panel, x, y, degrees):
    levels = random_picture("in.png", panel, 4)
    patch = np.random.default_rng(2).integers(0, 4, (7, 11, *panel.shape[2:]))
    save_levels("patch.png", patch, 4)
    run = simulate(panel, f"{SHOW} in.png; {SHOW} --at {x},{y} --rotate {degrees} patch.png", png=True)
    assert_same_dots(run.png / 85, pasted(levels, np.rot90(patch, -degrees // 90), x, y))
    assert ("outside" in run.stderr) == (x not in (3, 5, 7))


@pytest.mark.parametrize("options, ink", [("", [255, 0, 0]), ("--invert", [0, 255, 255])])
def test_the_picture_shows_through_transparent_pixels(options, ink):
    picture = random_picture("in.png", TFT, 256)
    save_picture("icon.png", [[[255, 0, 0, 255], [255, 0, 0, 0], [255, 0, 0, 128]]])
    run = simulate(TFT, f"icelcd show in.png; icelcd show --at 4,2 {options} icon.png", png=True)
    half = (srgb_to_light(ink) + srgb_to_light(picture[2, 6])) / 2
    picture[2, 4], picture[2, 6] = ink, np.searchsorted(srgb_to_light(range(256)), half)
    assert_same_dots(run.png, np.minimum(picture, 252) * 255 / 252, tolerance=2)


@pytest.mark.parametrize("options, level", [("--exact", 3), ("--backdrop black", 0)])
def test_a_backdrop_hides_the_picture(options, level):
    levels = random_picture("in.png", MONO, 4)
    save_picture("clear.png", np.zeros((3, 5, 4)))
    run = simulate(MONO, f"{SHOW} in.png; icelcd show --at 1,1 {options} clear.png", frames=3)
    assert_same_dots(run.scan.lit, pasted(levels, np.full((3, 5), level), 1, 1))


def test_refusals_leave_the_picture():
    levels = random_picture("in.png", MONO, 4)
    run, _, other_mode, fitted, cut = steps(
        f"{SHOW} in.png",
        "icelcd show --at 0,0 --levels 16 in.png",
        "icelcd show --at 0,0 --fit cover in.png",
        "head -c 100 in.png | icelcd show --at 1,1 -",
        panel=MONO,
        frames=3,
    )
    assert_one_line(other_mode, "4 levels", "icelcd clear")
    assert_one_line(fitted, "--fit", status=2)
    assert_one_line(cut, "cut off")
    assert_same_dots(run.scan.lit, levels)


@pytest.mark.parametrize(
    "panel, words, value",
    [(MONO, "", 0), (MONO, "--levels 16 --exact '#777'", 119), (DUAL, "WHITE", 255),
     (COLOUR, "yellow", (255, 255, 0)), (TFT, "lime", (0, 255, 0))],
)  # fmt: skip
def test_clear(panel, words, value):
    random_picture("in.png", panel, 4)
    run = simulate(panel, f"{SHOW} in.png; icelcd clear {words}", png=True)
    assert_same_dots(run.png, np.broadcast_to(value, panel.shape))


def test_a_misspelt_colour_gets_a_suggestion():
    assert "did you mean orange?" in icelcd("clear", "ornage", status=2).stderr


@pytest.mark.parametrize("command", ["text L", "clear", "show in.png", "play in.gif"])
def test_drawing_says_what_it_does_to_the_power(command):
    random_picture("in.png", MONO, 4)
    random_picture("in.gif", MONO, 4)
    draw = f"icelcd {command}; icelcd power"
    _, on, off, held = steps(draw, f"icelcd power off; {draw}", f"icelcd power off --hold; {draw}",
                             "icelcd power on", panel=MONO)[:4]  # fmt: skip
    assert (on.text, on.err) == ("on\n", "")
    assert off.text == "on\n" and "switches it on" in off.err
    assert held.text.startswith("off") and "held off" in held.err


def test_a_screenshot_says_when_the_glass_is_dark():
    random_picture("in.png", MONO, 4)
    shot = "icelcd screenshot a.png"
    _, lit, dark = steps(f"{SHOW} in.png; {shot}", f"icelcd power off; {shot}", panel=MONO)
    assert (lit.status, lit.err) == (0, "")
    assert dark.status == 0 and "the glass is dark" in dark.err
