"""`icelcd learn` on model devices with the habits of real ones, and on real captures."""

import json
import random

import numpy as np
import pytest

from captures import analyse, idle, passive_device, pulses, steps, stray_clock, stuck, tft_device
from harness import icelcd, load_picture
from lessons import learn, refusal, sample


def noise(*shape, levels=2):
    return np.random.default_rng(1).integers(0, levels, shape)


def still(dots, frames=4):
    return np.array([dots] * frames)


def capture_of(wires, hz=24e6, **habits):
    return analyse(wires, hz, **habits).shuffled(random.Random(1)).write("in.sr")


def without(wires, *names):
    return {name: wire for name, wire in wires.items() if name not in names}


DOTS = noise(20, 96)
PIXELS = noise(12, 40, 3, levels=64)
PORCHES = dict(h_front=6, h_sync=4, h_back=9, v_front=2, v_sync=2, v_back=3)


@pytest.mark.parametrize("seed", range(6))
def test_jitter_idle_probes_a_stray_clock_and_a_start_in_mid_frame(seed):
    draw = random.Random(seed)
    rising, lp_active, flm_active = (draw.randint(0, 1) for _ in range(3))
    wires = passive_device(still(DOTS, 6), rising=rising, lp_active=lp_active,
                           flm_active=flm_active, m=lambda line: line // 7 % 2,
                           stretch=noise(120) * 2e-7)  # fmt: skip
    stray = stray_clock(wires, [32768, 1.1e6, 7e6][seed % 3])
    wires |= dict(low=idle(0), high=idle(1), stray=stray)
    capture = analyse(wires, 24e6, skip=draw.uniform(0, 0.2), jitter=10e-9).shuffled(draw)
    lesson = learn(capture.write("in.sr"))
    signals = {"low": "", "high": "", "stray": "", **{f"d[{i}]": f"D{i}" for i in range(4)}}
    assert lesson.signals == [signals.get(wire, wire.upper()) for wire in capture.wires]
    lesson.has(width=96, height=20, bus=4, m_lines=7, cp_edge=["falling", "rising"][rising])
    lesson.has(lp_active=["low", "high"][lp_active], flm_active=["low", "high"][flm_active])
    assert np.array_equal(lesson.picture, 255 * DOTS)


ROWS, COLUMNS = np.indices(DOTS.shape)
PLAIN = dict(bars=ROWS // 4 % 2, stripes=COLUMNS // 8 % 2, half=COLUMNS < 48,
             box=(ROWS % 19 == 0) | (COLUMNS % 95 == 0))  # fmt: skip


