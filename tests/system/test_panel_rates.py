"""Panels at their real rates, from the pins, with the host writing.

Each has its real clock and line, but only a few rows. With WHOLE_PANELS set, as in `make bench`,
it has them all.
"""

import os

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, random_picture, save_picture, simulate

WHOLE = bool(os.environ.get("WHOLE_PANELS"))
FEW_LINES = 12
PORCHES = ("h_front", "h_sync", "h_back", "v_front", "v_sync", "v_back")


def tft(width, height, mhz, porches, **keys):
    return Panel(type="tft", width=width, height=height, pclk_mhz=mhz, frame_hz=None, bus=None,
                 **dict(zip(PORCHES, porches)), **keys)  # fmt: skip


def show_two(panel, board, options):
    """The second picture is written under a running scan of the first."""
    script = "; ".join(f"icelcd show --exact {options} {name}.png" for name in ("first", "second"))
    return dict(panel=panel, script=f"{script}; icelcd verify --exact second.png", board=board)


def save_colours(path, shape, colours, seed):
    """Random pixels from so many colours, which six bits hold exactly. Returns those six bits."""
    draw = np.random.default_rng(seed)
    values = draw.integers(0, 64, (colours, 3))[draw.integers(0, colours, shape)]
    save_picture(path, values * 4)
    return values


def frame_on_the_pins(panel, values):
    """HS, VS, DE, R, G and B at each clock of a frame, as a data sheet draws them."""
    h_front, h_sync, h_back, v_front, v_sync, v_back = map(panel.get, PORCHES)
    if panel.get("interface") == "serial-rgb":
        values = values.reshape(len(values), -1, 1) * [0, 1, 0]
    margins = (v_sync + v_back, v_front), (h_sync + h_back, h_front)
    de = np.pad(np.ones(values.shape[:2], int), margins)
    y, x = np.indices(de.shape)
    return np.dstack([x >= h_sync, y >= v_sync, de, np.pad(values, (*margins, (0, 0)))])


def assert_tft_exact(run, values):
    clocks = run.signals["pclk"].rises
    assert 1e-6 / np.diff(clocks).mean() == pytest.approx(run.panel.get("pclk_mhz"), rel=0.02)
    assert np.ptp(np.diff(clocks)) < 1e-10
    names = ("hs", "vs", "de", "r", "g", "b")
    seen = np.column_stack([run.signals[name].before(clocks) for name in names])
    seen[:, 3:] *= seen[:, 2:3]
    frame = frame_on_the_pins(run.panel, values)
    wanted = frame.reshape(-1, len(names))
    # The recording has one whole frame, and may start with the last row of the one before.
    assert len(seen) >= len(wanted) - 1
    row_ends = np.flatnonzero(np.diff(seen[:, 2], prepend=0) < 0)
    start = row_ends[-len(values)] - frame[..., 2].sum(axis=1).max()
    wanted = np.roll(wanted, start - wanted[:, 2].argmax(), axis=0)
    assert_same_dots(seen[: len(wanted)], wanted[: len(seen)])
    assert run.report["frame_hz"] == pytest.approx(1 / np.diff(clocks).mean() / len(wanted))
    assert run.report["underruns"] == 0


WVGA = 800, 480, 33.26, (40, 128, 88, 10, 2, 33)
WSVGA = 1024, 600, 51.2, (160, 20, 140, 12, 3, 20)
XGA = 1024, 768, 65, (24, 136, 160, 3, 6, 29)


def cut_down(width, height, mhz, porches, **keys):
    if WHOLE:
        return tft(width, height, mhz, porches, **keys)
    return tft(width, FEW_LINES, mhz, (*porches[:3], 1, 2, 1), **keys)


# With the most colours that the whole panel has on that board.
@pytest.mark.parametrize(
    ("timing", "board", "colours", "scale"),
    [
        pytest.param(WVGA, "icebreaker", 4, 1, id="800x480-icebreaker"),
        pytest.param(WVGA, "icebreaker", 256, 2, id="800x480-icebreaker-scale-2"),
        pytest.param(WVGA, "olimex-hx8k", 256, 1, id="800x480-olimex"),
        pytest.param(WSVGA, "icebreaker", 2, 1, id="1024x600-icebreaker"),
        pytest.param(XGA, "olimex-hx8k", 16, 1, id="1024x768-olimex"),
    ],
)
def test_real_rate_of_a_tft(timing, board, colours, scale):
    panel = cut_down(*timing)
    stored = panel.shape[0] // scale, panel.shape[1] // scale
    save_colours("first.png", stored, colours, seed=1)
    values = save_colours("second.png", stored, colours, seed=2)
    run = simulate(**show_two(panel, board, f"--scale {scale}"), frames=1)
    assert_tft_exact(run, values.repeat(scale, axis=0).repeat(scale, axis=1))


