"""panels, boot-image and pattern."""

import json
import pathlib
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from dots import assert_same_dots
from harness import ROOT, Panel, icelcd, load_picture, simulate

# The FPGA's pin at each position of the boards' connectors, from their published design files.
PMODS = {
    "PMOD1A": "4 2 47 45 3 48 46 44",
    "PMOD1B": "43 38 34 31 42 36 32 28",
    "PMOD2": "27 25 21 19 26 23 20 18",
}
GPIO1_ODD = "E4 B2 F5 B1 C1 C2 F4 D2 G5 D1 G4 E3 H5 E2 G3"
GPIO1_EVEN = "J2 H1 G1 J5 H2 J4 G2 H4 F1 H6 F2 H3 F3"
FPGA_PINS = {
    **{
        f"{pmod} {position}": pin
        for pmod, pins in PMODS.items()
        for position, pin in zip((1, 2, 3, 4, 7, 8, 9, 10), pins.split())
    },
    **{f"GPIO1 {5 + 2 * i}": pin for i, pin in enumerate(GPIO1_ODD.split())},
    **{f"GPIO1 {10 + 2 * i}": pin for i, pin in enumerate(GPIO1_EVEN.split())},
    **{"J25 1": "40", "J25 2": "39", "J25 4": "41"},
}


def report(*arguments):
    return json.loads(icelcd("panels", "--json", *arguments).text)


def test_the_list_has_every_panel_file():
    names = {path.stem for path in (ROOT / "host/panels").glob("*.ini")}
    assert {panel["name"] for panel in report()["panels"]} == names
    assert {line.split()[0] for line in icelcd("panels").text.splitlines()[1:]} == names


def port_of(signal, bus):
    if match := re.fullmatch(r"([UL]?)D(\d)", signal):
        return f"d[{int(match[2]) + (max(bus, 4) if match[1] == 'L' else 0)}]"
    if match := re.fullmatch(r"([RGB])(\d)", signal):
        return f"{match[1].lower()}[{match[2]}]"
    straps = ["V0", "V1", "H0", "H1"]
    return f"straps[{straps.index(signal)}]" if signal in straps else signal.lower()


@pytest.mark.parametrize(
    ("panel", "board", "wires"),
    [
        ("stn-640x480-dual", "icebreaker-mono", 14),
        ("cstn-640x480-dual", "icebreaker-colour", 22),
        ("stn-320x240", "icebreaker-8080", 10),
        ("cstn-640x480-dual", "olimex-hx8k", 22),
        ("tft-480x272", "icebreaker-tft", 25),
        ("tft-480x272", "icebreaker-tft-straps", 27),
    ],
)
def test_the_wiring_table_agrees_with_the_constraints(panel, board, wires):
    constraints = (ROOT / "constraints" / f"{board.replace('-', '_')}.pcf").read_text()
    placed = dict(re.findall(r"^set_io (?:-\S+ \S+ )*(\S+) (\S+)", constraints, re.M))
    about = report("--board", board, panel)
    assert len(about["wiring"]) == wires
    for wire in about["wiring"]:
        assert placed[port_of(wire["signal"], about["panel"]["bus"])] == FPGA_PINS[wire["pin"]]


def test_the_printed_timing_is_what_the_pins_do():
    panel = Panel(min_lp_high_ns=3000)
    timing = report(panel.write())["timing"]
    signals = simulate(panel, frames=1).signals
    assert np.diff(signals["cp"].falls).min() * 1e9 == pytest.approx(timing["cp_period_ns"], 1e-3)
    assert np.diff(signals["lp"].falls)[0] * 1e6 == pytest.approx(timing["line_us"], 1e-3)
    pulse = signals["lp"].falls[-1] - signals["lp"].rises[-1]
    assert pulse * 1e9 == pytest.approx(timing["lp_high_ns"], 1e-3)
    assert f"{timing['line_us']:.2f} us" in icelcd("panels", panel.write()).text


def test_a_builtin_saved_by_notepad_reads_the_same():
    text = icelcd("panels", "--file", "el320.240.36").text
    pathlib.Path("EL.INI").write_bytes(text.upper().replace("\n", "\r\n  ").encode("utf-16"))
    assert report("EL.INI")["timing"] == report("el320.240.36")["timing"]


def test_a_misspelt_key_gets_its_file_line_and_nearest_name():
    pathlib.Path("mine.ini").write_text("[panel]\ntype = mono\nhieght = 240\n")
    run = icelcd("panels", "mine.ini", status=1)
    assert run.stderr == "icelcd: mine.ini:3: unknown key 'hieght'; did you mean 'height'?\n"


