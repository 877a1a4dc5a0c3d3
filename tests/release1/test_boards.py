"""Each release's host on the other's bitstream, and release 1's programs on today's library."""

import json
import subprocess

import numpy as np
import pytest

from dots import assert_same_dots
from harness import BUILD, Panel, load_picture, random_picture, save_picture, simulate
from release1 import NEW, OLD, OLD_BOARD, TREE

HOSTS = {"today's host": (NEW, OLD_BOARD), "release 1's host": (OLD, None)}
each_way = pytest.mark.parametrize("host, board", HOSTS.values(), ids=HOSTS)


@each_way
@pytest.mark.parametrize("layout, scan", [("packed", "single"), ("planes", "dual")])
def test_a_picture_is_exact_and_the_board_is_well(host, board, layout, scan):
    panel = Panel(scan=scan)
    levels = random_picture("in.png", panel, 8)
    options = f"--exact --levels 8 --layout {layout} in.png"
    script = f"{host} show {options}; {host} verify {options}" + f"; {host} doctor" * (scan == "single")
    run = simulate(panel, f"{script}; {host} power off; {host} power on", frames=7, env=board)
    assert_same_dots(run.scan.lit, levels)


@each_way
def test_a_picture_with_no_options_and_text_over_it(host, board):
    panel = Panel(width=32, height=16)
    save_picture("in.png", np.repeat([[255], [0]], 8, 0).repeat(32, 1))
    run = simulate(panel, f"{host} show in.png; {host} text --at 0,8 H", png=True, env=board)
    glass = np.atleast_3d(run.png)[..., 0]
    assert glass[:8].min() == 255 and glass[8:, :8].max() == 255 and glass[8:, 8:].max() == 0


@pytest.mark.parametrize("board", [OLD_BOARD, None], ids=["old board", "new board"])
@pytest.mark.parametrize("writer, reader", [(OLD, NEW), (NEW, OLD)], ids=["old first", "new first"])
def test_each_host_reads_the_notes_and_picture_that_the_other_left(board, writer, reader):
    levels = random_picture("in.png", Panel(), 16)
    script = f"{writer} show --exact --levels 16 in.png; {reader} screenshot out.png"
    simulate(Panel(), script, env=board)
    assert_same_dots(np.atleast_3d(load_picture("out.png"))[..., 0], levels * 17)


def test_a_built_in_tft_runs_as_it_did_on_a_board_programmed_for_48_mhz():
    """9.6 MHz and 560 clocks a line, which release 1's glass holds to release 1's file."""
    save_picture("in.png", np.random.default_rng(1).integers(0, 64, (272, 480)) * 4)
    script = f"{NEW} show --panel tft-480x272 --exact in.png"
    run = simulate("tft-480x272", script, frames=1, env=OLD_BOARD)
    assert "icelcd flash" in run.stderr
    assert np.diff(run.scan.line_times) == pytest.approx(560 / 9.6e6, rel=1e-4)
    assert_same_dots(run.scan.frames[0, ..., 1], load_picture("in.png") // 4)


def test_the_examples_as_built_then_run_on_todays_library():
    for name in "list", "batch", "ramp":
        subprocess.run(["cc", TREE / f"host/examples/{name}.c", f"-I{TREE}/host/include",
                        f"-I{TREE}/build/gen", f"-L{TREE}/build/lib", "-licelcd", "-o", name],
                       check=True)  # fmt: skip
    script = f"export LD_LIBRARY_PATH={BUILD}/lib; ./list; ./batch; ./ramp; {NEW} --version"
    run = simulate(Panel(), script, png=True)
    assert run.text.startswith(f"libicelcd {run.text.split()[-1]}\n")
    assert "001:002: 131072 bytes" in run.text and "hello; the panel is on" in run.text
    assert (np.atleast_3d(run.png)[..., 0] == np.arange(32) // 2 * 17).all()


def key_paths(value, path=()):
    if isinstance(value, list):
        return set().union(*(key_paths(item, path) for item in value))
    if isinstance(value, dict):
        return set().union(*(key_paths(item, (*path, key)) for key, item in value.items()))
    return {path}


def test_reports_keep_their_keys():
    commands = "info", "list", "regs", "power", "peek ID", "doctor", "panels", "panels stn-320x240"
    keys = []
    for host, board in (OLD, OLD_BOARD), (NEW, None):
        script = "; ".join(f"{host} --json {c} > {i}.json" for i, c in enumerate(commands))
        run = simulate(Panel(), script, frames=1, png=True, env=board)
        reports = {c: json.load(open(f"{i}.json")) for i, c in enumerate(commands)}
        keys.append(key_paths({**reports, "icelcd-sim": run.report}))
    assert len(keys[0]) > 60 and keys[0] - keys[1] == set()
