"""Each finding of doctor, on a board with that fault."""

import numpy as np
import pytest

from board_steps import assert_one_line, random_file, steps
from harness import Panel, random_picture, save_picture, simulate

CHECKS = "usb permission interface ftdi cdone select bitstream link memory power underruns picture".split()


def assert_finding(doctor, check, words):
    *passed, failed = doctor.json()["checks"]
    assert [each["check"] for each in passed if each["ok"]] == CHECKS[: CHECKS.index(check)]
    assert (failed["check"], failed["ok"], doctor.json()["ok"]) == (check, False, False)
    assert words in failed["finding"]
    assert_one_line(doctor, check)


def test_a_healthy_board_passes_and_keeps_its_memory():
    data = random_file("data", 20000)
    _, _, doctor, back = steps("icelcd write 0 data", "icelcd doctor", "icelcd read 0 20000")
    rows = [line.split()[:2] for line in doctor.text.splitlines()]
    assert doctor.status == 0 and rows[: len(CHECKS)] == [["ok", check] for check in CHECKS]
    assert back.out == data


@pytest.mark.parametrize(
    "fault, check, words",
    [
        ("no-board", "usb", "no board found"),
        ("no-permission", "permission", "udev rule"),
        ("busy", "interface", "another program"),
        ("mute", "ftdi", "no reply"),
        ("unconfigured", "cdone", "CDONE is low"),
        ("j29-open", "select", "J29"),
        ("wrong-bitstream", "bitstream", "another bitstream"),
        ("wrong-version", "bitstream", "version 99"),
    ],
)
def test_a_board_that_cannot_be_opened(fault, check, words):
    env = {"ICELCD_TIMEOUT_MS": "300"} if fault == "mute" else None
    run, doctor, peek = steps("icelcd doctor --json", "icelcd peek ID", faults=[fault], env=env)
    assert_finding(doctor, check, words)
    assert_one_line(peek, words)
    assert run.report["ftdi_pins_released"] and run.report["flash_selects"] == 0


@pytest.mark.parametrize(
    "fault, options, check, words",
    [
        ("flip=2e-5", "--no-memory", "link", "link errors"),
        ("flip=1e-3", "", "link", "link errors"),
        ("stuck-bit=9001", "", "memory", "address 0x02329"),
        ("starve=2", "--no-memory", "underruns", "fell behind"),
    ],
)
def test_a_board_that_works_badly(fault, options, check, words):
    _, doctor = steps(f"icelcd doctor --json {options}", faults=[fault])
    assert_finding(doctor, check, words)


def test_a_panel_that_is_off_stays_off():
    _, _, doctor, power = steps("icelcd power off", "icelcd doctor --no-memory --json", "icelcd power")
    assert_finding(doctor, "power", "icelcd power on")
    assert power.text == "off\n"


def poke_table(address, count):
    """Writes zeros."""
    return f"(echo poke ADDR {address}; yes poke TABLE 0 | head -{count}) | icelcd run -"


TFT = Panel(type="tft", bus=None)
SHOW = "icelcd show --exact --levels 4 in.png"


@pytest.mark.parametrize(
    "panel, damage, cause, check, words",
    [
        (Panel(), "icelcd power off", "off", "power", "icelcd power on"),
        (Panel(), "icelcd power off --hold", "held", "power", "held off"),
        (Panel(), "icelcd poke FORMAT 0x81", "blanked", "picture", "FORMAT.BLANK"),
        (Panel(), "icelcd poke FORMAT 0x81; icelcd poke --stage FORMAT 1", "pins", "picture", "pins are black"),
        (Panel(scan="dual", one_is="dark"), poke_table(0x900, 32), "pins", "picture", "grey tables"),
        (TFT, f"icelcd pattern --levels 4 ramp; {poke_table(0x400, 16)}", "palette", "picture", "palette"),
    ],
)  # fmt: skip
def test_whatever_keeps_the_glass_dark_is_reported(panel, damage, cause, check, words):
    random_picture("in.png", panel, 4)
    _, _, doctor, info, text, _, after = steps(
        f"{SHOW}; {damage}", "icelcd doctor --no-memory --json", "icelcd info --json", "icelcd info",
        f"icelcd power on; {SHOW}", "icelcd info --json", panel=panel)  # fmt: skip
    assert_finding(doctor, check, words)
    assert info.json()["dark"]["cause"] == cause and words in text.text
    assert after.json()["dark"] is None


