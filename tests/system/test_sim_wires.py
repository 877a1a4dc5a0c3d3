"""The board between USB and the FPGA is strict with a host that misbehaves."""

import pathlib
import sys

import pytest

from harness import Panel, simulate

RAW = f"{sys.executable} {pathlib.Path(__file__).with_name('raw_ftdi.py')}"
IDLE, SELECT = "80080b", "80000b"
STATUS = 0x50  # of a core that has just started: FRESH, and 01 in bits 5:4


def raw(steps, **options):
    return simulate(Panel(), f"{RAW} {steps}", frames=1, **options)


def read_status(divisor):
    return f"8a86{divisor:02x}00 {IDLE} {SELECT} 3101000000 {IDLE} read=2"


def test_a_read_slips_by_a_bit_at_30_mhz_and_not_at_15():
    run = raw(f"{read_status(1)} {read_status(0)}")
    assert run.text.split() == [f"{STATUS:04x}", f"{STATUS >> 1:04x}"]


def test_link_busy_is_the_engine_time_and_125_us_a_round_trip():
    run = raw("8a861d00 8fe703 81 read=1 81 read=1")  # 8,000 clocks at 1 MHz
    assert run.report["usb_round_trips"] == 2
    assert run.report["usb_bytes_out"] == 9
    assert run.report["link_busy_s"] == pytest.approx(8e-3 + 2 * 125e-6, abs=1e-6)


@pytest.mark.parametrize(
    "steps, faults, message",
    [
        ("80000f", [], "the FTDI and the FPGA both drive MISO"),
        ("80081f", [], "the FTDI and the flash both drive MISO"),
        ("80001b", [], "the FPGA and the flash both drive MISO"),
        ("80484b", [], "the FTDI and the FPGA both drive CDONE"),
        ("800001", ["reload=1"], "the FTDI and the booting FPGA both drive SCK"),
    ],
)
def test_a_pin_with_two_drivers_is_a_violation(steps, faults, message):
    run = raw(f"{steps} 800000", faults=faults, status=3)
    assert [(v["check"], v["message"]) for v in run.report["violations"]] == [("contention", message)]
    assert message in run.stderr


def test_cdone_follows_creset_and_a_reload():
    run = raw("81 8a861d00 8fff00 81 800080 81 800000 81 read=4", faults=["reload=1"])
    assert [byte >> 6 & 1 for byte in bytes.fromhex(run.text)] == [0, 1, 0, 1]


def test_a_killed_host_frees_the_board_and_leaves_its_half_sent_command():
    script = f"{RAW} {IDLE} 11010000 die || {RAW} aa ab read=2"
    run = simulate(Panel(), script, frames=1)
    assert run.text == "faab\n"
    assert not run.report["serial_driver_attached"] and not run.report["ftdi_pins_released"]


def test_flips_come_at_the_asked_rate_and_repeat():
    """Nothing is selected, so MISO is high, and each 0 is a flip."""
    steps = f"8a {IDLE} 20ff0f read=4096"
    first, second = (raw(steps, faults=["flip=0.01"]).text for _ in range(2))
    assert first == second
    assert 4096 * 8 - int(first, 16).bit_count() == pytest.approx(328, abs=60)
