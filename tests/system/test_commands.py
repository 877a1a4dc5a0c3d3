"""list, info, peek, poke, regs, read, write, power and run on a healthy board."""

import json
import pathlib

import numpy as np
import pytest

from board_steps import assert_one_line, random_file, steps
from dots import assert_same_dots
from harness import Panel, random_picture, simulate

TFT = dict(type="tft", bus=None, frame_hz=1000)
THREE_POKES = "icelcd poke addr_hi 0; icelcd poke ADDR_LO 0; icelcd poke DATA 0x1b"


def test_addr_lasts_across_commands_and_only_data_moves_it():
    random_file("data", 3000)
    _, _, before, _, after, data, stepped = steps(
        "icelcd poke ADDR_HI 0x12 && icelcd poke 0 0x34 && icelcd poke DATA 77",
        "icelcd peek ADDR",
        "icelcd info && icelcd regs && icelcd write 0x10000 data && icelcd read 0x10000 3000",
        "icelcd peek ADDR --json",
        "icelcd poke ADDR 0x1234 && icelcd peek DATA",
        "icelcd peek ADDR_LO",
    )
    assert before.text == "0x001235\n"
    assert after.json() == {"register": "ADDR", "number": 0, "value": 0x1235}
    assert (data.text, stepped.text) == ("0x4d\n", "0x35\n")


def test_three_pokes_reach_the_glass_after_a_write_to_another_bank():
    random_file("data", 3000)
    run = simulate(Panel(), f"icelcd write 0x1f000 data; {THREE_POKES}", frames=3)
    expected = np.zeros(Panel().shape)
    expected[0, :4] = 0, 1, 2, 3
    assert_same_dots(run.scan.lit, expected)


def test_errors_get_one_line_and_the_panel_keeps_its_picture():
    levels = random_picture("in.png", Panel(), 4)
    random_file("data", 2000)
    pathlib.Path("cut.png").write_bytes(pathlib.Path("in.png").read_bytes()[:60])
    run, shown, register, write, tail, read, picture = steps(
        "icelcd show --exact --levels 4 in.png",
        "icelcd poke NOTHING 1",
        "icelcd write 0x20000 data",
        "icelcd write 131000 data",
        "icelcd read 131071 2 -o saved",
        "icelcd show cut.png",
        frames=3,
    )
    assert shown.status == 0
    assert_one_line(register, "NOTHING", status=2)
    assert_one_line(write, "data", "0x20000", "131072")
    assert_one_line(tail, "2000 bytes", "131072")
    assert_one_line(read, "0x1ffff")
    assert_one_line(picture, "cut.png")
    assert not pathlib.Path("saved").exists()
    assert_same_dots(run.scan.lit, levels)


@pytest.mark.parametrize("board", ["icebreaker", "olimex-hx8k"])
def test_what_is_written_reads_back(board):
    data = random_file("data", 20001)
    run, _, back, dump, _, empty = steps(
        "icelcd write 0xfff1 - < data",
        "icelcd read 0xfff0 20003",
        "icelcd read --hex 0xfff1 17",
        "icelcd read 0xfff1 20001 -o saved",
        "icelcd read 0 0",
        board=board,
    )
    assert back.out == b"\0" + data + b"\0"
    assert dump.text == f"00fff1: {data[:16].hex(' ')}\n010001: {data[16]:02x}\n"
    assert pathlib.Path("saved").read_bytes() == data
    assert (empty.status, empty.out) == (0, b"")
    assert run.report["serial_driver_attached"] and run.report["ftdi_pins_released"]


def test_the_rgb565_window_is_there_only_while_dithering_on_write():
    panel = Panel(type="colour", bus=8)
    random_picture("in.png", panel, 8)
    pathlib.Path("white").write_bytes(b"\xff" * (32 * 8 * 2))
    run, closed, _, past, written = steps(
        "icelcd write 0x800000 white",
        "icelcd show --hw-dither write in.png",
        "icelcd write 0x800002 white",
        "icelcd write 0x800000 white",
        panel=panel, board="olimex-hx8k", frames=7,
    )  # fmt: skip
    assert_one_line(closed, "white", "past the memory")
    assert_one_line(past, "past the RGB565 window (512 bytes)")
    assert written.status == 0 and run.scan.lit.min() == 7


def test_a_reader_that_leaves_or_a_full_disk_still_closes_the_board():
    run, full, head = steps("icelcd read 0 9000 > /dev/full", "icelcd read --hex 0 40000 | head -1")
    assert_one_line(full, "standard output", "No space")
    assert head.err == ""
    assert run.report["serial_driver_attached"] and run.report["ftdi_pins_released"]


def test_a_terminal_gets_progress_and_hex():
    random_file("data", 70000)
    _, loud, quiet, read = steps(
        "script -qec 'icelcd write 0 data' /dev/null",
        "script -qec 'icelcd -q write 0 data' /dev/null",
        "script -qec 'icelcd read 0x1fffe 2' /dev/null",
    )
    assert "100% of 68 KiB" in loud.text and loud.text.endswith("\r\033[K")
    assert (quiet.status, quiet.text) == (0, "")
    assert read.text == "01fffe: 00 00\r\n"


