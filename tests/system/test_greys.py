"""Grey quality from the real controller's pins: shimmer on STN glass, and FRC on inverting TFTs."""

import numpy as np
import pytest
from PIL import Image

from dots import assert_same_dots
from harness import Panel, icelcd, random_picture, save_levels, save_picture, simulate


def patches(count, shape=(240, 320)):
    """Every level as flat patches, eight across and four down."""
    y, x = np.indices(shape)
    return (y * 4 // shape[0] * 8 + x * 8 // shape[1]) % count


def shimmer_of(frames, frame_hz=70):
    """Of one repeat of one flat area. It shares no step with the glass: all is done by FFT."""
    t, y, x = np.meshgrid(*map(np.fft.fftfreq, frames.shape), indexing="ij")
    kept = np.exp(-1 / (0.050 * frame_hz))
    lag = (1 - kept) / (1 - kept * np.exp(-2j * np.pi * t)) * (t != 0)
    blur = np.exp(-2 * (np.pi * 1.5) ** 2 * (x**2 + y**2))
    seen = np.fft.ifftn(np.fft.fftn(frames) * lag * blur).real
    return seen[:, 6:-6, 6:-6].std()


@pytest.mark.parametrize(
    "layout, levels, limit",
    [
        ("packed", 4, 0.0025),
        ("packed", 8, 0.0025),
        ("packed", 16, 0.0025),
        ("packed", 32, 0.005),
        ("planes", 8, 0.015),
        ("planes", 16, 0.02),
    ],
)
def test_worst_level_shimmer(layout, levels, limit):
    save_levels("in.png", patches(levels), levels)
    script = f"icelcd show --exact --layout {layout} --levels {levels} in.png"
    report = simulate("stn-320x240", script, options=["--expect", "in.png"]).report
    assert len(report["flat_levels"]) == levels and report["repeat_frames"] == levels - 1
    assert report["shimmer"] <= limit
    assert report["duty_error"] == 0 and report["dc"] == 0
    if layout == "planes":
        assert report["scan_bytes_per_frame"] == 9600


def test_640x480_has_8_steady_levels_with_no_options():
    panel, levels = Panel.named("stn-640x480-dual"), 8
    save_levels("in.png", patches(levels, panel.shape), levels)
    report = simulate(panel, "icelcd show --exact in.png", options=["--expect", "in.png"]).report
    assert len(report["flat_levels"]) == levels and report["duty_error"] == 0
    assert report["shimmer"] <= 0.004 and report["underruns"] == 0


def test_a_second_meter_agrees_with_the_glass():
    panel = Panel(width=64, height=32, frame_hz=70)
    save_levels("in.png", np.full(panel.shape, 5), 8)
    run = simulate(panel, "icelcd show --exact --layout planes --levels 8 in.png", frames=14)
    assert run.report["shimmer"] == pytest.approx(shimmer_of(run.scan.frames[:7]), rel=0.01)


def test_planes_in_step_pulse():
    panel = Panel(width=128, height=64, frame_hz=70)
    save_levels("in.png", patches(8, panel.shape), 8)
    run = simulate(panel, "icelcd show --exact --schedule 2,2,1,2,2,1,0 in.png", frames=14, vcd=False)
    assert run.report["shimmer"] == pytest.approx(0.098, abs=0.002)


@pytest.mark.parametrize("layout", ["packed", "planes"])
@pytest.mark.parametrize("kind, levels", [("mono", 3), ("mono", 9), ("mono", 31), ("colour", 10)])
def test_any_number_of_levels_is_exact_and_balanced(layout, kind, levels):
    panel = Panel(type=kind, width=40, height=34, bus=8, frame_hz=1000)
    expected = random_picture("in.png", panel, levels)
    script = f"icelcd show --exact --layout {layout} --levels {levels} in.png"
    run = simulate(panel, script, frames=2 * (levels - 1))
    assert_same_dots(run.scan.lit, 2 * expected)
    assert run.scan.dc(2 * (levels - 1)) == 0 and run.report["dc"] == 0


def test_the_animation_lags_like_the_glass():
    panel = Panel(response_ms=1)
    save_levels("in.png", np.full(panel.shape, 1), 4)
    simulate(panel, "icelcd show --exact --schedule 0,1,1 in.png", options=["--animation", "a.png"])
    with Image.open("a.png") as animation:
        dots = [animation.seek(i) or animation.getpixel((3, 3)) for i in range(animation.n_frames)]
    kept = np.exp(-0.5)
    peak = 255 * (1 - kept) / (1 - kept**3)
    assert sorted(dots) == pytest.approx([peak * kept**2, peak * kept, peak], abs=1)


# Bands of 20.25, 20.5 and 20.75. Inside the meters' margin, each is whole tiles.
BAND = 24
SCHEMES = [("1H1V", 0), ("2H1V", 0), ("2H1V", 1), ("1H2V", 0), ("2H2V", 0), ("4H1V", 2)]


def show_bands(inversion, offset, options="", frames=12):
    panel = Panel(type="tft", bus=None, width=3 * BAND, height=20, frame_hz=1000,
                  inversion=inversion, inversion_offset=offset)  # fmt: skip
    save_picture("in.png", 81 + np.indices(panel.shape[:2])[1] // BAND)
    run = simulate(panel, f"icelcd show --exact {options} in.png", frames=frames)
    run.low, run.half, run.high = run.report["flat_levels"]
    frame, y, x = np.indices((frames, *panel.shape[:2]))
    sign = 1 - 2 * ((frame + (y + offset) // int(inversion[0]) + x // int(inversion[2])) % 2)
    run.potential = np.split(sign * run.scan.frames[:frames, :, :, 1].astype(int), 3, axis=2)
    return run


@pytest.mark.parametrize("inversion, offset", SCHEMES)
def test_tft_greys_suit_the_inversion(inversion, offset):
    run = show_bands(inversion, offset)
    values = [level["value"] for level in run.report["flat_levels"]]
    assert values == pytest.approx([20 + 1 / 3, 20.5, 20 + 2 / 3])
    assert run.half["centre_spread"] == 0 and np.ptp(run.potential[1].mean(axis=0)) == 0
    assert run.low["drift"] < 0.15 and run.high["drift"] < 0.15
    assert run.report["column_imbalance"] == 0

    lines = max(int(inversion[0]), 2)
    first = 1 if (inversion[0], offset) == ("2", 0) else 0
    for band in run.potential[::2]:
        assert not band[:, first : first + 16].reshape(12, -1, lines, BAND).sum(axis=2).any()


@pytest.mark.parametrize("mix, share", [("1:3", 1 / 4), ("1:7", 1 / 8)])
def test_the_other_mixes(mix, share):
    run = show_bands("2H1V", 0, f"--mix {mix}", frames=32)
    assert (run.low["value"], run.high["value"]) == pytest.approx((20 + share, 21 - share))
    assert run.report["drift"] < 0.15
    assert run.report["column_imbalance"] == 0 and run.report["centre_spread"] == 0


def test_four_frames_leave_no_offset_at_all():
    run = show_bands("4H1V", 2, "--halves four-frame", frames=24)
    assert run.half["centre_min"] == run.half["centre_max"] == 0


def test_a_chequerboard_on_2h1v_gives_two_line_stripes():
    run = show_bands("2H1V", 0, "--halves chequer")
    centres = run.potential[1].mean(axis=0)
    assert (centres == centres[:, :1]).all()
    assert list(centres[1:9, 0] / centres[1, 0]) == [1, 1, -1, -1] * 2
    assert run.half["centre_spread"] == 1


def test_one_way_sliding_drifts():
    run = show_bands("1H1V", 0, "--slide one-way")
    assert (run.low["drift"], run.high["drift"]) == pytest.approx((1.5, 1.5))


def test_single_line_sliding_beats_every_six_frames():
    run = show_bands("1H1V", 0, "--slide lines")
    assert run.low["drift"] < 0.15
    assert (run.low["column_imbalance"], run.low["column_beat_frames"]) == (1, 6)
    columns = run.potential[0].sum(axis=1)
    assert [(columns == np.roll(columns, n, axis=0)).all() for n in (2, 3, 6)] == [0, 0, 1]


def test_a_tft_shows_what_convert_foretells():
    panel = Panel(type="tft", bus=None, width=16, height=16, frame_hz=2000)
    save_picture("in.png", np.arange(256).reshape(16, 16))
    icelcd("convert", "--panel", panel.write(), "--exact", "in.png", "-o", "expected.png")
    run = simulate(panel, "icelcd show --exact in.png", options=["--expect", "expected.png"])
    assert run.report["duty_error"] == 0