@pytest.mark.parametrize(
    ("keys", "board", "levels"),
    [
        pytest.param(dict(type="colour", width=640, height=480, frame_hz=75, bus=8),
                     "icebreaker", 2, id="640x480-colour"),
        pytest.param(dict(type="colour", width=800, height=600, frame_hz=100, bus=8, scan="dual"),
                     "olimex-hx8k", 4, id="800x600-dual-colour-olimex"),
        pytest.param(dict(type="mono", width=640, height=400, frame_hz=60, bus=1, needs_m="no"),
                     "icebreaker", 4, id="640x400-one-line"),
        pytest.param(dict(type="colour", width=640, height=480, frame_hz=70, bus=16),
                     "icebreaker", 2, id="640x480-16-lines"),
    ],
)  # fmt: skip
def test_real_rate_of_a_passive_panel(keys, board, levels):
    share = 1 if WHOLE else keys["height"] // 20
    panel = Panel(**{**keys, "height": keys["height"] // share, "frame_hz": keys["frame_hz"] * share})
    random_picture("first.png", panel, levels, seed=1)
    picture = random_picture("second.png", panel, levels, seed=2)
    run = simulate(**show_two(panel, board, f"--levels {levels}"), frames=levels - 1)
    assert_same_dots(run.scan.lit, picture)
    assert run.scan.frame_hz == pytest.approx(panel.get("frame_hz"), rel=0.005)
    assert run.scan.line_spread < 1e-4
    assert run.report["underruns"] == 0


@pytest.mark.parametrize(
    ("kind", "bus", "scan", "least_mhz"),
    [("colour", 8, "single", 12), ("colour", 8, "dual", 12), ("colour", 16, "single", 12),
     ("mono", 1, "single", 16), ("mono", 2, "single", 16), ("mono", 2, "dual", 16)],
)  # fmt: skip
def test_the_fastest_data_clocks(kind, bus, scan, least_mhz):
    """The rate leaves 8 % of a line for LP and the spare clocks."""
    slots, lines = 480, 4
    panel = Panel(type=kind, width=slots * bus // (3 if kind == "colour" else 1), bus=bus, scan=scan,
                  height=lines * (2 if scan == "dual" else 1),
                  frame_hz=round(0.92 * least_mhz * 1e6 / slots / lines))  # fmt: skip
    random_picture("first.png", panel, 4, seed=1)
    picture = random_picture("second.png", panel, 4, seed=2)
    run = simulate(**show_two(panel, "icebreaker", "--levels 4"), frames=3)
    assert_same_dots(run.scan.lit, picture)
    assert 1e-6 / np.median(np.diff(run.signals["cp"].falls)) > least_mhz - 0.01
    assert run.report["underruns"] == 0


@pytest.mark.parametrize(
    ("mhz", "porches", "keys"),
    [
        pytest.param(33.333, (0, 255, 0, 2, 45, 0), {}, id="no-porches-across"),
        pytest.param(10, (6, 6, 6, 0, 1, 0), {}, id="no-porches-down"),
        pytest.param(25, (9, 0, 30, 2, 0, 3), {}, id="no-syncs"),
        pytest.param(25, (30, 0, 0, 3, 0, 0), {}, id="only-front-porches"),
        pytest.param(50, (300, 300, 700, 1, 2, 1), {}, id="long-across"),
        pytest.param(50, (1, 1, 1, 270, 260, 280), {}, id="long-down"),
        pytest.param(19.4, (20, 1, 240, 4, 1, 17), {"interface": "serial-rgb"}, id="serial"),
        pytest.param(27, (0, 5, 0, 1, 1, 0), {"interface": "serial-rgb"}, id="serial-no-porches"),
    ],
)
@pytest.mark.parametrize("board", ["icebreaker", "olimex-hx8k"])
def test_syncs_and_porches_are_exact(mhz, porches, keys, board):
    panel = tft(37, 7, mhz, porches, **keys)
    save_colours("first.png", (7, 37), 16, seed=1)
    values = save_colours("second.png", (7, 37), 16, seed=2)
    assert_tft_exact(simulate(**show_two(panel, board, ""), frames=1), values)


@pytest.mark.parametrize(
    ("mhz", "board", "inversion"),
    [(33.26, "icebreaker", "1H1V"), (33.26, "olimex-hx8k", "1H2V"), (51.2, "icebreaker", "2H1V"),
     (51.2, "icebreaker", "4H1V"), (65, "olimex-hx8k", "2H2V")],
)  # fmt: skip
def test_the_inversion_meters_read_as_at_a_slow_clock(mhz, board, inversion):
    """Each channel has bands of 20.25, 20.5 and 20.75. Three colours fit the smallest palette."""
    _, x, channel = np.indices((20, 72, 3))
    save_picture("in.png", 81 + (x // 24 + channel) % 3)

    def meters(mhz, board):
        panel = tft(72, 20, mhz, (8, 4, 8, 1, 2, 1), inversion=inversion)
        report = simulate(panel, "icelcd show --exact in.png", board=board, frames=12).report
        names = ("value", "drift", "centre_spread", "column_imbalance")
        return np.array([[level[name] or 0 for name in names] for level in report["flat_levels"]])

    fast = meters(mhz, board)
    assert fast == pytest.approx(meters(6, "icebreaker"))
    assert fast[:, 0] == pytest.approx([20 + 1 / 3, 20.5, 20 + 2 / 3])
    assert (fast[::2, 1] < 0.15).all() and fast[1, 2] == 0 and (fast[::2, 3] == 0).all()


def test_a_panel_that_needs_another_clock_asks_for_the_board_to_be_programmed():
    wanted = tft(*WVGA)
    wanted.name = "wvga"
    save_picture("in.png", np.zeros((4, 4)))
    at_48 = Panel(type="tft", bus=None)
    run = simulate(at_48, f"icelcd show --panel {wanted.write()} in.png", status=1)
    assert "33.26 MHz" in run.stderr and "48 MHz" in run.stderr
    assert "program the board again" in run.stderr and "icelcd flash" in run.stderr
