"""Reads a terminal's cells off the glass, by a font whose glyphs spell their own numbers."""

import pathlib

import numpy as np

from harness import Panel

SIDE = 4
COLUMNS, ROWS = 16, 6
WIDE = "あ漢"
LETTERS = [chr(code) for code in range(0x21, 0x7F)] + list("éßЖ€\u3042\u6f22°")
TERM = "icelcd term --font numbers.bdf --levels 2"


def panel(extra=0, **keys):
    return Panel(width=COLUMNS * SIDE, height=ROWS * SIDE + extra, frame_hz=1000, **keys)


def write_font():
    """A glyph's 16 dots are its code point, and U+FFFD is 0x7FFD, so that the top bit is free."""
    glyphs = [(ord(letter), ord(letter)) for letter in LETTERS] + [(0x20, 0), (0xFFFD, 0x7FFD)]
    text = f"""STARTFONT 2.1\nFONT numbers\nSIZE 4 75 75\nFONTBOUNDINGBOX 4 4 0 0\nSTARTPROPERTIES 5
FONT_ASCENT 4\nFONT_DESCENT 0\nPIXEL_SIZE 4\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"
ENDPROPERTIES\nCHARS {len(glyphs)}\n"""
    for code, dots in glyphs:
        rows = "".join(f"{digit}0\n" for digit in f"{dots:04X}")
        advance = 2 * SIDE if chr(code) in WIDE else SIDE
        text += f"STARTCHAR u{code}\nENCODING {code}\nSWIDTH 1000 0\nDWIDTH {advance} 0\nBBX 4 4 0 0\n"
        text += f"BITMAP\n{rows}ENDCHAR\n"
    pathlib.Path("numbers.bdf").write_text(text + "ENDFONT\n")


def read(picture):
    """The lines of text, and for each cell whether it is reversed."""
    dots = np.atleast_3d(picture)[..., 0]
    assert set(np.unique(dots)) <= {0, 255}
    rows, columns = dots.shape[0] // SIDE, dots.shape[1] // SIDE
    bits = (dots[: rows * SIDE, : columns * SIDE] > 0).reshape(rows, SIDE, columns, SIDE)
    codes = bits.transpose(0, 2, 1, 3).reshape(rows, columns, -1) @ (1 << np.arange(16)[::-1])
    reverse = codes >= 0x8000
    codes = np.where(reverse, codes ^ 0xFFFF, codes)
    special = {0: " ", 0x7FFD: "\ufffd"}
    return ["".join(special.get(code, chr(code)) for code in row).rstrip() for row in codes], reverse
