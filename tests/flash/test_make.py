"""`make bitstream` and `make prog`. One worker runs them all, since they share the build folder."""

import json
import pathlib
import shlex
import shutil

import pytest

from bitstreams import holds_rom
from harness import BUILD, ROOT, Panel, Run, icelcd, simulate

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


def assert_boots(folder, *panels):
    icelcd("boot-image", *panels, "-o", "expected.hex")
    assert holds_rom(folder / "icelcd.bin", "expected.hex")


def test_default_bitstream_is_small_and_meets_timing():
    folder = BUILD / "icebreaker/stn-320x240"
    shutil.rmtree(folder, ignore_errors=True)
    make("bitstream")
    report = json.loads((folder / "report.json").read_text())
    assert report["utilization"]["ICESTORM_LC"]["used"] <= 2000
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


def test_prog_powers_down_and_writes_that_bitstream():
    prog = shlex.join([*MAKE, "prog", f"PANEL={panel_file()}"])
    run = simulate(Panel(), f"{prog}; icelcd power; icelcd power off; iceprog -R 4096 flash.bin")
    assert "powering the panel down" in run.stderr and run.text.endswith("on\n")
    assert run.report["emergency_stops"] == 0 and run.report["flash_writes"] > 400
    assert pathlib.Path("flash.bin").read_bytes() == (SMALL / "icelcd.bin").read_bytes()[:4096]