def test_a_black_picture_is_told_but_is_no_fault():
    _, doctor, info = steps("icelcd doctor --no-memory", "icelcd info --json")
    assert doctor.status == 0 and "all black" in doctor.text and "wiring" not in doctor.text
    assert info.json()["dark"]["cause"] == "black"


def test_a_picture_that_is_black_in_most_frames_is_not_dark():
    save_picture("in.png", np.full((8, 32), 36))
    script = "icelcd show --exact --schedule 2,2,1,2,2,1,0 in.png" + "; icelcd info" * 4
    assert "Dark" not in simulate(Panel(), script).text


@pytest.mark.parametrize("sent", [300, 1250, 2200, 6000])
def test_a_killed_change_of_mode_is_dark_only_if_doctor_says_so(sent):
    panel = Panel(width=128, height=64, frame_hz=500)
    random_picture("in.png", panel, 4)
    run, _, killed, doctor = steps(
        SHOW, f"icelcd-sim --inject host-crash@{sent}; icelcd show in.png",
        "icelcd doctor --no-memory", panel=panel, png=True)  # fmt: skip
    assert killed.status == 1 and doctor.status == (0 if run.png.any() else 1)


@pytest.mark.parametrize("sent", [300, 700, 1500, 2500])
def test_a_killed_doctor_leaves_the_memory_as_it_was(sent):
    data = random_file("data", 17000)
    _, _, doctor, back = steps("icelcd write 0 data",
                               f"icelcd-sim --inject host-crash@{sent}; icelcd doctor",
                               "icelcd read 0 17000")  # fmt: skip
    assert doctor.status == 1 and back.out == data


def test_a_hold_outlasts_everything_but_power_on():
    random_picture("in.png", Panel(), 4)
    lines = [SHOW, "icelcd text a", "icelcd pattern", "icelcd poke POWER 1", "icelcd power off; " + SHOW]
    _, _, *tries, _, on, usage = steps(
        "icelcd power off --hold", *(f"{line}; icelcd power --json" for line in lines),
        "icelcd power on", "icelcd power --json", "icelcd power on --hold")  # fmt: skip
    assert [each.json() for each in tries] == [{"power": "off", "held": True}] * len(lines)
    assert on.json() == {"power": "on", "held": False}
    assert_one_line(usage, "power off", status=2)


def test_a_panel_that_the_watchdog_switched_off():
    # With the panel off, GUARD_MAX can be raised to let a frame of 168 ms through.
    script = b"""power off
        poke ADDR 0xc3
        poke TABLE 15
        poke LINE_BANK 15
        power on
        doctor --no-memory --json"""
    run = simulate(Panel(), "icelcd run -k -", stdin=script, status=1)
    assert "switched the panel off again" in run.stderr
    assert "no whole frame came" in run.text


def test_two_boards_fail_the_first_check():
    _, doctor = steps("icelcd doctor --json", options=["--serial", "A", "--serial", "B"])
    assert_finding(doctor, "usb", "--device")


def test_list_without_a_usable_board():
    _, none, as_json = steps("icelcd list", "icelcd list --json", faults=["no-board"])
    assert_one_line(none, "no board")
    assert as_json.json() == []
    _, closed = steps("icelcd list", faults=["no-permission"])
    assert closed.status == 0 and "0403:6010" in closed.text and "no permission" in closed.text
