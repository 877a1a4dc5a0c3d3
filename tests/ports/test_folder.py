"""`make soc`, and what an integrator does with its folder."""

import os
import pathlib
import shutil
import subprocess

import pytest
import yaml

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ["BUILD"])
FOLDER = BUILD / "ports/soc"


def run(*command, cwd=ROOT):
    return subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def make_soc(*settings):
    return run("make", "-s", f"BUILD={os.path.relpath(BUILD, ROOT)}", f"SOC={FOLDER}", "soc", *settings)


@pytest.fixture(scope="module")
def gathered(tmp_path_factory):
    done = make_soc("PANEL=stn-320x240", "CLOCK=25.175", "MEMORY=16384")
    assert done.returncode == 0, done.stdout
    return shutil.copytree(FOLDER, tmp_path_factory.mktemp("soc") / "icelcd")


@pytest.fixture
def folder(gathered, tmp_path):
    return shutil.copytree(gathered, tmp_path / "icelcd")


def files_of(folder, *filesets):
    text = (folder / "icelcd.core").read_text()
    assert text.startswith("CAPI=2:\n")
    entries = [entry for name in filesets for entry in yaml.safe_load(text)["filesets"][name]["files"]]
    return [entry if isinstance(entry, str) else next(iter(entry)) for entry in entries]


def verilog(folder):
    return [name for name in files_of(folder, "rtl") if name.endswith(".v")]


def test_the_core_file_lists_the_design(folder):
    there = [str(path.relative_to(folder)) for path in [*folder.glob("rtl/*"), *folder.glob("ice40/*")]]
    assert sorted(files_of(folder, "rtl", "ice40", "boot")) == sorted([*there, "boot.hex"])
    assert files_of(folder, "ice40") == ["ice40/spram.v", "ice40/sram.v"]


def test_the_rom_is_for_the_clock_and_the_memory(folder):
    for clock, memory, same in [("25.175", "16384", True), ("24", "16384", False), ("25.175", "32768", False)]:
        options = ["--clock", clock, "--memory", memory, "-o", "other.hex"]
        assert run(BUILD / "bin/icelcd", "boot-image", "stn-320x240", *options, cwd=folder).returncode == 0
        assert ((folder / "other.hex").read_text() == (folder / "boot.hex").read_text()) == same


def test_the_driver_builds_for_risc_v(folder):
    flags = ["--target=riscv32", "-march=rv32i", "-ffreestanding", "-std=c11", "-Wall", "-Werror", "-c"]
    done = run("clang", *flags, *folder.glob("driver/*.c"), cwd=folder)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("top", ["icelcd_wishbone", "icelcd_wishbone_cdc"])
def test_a_simulation_needs_the_rom(folder, top):
    done = run("iverilog", "-g2005", "-Irtl", "-s", top, *verilog(folder), cwd=folder)
    assert done.returncode == 0, done.stdout
    assert run("vvp", "-n", "a.out", cwd=folder).returncode == 0

    rom = folder / "boot.hex"
    for spoil in [lambda: rom.write_text(""), rom.unlink]:
        spoil()
        done = run("vvp", "-n", "a.out", cwd=folder)
        assert done.returncode != 0 and "boot.hex is missing or empty" in done.stdout


def test_it_is_plain_verilog_2005(folder):
    flags = ["--lint-only", "-Wall", "--default-language", "1364-2005", "-Irtl", "--top-module", "icelcd_wishbone_cdc"]
    done = run("verilator", *flags, *verilog(folder), cwd=folder)
    assert done.returncode == 0, done.stdout


def test_synthesis_needs_the_rom(folder):
    (folder / "boot.hex").unlink()
    done = run("yosys", "-q", "-p", "synth_ice40 -top icelcd_wishbone", *verilog(folder), cwd=folder)
    assert done.returncode != 0 and "boot.hex" in done.stdout


@pytest.mark.parametrize("setting, cause", [("MEMORY=4096", "9600"), ("CLOCK=8", "--clock"), ("PANEL=none", "none")])
def test_a_refusal_leaves_no_folder(gathered, setting, cause):
    FOLDER.mkdir(exist_ok=True)
    done = make_soc(setting)
    assert done.returncode != 0 and cause in done.stdout
    assert not FOLDER.exists()
