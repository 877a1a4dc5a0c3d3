"""Parameters that the core cannot be built with stop elaboration, with a message."""

import subprocess

import pytest

from harness import BUILD, ROOT

HW = ROOT / "hw"


def elaborate(module, parameters):
    search = [f"-y{HW / folder}" for folder in ("", "port", "control", "mem", "scan")]
    settings = [f"-P{module}.{setting}" for setting in parameters.split()]
    command = ["iverilog", "-g2005", "-tnull", f"-I{BUILD}/gen", *search, *settings]
    return subprocess.run([*command, HW / f"{module}.v"], capture_output=True, text=True)


@pytest.mark.parametrize(
    "module, parameters, message",
    [
        ("icelcd_core", "ADDR_BITS=7", "ADDR_BITS_must_be_8_to_19"),
        ("icelcd_core", "ADDR_BITS=20", "ADDR_BITS_must_be_8_to_19"),
        ("icelcd_core", "TFT=1 DUAL=1 DITHER=0", "a_TFT_core_has_no_DUAL_or_DITHER"),
        ("icelcd_core", "TFT=1 DUAL=0 DITHER=1", "a_TFT_core_has_no_DUAL_or_DITHER"),
        ("icelcd_core", "LANES=3", "LANES_must_be_1_2_or_4_and_1_on_a_TFT"),
        ("icelcd_core", "TFT=1 DUAL=0 LANES=2", "LANES_must_be_1_2_or_4_and_1_on_a_TFT"),
        ("icelcd_core", "DDR=1", "DDR_must_be_0_or_on_a_TFT_1"),
        ("icelcd_wishbone", "KEEP_CLOCKS=3", "KEEP_CLOCKS_must_be_at_least_4"),
    ],
)
def test_bad_parameters_are_named(module, parameters, message):
    result = elaborate(module, parameters)
    assert result.returncode != 0 and message in result.stderr


@pytest.mark.parametrize(
    "parameters",
    ["ADDR_BITS=8 DITHER=1", "ADDR_BITS=19 DITHER=1 LANES=4", "DUAL=0 LANES=2", "TFT=1 DUAL=0", "TFT=1 DUAL=0 DDR=1"],
)
def test_the_ends_of_the_range_elaborate(parameters):
    result = elaborate("icelcd_core", parameters)
    assert result.returncode == 0, result.stderr
