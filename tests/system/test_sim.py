"""icelcd-sim as a program: its options, its exit status, its time and its engines."""

import os
import pathlib
import re
import signal
import subprocess

import numpy as np
import pytest

from dots import assert_same_dots
from harness import BUILD, ROOT, Panel, Run, level_values, load_picture, random_picture, save_picture, simulate

TFT = dict(type="tft", bus=None, width=16, height=8, frame_hz=1000)


def icelcd_sim(arguments, env=None):
    return Run(["icelcd-sim", *arguments.replace("PANEL", Panel().write()).split()], b"", env)


@pytest.mark.parametrize(
    "arguments, status, cause",
    [
        ("-- true", 2, "--panel"),
        ("--panel PANEL", 2, "command"),
        ("--panel", 2, "--panel needs a value"),
        ("--panel PANEL --colour -- true", 2, "--colour"),
        ("--panel PANEL --engine spice -- true", 2, "spice"),
        ("--panel PANEL --frames many -- true", 2, "many"),
        ("--panel PANEL --mode 4 -- true", 2, "--mode"),
        ("--panel PANEL --serial a/b -- true", 2, "a/b"),
        ("--panel PANEL " * 5 + "-- true", 2, "at most 4"),
        ("--panel PANEL --fault flop=1 -- true", 2, "flop"),
        ("--panel PANEL --fault flip -- true", 2, "from 0 to 1"),
        ("--panel PANEL --fault flip=2 -- true", 2, "from 0 to 1"),
        ("--panel PANEL --fault flip=nan -- true", 2, "from 0 to 1"),
        ("--panel PANEL --fault mute=1 -- true", 2, "no value"),
        ("--panel PANEL --fault reset@soon -- true", 2, "soon"),
        ("--panel PANEL --fault unplug@1ms -- true", 2, "bytes"),
        ("--panel PANEL --fault busy@10 -- true", 2, "from the start"),
        ("--panel PANEL --fault wait=1 -- true", 2, "--inject"),
        ("--panel PANEL --fault stuck-bit=0x20000 -- true", 1, "past the memory"),
        ("--panel PANEL --board icebreaker-8080 --mode 1 -- true", 1, "no mode pins"),
        ("--panel PANEL --fault oscillator=fast -- true", 1, "runs from a PLL"),
        ("--panel PANEL --fault oscillator=hot -- true", 2, "slow or fast"),
        ("--panel PANEL --board upduino --fault lock-loss -- true", 1, "no PLL"),
        ("--panel PANEL -- icelcd-sim --inject stuck-bit=0x20000", 1, "past the memory"),
        ("--panel PANEL --fault pull-out -- true", 2, "--inject"),
        ("--panel PANEL -- icelcd-sim --inject plug-in", 1, "plugged in already"),
        ("--snapshot", 2, "--png"),
        ("--panel stn-320x24 -- true", 1, "stn-320x24"),
        ("--panel PANEL --board arduino -- true", 1, "arduino"),
        ("--panel PANEL --report missing/r.json -- echo ran", 1, "missing/r.json"),
        ("--panel PANEL --png missing/g.png -- echo ran", 1, "missing/g.png"),
        ("--panel PANEL -- no-such-program", 127, "no-such-program"),
        ("--inject reset", 1, "inside the COMMAND"),
    ],
)
def test_a_mistake_gets_one_line_that_names_it(arguments, status, cause):
    run = icelcd_sim(arguments)
    assert (run.status, run.text) == (status, "")
    assert cause in run.stderr and run.stderr.count("\n") == 1


@pytest.mark.parametrize(
    "arguments",
    [
        *(f"--panel PANEL --{option} NAME -- true" for option in "panel board glass fault serial engine".split()),
        *(f"--panel PANEL --{option} NAME/x -- true" for option in "png preview vcd report expect".split()),
        "--panel PANEL --NAME",
        "--panel PANEL -- NAME",
        "--panel PANEL -- icelcd-sim --snapshot --png NAME/x",
    ],
)
def test_a_name_cannot_command_the_terminal(arguments):
    run = icelcd_sim(arguments.replace("NAME", "a\x1b[2Jb"))
    assert run.status != 0 and "\x1b" not in run.stderr and r"a\x1b[2jb" in run.stderr.lower()


def test_the_manual_has_every_option_and_fault():
    names = re.findall(r"^  ((?:--)?[a-z][a-z0-9-]*)", icelcd_sim("--help").text, re.MULTILINE)
    manual = "".join((ROOT / "docs" / page).read_text() for page in ("simulator.md", "glass.md"))
    missing = {name for name in names if f"`{name}" not in manual}
    assert len(names) > 30 and missing <= {"--help", "--version", "icelcd-sim"}


@pytest.mark.parametrize("script, status", [("exit 7", 7), ("kill -TERM $$", 143)])
def test_the_status_is_the_commands_and_the_panel_is_still_recorded(script, status):
    assert simulate(Panel(), script, frames=2, status=status).report["recorded_frames"] == 2


