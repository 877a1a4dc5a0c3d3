"""`icelcd term`, read off the glass."""

import os
import pathlib
import random
import shlex

import numpy as np
import pyte
import pytest

import cells
from cells import COLUMNS, ROWS, TERM
from harness import Panel, icelcd, load_picture, simulate
from waiting import WAITING


@pytest.fixture(autouse=True)
def font(in_own_folder):
    cells.write_font()


def show_each(streams, options="", panel=None):
    """The picture that each leaves."""
    for i, stream in enumerate(streams):
        pathlib.Path(f"in{i}").write_bytes(stream if isinstance(stream, bytes) else stream.encode())
    script = "".join(f"{TERM} {options} < in{i}; icelcd screenshot out{i}.png\n" for i in range(len(streams)))
    run = simulate(panel or cells.panel(), script)
    assert run.stdout == b"" and run.stderr == ""
    return [load_picture(f"out{i}.png") for i in range(len(streams))]


def lines_after(script, **options):
    run = simulate(cells.panel(), script, png=True, **options)
    return cells.read(run.png)[0], run


def random_stream(rng):
    """Where pyte departs from a VT100 is left out: it keeps its cursor past the last column, lets a
    move take it into the scrolling region, and does not go to column 1 after a change of lines."""

    def place():
        return f"\x1b[{rng.randint(1, ROWS + 1)};{rng.randint(1, COLUMNS + 2)}H"

    def text():
        return "".join(rng.choices([c for c in cells.LETTERS if c not in cells.WIDE], k=rng.randint(1, 24)))

    def region():
        top = rng.randint(1, ROWS - 1)
        bottom = rng.randint(top + 1, ROWS)
        inside = "".join(rng.choices(["\r\n", "\r\x1bM", "\r\x1b[L", "\r\x1b[2M", text()], k=4))
        return f"\x1b[{top};{bottom}r\x1b[{rng.randint(top, bottom)}H{inside}\x1b[1;{ROWS}r"

    steps = [
        lambda: text() + rng.choice(["\r", "\r\n", place()]),
        lambda: f"\x1b[7m{text()[:5]}\x1b[m{place()}",
        lambda: f"\x1b[{rng.randint(0, 9)}{rng.choice('ABCDEFGd@PX')}",
        lambda: f"\x1b[{rng.randint(0, 2)}K",
        lambda: f"\x1b[{rng.choice([0, 1, 0, 1, 2])}J" if rng.random() < 0.2 else "",
        lambda: f"\r\x1b[{rng.randint(1, 3)}{rng.choice('LM')}",
        lambda: rng.choice(["\b", "\t", "\r\x1bD", "\x1bM", "\x07", "\x1b]0;title\x07"]),
        lambda: f"\x1b7{place()}{text()}\x1b8",
        place,
        region,
    ]
    return "".join(rng.choices(steps, [4, 1, 3, 1, 1, 1, 1, 1, 1, 1])[0]() for _ in range(60))


class Screen(pyte.Screen):
    def delete_lines(self, count=None):
        """pyte fails to move a line that it has never looked at."""
        assert len(self.display) == ROWS
        super().delete_lines(count)


def test_cells_equal_those_of_pyte():
    streams = [random_stream(random.Random(seed)) for seed in range(int(os.environ.get("SEEDS", 30)))]
    for stream, picture in zip(streams, show_each(streams)):
        screen = Screen(COLUMNS, ROWS)
        pyte.Stream(screen).feed(stream)
        lines, reverse = cells.read(picture)
        assert lines == [line.rstrip() for line in screen.display], repr(stream)
        assert reverse.tolist() == [[screen.buffer[y][x].reverse for x in range(COLUMNS)] for y in range(ROWS)]


