"""Changing what is shown: pages, scrolling, modes, panels, and checking the result."""

import json
import pathlib
import re

import numpy as np
import pytest

from dots import assert_same_dots
from harness import Panel, icelcd, level_values, load_picture, random_picture, save_picture, simulate

SHOW = "icelcd show --exact --levels 4 --layout packed"


def packed(levels):
    """Two bits a dot, the leftmost at the top."""
    return (levels.reshape(-1, 4) @ [64, 16, 4, 1]).astype(np.uint8).tobytes()


@pytest.mark.parametrize("scan", ["single", "dual"])
def test_the_first_picture_is_at_0_and_the_next_on_the_other_page(scan):
    panel = Panel(scan=scan)
    first, second = (random_picture(f"{seed}.png", panel, 4, seed) for seed in (1, 2))
    run = simulate(panel, f"{SHOW} 1.png; {SHOW} 2.png; icelcd read 0 128", frames=3)
    assert run.stdout == packed(first) + packed(second)
    assert_same_dots(run.scan.lit, second)


@pytest.mark.parametrize("scan", ["single", "dual"])
def test_flip_shows_a_page_that_was_written_raw(scan):
    panel = Panel(scan=scan)
    picture = random_picture("in.png", panel, 4)
    pathlib.Path("page.bin").write_bytes(packed(picture))
    run = simulate(panel, "icelcd write 64 page.bin; icelcd flip --json", frames=3)
    assert json.loads(run.text) == {"page": 1, "address": 64, "page_bytes": 64}
    assert_same_dots(run.scan.lit, picture)


def test_flip_goes_back_to_the_picture_before():
    panel = Panel(scan="dual")
    first = random_picture("1.png", panel, 8)
    random_picture("2.png", panel, 8, seed=2)
    show = "icelcd show --exact --levels 8 --layout planes"
    run = simulate(panel, f"{show} 1.png; {show} 2.png; icelcd flip", frames=7)
    assert_same_dots(run.scan.lit, first)


def test_the_examples_of_flip_work_after_a_picture_with_no_options():
    examples = re.findall(r"^ +(icelcd .*)", icelcd("flip", "--help").text.split("Examples:")[1], re.M)
    assert len(examples) == 2
    simulate("stn-320x240", "; ".join(["icelcd pattern", *(f"({line})" for line in examples)]), frames=1)


