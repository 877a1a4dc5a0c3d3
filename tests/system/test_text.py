"""icelcd text, on the glass."""

import pathlib
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from dots import assert_same_dots
from harness import Panel, icelcd, load_picture, random_picture, save_picture, simulate
from pictures import magick

MISAKI = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf"
PANEL = Panel(width=32, height=16, frame_hz=1000)
SHOW = "icelcd show --exact --levels 4 in.png"


def glyph(rows, x, y, zoom=1):
    """Where 8 rows of 8 bits lie on the panel."""
    dots = np.unpackbits(np.frombuffer(bytes.fromhex(rows), np.uint8)).reshape(8, 8)
    dots = np.kron(dots, np.ones((zoom, zoom))) > 0
    return np.pad(dots, ((y, 16 - 8 * zoom - y), (x, 32 - 8 * zoom - x)))


L = "4040404040407e00"


@pytest.mark.parametrize("layout", ["packed", "planes"])
def test_text_lies_over_the_picture(layout):
    levels = random_picture("in.png", PANEL, 4)
    script = f"{SHOW} --layout {layout}; icelcd text --at 3,5 --level 1 L L"
    levels[glyph(L, 3, 5) | glyph(L, 19, 5)] = 1
    assert_same_dots(simulate(PANEL, script, frames=3).scan.lit, levels)


def test_background_replaces_earlier_text():
    script = "icelcd text --at 8,0 W; echo L | icelcd text --at 8,0 --background 1 -"
    expected = glyph("ff" * 8, 8, 0) + 2 * glyph(L, 8, 0)
    assert_same_dots(simulate(PANEL, script, frames=3).scan.lit, expected)


def test_clear_starts_from_black():
    random_picture("in.png", PANEL, 4)
    run = simulate(PANEL, f"{SHOW}; icelcd text --clear --size 16 L", frames=3)
    assert_same_dots(run.scan.lit, 3 * glyph(L, 0, 0, zoom=2))


def test_japanese_from_misaki():
    expected = Image.new("1", (32, 16))
    ImageDraw.Draw(expected).text((4, 2), "ああ", 1, ImageFont.truetype(MISAKI, 8))
    run = simulate(PANEL, f"icelcd text --font {MISAKI} --size 8 --at 4,2 ああ", frames=3)
    assert np.asarray(expected).sum() > 30
    assert_same_dots(run.scan.lit, 3 * np.asarray(expected))


def test_outlines_have_smooth_edges():
    run = simulate(PANEL, f"icelcd text --font {MISAKI} --size 13 あ", frames=3)
    assert set(np.unique(run.scan.lit)) == {0, 1, 2, 3}


BDF = """STARTFONT 2.1
FONT test
SIZE 8 75 75
FONTBOUNDINGBOX 8 8 0 -1
STARTPROPERTIES 5
PIXEL_SIZE 8
FONT_ASCENT 7
FONT_DESCENT 1
CHARSET_REGISTRY "{}"
CHARSET_ENCODING "{}"
ENDPROPERTIES
CHARS 1
STARTCHAR one
ENCODING {}
SWIDTH 1000 0
DWIDTH 6 0
BBX 3 2 1 -1
BITMAP
A0
60
ENDCHAR
ENDFONT
"""


@pytest.mark.parametrize(
    "font, character, charset",
    [
        ("a.bdf", "あ", ("ISO10646", "1", 0x3042)),
        ("a.bdf", "あ", ("JISX0208.1990", "0", 0x2422)),
        ("a.bdf", "ж", ("KOI8", "R", 0xD6)),
        ("a.pcf.gz", "é", ("ISO8859", "1", 0xE9)),
    ],
)
def test_bitmap_font(font, character, charset):
    pathlib.Path("a.bdf").write_text(BDF.format(*charset))
    if font != "a.bdf":
        subprocess.run("bdftopcf -o a.pcf a.bdf && gzip a.pcf", shell=True, check=True)
    run = simulate(PANEL, f"icelcd text --font {font} --at 2,1 {character * 2}", frames=3)
    rows = "0000000000005030"
    assert_same_dots(run.scan.lit, 3 * (glyph(rows, 2, 1) | glyph(rows, 8, 1)))


COLOUR = Panel(type="colour", width=32, height=16, bus=8, frame_hz=500)
TFT = Panel(type="tft", width=32, height=16, bus=None, frame_hz=500)


@pytest.mark.parametrize(
    "panel, options",
    [(COLOUR, ""), (COLOUR, "--hw-dither read"), (COLOUR, "--hw-dither write"), (TFT, ""),
     (TFT, "--levels 16")],
    ids=["colour", "dither on read", "dither on write", "tft", "tft with 16"],
)  # fmt: skip
def test_colour(panel, options):
    picture = 255 * random_picture("in.png", panel, 2)
    script = f"icelcd show --exact {options} in.png; icelcd text --level '#ff00ff' L"
    picture[glyph(L, 0, 0)] = (255, 0, 255)
    assert_same_dots(simulate(panel, script, png=True).png, picture)