def test_remarks_go_to_standard_error_and_leave_the_json_whole():
    panel = Panel(type="tft", width=480, height=272, frame_hz=60, bus=8)
    run = icelcd("panels", "--json", panel.write())
    assert "interface = serial-rgb" in run.stderr and "pclk_mhz" in run.stderr
    assert json.loads(run.text)["timing"]["h_front"] == 560 - 523


def test_a_panel_that_cannot_run_has_status_1_and_is_sent_to_a_board_that_can():
    panel = Panel(type="colour", width=800, height=600, frame_hz=70, bus=8, scan="dual").write()
    run = icelcd("panels", "--json", panel, status=1)
    assert run.text == "" and "--board olimex-hx8k" in run.stderr
    assert report("--board", "olimex-hx8k", panel)["timing"]["frame_hz"] == pytest.approx(70, 0.005)


def test_a_tfts_report_has_its_clocks_and_the_boards_cautions():
    about = report("tft-800x480")
    assert about["timing"]["pclk_mhz"] == pytest.approx(33)
    assert about["clock_mhz"] % 33 == 0
    assert about["timing"]["setup_ns"] == pytest.approx(500 / 33) == about["timing"]["hold_ns"]
    assert any("J30" in caution for caution in about["cautions"])
    assert about["cautions"][0] in icelcd("panels", "tft-800x480").text


def test_the_drawing_goes_to_a_file_or_alone_to_standard_output():
    assert "Wiring" in icelcd("panels", "sr16h005", "--svg", "hookup.svg").text
    assert icelcd("panels", "sr16h005", "--svg", "-").stdout == pathlib.Path("hookup.svg").read_bytes()
    assert ElementTree.parse("hookup.svg").getroot().tag.endswith("svg")
    icelcd("panels", "sr16h005", "--board", "sram-1m", "--svg", "none.svg", status=1)
    icelcd("panels", "--svg", "none.svg", status=2)
    assert not pathlib.Path("none.svg").exists()


def test_spare_boot_lists_repeat_the_first():
    icelcd("boot-image", "stn-320x240", "cstn-320x240", "-o", "boot.hex")
    lists = np.array(pathlib.Path("boot.hex").read_text().split()).reshape(4, 512)
    assert [(one == lists[0]).all() for one in lists] == [True, False, True, True]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["tft-480x272", "at043tn24"], "holds one panel"),
        (["stn-320x240", "tft-480x272"], "drives only TFT"),
        (["huge.ini"], "needs 163840 bytes"),
    ],
)
def test_a_boot_image_that_cannot_be_leaves_no_file(arguments, message):
    Panel("huge", width=1280, height=1024, bus=8, scan="dual", frame_hz=50).write()
    assert message in icelcd("boot-image", *arguments, "-o", "boot.hex", status=1).stderr
    assert not pathlib.Path("boot.hex").exists()


def test_the_ramp_has_every_level_in_equal_steps():
    run = simulate(Panel(), "icelcd pattern --levels 8 ramp", frames=7)
    assert_same_dots(run.scan.lit, np.tile(np.arange(32) // 4, (8, 1)))


def test_the_border_is_the_outermost_pixels():
    run = simulate(Panel(width=30), "icelcd pattern --levels 2 border", frames=1)
    assert_same_dots(run.scan.lit, np.pad(np.zeros((6, 28)), 1, constant_values=1))


def test_the_wiring_pattern_changes_under_any_crossed_or_dead_line():
    icelcd("pattern", "--panel", "stn-640x480-dual", "-o", "right.png")
    halves = load_picture("right.png").reshape(2, 240, 160, 4)
    bands, stairs = halves[:, 14:230, 4:50], halves[:, 14:230, 108:155]
    for half in range(2):
        used = bands[half].any(axis=1)
        assert (used.sum(axis=1) <= 1).all() and used.any(axis=0).all()
        # Each step of a stair is one dot to the right, so no other order of lines keeps it whole.
        columns = stairs[half].reshape(216, -1)[::4, :16].argmax(axis=1)
        assert (np.diff(columns) % 16 == 1).all()
    widths = (halves[:, :, 54:106] > 0).reshape(480, -1).sum(axis=1)[14:470]
    assert (np.diff(widths) >= 0).all() and widths[-1] > 150


@pytest.mark.parametrize("kind", ["mono", "colour", "tft"])
@pytest.mark.parametrize("size", [(1, 1), (2, 2), (113, 57)])
def test_the_wiring_pattern_suits_any_size(kind, size):
    panel = Panel(type=kind, width=size[0], height=size[1], frame_hz=100)
    icelcd("pattern", "--panel", panel.write(), "-o", "right.png")
    picture = load_picture("right.png")
    assert (picture[0] == 255).all() and (picture[:, -1] == 255).all()
