"""The UPduino: its clock is only within 10 %, and its select is the flash's too."""

import pathlib

import pytest

from board_steps import steps
from dots import assert_same_dots
from harness import Panel, random_picture, simulate

ENDS = [("slow", 0.9), ("fast", 1.1)]
WRITE = "icelcd write 0 data"

# To an awake flash these are wake, write enable, erase and program. As MPSSE commands, the rest
# would select it and send them.
HOSTILE = bytes.fromhex("ab06c7 0602000000 80001b 110000ab 80101b") * 200


def assert_flash_untouched(report):
    assert report["flash_selects"] > 0
    assert (report["flash_wakes"], report["flash_writes"], report["flash_changed"]) == (0, 0, False)


@pytest.mark.parametrize("end, share", ENDS)
@pytest.mark.parametrize("keys", [{}, dict(type="colour", bus=8, scan="dual")], ids=["mono", "colour"])
def test_a_random_picture_is_exact_at_each_end_of_the_oscillators_range(end, share, keys):
    """Status 0 says that the glass found its limits kept."""
    panel = Panel(width=64, height=16, frame_hz=1000, power_step_ms=2, power_decay_ms=2, **keys)
    levels = random_picture("in.png", panel, 4)
    script = "icelcd show --exact --levels 4 in.png; icelcd power off; icelcd power on"
    run = simulate(panel, script, board="upduino", faults=[f"oscillator={end}"], frames=3)
    assert_same_dots(run.scan.lit, levels)
    assert run.report["core_clock_hz"] == pytest.approx(48e6 * share)
    assert run.scan.frame_hz == pytest.approx(1000 * share, rel=0.01)
    assert run.report["underruns"] == 0
    assert_flash_untouched(run.report)


@pytest.mark.parametrize("end", ["slow", "fast"])
def test_a_real_panel_keeps_its_limits(end):
    levels = random_picture("in.png", "stn-320x240", 2)
    script = "icelcd show --exact --levels 2 in.png"
    run = simulate("stn-320x240", script, board="upduino", faults=[f"oscillator={end}"], frames=1)
    assert_same_dots(run.scan.lit, levels)


def test_a_tft_has_the_crystal():
    panel = Panel(type="tft", bus=None, width=16, height=8, frame_hz=1000)
    steps_of_63 = random_picture("in.png", panel, 2) * 63
    run = simulate(panel, "icelcd show --exact in.png", board="upduino", frames=1)
    assert_same_dots(run.scan.frames[0], steps_of_63)
    assert_flash_untouched(run.report)


@pytest.mark.parametrize(
    "faults",
    [
        *"flip=1e-4 flip=1e-3 max-sck=8000000 slow-miso=40 short=64 late=5 starve=1".split(),
        *(f"host-crash@{at}" for at in (12, 40, 100, 2000, 2001, 2002, 2003)),
        *"stall@2000 unplug@2000 reset@2000 reload=2@2000".split(),
        "flip=1e-3 oscillator=slow",
        "flip=1e-3 flash-awake",
        "host-crash@2000 flash-awake",
    ],
)
def test_after_a_fault_the_flash_is_unchanged_and_the_link_works(faults):
    pathlib.Path("data").write_bytes(HOSTILE)
    hurried = "ICELCD_TIMEOUT_MS=1000 " if "stall" in faults else ""
    again = f"{WRITE} && icelcd read 0 {len(HOSTILE)}"
    run, _, second = steps(hurried + WRITE, again, board="upduino", faults=faults.split(), status=None)
    assert second.out == HOSTILE, second.err
    assert_flash_untouched(run.report)
    # Commands that are queued in the FTDI chip cannot be called back from an FPGA that loads.
    assert {violation["check"] for violation in run.report["violations"]} <= {"contention" * ("reload" in faults)}


@pytest.mark.parametrize("fault", ["flip=0.02", "flip=0.2", "mute", "wrong-bitstream", "wrong-version", "j29-open"])
def test_a_hopeless_link_leaves_the_flash_alone(fault):
    pathlib.Path("data").write_bytes(HOSTILE)
    commands = (f"ICELCD_TIMEOUT_MS=500 {command}" for command in (WRITE, "icelcd doctor"))
    run, write, _ = steps(*commands, board="upduino", faults=[fault])
    assert write.status == 1
    assert run.report["flash_wakes"] == 0 and not run.report["flash_changed"]


def test_an_fpga_that_has_not_loaded_leaves_the_flash_awake_so_it_is_never_selected():
    run = simulate(Panel(), "icelcd poke DATA 1", board="upduino", faults=["unconfigured"], status=1)
    assert "not configured" in run.stderr and run.report["flash_selects"] == 0
