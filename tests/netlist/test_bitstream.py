"""`make bitstream` and `make prog`. One worker runs them all, since they share the build folder."""

import json
import pathlib
import shlex
import shutil
import subprocess

import numpy as np
import pytest

from harness import BUILD, ROOT, Panel, Run, icelcd, simulate
from netlist import Netlist, bit_columns, read_rom

pytestmark = pytest.mark.xdist_group("make")

# As a user would type it: in the project's folder, with no flags, and not from another make.
AS_TYPED = ["env", "-C", str(ROOT), "-u", "MAKEFLAGS", "-u", "MAKELEVEL", "-u", "BUILD"]
MAKE = [*AS_TYPED, "make", *([] if BUILD == ROOT / "build" else [f"BUILD={BUILD}"])]
SMALL = BUILD / "icebreaker/small"


def make(*arguments, succeeds=True):
    run = Run([*MAKE, *arguments], b"", None)
    assert (run.status == 0) == succeeds, run.stderr
    return run


def panel_file(**keys):
    return pathlib.Path(Panel(**keys).write()).resolve()


def ram_columns(bitstream):
    """The 256-bit columns of every block RAM, read back out of a .bin."""
    subprocess.run(["iceunpack", bitstream, "unpacked.asc"], check=True)
    columns = set()
    for block in pathlib.Path("unpacked.asc").read_text().split(".ram_data")[1:]:
        data = b"".join(bytes.fromhex(line)[::-1] for line in block.splitlines()[1:17])
        bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")
        columns |= {column.tobytes() for column in bits.reshape(256, 16).T}
    return columns


def assert_boots(folder, *panels):
    """The bitstream's RAMs hold these panels' ROM, and nothing of the random one."""
    icelcd("boot-image", *panels, "-o", "expected.hex")
    netlist = Netlist("icebreaker-mono")
    placeholder = {column.tobytes() for column in bit_columns(read_rom(netlist.folder / "boot.hex"))}
    netlist.swap_rom("expected.hex")
    found = ram_columns(folder / "icelcd.bin")
    assert not found & placeholder
    assert found >= {c.tobytes() for cell in netlist.cells("SB_RAM40_4K") for c in netlist.content(cell).T}


def test_default_bitstream_is_small_and_meets_timing():
    folder = BUILD / "icebreaker/stn-320x240"
    shutil.rmtree(folder, ignore_errors=True)
    make("bitstream")
    report = json.loads((folder / "report.json").read_text())
    assert report["utilization"]["ICESTORM_LC"]["used"] <= 2400
    clocks = {name.split("$")[0]: clock for name, clock in report["fmax"].items()}
    assert {name: round(clock["constraint"]) for name, clock in clocks.items()} == dict(clk=48, spi_sck=30)
    assert clocks["clk"]["achieved"] >= 48 and clocks["spi_sck"]["achieved"] >= 30
    assert_boots(folder, "stn-320x240")


def test_folder_takes_the_names_as_typed():
    make("bitstream", "BOARD=icebreaker-mono", f"PANEL=el320.240.36 {panel_file()}")
    assert_boots(BUILD / "icebreaker-mono/el320.240.36+small", "el320.240.36", panel_file())

    spaced = shutil.copy(panel_file(), pathlib.Path("my panel.v2.ini").resolve())
    make("bitstream", f"PANEL={spaced}")
    assert_boots(BUILD / "icebreaker/my panel.v2", spaced)


def test_changed_panel_file_rebuilds_and_a_broken_one_leaves_nothing():
    for width in 32, 64:
        make("bitstream", f"PANEL={panel_file(width=width)}")
        assert_boots(SMALL, "small.ini")
    make("-n", "bitstream", f"PANEL={panel_file(width='wide')}")
    assert (SMALL / "icelcd.bin").exists()
    assert "width" in make("bitstream", f"PANEL={panel_file(width='wide')}", succeeds=False).stderr
    assert not (SMALL / "icelcd.bin").exists()


@pytest.mark.parametrize("net, achieved", [("clk", 47.9), ("spi_sck", 29.9)])
def test_missed_timing_fails_and_leaves_no_bitstream(net, achieved):
    """Seed 0's result is a copy of the default's, with one clock made too slow."""
    make("bitstream", f"PANEL={panel_file()}")
    slow = BUILD / "fpga/icebreaker-mono/seed0"
    shutil.copytree(slow.with_name("seed1"), slow, dirs_exist_ok=True)
    report = json.loads((slow / "report.json").read_text())
    next(clock for name, clock in report["fmax"].items() if name.startswith(net))["achieved"] = achieved
    (slow / "report.json").write_text(json.dumps(report))

    run = make("bitstream", f"PANEL={panel_file()}", "SEED=0", succeeds=False)
    shutil.rmtree(slow)
    assert f"{net} reaches {achieved}" in run.stderr
    assert not (SMALL / "icelcd.bin").exists()


@pytest.mark.parametrize(
    "setting, message",
    [
        ("BOARD=sram-1m", "virtual board"),
        ("BOARD=icebraker", "icebraker"),
        ("PANEL=stn-320x24", "stn-320x240"),
        ("PANEL=", "PANEL is empty"),
    ],
)
def test_bad_setting_is_named(setting, message):
    assert message in make("bitstream", setting, succeeds=False).stderr


def prog(*settings):
    return shlex.join([*MAKE, "prog", f"PANEL={panel_file()}", *settings])


def quick_programmer():
    """The real iceprog with the same options, which reads the flash's ID instead of writing a file."""
    script = pathlib.Path("iceprog").resolve()
    script.write_text('#!/bin/bash\nexec iceprog -t "${@:1:$#-1}"\n')
    script.chmod(0o755)
    return f"PROGRAMMER={script}"


@pytest.mark.parametrize("programmer", ["iceprog", "openFPGALoader"])
def test_prog_powers_down_and_writes_the_flash(programmer):
    """A reset with the panel on is a violation, which would make the status 3."""
    read_back = "icelcd power off; iceprog -R 4096 flash.bin"
    run = simulate(Panel(), f"{prog(f'PROGRAMMER={programmer}')}; icelcd power; {read_back}")
    assert "Powering the panel down" in run.text and run.text.endswith("on\n")
    assert pathlib.Path("flash.bin").read_bytes() == (SMALL / "icelcd.bin").read_bytes()[:4096]


def test_prog_goes_on_if_the_board_runs_something_else():
    run = simulate(Panel(), prog(quick_programmer()), faults=["wrong-bitstream"])
    assert "No running controller" in run.text and run.report["flash_selects"] > 0


def test_prog_does_not_guess_between_two_boards():
    command = prog(quick_programmer())
    two = ["--serial", "FIRST", "--serial", "SECOND"]
    run = simulate(Panel(), f"{command} || ICELCD_DEVICE=SECOND {command}", options=two)
    assert "Set ICELCD_DEVICE" in run.stderr
    assert run.report["flash_selects"] == 0 and run.report["other_boards"][0]["flash_selects"] > 0