ODD_INPUT = {
    "a\nb\r\nc": ["a", "b", "c"],
    "aあb\n" + "x" * 15 + "漢": ["aあ b", "x" * 15, "漢"],
    "あ\rx": ["x"],
    b"a\xffb\xc3c\xe2\x82d": ["a\ufffdb\ufffdc\ufffdd"],
    "a\u0085\u009bb": ["ab"],
    "e" + "\u0301" * 5000 + "f": ["ef"],
    "\x1b[5bx\x1b[3by": ["xxxxy"],
    "a\x1b[" + "1;" * 40 + "mb\x1b[" + "9" * 400 + "mc": ["abc"],
    "a\x1b[99999999999999999999Cb": ["a" + " " * 14 + "b"],
    "a\x1b_app\x1b\\b\x1bPq#0~~\x1b\\c\x1b]0;never ended\nd": ["abc", "d"],
    "a\x1b[6n\x1b[c\x1b]52;c;?\x07\x1b[21t\x07b": ["ab"],
    "a\x1b[?1049hother\x1b[?1049lb": ["ab"],
    "\x1b(0f\x1b(Bf": ["°f"],
    "x" * 16383 + "\r€\x1b[K": ["x" * 16] * 5 + ["€"],
}


def test_odd_input_changes_only_the_panel():
    for (stream, lines), picture in zip(ODD_INPUT.items(), show_each(list(ODD_INPUT))):
        assert cells.read(picture)[0] == lines + [""] * (ROWS - len(lines)), stream[:40]


def test_noise_does_not_stop_a_log():
    rng = random.Random(3)
    pieces = [bytes([byte]) for byte in range(256)] + [b"\x1b["] * 60 + [b";", b"?", b"\x1b#", b"69h"] * 10
    pieces += [str(number).encode() for number in range(30)] + ["あ".encode()] * 10
    streams = [b"".join(rng.choices(pieces, k=200_000)) + b"\n\x1bcend" for _ in range(3)]
    for picture in show_each(streams):
        assert cells.read(picture)[0][0] == "end"


def test_each_turn_gives_the_same_text_turned_and_the_margin_is_paper():
    square = Panel(width=32, height=32, frame_hz=1000)
    for turns in range(4):
        options = f"--rotate {90 * turns} --background white --font numbers.bdf"
        (picture,) = show_each(["one\ntwo"], options, square)
        lines, reverse = cells.read(np.rot90(picture, turns))
        assert lines[:3] == ["one", "two", ""] and reverse.all()


@pytest.mark.parametrize("keys, turns", [({}, 0), ({}, 2), (dict(scan="dual"), 0)])
def test_lines_show_as_they_arrive_and_scroll(keys, turns):
    numbers = [f"line {number}" for number in range(9)]
    steps = [f"{line}\\n" for line in numbers] + ["\\033[H\\033Mtop"]
    whole = ["".join(steps[: i + 1]).encode().decode("unicode_escape") for i in range(len(steps))]
    options, panel = f"--rotate {90 * turns}", cells.panel(extra=2, **keys)
    pictures = show_each(whole, options, panel)
    assert cells.read(np.rot90(pictures[-1], turns))[0] == ["top", *numbers[-5:]]
    typing = "".join(f"printf '{step}'; until_true glass_is out{i}.png\n" for i, step in enumerate(steps))
    run = simulate(panel, f"{WAITING}({typing}) | {TERM} {options}; icelcd peek START")
    assert run.stderr == "" and (int(run.text, 0) != 0) == (keys == {})


def test_a_flood_ends_on_its_last_line_in_the_same_memory():
    script = "".join(f"seq {n} | /usr/bin/time -f %M -o kb{n} {TERM}\n" for n in (10_000, 100_000))
    lines, _ = lines_after(script)
    assert lines == [*map(str, range(99_996, 100_001)), ""]
    small, large = (int(pathlib.Path(f"kb{n}").read_text()) for n in (10_000, 100_000))
    assert large < small + 512


def test_a_command_has_a_terminal_of_the_panels_size_and_gives_its_status():
    command = r"stty size; echo $TERM; : < /dev/tty; printf 'é\n'; exit 7"
    lines, run = lines_after(f"COLUMNS=99 {TERM} -- sh -c {shlex.quote(command)}", status=7)
    assert lines[:3] == [f"{ROWS} {COLUMNS}", "xterm-256color", "é"] and run.stdout == b""
    assert np.argwhere(cells.read(run.png)[1]).tolist() == [[3, 0]]


def test_a_script_on_standard_input_is_typed_and_ends():
    assert lines_after(f"printf 'one\\ntwo' | {TERM} -- sh -c 'cat > got'")[0][:2] == ["one", "two"]
    assert pathlib.Path("got").read_text() == "one\ntwo"


