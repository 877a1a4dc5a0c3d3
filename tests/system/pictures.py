"""Making pictures, and decoding them with icelcd and with ImageMagick."""

import struct
import subprocess
import zlib

import numpy as np

from harness import Panel, icelcd, load_picture


def magick(*arguments):
    return subprocess.run(["convert", *map(str, arguments)], check=True, capture_output=True).stdout


def reference(path):
    """What ImageMagick makes of the first frame, over white, as 8-bit RGB."""
    first = f"{path}[0]"
    inks = magick(first, "-format", "%[colorspace]", "info:") == b"CMYK"
    space = ["-colorspace", "sRGB"] if inks else ["-set", "colorspace", "sRGB"]
    pam = magick(first, "-auto-orient", *space, "-type", "TrueColorAlpha", "-depth", 16, "pam:-")
    header, raster = pam.split(b"ENDHDR\n", 1)
    fields = dict(line.split() for line in header.splitlines()[1:] if not line.startswith(b"#"))
    shape = [int(fields[key]) for key in (b"HEIGHT", b"WIDTH", b"DEPTH")]
    samples = np.frombuffer(raster, ">u2").reshape(shape) / 65535
    colour, alpha = samples[..., :-1], samples[..., -1:]
    flat = np.floor(255 * (colour * alpha + 1 - alpha) + 0.5)
    return np.broadcast_to(flat, (*shape[:2], 3))


def tft(width, height):
    return Panel("tft", type="tft", width=width, height=height, frame_hz=30, bus=None)


def tft_values(path, width, height, *options, stdin=b""):
    """The 8-bit RGB that a TFT with plenty of memory is given. `width` must be even."""
    panel = tft(width, height).write()
    run = icelcd("convert", "--panel", panel, "--board", "sram-1m", "--format", "raw", *options,
                 path, "-o", "-", stdin=stdin)  # fmt: skip
    values = np.frombuffer(run.stdout, np.uint8).reshape(height, width, -1)
    return np.broadcast_to(values, (height, width, 3))


def preview(path, panel, *options):
    icelcd("convert", "--panel", panel.write(), *options, path, "-o", "preview.png")
    return load_picture("preview.png")


def preview_levels(path, panel, count, *options):
    return np.round(preview(path, panel, "--levels", count, *options) / 255 * (count - 1))


def srgb_to_light(samples):
    share = np.asarray(samples) / 255
    return np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)


def png_chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def bmp(width, height, bits, pixels, compression=0, table=b"", header=40):
    """`table` is what follows the header's first 40 bytes: masks, or the palette."""
    info = struct.pack("<IiiHHI20x", header, width, height, 1, bits, compression) + table
    start = 14 + len(info)
    return struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + info + pixels
