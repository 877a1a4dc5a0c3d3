"""Bad pictures are refused by name, and large ones take little memory."""

import os
import pathlib
import struct
import subprocess
import zlib

import numpy as np
import pytest
from PIL import Image

from dots import assert_same_dots
from harness import BUILD, Panel, Run, random_picture, simulate
from pictures import bmp, magick, png_chunk, tft_values

CONVERT = "icelcd convert --panel stn-320x240"


def assert_refused(name, reason, feed=""):
    """With 1 GB of address space and one second of processor time."""
    cap = "" if "sanitized" in str(BUILD) else "ulimit -v 1048576; ulimit -t 1;"
    before = set(os.listdir())
    run = Run(["sh", "-c", f"{cap} {feed} {CONVERT} {name} -o out.png"], b"", None)
    assert run.status == 1
    assert run.stderr.count("\n") == 1
    assert ("standard input" if name == "-" else name) in run.stderr
    assert reason in run.stderr
    assert set(os.listdir()) == before


@pytest.mark.parametrize(
    "form",
    ["PNG:", "JPEG:", "-interlace JPEG JPEG:", "GIF:", "( +clone -negate ) GIF:", "BMP:",
     "-colors 99 -compress RLE BMP3:", "PBM:", "PPM:", "-compress none PGM:", "PAM:", "XBM:",
     "WEBP:", "TIFF:"],
)  # fmt: skip
def test_cut_off(form):
    data = magick("rose:", *f"{form}-".split())
    for size in (12 if "XBM" not in form else 30, len(data) // 2, len(data) - 12):
        pathlib.Path("short").write_bytes(data[:size])
        assert_refused("short", "cut off")
    assert_refused("-", "cut off", feed="cat short |")


def png(width, height, pixels=bytes(99)):
    header = png_chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 1))
    body = png_chunk(b"IDAT", zlib.compress(pixels)) + png_chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + header + body


def jpeg(width, height, progressive=False):
    data = magick("rose:", "-interlace", "JPEG" if progressive else "none", "jpeg:-")
    return data.replace(struct.pack(">BHH", 8, 46, 70), struct.pack(">BHH", 8, height, width), 1)


def gif(width, height):
    size = struct.pack("<HH", width, height)
    return b"GIF89a" + size + b"\x80\0\0" + bytes(6) + b",\0\0\0\0" + size + b"\0\2\2\x44\1\0;"


def webp(width, height):
    frame = b"\x2f" + struct.pack("<I", width - 1 | height - 1 << 14) + bytes([255] * 9)
    return b"RIFF\x1a\0\0\0WEBPVP8L\x0e\0\0\0" + frame


def tiff(width, height, rows=1):
    tags = {256: width, 257: height, 258: 8, 259: 5, 262: 1, 273: 8, 278: rows, 279: 8}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return b"II*\0\x08\0\0\0" + struct.pack("<H", len(tags)) + entries + bytes(4)


CLAIMS = {
    "tiff": tiff,
    "tiff of one strip": lambda w, h: tiff(w, h, h),
    "png": png,
    "jpeg": jpeg,
    "progressive": lambda w, h: jpeg(w, h, True),
    "gif": gif,
    "bmp": lambda w, h: bmp(w, h, 24, bytes(99)),
    "runs": lambda w, h: bmp(w, h, 8, bytes([9, 0, 0, 0] * (h - 1)), 1, bytes(1024)),
    "pnm": lambda w, h: b"P6 %d %d 255\n" % (w, h) + bytes(99),
    "xbm": lambda w, h: b"#define a_width %d\n#define a_height %d\nchar a[] = {1};" % (w, h),
}


@pytest.mark.parametrize("kind", CLAIMS)
def test_size_that_the_file_only_claims(kind):
    pathlib.Path("huge").write_bytes(CLAIMS[kind](60000, 60000))
    assert_refused("huge", "60000 x 60000 is too large: the limit is 250 megapixels")
    pathlib.Path("hollow").write_bytes(CLAIMS[kind](15000, 15000))
    assert_refused("hollow", "")


