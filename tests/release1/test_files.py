"""Panel files, memory images and EDID descriptors mean what they meant in release 1."""

import json
import pathlib
import random

import numpy as np
import pytest

from harness import Panel, Run, save_picture
from release1 import NEW, OLD, PANEL_FILES, both


def same_timing(path, *options):
    """False if release 1 could not run this file."""
    old, new = both("panels", "--json", *options, path)
    if old.status != 0 or json.loads(old.text).get("best_mode") is None:
        return False
    assert new.status == 0, new.stderr
    old, new = json.loads(old.text), json.loads(new.text)
    assert new["board"] == old["board"]
    assert {key: new["timing"][key] for key in old["timing"]} == old["timing"], path.read_text()
    return True


@pytest.mark.parametrize("board", ["icebreaker", "olimex-hx8k", "sram-1m"])
def test_its_built_in_files_keep_their_timing(board):
    assert sum(same_timing(path, "--board", board) for path in PANEL_FILES) >= 18


def test_random_files_keep_their_timing():
    rng = random.Random(11)
    worked = 0
    for _ in range(150):
        keys = dict(type=rng.choice(["mono", "colour", "tft"]), width=rng.randrange(8, 700),
                    height=2 * rng.randrange(4, 200), frame_hz=rng.randrange(30, 130),
                    power_step_ms=rng.choice([None, 5, 50]), power_decay_ms=None)  # fmt: skip
        if keys["type"] == "tft":
            porches = [f"{way}_{part}" for way in "hv" for part in ("front", "sync", "back")]
            keys |= {"bus": None, **{key: rng.choice([None, 1, 2, 9, 40]) for key in porches}}
        else:
            keys |= dict(bus=rng.choice([1, 2, 4, 8]), scan=rng.choice(["single", "dual"]),
                         extra_lines=rng.choice([None, 1, 5]), min_lp_high_ns=rng.choice([None, 400]),
                         min_cp_period_ns=rng.choice([None, 100, 154]))  # fmt: skip
        worked += same_timing(pathlib.Path(Panel(**keys).write()))
    assert worked > 80


def written_by_each(*arguments):
    files = []
    for program in OLD, NEW:
        run = Run([program, *arguments, "-o", "out.bin"], b"", None)
        assert run.status == 0, run.stderr
        files.append(pathlib.Path("out.bin").read_bytes())
    return files


MODES = [
    *(("mono", f"--levels {n} --layout {layout}") for n in (2, 3, 4, 6, 8, 16, 32) for layout in ("packed", "planes")),
    *(("colour", f"--levels {n} --layout {layout}") for n in (2, 8, 16) for layout in ("packed", "planes")),
    ("mono", "--schedule 2,2,1,2,2,1,0"),
    ("colour", "--hw-dither write"),
    ("colour", "--hw-dither read"),
    ("tft", "--levels 256"),
]  # fmt: skip


@pytest.mark.parametrize("kind, mode", MODES)
def test_a_mode_given_in_full_keeps_its_memory_image(kind, mode):
    panel = Panel(type=kind, width=37, height=10, frame_hz=70, bus=None if kind == "tft" else 4)
    save_picture("in.png", np.random.default_rng(2).integers(0, 256, (10, 37, 3)))
    old, new = written_by_each("convert", "--panel", panel.write(), "--exact", *mode.split(), "in.png")
    assert new == old


def test_the_edid_descriptor_is_the_same():
    (path,) = (path for path in PANEL_FILES if path.stem == "tft-480x272")
    old, new = written_by_each("edid", "--panel", path, "--inversion", "2H1V")
    assert new == old
