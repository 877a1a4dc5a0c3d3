"""The board that docs/boards.md adds, in a copy of hw/."""

import pathlib
import re
import shutil
import sys
import textwrap

import pytest

from harness import BUILD, ROOT, Run

DESCRIPTION = pathlib.Path("hw/boards/mine.toml")
TOP = pathlib.Path("hw/boards/mine_mono.v")


@pytest.fixture(autouse=True)
def new_board(in_own_folder):
    shutil.copytree(ROOT / "hw", "hw")
    for path in DESCRIPTION.parent.glob("*.toml"):
        if path.stem not in ("icebreaker", "olimex-hx8k", "sram-1m", "upduino"):
            path.unlink()  # a later board has the page's id
    page = (ROOT / "docs/boards.md").read_text()
    for language, path in ("toml", DESCRIPTION), ("verilog", TOP):
        path.write_text(textwrap.dedent(re.search(f"```{language}\n(.*?) *```", page, re.S)[1]))


def generate(*arguments):
    return Run([sys.executable, "hw/boards/tools/generate.py", *arguments], b"", None)


def test_a_description_and_a_top_are_enough():
    assert "set_io d[2] 47\n" in generate("pcf", "mine_mono").text
    assert "WIRINGS+=mine-mono" in generate("make").text.split()
    assert '.name = "mine-mono", .clock_hz = 48000000.0, .id = 13' in generate("c").text
    pathlib.Path("empty.md").touch()
    assert "| J1 10 | 38 | BIAS |" in generate("manual", "empty.md").text

    macros = generate("verilog").text
    divr, divf, divq = map(int, re.search(r"MINE_MONO .*DIVR\((\d+)\), .DIVF\((\d+)\), .DIVQ\((\d+)", macros).groups())
    assert 16 / (divr + 1) * (divf + 1) / 2**divq == 48
    pathlib.Path("wirings.vh").write_text(macros)
    folders = [f"-I{folder}" for folder in (".", BUILD / "gen", "hw", *pathlib.Path("hw").glob("*/"), ROOT / "sim/models")]
    lint = Run(["verilator", "--lint-only", "-Wall", "--timescale", "1ns/1ps", *folders, "hw/boards/waivers.vlt", TOP],
               b"", None)  # fmt: skip
    assert lint.status == 0, lint.stderr


@pytest.mark.parametrize(
    "right, wrong, words",
    [
        ("highest_mhz = 48", "", "the key 'highest_mhz' is missing"),
        ("highest_mhz = 48", "highest_mhz = 20", "makes nothing from 24 to 20 MHz"),
        ("suits", "suit", "there is no key 'suit'"),
        ('"J1 1 2 3 4"', '"J1 1 2 3 11"', "there is no position of J1 '11'"),
        ('"J1 1 2 3 4"', '"J1 1 2 3 5"', "both d[3] and cp on pin 3"),
        ("5 6 7 8 9 10", "5 6 7 8 9", "has 5 pins for 6 signals"),
        ("FT232H", "FT232R", "there is no USB chip 'FT232R'"),
        ("id = 13", "id = 14", "the ids must count up from 1"),
        ("mine-mono", "mine-tft", "mine-tft has no top"),
        ("[pins]", "[pins", "line 8"),
    ],
)
def test_a_mistake_is_named_with_its_file(right, wrong, words):
    DESCRIPTION.write_text(DESCRIPTION.read_text().replace(right, wrong))
    run = generate("c")
    assert run.status == 1 and "mine.toml: " in run.stderr and words in run.stderr