def test_the_wrong_glass_gives_3_unless_the_command_failed():
    options = ["--glass", Panel("wider", width=64).write()]
    assert simulate(Panel(), frames=1, options=options, status=3).report["violations"]
    simulate(Panel(), "exit 5", frames=1, options=options, status=5)


def test_the_command_keeps_its_input_and_its_sigpipe():
    run = simulate(Panel(), "cat; yes | head -1", frames=1, stdin=b"in\n")
    assert (run.text, run.stderr) == ("in\ny\n", "")


def test_a_signal_is_passed_on_and_nothing_is_left_behind():
    command = [BUILD / "bin/icelcd-sim", "--panel", Panel().write(), "--", "sh", "-c"]
    script = "echo $UMOCKDEV_DIR; exec sleep 600"
    with subprocess.Popen([*command, script], stdout=subprocess.PIPE, text=True) as process:
        testbed = process.stdout.readline().strip()
        assert os.path.isdir(testbed)
        process.terminate()
        assert process.wait(60) == 128 + signal.SIGTERM
    assert not os.path.exists(testbed)


@pytest.mark.parametrize("folder", ["x" * 100, "missing/folder"])
def test_an_awkward_tmpdir_does_no_harm(folder):
    os.mkdir("x" * 100)
    run = icelcd_sim("--panel PANEL -- icelcd peek VERSION", {"TMPDIR": os.path.abspath(folder)})
    assert (run.status, run.stderr) == (0, "")


def test_the_wall_clock_and_the_engine_change_nothing():
    panel = Panel()
    script = "icelcd poke DATA 0x1b; sleep $PAUSE; icelcd peek FRAME; icelcd peek CRC_LO"
    results = []
    for engine, pause in ("verilator", "0"), ("verilator", "0.2"), ("icarus", "0"):
        run = simulate(panel, script, frames=3, engine=engine, env={"PAUSE": pause})
        assert run.report.pop("engine") == engine
        results.append((run.text, run.report, pathlib.Path("pins.vcd").read_text()))
    assert results[0] == results[1] == results[2]


def test_only_wait_moves_an_idle_board():
    script = "icelcd peek FRAME; icelcd-sim --inject wait=20; icelcd peek FRAME"
    before, after = (int(word, 0) for word in simulate(Panel(), script, frames=1).text.split())
    assert 40 <= after - before <= 41


@pytest.mark.parametrize(
    "board, keys, scan_bytes",
    [
        ("icebreaker-mono", {}, 32 * 8 * 2 / 8),
        ("icebreaker-colour", dict(type="colour", bus=8), 32 * 8 * 3 * 2 / 8),
        ("icebreaker-8080", {}, 32 * 8 * 2 / 8),
        ("olimex-hx8k", {}, 32 * 8 * 2 / 8),
        ("sram-1m-passive", dict(scan="dual"), 32 * 8 * 2 / 8),
        ("icebreaker-tft", TFT, 16 * 8 * 2 / 8),
        ("icebreaker-tft-straps", TFT, 16 * 8 * 2 / 8),
        ("sram-1m-tft", TFT, 16 * 8 * 2 / 8),
        ("olimex-hx8k-8080", {}, 32 * 8 * 2 / 8),
        ("olimex-hx8k-tft", TFT, 16 * 8 * 2 / 8),
        ("upduino-passive", {}, 32 * 8 * 2 / 8),
        ("upduino-tft", TFT, 16 * 8 * 2 / 8),
    ],
)
def test_each_wiring_is_on_before_the_command_starts(board, keys, scan_bytes):
    """They all start in four packed levels."""
    panel = Panel(**keys)
    run = simulate(panel, "icelcd peek STATUS; icelcd info", board=board, frames=2)
    assert run.text.startswith("0x30") and board in run.text
    assert run.report["scan_bytes_per_frame"] == scan_bytes
    assert run.report["frame_hz"] == pytest.approx(panel.get("frame_hz"), rel=0.02)
    assert run.report["underruns"] == 0


@pytest.mark.parametrize("board, mhz", [("icebreaker", 33.75), ("olimex-hx8k", 65)])
def test_the_board_runs_at_the_panels_clock(board, mhz):
    panel = Panel(**{**TFT, "frame_hz": None}, pclk_mhz=mhz, h_front=40, h_sync=20, h_back=44,
                  v_front=3, v_sync=2, v_back=3)  # fmt: skip
    run = simulate(panel, board=board, frames=2, vcd=False)
    assert run.report["core_clock_hz"] == pytest.approx(mhz * 1e6)
    assert run.report["frame_hz"] == pytest.approx(mhz * 1e6 / (120 * 16), rel=1e-5)


def test_the_glass_refuses_a_clock_that_is_not_its_own():
    keys = {**TFT, "frame_hz": None, "h_front": 100}
    slower = ["--glass", Panel("slower", **keys, pclk_mhz=11).write()]
    run = simulate(Panel(**keys, pclk_mhz=12), frames=1, options=slower, status=3)
    assert "pclk_range" in run.report["violation_counts"]


