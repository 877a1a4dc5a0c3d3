"""Each finding of doctor, on a board with that fault."""

import pytest

from board_steps import assert_one_line, random_file, steps
from harness import Panel, simulate

CHECKS = "usb permission interface ftdi cdone select bitstream link memory power underruns".split()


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
