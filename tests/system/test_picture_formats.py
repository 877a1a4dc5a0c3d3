"""Every reader gives the pixels that ImageMagick gives."""

import os
import pathlib
import struct

import numpy as np
import pytest
from PIL import Image

from dots import assert_same_dots
from pictures import bmp, magick, png_chunk, reference, tft_values

SAMPLES = pathlib.Path(os.environ.get("SAMPLES") or "/nonexistent") / "pictures"
SAMPLE_FILES = sorted(p for p in SAMPLES.glob("*/*") if p.suffix not in (".txt", ".md"))


def assert_decodes(path, expected, tolerance=0, **more):
    """On a panel a little larger than the picture, which must be black round it."""
    expected = np.asarray(expected)
    if expected.ndim == 2:
        expected = np.stack([expected] * 3, axis=-1)
    height, width = expected.shape[:2]
    padded = np.pad(expected, ((0, max(2, 8 - height)), (0, 16 - width % 16), (0, 0)))
    actual = tft_values(path, padded.shape[1], padded.shape[0], "--exact", **more)
    assert_same_dots(actual, padded, tolerance)


@pytest.mark.skipif(not SAMPLE_FILES, reason="SAMPLES does not name the public samples")
@pytest.mark.parametrize("path", SAMPLE_FILES or [None], ids=lambda path: path and path.name)
def test_public_sample(path):
    assert_decodes(path, reference(path))


ALPHA = "( +clone -fx i/w ) -alpha off -compose CopyOpacity -composite"
FORMS = [
    "PNG8:",
    "PNG24:",
    f"{ALPHA} PNG32:",
    f"{ALPHA} -interlace PNG PNG64:",
    "-colorspace Gray -depth 2 PNG:",
    f"-colorspace Gray {ALPHA} PNG:",
    "-sampling-factor 1x1 JPEG:",
    "-sampling-factor 2x1 JPEG:",
    "-sampling-factor 1x2 JPEG:",
    "-sampling-factor 4x1 JPEG:",
    "-sampling-factor 2x2 -interlace JPEG JPEG:",
    "-colorspace Gray JPEG:",
    "-colorspace CMYK JPEG:",
    "-colorspace CMYK -interlace JPEG JPEG:",
    "GIF:",
    "GIF87:",
    "-interlace GIF GIF:",
    "-monochrome GIF:",
    f"{ALPHA} GIF:",
    "BMP:",
    "BMP2:",
    "BMP3:",
    f"{ALPHA} BMP:",
    f"{ALPHA} -define bmp3:alpha=true BMP3:",
    "-monochrome BMP3:",
    "-colors 16 BMP2:",
    "-colors 16 -compress none BMP:",
    "-colors 200 -compress RLE BMP3:",
    "-define bmp:subtype=RGB565 BMP:",
    "-define bmp:subtype=RGB555 BMP:",
    f"{ALPHA} -define bmp:subtype=ARGB1555 BMP:",
    *(f"{how} {kind}:" for kind in ("PBM", "PGM", "PPM") for how in ("", "-compress none")),
    *(f"-depth {depth} {kind}:" for kind in ("PGM", "PPM") for depth in (4, 10, 16)),
    "-depth 16 -compress none PPM:",
    "PAM:",
    "-monochrome -depth 1 PAM:",
    f"{ALPHA} -depth 16 PAM:",
    f"-colorspace Gray {ALPHA} PAM:",
    "-colorspace CMYK PAM:",
    "XBM:",
    "WEBP:",
    "-define webp:lossless=true WEBP:",
    f"{ALPHA} WEBP:",
    f"{ALPHA} -define webp:lossless=true WEBP:",
    *(f"-compress {method} TIFF:" for method in ("none", "lzw", "zip", "rle", "jpeg")),
    "-monochrome -compress group4 TIFF:",
    "-colors 16 -type palette TIFF:",
    "-depth 16 -define tiff:endian=msb TIFF:",
    "-colorspace Gray -depth 16 TIFF:",
    "-colorspace Gray -define quantum:polarity=min-is-white TIFF:",
    f"{ALPHA} -depth 8 TIFF:",
    f"-colorspace Gray {ALPHA} -depth 8 TIFF:",
    f"-colorspace Gray {ALPHA} -depth 16 -define tiff:tile-geometry=16x16 TIFF:",
    "-define tiff:tile-geometry=16x16 TIFF:",
    "-define tiff:rows-per-strip=4 -interlace plane TIFF:",
    "( +clone -negate ) TIFF64:",
]