CURSES = """
import curses, pathlib
def main(screen):
    screen.addstr(2, 3, "menu")
    screen.refresh()
    pathlib.Path("ready").touch()
    screen.addstr(3, 0, " ".join(curses.keyname(screen.getch()).decode() for _ in range(3)))
    screen.refresh()
    pathlib.Path("answered").touch()
    screen.getch()
curses.wrapper(main)
"""

USER = """
import os, pty, signal, subprocess, sys, termios, time
def wait_for(name):
    while not os.path.exists(name):
        assert term.poll() is None
        time.sleep(0.02)
master, tty = pty.openpty()
before = termios.tcgetattr(tty)
term = subprocess.Popen(sys.argv[2:], stdin=tty)
wait_for("ready")
while termios.tcgetattr(tty) == before:
    time.sleep(0.02)
os.write(master, b"\\x1b[Aq\\x1bOD")
wait_for("answered")
term.send_signal(getattr(signal, sys.argv[1]))
assert term.wait() == 0 and termios.tcgetattr(tty) == before
"""


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
def test_curses_gets_its_keys_and_a_signal_restores_the_users_terminal(name):
    pathlib.Path("menu.py").write_text(CURSES)
    pathlib.Path("user.py").write_text(USER)
    command = "sh -c 'echo $$ > pid; exec /usr/bin/python3 menu.py'"
    lines, _ = lines_after(f"/usr/bin/python3 user.py {name} {TERM} -- {command}")
    assert lines[2:5] == ["   menu", "KEY_UP q KEY_LEF", "T"]
    assert not pathlib.Path("/proc", pathlib.Path("pid").read_text().strip()).exists()


def test_an_idle_terminal_gives_a_board_its_picture_back():
    show_each(["before", "before, away"])
    script = f"""{WAITING}(printf before; until_true glass_is out0.png
        icelcd-sim --inject pull-out; until_true grep -q waiting log; printf ', away'
        icelcd-sim --inject plug-in; until_true glass_is out1.png
        icelcd-sim --inject pull-out; icelcd-sim --inject plug-in; until_true glass_is out1.png
        touch done) | {TERM} 2> log"""
    simulate(cells.panel(), script)
    assert pathlib.Path("done").exists() and "the board is back" in pathlib.Path("log").read_text()


def test_the_last_lines_of_a_log_are_not_lost_in_silence():
    script = f"""{WAITING}(until_true test -e log; printf before; until_true glass_is out0.png
        icelcd-sim --inject pull-out; echo lost) | {TERM} 2> log"""
    show_each(["before"])
    simulate(cells.panel(), script, status=1)


@pytest.mark.parametrize("kind, levels", [("mono", 2), ("mono", 4), ("colour", 2), ("tft", None)])
def test_every_colour_can_be_read_on_every_other(kind, levels):
    stream = "".join(f"\x1b[3{ink};4{paper}m▌" for paper in range(8) for ink in range(8))
    pathlib.Path("in").write_text(stream)
    panel = Panel(type=kind, width=64, height=64, frame_hz=300, bus=None if kind == "tft" else 8)
    simulate(panel, f"icelcd term {f'--levels {levels}' if levels else ''} < in; icelcd screenshot out.png")
    picture = np.atleast_3d(load_picture("out.png")).astype(int)
    contrast = abs(picture[4::8, 1::8] - picture[4::8, 6::8]).max(axis=2)
    assert ((contrast >= 25) == ~np.eye(8, dtype=bool)).all()
    if kind != "mono":
        assert (picture[4, 9] > 128).tolist() == [True, False, False]
        assert (picture[4, 17] > 128).tolist() == [False, True, False]


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("-- no-such-program", "no-such-program: cannot be run"),
        ("--size 200", "smaller font"),
        ("--font missing.ttf", "missing.ttf"),
        ("< .", "Is a directory"),
    ],
)
def test_a_failure_names_its_cause(arguments, words):
    assert words in simulate(cells.panel(), f"icelcd term {arguments}", status=1).stderr


def test_ink_the_same_as_paper_is_wrong_usage():
    assert "same" in icelcd("term", "--colour", "red", "--background", "#f00", status=2).stderr
