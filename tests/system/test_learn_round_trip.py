"""The simulator's pins, as an analyser would see them, are learnt back to the same pins.

ROUND_TRIPS=N tries more panels of each kind.
"""

import os
import random

import numpy as np
import pytest

import captures
from harness import Panel, icelcd, save_levels, save_picture, simulate
from lessons import learn, replay

SEEDS = range(int(os.environ.get("ROUND_TRIPS", 2)))
SHOW = "icelcd show --exact {} in.png"


def random_passive(draw, kind, scan):
    bus = draw.choice([1, 2, 4, 8] + [16] * (scan == "single"))
    lines = draw.choice([5, 6, 7, *range(9, 16), *range(17, 25)])  # none makes a usual size
    keys = dict(
        type=kind,
        width=draw.randint(4 * bus, 12 * bus + 40),
        height=lines * (2 if scan == "dual" else 1),
        bus=bus,
        scan=scan,
        padding=draw.choice(["end", "start"]),
        m_lines=draw.choice([0, draw.randint(1, lines // 2)]),
        extra_lines=draw.choice([0, 0, 1, 3]),
        cp_edge=draw.choice(["falling", "rising"]),
        lp_active=draw.choice(["high", "low"]),
        flm_active=draw.choice(["high", "low"]),
    )
    clocks = -(-keys["width"] * (3 if kind == "colour" else 1) // bus)
    line = 100 + (clocks + 4) * draw.uniform(max(8, bus), 30)
    return Panel(**keys, frame_hz=round(48e6 / line / (lines + keys["extra_lines"])))


def random_tft(draw, interface):
    syncs = draw.choice(["hv", "hv", "hv", "h", "v", ""])
    return Panel(
        type="tft",
        interface=interface,
        width=draw.randint(16, 64),
        height=draw.randint(16, 30),
        bus=None,
        frame_hz=None,
        pclk_mhz=draw.choice([6, 8, 12, 16]),
        h_front=draw.randint(1, 30),
        h_sync=draw.randint(1, 20) * ("h" in syncs),
        h_back=draw.randint(0, 30) * (syncs != ""),
        v_front=draw.randint(1, 6),
        v_sync=draw.randint(1, 4) * ("v" in syncs),
        v_back=draw.randint(0, 5) * ("v" in syncs),
        pclk_edge=draw.choice(["falling", "rising"]),
        hs_active=draw.choice(["high", "low"]) if "h" in syncs else "low",
        vs_active=draw.choice(["high", "low"]) if "v" in syncs else "low",
        de_active=draw.choice(["high", "low"]),
    )


def pins_of(panel, options, frames):
    return simulate(panel, SHOW.format(options), frames=frames, png=True)


def assert_same_pins(first, second, clock):
    """But for when the recordings began, and for which way M then was."""
    for name in first.keys() - {"disp", "bias"}:
        ours, theirs = (pins[name].changes - pins[clock].changes[0] for pins in (first, second))
        if name == "m":
            ours, theirs = (set(np.round(np.diff(times) * 48e6)) for times in (ours, theirs))
            assert ours == theirs, name
        else:
            assert len(ours) == len(theirs) and np.allclose(ours, theirs, 0, 1e-9), name
            levels = (pins[name].after(pins[name].changes) for pins in (first, second))
            assert np.array_equal(*levels), name


def round_trip(draw, panel, clock, bits, show, options):
    first = pins_of(panel, show, 5)
    signals, glass = first.signals, first.png
    wires = captures.split_bits(signals, bits)
    hz = draw.uniform(4.2, 9) / np.diff(signals[clock].rises).min()
    capture = captures.analyse(wires, round(hz, -3), skip=draw.uniform(0, 0.2)).shuffled(draw)
    path = capture.write(draw.choice(["in.sr", "in.sal", "in.export", "in.vcd", "in.csv"]))
    lesson = learn(path, *options)
    assert np.array_equal(lesson.picture, glass)
    icelcd("panels", "learnt.ini")
    replay("learnt.ini", path, status=0)
    learnt = Panel("again", **{"bus": None, **lesson.keys})
    assert_same_pins(signals, pins_of(learnt, show, 5).signals, clock)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("scan", ["single", "dual"])
@pytest.mark.parametrize("kind", ["mono", "colour"])
def test_a_passive_panel(kind, scan, seed):
    draw = random.Random(f"{kind} {scan} {seed}")
    panel = random_passive(draw, kind, scan)
    dots = np.random.default_rng(seed).integers(0, 2, panel.shape)
    dots[0], dots[:, 0] = 1 - dots[1], 1 - dots[:, 1]  # a blank edge would pass for spare
    save_levels("in.png", dots, 2)
    bits = panel.get("bus") * (2 if scan == "dual" else 1)
    round_trip(draw, panel, "cp", bits, "--levels 2", ["--type", kind, "--scan", scan])


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("interface", ["parallel", "serial-rgb"])
def test_a_tft(interface, seed):
    draw = random.Random(f"{interface} {seed}")
    panel = random_tft(draw, interface)
    colours = np.random.default_rng(seed).integers(0, 64, (200, 3)) * 4
    save_picture("in.png", colours[np.random.default_rng(seed).integers(0, 200, panel.shape[:2])])
    round_trip(draw, panel, "pclk", 6, "", [])
