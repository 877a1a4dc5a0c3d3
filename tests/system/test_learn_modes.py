"""`icelcd learn` on an EDID, a device tree and a modeline."""

import pathlib
import textwrap

import pytest

from harness import icelcd
from lessons import learn, refusal, sample
from modes import KEYS, MODELINE, TREE, edid

ROWS = [edid()[at : at + 16] for at in range(0, 128, 16)]
OTHER_NODE = TREE.replace("panel-timing", "small: timing0").replace("<800>", "<320>")

FORMS = {
    "modeline": MODELINE,
    "cvt": "# 800x480 59.48 Hz (CVT) hsync: 29.74 kHz; pclk: 29.50 MHz\n" + MODELINE,
    "xorg.conf": f'Section "Monitor"\n#Modeline "x" 1 2\n\t{MODELINE.upper()}EndSection\n',
    "log": "[ 7.1] (II) modeset(0): " + MODELINE.replace('00"', '00"x59.5')[:-1] + " (29.7 kHz eP)",
    "xrandr": MODELINE.replace("Modeline", "xrandr --newmode").replace('"', ""),
    "bare modeline": MODELINE.replace("Modeline ", ""),
    "utf-16": MODELINE.encode("utf-16"),
    "tree": TREE,
    "one line": TREE.replace("\n", " "),
    "hex cells": TREE.replace("<800>", "<0x320>").replace("<24>", "< (24) >").replace("\n", "\r\n"),
    "whole board": "/ { i2c { clock-frequency = <400000>; }; /* hactive = <1>; */\n"
    f'// hactive = <2>;\npanel {{ compatible = "a//b"; {TREE} }}; }};',
    "native mode": "display-timings { native-mode = <&big>;\n"
    + OTHER_NODE
    + TREE.replace("panel-timing", "big: timing1")
    + "};",
    "edid": edid(),
    "edid with an extension": edid() + bytes(128),
    "xrandr --verbose": "eDP-1 connected\n\tEDID:\n" + "".join(f"\t\t{r.hex()}\n" for r in ROWS),
    "edid-decode": "edid-decode (hex):\n\n" + "\n".join(row.hex(" ") for row in ROWS),
    "xxd": "".join(f"{16 * i:08x}: {row.hex(' ', 2)}  abcd..\n" for i, row in enumerate(ROWS)),
    "hexdump -C": "".join(f"{16 * i:08x}  {row.hex(' ')}  |..|\n" for i, row in enumerate(ROWS)),
    "c array": textwrap.fill(", ".join(f"0x{byte:02X}" for byte in edid())),
}


def save(content):
    pathlib.Path("in").write_bytes(content if isinstance(content, bytes) else content.encode())
    return "in"


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_panel(form):
    learn(save(FORMS[form]), png=False).has(**KEYS)
    icelcd("panels", "learnt.ini")


def test_a_tree_gives_its_ranges_and_signals():
    tree = TREE.replace("<29500000>", "<26400000 29500000 46800000>")
    tree = tree.replace("<24>", "<16>, <24>, <54>")
    tree = tree.replace("};", "de-active = <0>; pixelclk-active = <1>; };")
    lesson = learn(save(tree), png=False)
    lesson.has(**KEYS, min_pclk_mhz=26.4, max_pclk_mhz=46.8, max_h_total=1022)
    lesson.has(m_active="low", cp_edge="falling")
    assert "Guessed" not in lesson.remarks


def test_the_edge_is_a_guess_that_an_option_changes():
    assert "--edge falling" in learn(save(MODELINE), png=False).remarks
    learn("in", "--edge", "falling", png=False).has(cp_edge="falling")


def test_standard_input_and_output():
    assert "h_back = 96\n" in icelcd("learn", "-", stdin=MODELINE.encode()).text


@pytest.mark.parametrize(
    "content, words",
    [
        (MODELINE.replace("\n", " Interlace"), "interlaced"),
        (MODELINE.replace(" 500", ""), "eight numbers"),
        (MODELINE.replace("824", "724"), "should rise"),
        (TREE.replace("\thsync-len = <72>;\n", ""), "no hsync-len"),
        (TREE.replace("<72>", "<HSYNC>"), "hsync-len should be"),
        (TREE.replace("<29500000>", "<0>"), "a clock or a size of 0"),
        (b"\xd0\x0d\xfe\xed" + bytes(60), "dtc -I dtb"),
        (edid(0x9C), "interlaced"),
        (edid()[:100], "128"),
        (edid()[:-1] + b"\1", "checksum"),
        ("Dear diary\n", "not a capture"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_a_bad_description_is_refused(content, words):
    assert words in refusal(save(content))


def test_a_description_has_no_picture():
    assert "only a capture" in refusal(save(MODELINE), "--png", "out.png")


def test_a_real_edid():
    """The figures are the block's own bytes 54 to 71, decoded by VESA's table."""
    path = sample("edid/AUO1044_27740F8F7C05.bin")
    slot = path.read_bytes()[54:72]
    width, height = slot[2] | slot[4] >> 4 << 8, slot[5] | slot[7] >> 4 << 8
    learn(path, png=False).has(width=width, height=height, h_front=slot[8], h_sync=slot[9])