@pytest.mark.parametrize("form", FORMS)
def test_form_written_by_imagemagick(form):
    suffix = form.split()[-1][:3].lower().replace("jpe", "jpg").replace("web", "webp")
    magick("rose:", "-resize", "37x21!", *f"{form}picture.{suffix}".split())
    expected = reference(f"picture.{suffix}")
    os.rename(f"picture.{suffix}", "misnamed.txt")
    assert_decodes("misnamed.txt", expected)


def noise(mode):
    samples = np.random.default_rng(1).integers(0, 256, (13, 19, 4), np.uint8)
    image = Image.fromarray(samples)
    return image if mode == "RGBA" else image.convert("RGB").convert(mode)


PILLOW_FORMS = {
    "png": "1 L LA P RGB RGBA",
    "jpg": "L RGB CMYK",
    "gif": "1 L P RGBA",
    "bmp": "1 L P RGB RGBA",
    "ppm": "1 L RGB",
    "xbm": "1",
    "webp": "RGB RGBA",
    "tif": "1 L LA P RGB RGBA",
}


@pytest.mark.parametrize(
    "suffix, mode", [(s, mode) for s, modes in PILLOW_FORMS.items() for mode in modes.split()]
)
def test_form_written_by_pillow_from_a_pipe(suffix, mode):
    path = pathlib.Path(f"picture.{suffix}")
    noise(mode).save(path)
    # Pillow's TIFF palette has 256 times each value, which ImageMagick reads a little too dark.
    expected = noise(mode).convert("RGB") if (suffix, mode) == ("tif", "P") else reference(path)
    assert_decodes("-", expected, stdin=path.read_bytes())


def upright(stored, tag):
    """From the EXIF standard's table of where row 0 and column 0 belong."""
    turned = stored.swapaxes(0, 1) if tag >= 5 else stored
    return turned[:: -1 if tag in (3, 4, 7, 8) else 1, :: -1 if tag in (2, 3, 6, 7) else 1]


@pytest.mark.parametrize("suffix", ["jpg", "png", "webp"])
@pytest.mark.parametrize("tag", range(1, 9))
def test_exif_orientation_comes_before_the_crop(suffix, tag):
    exif = Image.Exif()
    exif[0x112] = tag
    noise("RGB").resize((40, 30)).save(f"in.{suffix}", exif=exif)
    stored = np.asarray(Image.open(f"in.{suffix}"))
    assert_same_dots(tft_values(f"in.{suffix}", 16, 8, "--exact"), upright(stored, tag)[:8, :16])


@pytest.mark.parametrize("tag", range(1, 9))
def test_tiff_orientation(tag):
    noise("RGB").save("in.tif", tiffinfo={0x112: tag, 0x116: 5})
    assert_decodes("in.tif", upright(np.asarray(noise("RGB")), tag))


def test_cmyk_tiff():
    noise("CMYK").save("in.tif")
    assert_decodes("in.tif", np.asarray(noise("CMYK").convert("RGB")), tolerance=1)


def test_an_animated_webp_gives_its_first_frame():
    noise("RGB").save("in.webp", lossless=True, save_all=True, append_images=[noise("L")])
    assert_decodes("in.webp", np.asarray(noise("RGB")))


@pytest.mark.parametrize("form", ["PNG32", "PNG64", "BMP", "PAM", "TIFF", "WEBP", "GIF"])
def test_transparency_lies_over_the_backdrop(form):
    samples = np.array([[[200, 100, 0, 0], [200, 100, 0, 255], [200, 100, 0, 51]]], np.uint8)
    samples = samples[:, :2] if form == "GIF" else samples
    Image.fromarray(samples).save("in.png")
    magick("in.png", "-define", "webp:lossless=true", f"{form}:picture")
    shown = tft_values("picture", 16, 8, "--exact", "--backdrop", "#0a14fa")[0, : samples.shape[1]]
    assert shown.tolist() == [[10, 20, 250], [200, 100, 0], [48, 36, 200]][: len(shown)]


