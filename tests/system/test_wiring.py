"""The hook-up drawing, followed wire by wire as a builder would, against the bitstream's own pins."""

import collections
import xml.etree.ElementTree as ElementTree

import pytest

from harness import ROOT, Panel, icelcd

SVG = "{http://www.w3.org/2000/svg}"
CONTROLS = dict(CP="cp", LP="lp", FLM="flm", M="m", DISP="disp", VEE="bias")
TFT = dict(PCLK="pclk", DE="de", HS="hs", VS="vs", DISP="disp_n")
RGB = {f"{colour.upper()}{bit}": f"{colour}[{bit}]" for colour in "rgb" for bit in range(6)}
I2C = dict(SCL="scl", SDA="sda")
STRAPS = {name: f"straps[{bit}]" for bit, name in enumerate(("V0", "V1", "H0", "H1"))}
BUS = {"/WR": "mcu_wr_n", "/RD": "mcu_rd_n", "/CS": "mcu_cs_n", "RS": "mcu_rs",
       **{f"DB{bit}": f"mcu_d[{bit}]" for bit in range(8)}}  # fmt: skip


def lines(name, count, first=0):
    return {f"{name}{line}": f"d[{first + line}]" for line in range(count)}


@pytest.fixture
def draw(tmp_path):
    def rows_of(board, panel):
        """The texts of each row, from left to right."""
        icelcd("panels", panel.write(), "--board", board, "--svg", tmp_path / "hook-up.svg")
        rows = collections.defaultdict(list)
        for text in ElementTree.parse(tmp_path / "hook-up.svg").iter(f"{SVG}text"):
            rows[int(text.get("y"))].append((int(text.get("x")), text.text))
        return [[text for _, text in sorted(rows[y])] for y in sorted(rows)]

    return rows_of


def prose(rows):
    return " ".join(" ".join(text for row in rows for text in row).split())


@pytest.mark.parametrize(
    "wiring, panel, nets",
    [
        ("icebreaker-mono", Panel(), lines("D", 4) | CONTROLS),
        ("icebreaker-colour", Panel(bus=16), lines("D", 16) | CONTROLS),
        ("icebreaker-8080", Panel(), lines("D", 4) | CONTROLS | BUS),
        ("upduino-passive", Panel(bus=8, scan="dual"), lines("UD", 8) | lines("LD", 8, 8) | CONTROLS),
        ("olimex-hx8k", Panel(scan="dual"), lines("UD", 4) | lines("LD", 4, 4) | CONTROLS),
        ("icebreaker-tft-straps", Panel.named("tft-480x272"), RGB | TFT | STRAPS),
        ("upduino-tft", Panel.named("tft-480x272"), RGB | TFT | I2C),
        ("olimex-hx8k-tft", Panel.named("tft-480x272"), RGB | TFT | I2C),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_signal_comes_from_the_pin_that_drives_it(draw, wiring, panel, nets):
    pcf = (ROOT / f"constraints/{wiring.replace('-', '_')}.pcf").read_text().splitlines()
    pins = dict(line.split()[1:] for line in pcf if line.startswith("set_io"))
    wires = [row for row in draw(wiring, panel) if row[0].startswith("FPGA ")]
    drawn = {next(text for text in row if text in nets): row[0].removeprefix("FPGA ") for row in wires}
    assert drawn == {signal: pins[net] for signal, net in nets.items()} and len(wires) == len(nets)


def test_the_buffers_follow_the_74hct245s_pin_out(draw):
    rows = draw("icebreaker", Panel(scan="dual"))
    passed = [row[2:4] for row in rows if row[0].startswith("FPGA ") and "VEE" not in row]
    assert passed == [[f"{1 + n} A{n}", f"B{n} {19 - n}"] for n in (*range(1, 9), *range(1, 6))]
    assert rows.count(["GND", "7 to 9, unused"]) == 1
    assert rows.count(["5 V", "1 DIR", "VCC 20", "5 V"]) == rows.count(["GND", "19 /OE", "GND 10", "GND"]) == 2
    pulled = [above for above, row in zip(rows, rows[1:]) if row[:2] == ["4.7k", "GND"]]
    assert [row[1] for row in pulled] == ["PMOD1B 7", "PMOD1B 8"]


@pytest.mark.parametrize(
    "board, panel, said, unsaid",
    [
        ("icebreaker", "stn-320x240", [], ["J30", "Snap off"]),
        ("icebreaker", "cstn-640x480-dual", ["Snap off"], ["J30"]),
        ("icebreaker", "tft-480x272", ["cut J30", "FPGA 41 J25 4", "5 V at position 7"], []),
        ("upduino", "stn-320x240", ["swaps GND"], ["OSC"]),
        ("upduino", "tft-480x272", ["bridge the OSC jumper"], []),
        ("olimex-hx8k", "stn-320x240", ["own 5 V jack", "PGM1 9 100 ADBUS0", "PGM1 10 100 ADBUS4"], []),
    ],
)
def test_a_caution_is_given_where_it_applies(draw, board, panel, said, unsaid):
    text = prose(draw(board, Panel.named(panel)))
    assert [words for words in said + unsaid if words in text] == said


def test_any_name_of_a_panel_makes_well_formed_xml(draw):
    assert draw("icebreaker", Panel("a<b>&c"))[0] == ["a<b>&c on icebreaker-mono"]