@pytest.mark.parametrize("under", ["icelcd show photo.png; icelcd screenshot under.png", "--clear"])
def test_ink_gets_its_own_palette_entry(under):
    panel = Panel(type="tft", width=256, height=192, bus=None, frame_hz=100)
    magick("rose:", "-resize", "256x192!", "-channel", "G", "-evaluate", "divide", 2, "photo.png")
    save_picture("under.png", np.zeros(panel.shape))
    first = f"icelcd text {under}" if under == "--clear" else f"{under}; icelcd text"
    script = f"{first} --level '#00ff00' L; icelcd text --at 8,0 --colour cyan L"
    run = simulate(panel, script, png=True)
    expected = load_picture("under.png").copy()
    expected[:16, :32][glyph(L, 0, 0)] = (0, 255, 0)
    expected[:16, :32][glyph(L, 8, 0)] = (0, 255, 255)
    assert_same_dots(run.png, expected)


@pytest.mark.parametrize("panel", [PANEL, COLOUR, TFT], ids=["mono", "colour", "tft"])
@pytest.mark.parametrize("options", ["--dither ordered", "--dither none", "--exact"])
def test_a_grey_is_the_same_as_text_and_in_a_picture(panel, options):
    save_picture("in.png", np.full(panel.shape, 128))
    script = f"""icelcd show {options} in.png; icelcd screenshot picture.png
        icelcd text {options} --clear --size 16 --colour '#808080' --background grey LL"""
    assert_same_dots(simulate(panel, script, png=True).png, load_picture("picture.png"))


def test_a_level_and_a_colour_go_together():
    run = simulate(PANEL, "icelcd text --level 1 --background white L", frames=3)
    assert_same_dots(run.scan.lit, 3 * glyph("ff" * 8, 0, 0) - 2 * glyph(L, 0, 0))


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_text_turns_and_wraps(degrees):
    upright = np.zeros((16, 32) if degrees == 180 else (32, 16))
    for x, y in [(1, 1), (1, 9)]:
        upright[y : y + 7, x : x + 8] = glyph(L, 0, 0)[:7, :8]
    wrap = "--width 12" if degrees == 180 else "--wrap"
    run = simulate(PANEL, f"icelcd text --at 1,1 --rotate {degrees} {wrap} L L", frames=3)
    assert_same_dots(run.scan.lit, 3 * np.rot90(upright, -degrees // 90))


def test_a_character_that_the_built_in_font_lacks_comes_from_the_system():
    pathlib.Path("fonts.conf").write_text(
        f"<fontconfig><dir>{pathlib.Path(MISAKI).parent}</dir><cachedir>{pathlib.Path.cwd()}</cachedir>"
        "<selectfont><rejectfont><glob>*mincho*</glob><glob>*2nd*</glob></rejectfont></selectfont>"
        "</fontconfig>"
    )
    expected = Image.new("1", (32, 16))
    ImageDraw.Draw(expected).text((8, 0), "あ", 1, ImageFont.truetype(MISAKI, 8))
    env = {"FONTCONFIG_FILE": str(pathlib.Path("fonts.conf").resolve())}
    run = simulate(PANEL, "icelcd text LあL", frames=3, env=env)
    assert_same_dots(run.scan.lit, 3 * (glyph(L, 0, 0) | np.asarray(expected) | glyph(L, 16, 0)))


def test_text_at_scale_2():
    run = simulate(PANEL, "icelcd text --clear --scale 2 --levels 4 --at 2,0 L", frames=3)
    assert_same_dots(run.scan.lit, 3 * glyph(L, 4, 0, zoom=2))


def test_refusals_leave_the_picture():
    levels = random_picture("in.png", PANEL, 4)
    refusals = {
        "--level 4 L": "levels 0 to 3",
        "L\U0010fffd": "U+10FFFD",
        "--font 'No Such Sans' L": "no such font",
        "--levels 8 L": "another mode",
        f"--font {MISAKI} L😀": "misaki_gothic.ttf: the font has no U+1F600",
        "--font none.ttf L": "none.ttf: No such file",
        "--font in.png L": "in.png: not a BDF",
    }
    script = "; ".join([SHOW, *(f"icelcd text {words} || echo $?" for words in refusals)])
    run = simulate(PANEL, script, frames=3)
    assert run.text.split() == ["1"] * len(refusals)
    assert all(reason in run.stderr for reason in refusals.values())
    assert_same_dots(run.scan.lit, levels)


@pytest.mark.parametrize("wrong", ["--at 3", "--at 1,2,3", "--level #12", "--level x", "--size 0",
                                   "--colour red --level 1", "--background 256", "--rotate 45"])  # fmt: skip
def test_wrong_usage(wrong):
    assert wrong.split()[0] in icelcd("text", *wrong.split(), "L", status=2).stderr