def spoil(data):
    middle = len(data) // 2
    return data[:middle] + b"\xff\xd3" * 4 + data[middle + 8 :]


@pytest.mark.parametrize(
    "make, reason",
    [
        (lambda: b"", "empty"),
        (lambda: b"hello\n", "not a PNG, JPEG, GIF, WebP, TIFF, BMP, PNM or XBM"),
        (lambda: b"%PDF-1.4", "PDF is not supported"),
        (lambda: b"RIFF\x10\0\0\0WEBPVP8 " + bytes(8), "damaged WebP"),
        (lambda: webp(16000, 16000), "the limit for WebP is 64 megapixels"),
        (lambda: webp(8000, 8000), "damaged WebP"),
        (lambda: spoil(magick("rose:", "-compress", "zip", "tiff:-")), "cannot decode the TIFF"),
        (lambda: magick("rose:", "-define", "quantum:format=floating-point", "-depth", 32,
                        "-compress", "zip", "tiff:-"), "TIFF is not supported"),
        (lambda: b"P5 0 7 255\n", "no pixels"),
        (lambda: b"P5 65536 1 255\n", "65535 a side"),
        (lambda: b"P5 4294967297 1 255\n0", "too large"),
        (lambda: b"P5 1 1 0\n\0", "maxval 0"),
        (lambda: b"P2 1 1 9 10\n", "above the maxval"),
        (lambda: b"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 9\nMAXVAL 1\nENDHDR\n", "depth of 9"),
        (lambda: bmp(1, -(2**31), 24, bytes(4)), "too large"),
        (lambda: bmp(1, 1, 0, bytes(4), 5), "compression 5"),
        (lambda: b"GIF89a\1\0\1\0\0\0\0;", "no picture"),
        (lambda: spoil(magick("rose:", "png:-")), "damaged PNG"),
        (lambda: spoil(magick("rose:", "jpeg:-")), "cannot decode the JPEG"),
        (lambda: jpeg(70, 46)[:-2] + b"\xff\xda\0\2" * 100 + b"\xff\xd9", "100 scans"),
    ],
)
def test_damaged(make, reason):
    pathlib.Path("bad.pic").write_bytes(make())
    assert_refused("bad.pic", reason)


def test_not_a_file():
    os.mkdir("folder")
    assert_refused("folder", "directory")
    assert_refused("missing.png", "No such file")
    assert_refused("-", "empty")
    assert_refused("-", "not a PNG", feed="yes |")
    assert_refused("-", "too large", feed="(echo P5 99999 99999 255; yes) |")


def test_the_panel_keeps_its_picture():
    levels = random_picture("good.png", Panel(), 4)
    pathlib.Path("bad.jpg").write_bytes(spoil(magick("rose:", "jpeg:-")))
    script = "icelcd show --exact --levels 4 good.png; icelcd show bad.jpg"
    run = simulate(Panel(), script, frames=3, status=1)
    assert "bad.jpg" in run.stderr
    assert_same_dots(run.scan.lit, levels)


def peak_megabytes(command):
    """Through a fresh process, since a child inherits the peak of a parent that is as large as this."""
    run = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
    return int(run.stderr.split()[-1]) / 1000


@pytest.mark.parametrize("progressive", [False, True], ids=["baseline", "progressive"])
def test_48_megapixels_in_little_memory(progressive):
    """With full-size chroma, whose coefficients alone are 288 MB."""
    tile = Image.fromarray(np.random.default_rng(1).integers(0, 256, (48, 64, 3), np.uint8))
    tile.paste((255, 255, 255), (0, 0, 8, 8))
    picture = Image.new("RGB", (8000, 6000), (20, 90, 200))
    picture.paste(tile)
    options = dict(quality=95, subsampling=0, progressive=progressive)
    picture.save("big.jpg", **options)
    tile.save("tile.jpg", **options)

    command = [BUILD / "bin/icelcd", *CONVERT.split()[1:], "big.jpg", "-o", "out.png"]
    assert peak_megabytes(command) < 64
    assert_same_dots(tft_values("big.jpg", 64, 48, "--exact"), np.asarray(Image.open("tile.jpg")))
