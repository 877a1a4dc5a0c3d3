"""`icelcd flash` on the virtual board. Writing its flash takes seconds, so most tests stop short."""

import json
import pathlib

import pytest

from dots import assert_same_dots
from harness import Panel, icelcd, random_picture, simulate

OTHER = Panel("other", width=48, height=6)


def fake_programmer(script):
    path = pathlib.Path("fake/iceprog").resolve()
    path.parent.mkdir()
    path.write_text(f"#!/bin/bash\n{script}\n")
    path.chmod(0o755)
    return f"--programmer {path}"


def assert_never_unsafe(run):
    assert run.report["violations"] == [] and run.report["emergency_stops"] == 0


@pytest.mark.parametrize(
    "board, fault", [("upduino", "host-crash@60000"), ("icebreaker", "unplug@60000")]
)
def test_a_flash_that_stops_half_way_is_mended_by_another(board, fault):
    levels = random_picture("in.png", OTHER, 4)
    flash = f"icelcd flash {OTHER.write()}"
    script = f"""if {flash}; then exit 9; fi; if icelcd doctor > doctor.txt; then exit 9; fi
        {flash}; icelcd info --json; icelcd show --exact --levels 4 in.png"""
    run = simulate(Panel(), script, board=board, faults=[fault], frames=3)
    assert "may be half written" in run.stderr and "no controller answers" in run.stderr
    assert "not configured" in pathlib.Path("doctor.txt").read_text()
    assert json.loads(run.text)["panel"]["name"] == "other"
    assert_never_unsafe(run)
    run.panel = OTHER
    assert_same_dots(run.scan.lit, levels)


def test_the_olimex_goes_from_a_passive_panel_to_a_tft_and_its_clock():
    tft = Panel("tft", type="tft", bus=None, frame_hz=None, pclk_mhz=65, h_front=20, h_sync=20, h_back=20)
    script = f"icelcd flash --programmer openFPGALoader {tft.write()}"
    run = simulate(Panel(), script, board="olimex-hx8k", faults=["cdone-clamped"], frames=1)
    steps = "powering the panel down", "writing the flash", "verifying", "runs tft, on olimex-hx8k-tft at 65 MHz"
    assert [step for step in steps if step not in run.stderr] == []
    assert run.report["core_clock_hz"] == pytest.approx(65e6, rel=0.002)
    assert_never_unsafe(run)


def test_a_board_that_goes_on_with_its_old_panel_is_a_failure():
    run = simulate(Panel(), f"icelcd flash {fake_programmer('true')} {OTHER.write()}", status=1)
    assert "runs something other than other" in run.stderr


def test_the_programmers_own_complaint_is_passed_on():
    programmer = fake_programmer(r"printf 'addr 0x000100  7%%\rNo luck.\nABORT.\n' >&2; exit 3")
    run = simulate(Panel(), f"icelcd flash {programmer} {OTHER.write()}", status=1)
    assert run.stderr.endswith("iceprog failed: No luck.\n")


@pytest.mark.parametrize(
    "options, words",
    [
        ("--board upduino", "is icebreaker, not upduino"),
        ("--programmer avrdude", "must be iceprog or openFPGALoader"),
        ("--programmer /nowhere/iceprog", "not installed"),
    ],
)
def test_what_is_wrong_beforehand_leaves_the_panel_on(options, words):
    run = simulate(Panel(), f"icelcd flash {options} {OTHER.write()} || icelcd power")
    assert words in run.stderr and run.text == "on\n" and run.report["flash_selects"] == 0


def test_a_panel_that_is_held_off_is_not_started_without_force():
    flash = f"icelcd flash {fake_programmer('echo ran >> log; exit 1')} {OTHER.write()}"
    run = simulate(Panel(), f"icelcd power off --hold; {flash} || {flash} --force || true")
    assert "held off" in run.stderr and pathlib.Path("log").read_text() == "ran\n"


def test_an_ft232h_that_runs_nothing_needs_the_boards_name():
    run = simulate(Panel(), f"icelcd flash {OTHER.write()}", board="olimex-hx8k", faults=["unconfigured"], status=1)
    assert "--board olimex-hx8k or upduino" in run.stderr


@pytest.mark.parametrize("wiring, kept", [("olimex-hx8k-8080", True), ("icebreaker-colour", False)])
def test_a_wiring_that_was_chosen_by_name_is_kept(wiring, kept):
    programmer = fake_programmer('cp "${@: -1}" given.bin; exit 1')
    simulate(Panel(), f"icelcd flash {programmer} {OTHER.write()}", board=wiring, status=1)
    icelcd("flash", "--board", wiring if kept else "icebreaker-mono", OTHER.write(), "-o", "expected.bin")
    assert pathlib.Path("given.bin").read_bytes() == pathlib.Path("expected.bin").read_bytes()


def test_it_does_not_guess_between_two_boards():
    """The real iceprog with the same options, which reads the flash's ID instead of writing."""
    programmer = fake_programmer('exec iceprog -t "${@:1:$#-1}"')
    flash = f"icelcd flash {programmer} {Panel().write()}"
    two = ["--serial", "FIRST", "--serial", "SECOND"]
    run = simulate(Panel(), f"{flash} || ICELCD_DEVICE=SECOND {flash}", options=two)
    assert "2 boards found" in run.stderr
    assert run.report["flash_selects"] == 0 and run.report["other_boards"][0]["flash_selects"] > 0