def test_a_staged_register_takes_effect_when_it_is_committed():
    fill = "head -c 64 /dev/zero | tr '\\0' '\\377' | icelcd write 0 -; icelcd poke FORMAT 0x81"
    assert simulate(Panel(), f"{fill} --stage", frames=3).scan.lit.min() == 3
    assert simulate(Panel(), fill, frames=3).scan.lit.max() == 0


def test_refused_timing_is_named_and_taken_back():
    run, before, refused, after, staged, commit = steps(
        "icelcd peek LINE",
        "icelcd poke LINE 70",
        "icelcd peek LINE && icelcd poke CONTROL 1",
        "icelcd poke --stage V_TOTAL 2",
        "icelcd poke CONTROL 1",
        frames=3,
    )
    assert_one_line(refused, "refused", "LINE is 70")
    assert (after.status, after.text, staged.status) == (0, before.text, 0)
    assert_one_line(commit, "refused", "V_TOTAL is 2")
    assert run.report["frame_hz"] == pytest.approx(2000, rel=0.02)


def test_regs_decodes_every_field():
    _, text, report = steps("icelcd regs", "icelcd --json regs", panel=Panel(bus=8, scan="dual"))
    registers = report.json()
    assert registers["ID"]["value"] == 0x1CD0
    assert registers["BUS"]["fields"] == {"WIDTH": 3, "DUAL": 1, "REVERSE": 0, "INVERT": 0,
                                          "SERIAL": 0, "SIXTEEN": 0}
    rows = [line.split()[:4] for line in text.text.splitlines()]
    assert ["0x10", "ID", "0x1cd0", "7376"] in rows
    assert [".POWER", "3"] in [row[:2] for row in rows]


def test_power_returns_when_the_sequence_has_run():
    panel = Panel(power_step_ms=3, power_decay_ms=3)
    _, off, state, on = steps(
        "icelcd power off --json", "icelcd power", "icelcd power on --json", panel=panel
    )
    assert (off.json(), state.text) == ({"power": "off", "held": False}, "off\n")
    assert on.json() == {"power": "on", "held": False}


def test_info_describes_the_board_and_the_panel():
    _, text, report = steps("icelcd info", "icelcd info --json")
    info = report.json()
    assert (info["board"], info["memory_bytes"]) == ("icebreaker-mono", 131072)
    assert (info["features"], info["power"], info["inversion"]) == (["DUAL"], "on", None)
    assert (info["panel"]["width"], info["panel"]["height"], info["mode"]["levels"]) == (32, 8, 4)
    assert "small: mono, 32x8, 2000 Hz" in text.text and "SIM00001" in text.text


def test_info_says_when_the_panel_file_gives_the_inversion():
    panel = Panel(**TFT, inversion="4H1V", inversion_offset=2)
    assert "4H1V, offset 2, from the panel file" in simulate(panel, "icelcd info").text


@pytest.mark.parametrize(
    "options, words",
    [([], "1H1V, offset 0, from the EDID"), (["--eeprom", "absent"], "not known (no EEPROM)")],
)
def test_info_says_what_the_controller_found(options, words):
    assert words in simulate(Panel(**TFT), "icelcd info", options=options).text


def test_a_script_uses_one_connection():
    script = b"poke ADDR 5\npoke DATA 9\npoke ADDR 5\npeek DATA\npeek ADDR\n"
    run = simulate(Panel(), "icelcd run --json -", stdin=script)
    assert [json.loads(line)["value"] for line in run.text.splitlines()] == [9, 6]
    assert run.report["usb_round_trips"] == 2 + 5


def test_the_trace_shows_the_link():
    run = simulate(Panel(), "icelcd peek VERSION", env={"ICELCD_DEBUG": "2"})
    assert run.text == "0x01\n" and "connected" in run.stderr and " d0 1c 01 " in run.stderr


def test_two_boards_are_told_apart_and_never_guessed():
    _, listed, guess, _, by_serial, by_variable, flag_wins, neither = steps(
        "icelcd list --json",
        "icelcd peek ID",
        "icelcd --device 1:3 poke ADDR_LO 7",
        "icelcd peek ADDR_LO -d ONE",
        "ICELCD_DEVICE=001:003 icelcd peek ADDR_LO",
        "ICELCD_DEVICE=001:003 icelcd peek ADDR_LO -d ONE",
        "icelcd peek ID -d TWO",
        options=["--serial", "ONE", "--serial", "none"],
    )
    boards = [(board["address"], board["serial"], board["usb_id"]) for board in listed.json()]
    assert boards == [("001:002", "ONE", "0403:6010"), ("001:003", None, "0403:6010")]
    assert_one_line(guess, "2 boards", "ONE", "001:003", "--device")
    assert (by_serial.text, by_variable.text, flag_wins.text) == ("0x00\n", "0x07\n", "0x00\n")
    assert_one_line(neither, "'TWO'")
