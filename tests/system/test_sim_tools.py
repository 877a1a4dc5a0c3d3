"""Unmodified programs find the virtual board and program its flash."""

import os
import pathlib
import random
import shutil
import tempfile

import pytest

from harness import BUILD, Panel, Run, simulate


@pytest.fixture
def image():
    """Three flash pages and a part of a fourth."""
    pathlib.Path("image.bin").write_bytes(random.Random(1).randbytes(800))
    return pathlib.Path("image.bin").read_bytes()


def test_lsusb_and_openfpgaloader_list_the_board():
    run = simulate(Panel(), "lsusb; openFPGALoader --scan-usb; lsusb -v", frames=1)
    lines = run.text.splitlines()
    assert lines[0].startswith("Bus 001 Device 002: ID 0403:6010")
    assert any("0x0403:0x6010" in line and "SIM00001" in line for line in lines)
    words = " ".join(run.text.split())
    for expected in "bcdDevice 7.00", "bNumInterfaces 2", "0x81 EP 1 IN", "0x04 EP 4 OUT":
        assert expected in words


@pytest.mark.parametrize("board", ["olimex-hx8k", "upduino"])
def test_the_other_boards_have_an_ft232h(board):
    run = simulate(Panel(), "lsusb -v", board=board, frames=1)
    for expected in "ID 0403:6014", "bcdDevice 9.00", "bNumInterfaces 1":
        assert expected in " ".join(run.text.split())


def test_iceprog_writes_past_the_bitstream_and_the_board_restarts(image):
    script = """icelcd poke DATA 0x55; iceprog -o 1M image.bin; iceprog -o 1M -R 800 back.bin
                icelcd read 0 1; icelcd power"""
    run = simulate(Panel(), script, frames=1)
    assert "VERIFY OK" in run.stderr
    assert run.stderr.index("cdone: low") < run.stderr.rindex("cdone: high")
    assert pathlib.Path("back.bin").read_bytes() == image
    assert run.stdout[0] == 0 and "on" in run.text
    assert run.report["configurations"] == 3
    assert run.report["flash_writes"] == 1 + 4
    assert run.report["panel_on"] and run.report["flash_changed"]


def test_openfpgaloader_writes_junk_that_the_fpga_does_not_load(image):
    script = "openFPGALoader -b ice40_generic image.bin || true; iceprog -R 800 back.bin"
    run = simulate(Panel(), script, frames=1)
    assert pathlib.Path("back.bin").read_bytes() == image
    assert run.report["fpga"] == "unconfigured" and "cdone: high" not in run.stderr


def test_a_blank_flash_leaves_the_fpga_unconfigured():
    run = simulate(Panel(), "iceprog -b -e 1; icelcd info", frames=1, status=1)
    assert "CDONE" in run.stderr
    assert not run.report["panel_on"] and run.report["scan_bytes_per_frame"] == 0


def test_a_copy_works_away_from_the_build_and_without_root():
    """Icarus needs the most files, and nothing needs the routed ones. COMMAND finds icelcd beside
    the simulator, off the PATH."""
    with tempfile.TemporaryDirectory() as name:
        prefix = pathlib.Path(name)
        for part in "bin", "lib/icelcd":
            shutil.copytree(BUILD / part, prefix / part, ignore=shutil.ignore_patterns("*.asc", "*.bin", "*.json"))
        panel = shutil.copy(Panel().write(), prefix)
        prefix.chmod(0o755)
        nobody = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
        command = [*(nobody if os.geteuid() == 0 else []), prefix / "bin/icelcd-sim"]
        command += ["--panel", panel, "--frames", "1"]
        peek = ["--", "icelcd", "peek", "VERSION"]
        env = {"PATH": "/usr/bin:/bin", "TMPDIR": "/tmp"}

        run = Run([*command, "--engine", "icarus", *peek], b"", env)
        assert (run.status, run.text, run.stderr) == (0, "0x01\n", "")
        run = Run([*command, "--fault", "no-permission", *peek], b"", env)
        assert run.status == 1 and "udev" in run.stderr