def test_png_orientation_after_the_pixels_and_a_huge_comment():
    noise("RGB").save("in.png")
    exif = Image.Exif()
    exif[0x112] = 6
    data = pathlib.Path("in.png").read_bytes()
    extra = png_chunk(b"tEXt", b"Comment\0" + b"x" * 9_000_000) + png_chunk(b"eXIf", exif.tobytes())
    assert_decodes("-", upright(np.asarray(noise("RGB")), 6), stdin=data[:-12] + extra + data[-12:])


def test_jpeg_with_stray_bytes_and_a_trailer():
    noise("RGB").save("in.jpg")
    data = pathlib.Path("in.jpg").read_bytes().replace(b"\xff\xda", b"\0\0\xff\xff\xda", 1)
    assert_decodes("-", reference("in.jpg"), stdin=data + b"a phone's film clip \xff\xd8")


def test_gif_frame_lies_on_its_white_screen():
    magick("-size", "2x1", "xc:black", "-repage", "4x3+1+1", "in.gif")
    assert_decodes("in.gif", [[255] * 4, [255, 0, 0, 255], [255] * 4])


GREYS = b"".join(bytes([17 * i] * 3 + [0]) for i in range(16))
WRITTEN_OUT = {
    "pbm without spaces": (b"P1 3 2 010\n1#c\n01", [[255, 0, 255], [0, 255, 0]]),
    "pgm with comments": (b"P2\r\n# c\r\n2 #c\r\n1\r\n100\r\n10 50\r\n", [[26, 128]]),
    "pgm starting with blanks": (b"P5 3 1 255\n\n #", [[10, 32, 35]]),
    "pgm of 16 bits": (b"P5 3 1 65535\n\x00\x80\x00\x81\xff\x7e", [[0, 1, 254]]),
    "pgm of maxval 256": (b"P5 2 1 256\n\x01\x00\x00\x40", [[255, 64]]),
    "pam with alpha": (
        b"P7\n#c\nWIDTH 3\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE_ALPHA\nENDHDR\n"
        b"\0\0\0\1\1\1",
        [[255, 0, 255]],
    ),
    "xbm with comments": (
        b"/* {c} **/\n#define a_width 3\n#define a_height 2\n#define a_x_hot 1\n"
        b"static const unsigned char a_bits[2] = { 0X01, // c\n 6, };",
        [[0, 255, 255], [255, 0, 0]],
    ),
    "xbm of X10": (
        b"#define a_width 10\n#define a_height 1\nstatic short a_bits[] = {0x0201};",
        [[0] + [255] * 8 + [0]],
    ),
    "bmp of 2 bits": (bmp(3, 1, 2, b"\x6c\0\0\0", table=GREYS[:16]), [[17, 34, 51]]),
    "bmp with 4-bit runs and a move": (
        bmp(4, 3, 4, bytes([3, 0x12, 0, 0, 0, 2, 1, 1, 0, 3, 0x34, 0x50, 0, 1]), 2, GREYS),
        [[0, 51, 68, 85], [0, 0, 0, 0], [17, 34, 17, 0]],
    ),
    "bmp with 10-bit fields": (
        bmp(1, 1, 32, struct.pack("<I", 1023 << 20 | 512 << 10), 3,
            struct.pack("<3I", 1023 << 20, 1023 << 10, 1023)),
        [[[255, 128, 0]]],
    ),
    "bmp with 4-bit alpha": (
        bmp(2, 1, 16, b"\x21\xf3\0\0", 6,
            struct.pack("<4I", 0xF00, 0xF0, 0xF, 0xF000)),
        [[[51, 34, 17], [255, 255, 255]]],
    ),
    "bmp of OS/2 2": (bmp(1, 1, 8, b"\5\0\0\0", table=bytes(24) + GREYS, header=64), [[85]]),
}  # fmt: skip


@pytest.mark.parametrize("name", WRITTEN_OUT)
def test_form_written_out(name):
    data, expected = WRITTEN_OUT[name]
    assert_decodes("-", expected, stdin=data)
