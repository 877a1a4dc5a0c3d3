"""`icelcd-sim --replay`: a good capture passes, and each fault gets its own violation."""

import random

import numpy as np
import pytest

from captures import analyse, idle, passive_device, split_bits, stuck, tft_device
from harness import Panel, Run, load_picture, random_picture, simulate
from lessons import learn, replay, sample

DOTS = np.random.default_rng(1).integers(0, 2, (20, 96))
FRAMES, FRAME_S = 12, 200e-6
PIXELS = np.random.default_rng(1).integers(0, 64, (12, 40, 3))
TFT = Panel(type="tft", width=40, height=12, bus=None, frame_hz=None, pclk_mhz=10,
            h_front=6, h_sync=4, h_back=9, v_front=2, v_sync=2, v_back=3)  # fmt: skip


def panel(**keys):
    return Panel(width=96, height=20, frame_hz=5000, **keys).write()


def device(m=lambda line: line // 20 % 2, **habits):
    return passive_device(np.array([DOTS] * FRAMES), m=m, **habits)


def failed(wires, named=True, **keys):
    capture = analyse(wires, 24e6, skip=0.03)
    capture = capture if named else capture.shuffled(random.Random(1))
    return set(replay(panel(**keys), capture.write("in.sr"))["violation_counts"])


@pytest.mark.parametrize("named", [True, False])
def test_a_good_capture_gives_its_picture(named):
    assert failed(device(), named) == set()
    assert np.array_equal(load_picture("replay.png"), 255 * DOTS)


def test_the_board_s_own_pins_give_the_same_picture_and_meters():
    small = Panel(scan="dual", m_lines=3)
    random_picture("in.png", small, 4)
    run = simulate(small, "icelcd show --exact in.png", frames=40, png=True)
    report = replay(small.write(), "pins.vcd", status=0)
    assert np.array_equal(load_picture("replay.png"), run.png)
    for key in "frame_hz", "repeat_frames", "dc", "shimmer":
        assert report[key] == pytest.approx(run.report[key]), key
    path = analyse(split_bits(run.signals, 8), 24e6).write("in.sr")
    assert replay(small.write(), path, status=0)["unchecked"] == ["power_up"]


def test_a_time_is_short_only_by_more_than_a_sample():
    assert failed(device(), min_cp_high_ns=125, min_cp_period_ns=250, min_setup_ns=112) == set()
    assert failed(device(), min_cp_high_ns=175) == {"cp_high"}


def test_what_was_not_probed_is_not_checked():
    wires = device(m=None)
    del wires["d[0]"]
    path = analyse(wires, 24e6).write("in.sr")
    report = replay(panel(), path, "--probes", "data=d[3]:d[2]:d[1]:none", status=0)
    assert {"dc", "m_stopped", "power_up"} <= set(report["unchecked"])
    assert report["dc"] is None
    assert np.array_equal(load_picture("replay.png"), 255 * DOTS * (np.arange(96) % 4 != 3))


@pytest.mark.parametrize(
    "one, other, check",
    [("cp", "lp", "clocks_per_line"), ("lp", "flm", "lp_stopped"), ("flm", "m", "flm_width"),
     ("cp", "d[0]", "clocks_per_line"), ("m", "d[2]", "m_edge")],
)  # fmt: skip
def test_swapped_wires(one, other, check):
    wires = device()
    wires[one], wires[other] = wires[other], wires[one]
    assert check in failed(wires)


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("frames", [0, 5, 10])
def test_a_stopped_flm(frames, named):
    wires = device()
    wires["flm"] = stuck(wires["flm"], frames * FRAME_S)
    assert failed(wires, named) == {"flm_stopped"}


@pytest.mark.parametrize(
    "m, checks",
    [
        (lambda line: 0 * line, {"dc", "m_stopped"}),
        (lambda line: line // 20 % 3 == 0, {"dc"}),
        (lambda line: line // 5 % 2, {"dc"}),
        (lambda line: line % 13 < 3, {"dc"}),
        (lambda line: line // 7 % 2, set()),
        (lambda line: line // 40 % 2, set()),
    ],
)
def test_dc_on_m(m, checks):
    assert failed(device(m)) == checks


@pytest.mark.parametrize(
    "every, share, checks",
    [(19, 0.023, set()), (20, 0.023, {"line_spacing"}), (19, 0.1, {"line_spacing"})],
)
def test_a_line_may_be_a_little_long_unless_it_is_always_the_same_row(every, share, checks):
    stretch = (np.arange(20 * FRAMES) % every == 0) * share * 10e-6
    path = analyse(device(stretch=stretch), 200e6).write("in.sal")
    assert set(replay(panel(), path)["violation_counts"]) == checks


def test_a_clock_that_takes_data_as_it_rises_may_rest_low():
    assert failed(device(rising=True), cp_edge="rising") == set()


def test_signals_that_stop_are_a_fault_only_if_the_power_is_seen_on():
    wires = {name: stuck(wire, 6 * FRAME_S) for name, wire in device().items()}
    wires["other"] = device()["lp"]
    assert "lp_stopped" in failed(wires | dict(disp=idle(1)))
    assert failed(wires) == set()


@pytest.mark.parametrize("missing", [[], ["de"], ["hs"], ["vs"], ["hs", "vs"]])
def test_a_tft(missing):
    wires = tft_device(PIXELS, frames=4)
    for name in missing:
        del wires[name]
    replay(TFT.write(), analyse(wires, 47e6, skip=0.1).write("in.sr"), status=0)
    assert np.array_equal(load_picture("replay.png"), np.round(PIXELS * 255 / 63))


def test_a_tft_with_the_wrong_porch():
    path = analyse(tft_device(PIXELS, across=(7, 4, 8)), 47e6).write("in.sr")
    assert set(replay(TFT.write(), path, status=3)["violation_counts"]) == {"h_porch"}


def test_less_than_a_frame_is_no_pass():
    path = analyse(device(), 24e6, keep=0.05).write("in.sr")
    run = Run(["icelcd-sim", "--panel", panel(), "--replay", path], b"", None)
    assert run.status == 1 and "less than a whole frame" in run.stderr


def test_the_velo_500():
    path = sample("captures/velo500/velo500-lcd.sal")
    learn(path, "--one-is", "dark")
    report = replay("learnt.ini", path, status=0)
    expected = load_picture(sample("captures/velo500/expected.png"))
    assert np.abs(load_picture("replay.png") - expected.astype(float)).mean() <= 2
    assert report["line_spread"] == pytest.approx(0.023, abs=0.001)
