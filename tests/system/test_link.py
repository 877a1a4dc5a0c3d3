"""The link's speed, and its faults: after each, the result is right or the error is clear, the
next command works, and the flash and the glass are unharmed."""

import pathlib

import pytest

from board_steps import assert_one_line, random_file, steps
from harness import Panel, simulate

SIZE = 12000
WRITE = "icelcd write 0 data"
READ = f"icelcd read 0 {SIZE}"


def assert_unharmed(run, configurations=1):
    report = run.report
    assert report["violations"] == [] and report["configurations"] == configurations
    assert report["flash_selects"] == 0 and report["flash_writes"] == 0
    assert report["ftdi_pins_released"]


def test_a_write_reaches_95_per_cent_of_the_wire():
    """link_busy_s is simulated time, so this does not depend on the machine."""
    random_file("data", 120000)
    report = simulate("stn-320x240", WRITE).report
    assert 120000 / report["link_busy_s"] >= 0.95 * 3.75e6
    assert report["underruns"] == 0


@pytest.mark.parametrize(
    "fault, size",
    [
        ("flip=2e-6", 120000),
        ("flip=1e-4", SIZE),
        ("flip=1e-3", 3000),
        ("max-sck=8000000", 3000),
        ("short=7", 1500),
        ("late=30", SIZE),
        ("starve=1", SIZE),
    ],
)
def test_data_is_whole(fault, size):
    data = random_file("data", size)
    run = simulate(Panel(), f"icelcd write 16 data; icelcd read 0 {size + 32}", faults=[fault])
    assert run.stdout == bytes(16) + data + bytes(16)
    assert_unharmed(run)


def test_noise_neither_doubles_a_poke_nor_touches_another_register():
    pathlib.Path("script").write_text("".join(f"poke DATA {i}\n" for i in range(100)))
    run, before, poked, after, back = steps(
        "icelcd regs --json",
        "icelcd run script",
        "icelcd regs --json",
        "icelcd read 0 101",
        faults=["flip=2e-3"],
    )
    assert poked.status == 0 and back.out == bytes(range(100)) + b"\0"
    changed = {name for name, old in before.json().items() if after.json()[name] != old}
    assert changed <= {"ADDR", "FRAME", "CRC", "CRC_PHASE"} and after.json()["ADDR"]["value"] == 100
    assert_unharmed(run)


@pytest.mark.parametrize(
    "fault, words, configurations",
    [
        ("unplug@5000", "unplugged", 2),
        ("reset@5000", "restarted", 1),
        ("lock-loss@5000", "restarted", 1),
    ],
)
def test_a_board_that_goes_away_in_mid_transfer(fault, words, configurations):
    data = random_file("data", SIZE)
    run, broken, again = steps(WRITE, f"{WRITE} && {READ}", faults=[fault], status=None)
    assert_one_line(broken, words)
    assert again.out == data
    assert_unharmed(run, configurations)


def test_an_fpga_that_loads_again_in_mid_transfer():
    data = random_file("data", SIZE)
    run, broken, again = steps(WRITE, f"{WRITE} && {READ}", faults=["reload=10@5000"], status=3)
    assert_one_line(broken, "restarted")
    assert again.out == data and run.report["flash_writes"] == 0
    # Commands that are queued in the FTDI chip cannot be called back.
    assert {violation["check"] for violation in run.report["violations"]} == {"contention"}


def test_a_hopeless_link_gives_an_error():
    run, write = steps("icelcd poke DATA 1", faults=["flip=0.2"])
    assert_one_line(write, "noisy")
    assert_unharmed(run)


@pytest.mark.parametrize("at", [12, 40, 3001, 3002, 3003])
def test_a_host_that_dies_in_mid_command(at):
    # As MPSSE commands, these bytes would pull CRESET and the flash's select low.
    data = b"\x80\x00\xff" * (SIZE // 3)
    pathlib.Path("data").write_bytes(data)
    run, killed, addr, again = steps(
        WRITE, "icelcd peek ADDR", f"{WRITE} && {READ}", faults=[f"host-crash@{at}"]
    )
    assert killed.status == 1 and addr.text == "0x000000\n" and again.out == data
    assert_unharmed(run)


def test_a_chip_that_stops_taking_bytes_meets_a_deadline():
    data = random_file("data", SIZE)
    run, stalled, again = steps(
        f"ICELCD_TIMEOUT_MS=2000 {WRITE}", f"{WRITE} && {READ}", faults=["stall@5000"]
    )
    assert_one_line(stalled, "write failed")
    assert again.out == data
    assert_unharmed(run)


# Leaves `icelcd run` holding the board, as process $holder, until descriptor 3 is closed.
HOLD = """mkfifo in out; icelcd run -k - < in > out & holder=$!
    exec 3> in 4< out; echo 'peek ID' >&3; read -r answer <&4"""


def test_a_second_program_is_told_and_the_first_goes_on():
    run = simulate(Panel(), f"""{HOLD}
        icelcd poke ADDR_LO 9 || echo refused
        echo 'peek ADDR_LO' >&3; read -r answer <&4; echo $answer
        exec 3>&-; wait $holder; icelcd peek VERSION""")  # fmt: skip
    assert run.text.split() == ["refused", "0x00", "0x01"] and "busy" in run.stderr
    assert_unharmed(run)


def test_a_killed_program_leaves_the_board_usable():
    run = simulate(Panel(), f"{HOLD}; kill -KILL $holder; wait $holder || icelcd peek VERSION")
    assert run.text == "0x01\n"
    assert_unharmed(run)


def test_a_terminated_program_closes_the_board():
    run = simulate(Panel(), f"{HOLD}; kill -TERM $holder; wait $holder || echo $?")
    assert run.text == "143\n" and run.report["serial_driver_attached"]
    assert_unharmed(run)


def test_a_connection_reports_a_restart_once_and_recovers():
    run = simulate(Panel(), f"""{HOLD}; icelcd-sim --inject reset --inject wait=5
        printf 'peek ID\\npeek VERSION\\n' >&3; exec 3>&-; cat <&4""", status=None)  # fmt: skip
    assert run.text == "0x01\n" and run.stderr.count("restarted") == 1


def test_opening_waits_for_an_fpga_that_is_loading():
    run = simulate(Panel(), "icelcd peek VERSION", faults=["reload=30"])
    assert run.text == "0x01\n"
    assert_unharmed(run, configurations=2)