@pytest.mark.parametrize(
    "panel, options",
    [
        (Panel(width=31, height=9), "--layout packed"),
        (Panel(scan="dual"), "--layout planes"),
        (Panel(type="tft", bus=None, width=31, height=9), ""),
    ],
)
def test_scale_2_shows_each_stored_pixel_four_times(panel, options):
    height, width = panel.shape[:2]
    stored = np.random.default_rng(1).integers(0, 2, ((height + 1) // 2, (width + 1) // 2)) * 255
    save_picture("in.png", stored)
    options = f"--exact --levels 4 --scale 2 {options} in.png"
    glass = simulate(panel, f"icelcd show {options}; icelcd verify {options}", png=True).png
    assert_same_dots(np.atleast_3d(glass)[..., 0], stored.repeat(2, 0).repeat(2, 1)[:height, :width])


def test_a_panel_for_another_clock_says_to_program_the_board_again():
    run = simulate("tft-480x272", "icelcd pattern --panel tft-800x480", frames=1, vcd=False, status=1)
    assert "icelcd flash" in run.stderr and run.stderr.count("\n") == 1


def test_scrolling_moves_the_start_and_screenshot_follows():
    panel = Panel()
    tall = random_picture("tall.png", Panel(height=20), 4)
    pathlib.Path("tall.bin").write_bytes(packed(tall))
    script = "icelcd write 0 tall.bin; icelcd scroll 5; icelcd screenshot back.png"
    run = simulate(panel, script, frames=3)
    assert_same_dots(run.scan.lit, tall[5:13])
    assert_same_dots(load_picture("back.png"), level_values(tall[5:13], 4))


def test_a_picture_shown_after_scrolling_is_whole():
    panel = Panel()
    picture = random_picture("in.png", panel, 4)
    run = simulate(panel, f"{SHOW} in.png; icelcd scroll 3; {SHOW} in.png", frames=3)
    assert_same_dots(run.scan.lit, picture)


def test_wait_counts_frames():
    run = simulate(Panel(frame_hz=500), "icelcd peek FRAME; icelcd wait 9; icelcd peek FRAME")
    before, after = (int(line.split()[0], 0) for line in run.text.splitlines())
    assert 9 <= after - before <= 12


@pytest.mark.parametrize(
    ("scan", "command", "message"),
    [
        ("dual", "scroll 1", "dual scan"),
        ("single", "scroll 16377", "the last is row 16376"),
        ("dual", "flip 2", "no page 2"),
        ("single", "flip 2048", "the last is 2047"),
        ("single", "show --panel tft-480x272 in.png", "drives only passive panels"),
        ("single", "show --panel stn-640x480-dual --levels 16 in.png", "needs 153600 bytes"),
        ("single", "show --panel fast.ini in.png", "needs a data clock of"),
        ("single", "screenshot --panel stn-320x240 back.png", "not running stn-320x240"),
    ],
)
def test_a_refusal_is_one_line_and_leaves_the_picture(scan, command, message):
    panel = Panel(scan=scan)
    picture = random_picture("in.png", panel, 4)
    Panel("fast", frame_hz=49000, width=640).write()
    run = simulate(panel, f"{SHOW} in.png; icelcd {command}", frames=3, status=1)
    assert message in run.stderr and run.stderr.count("\n") == 1
    assert_same_dots(run.scan.lit, picture)


@pytest.mark.parametrize("address", [0, 37, 63])
def test_verify_fails_when_one_stored_bit_is_wrong(address):
    panel = Panel(scan="dual")
    image = packed(random_picture("in.png", panel, 4))
    pathlib.Path("wrong.bin").write_bytes(bytes([image[address] ^ 1]))
    script = f"""{SHOW} in.png; icelcd verify --exact in.png
                 icelcd write {address} wrong.bin; icelcd verify --exact in.png"""
    run = simulate(panel, script, status=1)
    assert run.text.count("the pins match") == 1
    assert "in.png: the pins differ" in run.stderr


def test_verify_sees_a_wrong_bit_that_never_shows():
    panel = Panel(frame_hz=8000)
    level = int(random_picture("in.png", panel, 32)[0, 5])
    pathlib.Path("wrong.bin").write_bytes(bytes([(level << 3 | level >> 2) ^ 1]))
    script = """icelcd show --exact --layout packed in.png
                icelcd write 5 wrong.bin; icelcd verify --exact in.png"""
    assert "the memory differs from the picture: address 0x5 " in simulate(panel, script, status=1).stderr


def test_verify_sees_a_wrong_bit_that_shows_in_one_frame_of_31():
    panel = Panel(frame_hz=8000)
    plane_0 = np.packbits(random_picture("in.png", panel, 32) & 1)
    pathlib.Path("wrong.bin").write_bytes(bytes([plane_0[0] ^ 0x80]))
    script = """icelcd show --exact --layout planes in.png; icelcd verify --exact in.png
                icelcd write 0 wrong.bin; icelcd verify --json --exact in.png"""
    run = simulate(panel, script, status=1)
    assert json.loads(run.text.split("\n", 1)[1]) == {"matches": False, "mode": "32 levels, planes"}


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ("icelcd power off", "", "switched off"),
        ("true", "--levels 8", "the board is running small in 4 levels, packed"),
        ("icelcd poke FORMAT 0", "", "the layout registers"),
    ],
)
def test_verify_says_what_else_is_wrong(change, options, message):
    random_picture("in.png", Panel(), 4)
    run = simulate(Panel(), f"{SHOW} in.png; {change}; icelcd verify {options} in.png", status=1)
    assert message in run.stderr


