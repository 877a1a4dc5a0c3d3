"""The command line itself: usage, help and scripts. None of this reaches for a board."""

import pathlib
import re
import shlex
import subprocess
import time

import pytest

from harness import BUILD, Panel, Run, icelcd


def command_names():
    listing = icelcd("--help").text.split("Commands:\n")[1].split("\nOptions")[0]
    return re.findall(r"^  (\S+)", listing, re.MULTILINE)


@pytest.mark.parametrize(
    "line, words",
    [
        ("", "no command"),
        ("pkoe DATA 1", "did you mean poke?"),
        ("peek", "usage: icelcd peek"),
        ("peek FRAME 1", "unexpected argument '1'"),
        ("peek ADR_HI", "did you mean ADDR_HI?"),
        ("peek 0x3f", "unknown register '0x3f'"),
        ("peek CONTROL", "only be written"),
        ("poke FRAME 1", "only be read"),
        ("poke DATA 256", "0 to 255"),
        ("poke DATA -1", "'-1'"),
        ("poke DATA 1 --json", "no --json"),
        ("read 0 ten", "LENGTH"),
        ("read --ouptut x 0 1", "did you mean --output?"),
        ("read 0 1 -o", "needs a value"),
        ("power of", "off|on"),
        ("help nothing", "unknown command"),
    ],
)
def test_wrong_usage_gets_one_line_and_status_2(line, words):
    run = icelcd(*line.split(), status=2)
    assert words in run.stderr and run.stderr.count("\n") == 1
    assert run.stdout == b""


def test_version():
    assert re.fullmatch(r"icelcd \d+\.\d+\.\d+\n", icelcd("--version").text)


def test_every_command_has_help_with_examples_that_parse():
    names = command_names()
    assert {"list", "info", "peek", "poke", "regs", "read", "write", "doctor"} <= set(names)
    for name in names:
        text = icelcd(name, "--help").text
        assert text.startswith(f"Usage: icelcd {name}") and text == icelcd("help", name).text
        examples = re.findall(r"\bicelcd ([^|;<>)&\n]*)", text.split("Examples:\n")[1])
        assert any(name in example for example in examples)
        for example in examples:
            icelcd("--help", *shlex.split(example))


def test_the_man_page_is_clean_and_has_every_command():
    page = subprocess.run(
        ["groff", "-k", "-man", "-ww", "-Tutf8", "-P-cbou", BUILD / "share/icelcd.1"],
        capture_output=True, text=True, check=True,
    )  # fmt: skip
    assert page.stderr == ""
    assert all(f"icelcd {name}" in page.stdout for name in command_names())


@pytest.mark.parametrize(
    "typed, offered",
    [
        ("po", "poke power"),
        ("-q power o", "on off"),
        ("peek addr_h", "ADDR_HI"),
        ("read --he", "--hex --help"),
        ("help --format ma", "man markdown"),
        ("show --panel stn-32", "stn-320x240"),
        ("write 0 pag", "page.bin"),
    ],
)
def test_completion(typed, offered):
    pathlib.Path("page.bin").touch()
    script = f"""source {BUILD}/share/icelcd.bash
        COMP_WORDS=(icelcd {typed}); COMP_CWORD={len(typed.split())}
        _icelcd; echo "${{COMPREPLY[*]}}" """
    assert Run(["bash", "-c", script], b"", None).text.split() == offered.split()


def test_a_full_disk_is_a_failure():
    run = Run(["sh", "-c", "icelcd --help > /dev/full"], b"", None)
    assert run.status == 1 and "standard output: No space left" in run.stderr


@pytest.mark.parametrize("path", ["missing.bin", ".", "/dev/zero"])
def test_write_names_a_file_that_it_cannot_use(path):
    assert path in icelcd("write", 0, path, status=1).stderr


def test_a_script_from_windows_runs():
    script = b"\xef\xbb\xbf--version\r\n\r\n  # a comment\r\nicelcd --version"
    assert icelcd("run", "-", stdin=script).text == 2 * icelcd("--version").text


@pytest.mark.parametrize(
    "line, status, words",
    [
        (b"peek NOTHING", 2, "unknown register"),
        (b"peek 'FRAME", 2, "quote"),
        (b"run other", 2, "cannot run another"),
        (b"write 0 -", 2, "holds the script"),
        (b"info --device 1:2", 2, "one board"),
        ("info".encode("utf-16"), 1, "UTF-8"),
    ],
)
def test_a_script_stops_at_its_first_failure(line, status, words):
    script = b"--version\n" + line + b"\n--version\n"
    run = icelcd("run", "-", stdin=script, status=status)
    assert run.stderr.startswith("icelcd: standard input:2: ") and words in run.stderr
    assert run.text.count("\n") == 1
    assert icelcd("run", "-k", "-", stdin=script, status=status).text.count("\n") == 2


@pytest.mark.parametrize("end", [b"\r", b"\r\n", b"\n"])
def test_each_kind_of_line_end(end):
    script = end.join([b"# a comment", b"--version", b"", b"--version", b"nothing", b""])
    run = icelcd("run", "-", stdin=script, status=2)
    assert run.text == 2 * icelcd("--version").text
    assert run.stderr.startswith("icelcd: standard input:5: ")


def test_a_script_that_does_nothing_says_so():
    assert "has no commands" in icelcd("run", "-", stdin=b"# nothing\n").stderr


def test_a_script_sleeps():
    start = time.monotonic()
    icelcd("run", "-", stdin=b"sleep 0.2\nsleep .1\n")
    assert time.monotonic() - start >= 0.3


ODD_NAME = "a\x1b[31m\x07\u009b\udcff\nb"


@pytest.mark.parametrize(
    "line",
    [
        "icelcd show {}", "icelcd play {}", "icelcd run {}", "icelcd write 0 {}", "icelcd edid {}",
        "icelcd panels {}", "icelcd {}", "icelcd --{}", "icelcd clear {}", "icelcd peek {}",
        "icelcd pattern --panel stn-320x240 -o none/{}", "icelcd-sim --panel {} -- true",
        "icelcd-sim --{}", "icelcd-sim --panel stn-320x240 --report none/{} -- true",
        "icelcd-sim --panel stn-320x240 -- {}",
    ],
)  # fmt: skip
def test_a_name_cannot_command_the_terminal(line):
    run = Run([word.format(ODD_NAME) for word in line.split()], b"", None)
    assert run.status != 0
    assert r"a\x1b[31m\x07" in run.stderr
    assert run.stderr.removesuffix("\n").isprintable() and "\ufffd" not in run.stderr


def test_nor_can_the_name_of_a_panel_file_that_is_good():
    run = icelcd("panels", Panel(ODD_NAME).write())
    assert (run.text + run.stderr).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "line",
    ["screenshot a.jpg", "screenshot -o a.BMP", "screenshot a.png --preview a.webp",
     "pattern --panel stn-320x240 -o a.gif"],
)  # fmt: skip
def test_a_png_is_not_given_another_formats_name(line):
    assert "name it .png" in icelcd(*line.split(), status=2).stderr
    assert not any(pathlib.Path().iterdir())


def test_help_has_everyday_things_first():
    assert command_names()[:2] == ["show", "text"]
    everyday, tuning = icelcd("show", "--help").text.split("Options for tuning")
    assert all(f"  --{name} " in everyday for name in ["at", "fit", "rotate", "panel", "levels"])
    assert all(f"  --{name} " in tuning for name in ["layout", "schedule", "halves", "mix"])
