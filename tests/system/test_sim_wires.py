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


def read_status(divisor, opcode="31"):
    return f"8a86{divisor:02x}00 {IDLE} {SELECT} {opcode}01000000 {IDLE} read=2"


def assert_slipped(run, *slips):
    assert run.text.split() == [f"{STATUS >> slip:04x}" for slip in slips]


@pytest.mark.parametrize("pads, extra, slips", [(None, 1, 0), (None, 3, 1), (22.2, 0, 0), (22.5, 0, 1), (10, 12, 0)])
def test_a_read_has_the_delay_of_the_placement(pads, extra, slips):
    """The chip wants 11 ns of set-up, and release 1's placement took 20.4. At 15 MHz it is 33.3 ns
    to the rising edge and twice that to the falling one; at 30 MHz, half."""
    if pads:
        pathlib.Path("icebreaker-mono.pads").write_text(f"miso_ns={pads}\n")
    steps = f"{read_status(1)} {read_status(1, '35')} {read_status(0)}"
    run = raw(steps, faults=[f"slow-miso={extra}"], env={"ICELCD_ROUTED": "."})
    assert_slipped(run, slips, 0, 1)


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


def test_a_closed_chip_drives_three_pins_and_needs_its_resistors():
    run = raw(f"{IDLE} reset")
    assert run.report["ftdi_driven_pins"] == [0, 2, 4] and run.report["ftdi_pins_released"]

    run = simulate(Panel(), board="olimex-hx8k", faults=["no-resistors"], status=3)
    assert run.report["fpga"] == "unconfigured" and "closed FTDI chip" in run.stderr


def test_a_clamped_cdone_reads_low_while_the_core_answers():
    run = raw(f"81 read=1 {read_status(1, '35')}", board="olimex-hx8k", faults=["cdone-clamped"])
    pins, status = (int(word, 16) for word in run.text.split())
    assert not pins & 0x40 and status == STATUS


def test_without_pull_downs_a_reset_leaves_the_bias_on_with_no_clocks():
    steps = "800080 8a861d00 8fff01 800000"  # CRESET is low for 4 ms
    assert raw(steps).report["emergency_stops"] == 1
    assert "lp_stopped" in raw(steps, faults=["no-pull-downs"], status=3).report["violation_counts"]


def on_the_shared_select(*transactions):
    return " ".join(f"80101b 80001b 11{len(bytes.fromhex(t)) - 1:02x}00{t} 80101b" for t in transactions)


@pytest.mark.parametrize(
    "transactions, faults, wakes, changed",
    [
        (["06", "c7", "00ab"], [], 0, False),
        (["ab"], [], 1, False),
        (["ab", "06", "02f0000000"], [], 1, True),
        (["06", "c7"], ["flash-awake"], 0, True),
    ],
)
def test_the_upduinos_flash_catches_what_wakes_or_writes_it(transactions, faults, wakes, changed):
    run = raw(on_the_shared_select(*transactions), board="upduino", faults=faults, status=None)
    assert (run.report["flash_wakes"], run.report["flash_changed"]) == (wakes, changed)
    assert [violation["check"] for violation in run.report["violations"]] == ["flash"] * (wakes + changed)
    assert run.status == (3 if wakes or changed else 0)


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