@pytest.mark.parametrize("board, kept, loads", [("icebreaker", 0, 2), ("olimex-hx8k", 9, 1)])
def test_a_board_comes_back_at_a_new_address_and_only_its_own_supply_keeps_it_on(board, kept, loads):
    script = """icelcd poke DATA 9; icelcd-sim --inject pull-out; lsusb > out || true
                icelcd-sim --inject plug-in; lsusb > in; icelcd read 0 1"""
    run = simulate(Panel(), script, board=board, frames=1)
    assert pathlib.Path("out").read_text() == "" and "Device 003" in pathlib.Path("in").read_text()
    assert (run.stdout[0], run.report["configurations"], run.stderr) == (kept, loads, "")


def test_a_snapshot_is_the_glass_at_that_moment():
    first, second = (random_picture(f"{seed}.png", Panel(), 4, seed) for seed in (1, 2))
    show = "icelcd show --exact --levels 4"
    run = simulate(Panel(), f"{show} 1.png; icelcd-sim --snapshot --png then.png; {show} 2.png", png=True)
    assert_same_dots(load_picture("then.png"), level_values(first, 4))
    assert_same_dots(run.png, level_values(second, 4))


def test_the_preview_gives_back_the_greys_of_the_picture():
    greys = [0, 64, 128, 192, 255]
    panel = Panel(width=80, height=16)
    save_picture("in.png", np.tile(np.repeat(greys, 16), (16, 1)))
    simulate(panel, "icelcd show in.png", options=["--preview", "look.png"])
    light, wanted = (((values / 255 + 0.055) / 1.055) ** 2.4 for values in (load_picture("look.png"), np.array(greys)))
    assert light.reshape(16, 5, 16).mean(axis=(0, 2)) == pytest.approx(wanted, abs=0.015)


def test_a_panel_that_stays_off_ends_the_run():
    run = simulate(Panel(), "icelcd power off", frames=2, png=True)
    assert not run.report["panel_on"] and not run.png.any()


def test_each_serial_is_a_board_of_its_own():
    script = """icelcd list; icelcd -d 1:3 poke DATA 7
                icelcd -d 1:3 read 0 1 > second; icelcd -d FIRST read 0 1 > first"""
    run = simulate(Panel(), script, frames=1, options=["--serial", "FIRST", "--serial", "none"])
    assert [pathlib.Path(name).read_bytes() for name in ("first", "second")] == [b"\0", b"\7"]
    assert [board["serial"] for board in run.report["other_boards"]] == [None]


def test_the_mode_pins_choose_the_panel_and_can_change():
    first, second = Panel("first"), Panel("second", width=48, frame_hz=1500)
    both = ["--panel", second.write()]
    run = simulate(first, "icelcd peek MODE_PINS", frames=2, options=[*both, "--mode", "1"])
    assert run.text == "0x01\n"
    assert run.report["frame_hz"] == pytest.approx(1500, rel=0.02)

    run = simulate(first, frames=2, faults=["mode=1"], options=[*both, "--swap-glass", "second.ini"])
    assert run.report["frame_hz"] == pytest.approx(1500, rel=0.02)
    assert run.report["scan_bytes_per_frame"] == 48 * 8 * 2 / 8


@pytest.mark.parametrize("fault, loads", [("reset", 1), ("lock-loss", 1), ("reload=1", 2)])
def test_a_restart_clears_the_memory_and_spares_the_glass(fault, loads):
    script = f"icelcd poke DATA 9; icelcd-sim --inject {fault} --inject wait=10; icelcd read 0 1"
    run = simulate(Panel(), script, frames=1)
    assert run.stdout == b"\0"
    assert (run.report["emergency_stops"], run.report["configurations"]) == (1, loads)


def test_a_timed_fault_waits_for_its_time():
    script = "icelcd peek VERSION; icelcd-sim --inject wait=5; icelcd peek VERSION"
    run = simulate(Panel(), script, frames=1, faults=["wrong-version@5ms"], status=1)
    assert run.text == "0x01\n" and "99" in run.stderr


@pytest.mark.parametrize("board", ["icebreaker", "olimex-hx8k"])
def test_the_stuck_bit_is_the_only_wrong_one(board):
    pathlib.Path("data").write_bytes(b"\x80" * 4)
    script = "icelcd write 70000 data; icelcd read 70000 4"
    run = simulate(Panel(), script, board=board, frames=1, faults=["stuck-bit=70001"])
    assert run.stdout == b"\x80\x81\x80\x80"


def test_a_starved_memory_shows_as_underruns():
    run = simulate(Panel(), "icelcd peek UNDERRUNS", frames=1, faults=["starve=2"])
    assert 0 < int(run.text, 0) <= run.report["underruns"]


def test_with_a_window_the_board_runs_by_itself():
    script = "icelcd peek FRAME; sleep 1"
    run = simulate(Panel(), script, frames=1, options=["--window"], env={"SDL_VIDEODRIVER": "dummy"})
    assert run.report["clocks"] > simulate(Panel(), "icelcd peek FRAME", frames=1).report["clocks"] + 48000
