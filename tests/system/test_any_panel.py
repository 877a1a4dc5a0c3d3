"""Large, dual-scan, EL and random panels."""

import pathlib
import random

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, random_picture, simulate


def test_1152x900_is_exact_while_the_host_writes_at_full_speed():
    picture = random_picture("in.png", "lcd-1152x900-dual", 2)
    pathlib.Path("same.bin").write_bytes(np.packbits(picture).tobytes())
    script = "icelcd show --exact in.png; icelcd write 0 same.bin; icelcd write 0 same.bin"
    run = simulate("lcd-1152x900-dual", script, frames=1)
    assert_same_dots(run.scan.lit, picture)
    assert run.scan.frame_hz == pytest.approx(69, rel=0.02)
    assert run.signals["d"].values.max() >> 15 == 1
    assert run.report["underruns"] == 0


def test_640x480_dual_in_8_levels_behind_linear_addresses():
    picture = random_picture("in.png", "stn-640x480-dual", 8)
    script = "icelcd show --exact --levels 8 --layout planes in.png; icelcd read 19100 200"
    run = simulate("stn-640x480-dual", script, frames=7)
    assert_same_dots(run.scan.lit, picture)
    assert run.stdout == np.packbits(picture & 1).tobytes()[19100:19300]


def test_bytes_across_the_middle_of_a_dual_panel_read_back_and_show():
    panel = Panel(width=32, height=8, scan="dual")
    data = random.Random(1).randbytes(23)
    pathlib.Path("part.bin").write_bytes(data)
    run = simulate(panel, "icelcd write 21 part.bin; icelcd read 0 200", frames=3)
    memory = bytes(21) + data + bytes(156)
    assert run.stdout == memory
    levels = np.unpackbits(np.frombuffer(memory[:64], np.uint8)).reshape(8, 32, 2) @ [2, 1]
    assert_same_dots(run.scan.lit, levels)


def random_panel(draw):
    scan = draw.choice(["single", "dual"])
    keys = dict(
        type=draw.choice(["mono", "mono", "colour"]),
        width=draw.choice([draw.randint(1, 70), 16 * draw.randint(1, 4)]),
        height=draw.randint(2, 14) * (2 if scan == "dual" else 1),
        bus=draw.choice([1, 2, 4, 8]),
        scan=scan,
        one_is=draw.choice(["bright", "dark"]),
        bit_order=draw.choice(["normal", "reversed"]),
        padding=draw.choice(["end", "start"]),
        m_lines=draw.choice([0, draw.randint(1, 15)]),
        extra_lines=draw.choice([0, 0, 1, 3]),
        cp_edge=draw.choice(["falling", "rising"]),
        lp_active=draw.choice(["high", "low"]),
        flm_active=draw.choice(["high", "low"]),
        m_active=draw.choice(["high", "low"]),
    )
    dots = keys["width"] * (3 if keys["type"] == "colour" else 1)
    line_clocks = 200 + dots * draw.choice([5, 9])
    return Panel(**keys, frame_hz=round(48e6 / line_clocks / (keys["height"] + 3)))


@pytest.mark.parametrize("seed", range(24))
def test_a_random_panel_is_exact_balanced_and_even(seed):
    draw = random.Random(seed)
    panel = random_panel(draw)
    levels = draw.choice([2, 4, 8, 16, 32, draw.randint(2, 32)])
    layout = draw.choice(["planes", "packed"])
    picture = random_picture("in.png", panel, levels, seed)
    script = f"""icelcd show --exact --levels {levels} --layout {layout} in.png
                 icelcd verify --exact in.png"""
    ring = levels - 1
    run = simulate(panel, script, frames=2 * ring + 1)
    assert_same_dots(run.scan.frames[:ring].sum(axis=0), picture)
    assert run.scan.dc(2 * ring) == 0
    assert run.scan.line_spread < 0.01
    assert run.scan.frame_hz == pytest.approx(panel.get("frame_hz"), rel=0.02)
    assert run.report["underruns"] == 0


def least_ns(earlier, later):
    """The shortest time from one of `earlier` to the next of `later`."""
    following = np.searchsorted(later, earlier)
    inside = following < len(later)
    return (later[following[inside]] - earlier[inside]).min() * 1e9


def test_the_el_panel_keeps_its_data_sheet_limits():
    random_picture("in.png", "el320.240.36", 2)
    run = simulate("el320.240.36", "icelcd show --exact --levels 2 in.png", frames=2)
    data, cp, lp, flm = (run.signals[name] for name in ("d", "cp", "lp", "flm"))
    assert np.diff(cp.falls).min() >= 140e-9
    assert least_ns(cp.rises, cp.falls) >= 30 and least_ns(cp.falls, cp.rises) >= 30
    assert least_ns(data.changes, cp.falls) >= 50 and least_ns(cp.falls, data.changes) >= 50
    assert least_ns(lp.rises, lp.falls) >= 100
    assert least_ns(lp.falls, cp.rises) >= 95
    assert least_ns(flm.changes, lp.falls) >= 140 and least_ns(lp.falls, flm.changes) >= 140
    assert np.diff(lp.falls).min() >= 34e-6
    assert 60 <= run.scan.frame_hz <= 120


@pytest.mark.parametrize("seed", range(3))
def test_random_register_writes_never_harm_the_glass(seed):
    """The glass checks the power order, the limits and the clocks, and simulate() its verdict."""
    draw = random.Random(seed)
    panel = Panel(frame_hz=4000, min_cp_period_ns=400, min_lp_high_ns=500,
                  power_step_ms=0.5, power_decay_ms=1)  # fmt: skip
    picture = random_picture("in.png", panel, 4)
    timing, layout = range(0x40, 0x53), range(0x54, 0x65)
    with open("pokes", "w") as pokes:
        for _ in range(60):
            for number in draw.sample(draw.choice([timing, layout, layout]), 2):
                print("poke", number, draw.choice([0, 1, 255, draw.randrange(256)]), file=pokes)
            print("poke CONTROL 1", file=pokes)
            print("poke POWER", draw.choice([0, 1, 1, 1]), file=pokes)
            if draw.random() < 0.4:
                print("show --exact --levels 4 in.png", file=pokes)
    script = "icelcd run --keep-going pokes || true; icelcd show --exact --levels 4 in.png"
    run = simulate(panel, script, frames=3)
    assert_same_dots(run.scan.lit, picture)
