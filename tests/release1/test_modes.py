"""Modes and the hold, where one side is release 1."""

from dots import assert_same_dots
from harness import Panel, random_picture, simulate
from release1 import NEW, OLD, OLD_BOARD


def test_release_1_takes_over_from_a_mode_that_it_does_not_know():
    levels = random_picture("in.png", Panel(), 4)
    script = f"{NEW} show --scale 2 --levels 4 in.png; {OLD} show --exact --levels 4 in.png"
    assert_same_dots(simulate(Panel(), script, frames=3).scan.lit, levels)


def test_an_old_board_is_offered_only_the_modes_that_it_has():
    script = f"{NEW} pattern; {NEW} info; {NEW} pattern --scale 2"
    run = simulate("stn-640x480-dual", script, frames=1, vcd=False, env=OLD_BOARD, status=1)
    assert "4 levels, packed" in run.text and "icelcd flash" in run.stderr


def test_an_old_board_can_be_held_off():
    script = f"{NEW} power off --hold; {NEW} pattern; {NEW} text a; {NEW} power; {NEW} power on; {NEW} power"
    assert simulate(Panel(), script, env=OLD_BOARD).text == "off\non\n"


def test_release_1_cannot_end_a_hold():
    assert simulate(Panel(), f"{NEW} power off --hold; {OLD} pattern || {NEW} power").text == "off\n"
