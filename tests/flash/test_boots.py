"""The virtual board boots what its flash holds. The files are made by icestorm's own programs, and
go in by unmodified iceprog. To save time, it writes only the sectors that change."""

import json
import pathlib
import re
import subprocess

import pytest

from bitstreams import pll_setting, unpack
from dots import assert_same_dots
from harness import Panel, icelcd, random_picture, simulate

SECTOR = 4096
OTHER = Panel("other", width=48, height=6)


def bitstream_for(panel, board="icebreaker"):
    path = pathlib.Path(f"{panel.name}.bin")
    icelcd("flash", "--board", board, panel.write(), "-o", path)
    return path


def edited(bitstream, tile, row, column):
    """With one bit of a tile turned over, and the right CRC."""
    design = unpack(bitstream)
    rows = re.search(rf"^\.{tile}\n((?:[01]+\n){{{row}}})", design, re.MULTILINE)
    at = rows.end() + column
    design = design[:at] + "10"[int(design[at])] + design[at + 1 :]
    path = pathlib.Path("edited.bin")
    subprocess.run(["icepack", "/dev/stdin", path], input=design, text=True, check=True)
    return path


def reprogram(old, new):
    """A script that turns the one file into the other in the flash."""
    before, after, script = old.read_bytes(), new.read_bytes(), "icelcd power off"
    for start in range(0, len(after), SECTOR):
        if before[start : start + SECTOR] != after[start : start + SECTOR]:
            pathlib.Path(f"{start}.part").write_bytes(after[start : start + SECTOR])
            script += f"; iceprog -X -i 4 -o {start} {start}.part 2>> iceprog.log"
    return script


def test_another_boot_rom_brings_its_panel_and_its_glass():
    levels = random_picture("in.png", OTHER, 4)
    script = reprogram(bitstream_for(Panel()), bitstream_for(OTHER))
    run = simulate(Panel(), f"{script}; icelcd info --json; icelcd show --exact --levels 4 in.png", frames=3)
    assert json.loads(run.text)["panel"]["name"] == "other"
    assert run.report["flash_changed"] and run.report["emergency_stops"] == 0
    run.panel = OTHER
    assert_same_dots(run.scan.lit, levels)


@pytest.mark.parametrize("board, mhz", [("icebreaker", 33.75), ("olimex-hx8k", 65)])
def test_another_pll_setting_brings_its_clock(board, mhz):
    """The new glass takes only its own pixel clock."""
    keys = dict(type="tft", bus=None, frame_hz=None, h_front=100)
    old, new = Panel("old", **keys, pclk_mhz=25), Panel("new", **keys, pclk_mhz=mhz)
    run = simulate(old, reprogram(bitstream_for(old, board), bitstream_for(new, board)), board=board, frames=1)
    assert run.report["core_clock_hz"] == pytest.approx(mhz * 1e6) and run.report["panel_on"]


def test_a_clock_that_the_routing_cannot_do_is_a_violation():
    good = bitstream_for(Panel())
    fast = edited(good, "io_tile 11 31", 0, 3)
    assert pll_setting(fast) == (0, 127, 4, 1)
    run = simulate(Panel(), reprogram(good, fast), frames=1, status=3)
    assert run.report["core_clock_hz"] == 96e6
    assert any(v["check"] == "clock" and "routed for 48" in v["message"] for v in run.report["violations"])


@pytest.mark.parametrize("at", [5, 50000, 100000])
def test_one_flipped_bit_leaves_the_board_unconfigured_and_doctor_says_so(at):
    good, damaged = bitstream_for(Panel()), pathlib.Path("damaged.bin")
    data = bytearray(good.read_bytes())
    data[at] ^= 0x10
    damaged.write_bytes(data)
    run = simulate(Panel(), f"{reprogram(good, damaged)}; icelcd doctor", frames=1, status=1)
    assert "not configured" in run.text and "cdone: low\nBye" in pathlib.Path("iceprog.log").read_text()
    assert run.report["fpga"] == "unconfigured" and not run.report["panel_on"]


def test_other_logic_is_a_foreign_bitstream():
    good = bitstream_for(Panel())
    script = reprogram(good, edited(good, "logic_tile 3 3", 2, 40))
    run = simulate(Panel(), f"{script}; icelcd info", frames=1, status=1)
    assert "another bitstream" in run.stderr and "cdone: high\nBye" in pathlib.Path("iceprog.log").read_text()
    assert run.report["fpga"] == "foreign"