@pytest.mark.parametrize("bus", [1, 4])
@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_picture_is_not_taken_for_lp_flm_or_m(name, bus):
    wires = passive_device(still(PLAIN[name] * 1), bus, m=lambda line: line // 20 % 2)
    lesson = learn(capture_of(wires), "--scan", "single")
    lesson.has(bus=bus, m_lines=0, width=96, height=20)
    assert np.array_equal(lesson.picture, 255 * PLAIN[name])


def test_a_white_bar_is_not_taken_for_de():
    pixels = np.broadcast_to(63 * (np.arange(40) < 20)[:, None], PIXELS.shape)
    assert "DE" not in learn(capture_of(without(tft_device(pixels), "de"), 47e6)).signals


def test_greys_are_the_mean_of_the_whole_frames():
    levels = noise(20, 96, levels=6)
    frames = np.array([levels > frame for frame in range(5)], int)
    lesson = learn(capture_of(passive_device(frames)))
    assert np.array_equal(lesson.picture, 51 * levels)


def test_a_pause_does_not_move_the_rate():
    wires = passive_device(still(DOTS, 12), stretch=(np.arange(240) == 110) * 30e-6)
    assert float(learn(capture_of(wires)).keys["frame_hz"]) == pytest.approx(5000, rel=1e-4)


def test_the_device_s_times_become_limits_that_the_board_keeps():
    keys = learn(capture_of(passive_device(still(DOTS), period=500e-9, rest=16e-6), 100e6)).keys
    used = dict(cp_period=500, cp_high=250, cp_low=250, setup=225, hold=275, lp_high=500,
                lp_to_cp=8000)  # fmt: skip
    for name, ns in used.items():
        assert ns - 20 <= float(keys[f"min_{name}_ns"]) <= ns + 10, name
    assert float(keys["min_line_us"]) == pytest.approx(28, abs=0.021)
    icelcd("panels", "learnt.ini")


def test_a_time_that_the_board_cannot_keep_is_lowered_and_marked():
    learn(capture_of(passive_device(still(DOTS), period=500e-9, rest=1.2e-6), 100e6))
    assert "; lowered" in open("learnt.ini").read()
    icelcd("panels", "learnt.ini")


@pytest.mark.parametrize(
    "rows, dots, bus, dual, keys",
    [
        (480, 640, 4, True, dict(type="mono", scan="dual", width=640, height=480, bus=4)),
        (240, 960, 8, False, dict(type="colour", scan="single", width=320, height=240, bus=8)),
        (242, 328, 4, False, dict(type="mono", width=320, height=240, extra_lines=2)),
    ],
)
def test_usual_panels_are_guessed(rows, dots, bus, dual, keys):
    wires = passive_device(still(noise(rows, dots), 2), bus, dual)
    learn(capture_of(wires, 16e6)).has(**keys)


def test_each_guess_is_named_and_each_candidate_can_be_chosen():
    path = capture_of(passive_device(still(DOTS)))
    remarks = learn(path).remarks
    for words in "--type colour", "--scan dual", "--bit-order", "--one-is dark", "bias":
        assert words in remarks
    listed = json.loads(icelcd("learn", path, "--json", "--candidates", "all.png").text)
    sheet = load_picture("all.png").tobytes()
    assert len(listed["candidates"]) == 12
    for options in listed["candidates"]:
        picture = learn(path, *options.split()).picture
        rgb = np.broadcast_to(np.atleast_3d(picture), (*picture.shape[:2], 3))
        assert rgb[3].tobytes() in sheet


def test_options_change_the_file_and_the_picture():
    path = capture_of(passive_device(still(DOTS)))
    lesson = learn(path, "--one-is", "dark", "--bit-order", "reversed", "--size", "94x18")
    lesson.has(one_is="dark", bit_order="reversed", width=94, height=18, extra_lines=2)
    reversed_dots = DOTS.reshape(20, -1, 4)[..., ::-1].reshape(20, -1)
    assert np.array_equal(lesson.picture, 255 - 255 * reversed_dots[:18, :94])
    assert "does not fit" in refusal(path, "--size", "97x20")


def test_names_and_then_the_user_give_the_order_of_the_data():
    wires = passive_device(still(DOTS))
    path = analyse(dict(reversed(wires.items())), 24e6).write("in.sr")
    assert np.array_equal(learn(path).picture, 255 * DOTS)
    assert learn(path, "--probes", "data=3:2:0:1").signals[:4] == ["D1", "D0", "D2", "D3"]
    assert "'9' is not" in refusal(path, "--probes", "cp=9", status=2)


def test_spikes_on_lp_and_flm_are_passed_over():
    wires = passive_device(still(DOTS, 6), period=500e-9)
    for name in "lp", "flm":
        times = wires[name].times
        spikes = pulses(np.arange(5) * 320e-6 + 103.1e-6, 20e-9).changes
        merged = np.sort([*times, *spikes])
        wires[name] = steps(merged[1:], np.arange(1, len(merged)) % 2)
        wires[name].values[0] = 0
    assert np.array_equal(learn(capture_of(wires, 50e6)).picture, 255 * DOTS)


@pytest.mark.parametrize("square_row_clock", [False, True])
@pytest.mark.parametrize(
    "periods, rests",
    [([1], [0]), ([1], [128]), ([2, 1], [0, 0]), ([2, 1], [4, 2]),
     ([0.25] * 4, [51, 134, 9.5, 176])],
)  # fmt: skip
def test_plasma_panels_with_planes_an_enable_and_a_row_clock(periods, rests, square_row_clock):
    """The clock may never rest, or have a rate for each plane. Times are microseconds."""
    planes, frames = len(periods), 5
    dots = noise(16, planes, 128) * (noise(16, 1, 128, levels=3) > 0)
    period, rest = (np.tile(times, 16 * frames) * 1e-6 for times in (periods, rests))
    lengths = 128 * period + rest
    starts = np.cumsum(lengths) - lengths + 1e-6
    slots = (starts[:, None] + period[:, None] * np.arange(128)).ravel()
    latches = starts + 127.7 * period
    row_s, rows = lengths[:planes].sum(), latches[::planes]
    wires = {
        "enable": pulses(rows - 3e-6, 7e-6, active=0),
        "flm": pulses(rows[::16] - 0.9e-6, row_s),
        "rows": pulses(rows + 0.4e-6, row_s / 2 if square_row_clock else 1.5e-6),
        "lp": pulses(latches, 0.25 * period),
        "cp": pulses(slots + np.repeat(period, 128) / 2, np.repeat(period, 128) / 2),
        "d[0]": steps(slots + 1e-8, np.tile(dots.ravel(), frames)),
    }
    lesson = learn(capture_of(wires, 25e6, skip=0.05))
    lesson.has(type="mono", width=128, height=16, bus=1, cp_edge="rising", m_lines=0)
    assert float(lesson.keys["frame_hz"]) == pytest.approx(1 / row_s / 16, rel=1e-3)
    shown = np.diff(latches)[:planes]
    assert np.abs(lesson.picture - 255 * np.average(dots, 1, shown)).max() <= 1


@pytest.mark.parametrize(
    "missing, keys",
    [
        ((), PORCHES),
        (("de",), PORCHES),
        (("hs",), {**PORCHES, "h_sync": 0, "h_back": 13}),
        (("vs",), {**PORCHES, "v_front": 7, "v_sync": 0, "v_back": 0}),
        (("hs", "vs"), dict(h_front=19, h_sync=0, h_back=0, v_front=7, v_sync=0, v_back=0)),
    ],
)
def test_a_tft_with_syncs_or_de_or_both(missing, keys):
    lesson = learn(capture_of(without(tft_device(PIXELS, frames=4), *missing), 47e6, skip=0.1))
    lesson.has(type="tft", width=40, height=12, pclk_mhz=10, cp_edge="rising", **keys)
    assert np.array_equal(lesson.picture, np.round(PIXELS * 255 / 63))
    assert all(f"{name.upper()} was not seen" in lesson.remarks for name in missing)


@pytest.mark.parametrize(
    "missing, habits, words",
    [
        (["flm"], {}, "FLM is missing"),
        (["lp"], {}, "LP or the clock is missing"),
        (["cp"], {}, "clock is missing"),
        (["d[1]"], {}, "3 data lines"),
        ([], dict(keep=0.22), "less than a frame"),
        ([], dict(skip=0.1, keep=0.4), "less than a"),
        *(([], dict(hz=hz), "sample rate") for hz in (1e6, 3e6, 6.1e6, 7e6, 7.5e6)),
    ],
)
def test_a_capture_that_cannot_do_says_why(missing, habits, words):
    assert words in refusal(capture_of(without(passive_device(still(DOTS)), *missing), **habits))


def test_a_rate_that_only_just_does_gets_a_remark():
    lesson = learn(capture_of(passive_device(still(DOTS)), 9e6))
    assert np.array_equal(lesson.picture, 255 * DOTS) and "sample rate is low" in lesson.remarks


def test_a_device_that_is_off():
    wires = {name: stuck(wire) for name, wire in passive_device(still(DOTS)).items()}
    assert "device is on" in refusal(capture_of(wires))


@pytest.mark.parametrize("name", ["velo500-lcd.sal", "velo500-30frames.sr", "saleae-export"])
def test_the_velo_500(name):
    lesson = learn(sample(f"captures/velo500/{name}"))
    lesson.has(type="mono", width=640, height=240, bus=4, scan="single", cp_edge="falling")
    assert float(lesson.keys["frame_hz"]) == pytest.approx(70.8, abs=0.05)
    assert lesson.signals == ["D0", "D1", "D2", "D3", "FLM", "LP", "CP"]
    icelcd("panels", "learnt.ini")
    if name.endswith(".sal"):
        expected = load_picture(sample("captures/velo500/expected.png"))
        assert np.abs(255.0 - lesson.picture - expected).mean() <= 2


@pytest.mark.parametrize(
    "name, width, height, hz",
    [("wpc95-128x32", 128, 32, 122.06), ("dotmation-192x64", 192, 64, 155.54)],
)
def test_pinball_plasma_panels(name, width, height, hz):
    lesson = learn(sample(f"captures/pinball/{name}.sal"))
    lesson.has(width=width, height=height, bus=1, cp_edge="rising")
    assert float(lesson.keys["frame_hz"]) == pytest.approx(hz, abs=0.01)
    assert lesson.signals[:6] == ["", "FLM", "", "LP", "CP", "D0"]