@pytest.mark.parametrize(
    "damage",
    [
        "icelcd power off",
        "icelcd poke PITCH 2",
        "icelcd poke FORMAT 0x81",
        "icelcd poke START 0xffffe",
        "icelcd poke H_END 1 || true",
        "icelcd poke ADDR 0x900; icelcd poke TABLE 0xff",
    ],
)
def test_show_puts_right_whatever_was_poked(damage):
    picture = random_picture("in.png", Panel(), 4)
    run = simulate(Panel(), f"{SHOW} in.png; {damage}; {SHOW} in.png", frames=3)
    assert_same_dots(run.scan.lit, picture)


def test_with_damaged_notes_a_command_asks_for_the_panel():
    picture = random_picture("in.png", Panel(), 4)
    script = f"""icelcd poke ADDR 0x105; icelcd poke TABLE 0
                 {SHOW} in.png || {SHOW} --panel small.ini in.png"""
    run = simulate(Panel(), script, frames=3)
    assert "--panel" in run.stderr
    assert_same_dots(run.scan.lit, picture)


def test_another_panel_is_powered_down_for_and_then_remembered():
    """The glass is changed only once the first is off, and checks the order on both."""
    other = Panel("other", width=50, height=12, bus=2, scan="dual", frame_hz=1500, power_step_ms=1)
    picture = random_picture("in.png", other, 8)
    script = "icelcd pattern --panel other.ini; icelcd show --exact --levels 8 in.png"
    run = simulate(Panel(power_decay_ms=2), script, frames=7, options=["--swap-glass", other.write()])
    run.panel = other
    assert_same_dots(run.scan.lit, picture)


@pytest.mark.parametrize(("mode", "lp_ns"), [(0, 208), (1, 417)])
def test_one_bitstream_runs_the_lcd_or_the_el_by_its_mode_pin(mode, lp_ns):
    options = ["--panel", "el-1152x900-dual", "--mode", mode]
    run = simulate("lcd-1152x900-dual", frames=1, options=options)
    lp = run.signals["lp"]
    assert (lp.falls[-1] - lp.rises[-1]) * 1e9 == pytest.approx(lp_ns, abs=1)
    assert run.scan.frame_hz == pytest.approx(69, rel=0.02)


@pytest.mark.parametrize("mode", range(4))
def test_commands_drive_the_panel_that_the_mode_pins_chose(mode):
    panels = [Panel(f"panel{i}", width=20 + 9 * i, bus=1 << i) for i in range(3)]
    chosen = panels[mode % 3]
    picture = random_picture("in.png", chosen, 4)
    options = ["--panel", panels[1].write(), "--panel", panels[2].write(), "--mode", mode]
    run = simulate(panels[0], f"{SHOW} in.png", frames=3, options=options)
    run.panel = chosen
    assert_same_dots(run.scan.lit, picture)


@pytest.mark.parametrize(
    ("levels", "then", "left"), [(4, "true", "old"), (16, "true", "black"), (16, "again", "new")]
)
def test_an_upload_that_stops_halfway_never_shows(levels, then, left):
    """In the same mode it is on the hidden page. In another, the panel is blank until it ends."""
    panel = Panel(width=320, height=100, frame_hz=400)
    pictures = {
        "old": random_picture("old.png", panel, 4),
        "new": random_picture("new.png", panel, levels, seed=2),
        "black": np.zeros(panel.shape),
    }
    script = f"""again() {{ icelcd show --exact --levels {levels} --layout packed new.png; }}
                 {SHOW} old.png; icelcd-sim --inject host-crash@5000
                 if again; then exit 1; fi; {then}"""
    run = simulate(panel, script, frames=levels - 1)
    assert_same_dots(run.scan.lit, pictures[left])
