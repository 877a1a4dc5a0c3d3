"""Panels at the edges of what the solver and the memory allow."""

import json

import pytest

from dots import assert_same_dots
from harness import Panel, icelcd, level_values, random_picture, simulate


def assert_exact(panel, levels, options="", board="icebreaker"):
    picture = random_picture("in.png", panel, levels)
    show = f"icelcd show --exact --levels {levels} {options} in.png"
    run = simulate(panel, f"{show}; {show}", png=True, board=board)
    assert_same_dots(run.png, level_values(picture, levels))
    assert run.report["underruns"] == 0


@pytest.mark.parametrize(
    "keys",
    [
        dict(width=1, height=1, bus=8),
        dict(width=1, height=2, bus=1, scan="dual"),
        dict(width=3, height=2047, frame_hz=250),
        dict(width=4090, height=2, bus=1, frame_hz=1400),
        dict(width=1024, height=1024, bus=8, scan="dual", frame_hz=80),
    ],
    ids=lambda keys: f"{keys['width']}x{keys['height']}",
)
def test_the_least_and_greatest_sizes(keys):
    picture = random_picture("in.png", Panel(**keys), 2)
    run = simulate(Panel(**keys), "icelcd show --exact --levels 2 in.png", frames=1)
    assert_same_dots(run.scan.frames[0], picture)


def fastest(panel, board, summary):
    """The panel at the highest rate, to 1 Hz, at which that is still its best mode."""
    low, high = 100, 50000
    while high - low > 1:
        panel.keys["frame_hz"] = middle = (low + high) // 2
        run = icelcd("panels", "--json", "--board", board, panel.write(), status=None)
        fits = run.status == 0 and json.loads(run.text)["best_mode"]["summary"] == summary
        low, high = (middle, high) if fits else (low, middle)
    panel.keys["frame_hz"] = low
    return panel


@pytest.mark.parametrize("board", ["icebreaker", "sram-1m"])
def test_the_heaviest_fetch_that_is_allowed_keeps_up_with_the_host_writing(board):
    panel = Panel(width=1600, height=4, bus=8, scan="dual")
    assert_exact(fastest(panel, board, "32 levels, packed"), 32, board=board)


@pytest.mark.parametrize("bus", [1, 8])
def test_the_shortest_line_has_time_to_find_its_plane(bus):
    panel = fastest(Panel(width=8, height=24, bus=bus, scan="dual"), "sram-1m", "32 levels, packed")
    assert_exact(panel, 32, "--layout planes", board="sram-1m")
