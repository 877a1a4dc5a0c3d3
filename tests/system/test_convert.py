"""Placing, scaling, dithering and writing pictures."""

import os
import pathlib
import subprocess

import numpy as np
import pytest
from PIL import Image

from dots import assert_same_dots
from harness import Panel, icelcd, load_picture, random_picture, save_levels, save_picture, simulate
from pictures import magick, preview, preview_levels, srgb_to_light, tft_values

MONO = Panel(width=64, height=48, frame_hz=70)
COLOUR = Panel(type="colour", width=64, height=48, bus=8, frame_hz=70)


def save_noise(shape, path="in.png"):
    samples = np.random.default_rng(1).integers(0, 256, shape)
    save_picture(path, samples)
    return samples


@pytest.mark.parametrize("count", [2, 3, 4, 8, 16, 32])
def test_exact_levels(count):
    samples = save_noise((60, 50, 3))
    grey = (samples @ [299, 587, 114] + 500) // 1000
    expected = np.pad(np.floor(grey[:48] * (count - 1) / 255 + 0.5), ((0, 0), (0, 14)))
    assert_same_dots(preview_levels("in.png", MONO, count, "--exact"), expected)


def test_exact_colour_levels():
    samples = save_noise((48, 64, 3))
    assert_same_dots(preview_levels("in.png", COLOUR, 8, "--exact"), np.round(samples * 7 / 255))


def test_exact_with_hardware_dither_is_rgb565():
    samples = save_noise((48, 64, 3))
    icelcd("convert", "--panel", COLOUR.write(), "--exact", "--hw-dither", "read", "in.png", "-o", "a.bin")
    words = np.fromfile("a.bin", "<u2").reshape(48, 64)
    assert_same_dots(words, np.round(samples / 255 * [31, 63, 31]) @ [2048, 32, 1])


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_rotation_follows_the_exif_orientation(degrees):
    stored = save_noise((32, 32, 3))
    exif = Image.Exif()
    exif[0x112] = 7
    Image.open("in.png").save("tagged.png", exif=exif)
    for path, upright in ("in.png", stored), ("tagged.png", stored.swapaxes(0, 1)[::-1, ::-1]):
        actual = tft_values(path, 32, 32, "--rotate", degrees)
        assert_same_dots(actual, np.rot90(upright, -degrees // 90))


def test_inversion_leaves_the_border_black():
    samples = save_noise((8, 8))
    expected = np.pad(255 - samples, ((0, 0), (4, 4)))
    assert_same_dots(tft_values("in.png", 16, 8, "--invert")[..., 0], expected)


@pytest.mark.parametrize(
    "fit, size, box",
    [
        ("contain", (200, 50), (16, 32, 0, 64)),
        ("contain", (1, 2), (0, 48, 20, 44)),
        ("contain", (5000, 1), (23, 24, 0, 64)),
        ("cover", (200, 50), (0, 48, 0, 64)),
        ("stretch", (3, 500), (0, 48, 0, 64)),
        ("none", (10, 100), (0, 48, 27, 37)),
    ],
)
def test_white_fills_exactly_its_box(fit, size, box):
    Image.new("L", size, 255).save("in.png")
    expected = np.zeros((48, 64))
    expected[box[0] : box[1], box[2] : box[3]] = 255
    assert_same_dots(preview("in.png", MONO, "--fit", fit), expected)


def test_cover_keeps_the_middle():
    save_picture("in.png", np.pad(np.full((96, 140), 255), ((0, 0), (100, 100))))
    assert preview("in.png", MONO, "--fit", "cover").min() == 255


def test_scaling_agrees_with_imagemagick():
    magick("rose:", "-resize", "1001x751!", "-depth", 8, "-interlace", "PNG", "in.png")
    magick("in.png", "-depth", 16, "-colorspace", "RGB", "-filter", "Mitchell", "-resize", "64x48!",
           "-colorspace", "sRGB", "-depth", 8, "small.png")  # fmt: skip
    actual = tft_values("in.png", 64, 48, "--dither", "none")
    assert_same_dots(actual, load_picture("small.png"), tolerance=3)


@pytest.mark.parametrize("path", ["in.png", "in.jpg"])
def test_fine_stripes_keep_half_the_light(path):
    Image.fromarray(np.tile(np.uint8([0, 255]), (768, 512))).save(path, quality=100)
    assert preview(path, MONO).mean() / 255 == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize("dither", ["diffusion", "ordered"])
@pytest.mark.parametrize("count, gamma", [(2, 1), (4, 1), (4, 1.8), (16, 0.7)])
def test_dither_gives_the_right_light(dither, count, gamma):
    panel = Panel(width=64, height=48, frame_hz=70, gamma=gamma)
    for value in (60, 128, 230):
        Image.new("L", (64, 48), value).save("in.png")
        levels = preview_levels("in.png", panel, count, "--dither", dither)
        light = (levels / (count - 1)) ** gamma
        assert light.mean() == pytest.approx(srgb_to_light(value), abs=0.008)
        assert np.ptp(levels) == 1


def test_colours_are_weighed_by_their_light():
    for colour, share in ("red", 0.2126), ("lime", 0.7152), ("blue", 0.0722):
        Image.new("RGB", (64, 48), colour).save("in.png")
        assert preview("in.png", MONO).mean() / 255 == pytest.approx(share, abs=0.003)


def test_no_dither_cuts_where_the_eye_would():
    save_picture("in.png", np.tile([127, 128], (48, 32)))
    assert_same_dots(preview_levels("in.png", MONO, 2, "--dither", "none"), np.tile([0, 1], (48, 32)))


def test_gamma_of_2_2_keeps_the_values():
    levels = random_picture("in.png", MONO, 16)
    assert_same_dots(preview_levels("in.png", MONO, 16, "--gamma", "2.2"), levels)


@pytest.mark.parametrize("options", [[], ["--exact"], ["--dither", "ordered"]])
def test_grey_is_exact_on_a_tft(options):
    samples = save_noise((272, 480))
    icelcd("convert", "--panel", "tft-480x272", *options, "in.png", "-o", "a.bin")
    assert_same_dots(np.fromfile("a.bin", np.uint8).reshape(272, 480), samples)


def compile_array(expression, size, *options):
    icelcd("convert", *options, "-o", "my-logo.h")
    pathlib.Path("main.c").write_text(
        '#include "my-logo.h"\n#include <stdio.h>\n'
        f"int main(void) {{ return !fwrite({expression}, {size}, 1, stdout); }}"
    )
    subprocess.run(["cc", "-std=c99", "-Wall", "-Werror", "-pedantic", "main.c"], check=True)
    return subprocess.run(["./a.out"], check=True, capture_output=True).stdout


@pytest.mark.parametrize("options", [[], ["--exact"]])
def test_few_colours_are_exact_on_a_tft(options):
    colours = np.random.default_rng(2).integers(0, 256, (256, 3))
    picture = colours[save_noise((272, 480))]
    save_picture("in.png", picture)
    arguments = ["--panel", "tft-480x272", *options, "in.png"]
    palette = np.frombuffer(compile_array("my_logo_palette", 768, *arguments), np.uint8)
    icelcd("convert", *arguments, "-o", "a.bin")
    entries = np.fromfile("a.bin", np.uint8).reshape(272, 480)
    assert_same_dots(palette.reshape(256, 3)[entries], picture)


@pytest.mark.parametrize("dither, block", [("none", 1), ("diffusion", 4), ("ordered", 4)])
def test_chosen_palette_is_as_good_as_pillows(dither, block):
    magick("rose:", "-resize", "480x272!", "-depth", 8, "in.png")
    original = Image.open("in.png").convert("RGB")
    ours = preview("in.png", Panel.named("tft-480x272"), "--dither", dither)

    def error(picture):
        difference = np.asarray(picture.reduce(block), float) - np.asarray(original.reduce(block))
        return np.sqrt(np.mean(difference**2))

    assert error(Image.fromarray(ours)) < error(original.quantize(256).convert("RGB"))


def test_memory_image_and_c_array():
    save_levels("in.png", [[0, 1, 2, 3]], 4)
    options = ["--panel", "stn-320x240", "--exact", "--levels", 4, "--layout", "packed", "in.png"]
    icelcd("convert", *options, "-o", "logo.bin")
    assert pathlib.Path("logo.bin").read_bytes() == b"\x1b" + bytes(19199)
    array = compile_array("my_logo_data", "my_logo_pitch * my_logo_height", *options)
    assert array == b"\x1b" + bytes(19199)


def test_mode_for_a_larger_board():
    save_noise((8, 8))
    options = ["convert", "--panel", "stn-640x480-dual", "--levels", 16, "in.png"]
    assert "larger board" in icelcd(*options, "-o", "a.png").stderr
    assert icelcd(*options, "--board", "sram-1m", "-o", "b.png").stderr == ""
    assert_same_dots(load_picture("a.png"), load_picture("b.png"))
    assert "131" in icelcd(*options, "--board", "icebreaker", "-o", "a.bin", status=1).stderr


@pytest.mark.parametrize(
    "arguments, word",
    [
        ("-o a.png", "--panel"),
        ("--panel stn-320x240", "-o"),
        ("--panel stn-320x240 -o a.jpg", "a.jpg"),
        *(
            (f"--panel stn-320x240 -o a.png {wrong}", wrong.split()[-2])
            for wrong in ["--levels 1", "--rotate 45", "--schedule 1,,0", "--schedule 1,x",
                          "--gamma nan", "--format tiff", "--exact --fit cover", "--mix 1:5"]
        ),
    ],
)  # fmt: skip
def test_wrong_usage(arguments, word):
    save_noise((8, 8))
    assert word in icelcd("convert", "in.png", *arguments.split(), status=2).stderr
    assert os.listdir() == ["in.png"]


@pytest.mark.parametrize(
    "panel, options",
    [
        (Panel(), []),
        (Panel(), ["--levels", "8", "--layout", "planes", "--rotate", "90"]),
        (Panel(type="colour", bus=8, frame_hz=1000), ["--hw-dither", "write"]),
        (Panel(type="tft", bus=None, frame_hz=1000), []),
    ],
    ids=["mono", "planes", "colour", "tft"],
)
def test_preview_is_what_show_puts_on_the_glass(panel, options):
    picture = magick("rose:", "jpeg:-")
    pathlib.Path("in.jpg").write_bytes(picture)
    run = simulate(panel, f"icelcd show {' '.join(options)} -", png=True, stdin=picture)
    assert_same_dots(run.png, preview("in.jpg", panel, *options))


@pytest.mark.parametrize("panel", [MONO, COLOUR, Panel(type="tft", width=64, height=48, bus=None, frame_hz=70)])
def test_the_preview_looks_like_the_picture_and_the_output_keeps_the_duties(panel):
    save_picture("in.png", np.full((48, 64), 128))
    icelcd("convert", "--panel", panel.write(), "in.png", "-o", "duty.png", "--preview", "look.png")
    assert srgb_to_light(load_picture("look.png")).mean() == pytest.approx(0.216, abs=0.01)
    duty = 0.5 if panel.get("type") == "tft" else 0.216
    assert load_picture("duty.png").mean() / 255 == pytest.approx(duty, abs=0.01)


def test_an_exact_pixel_at_scale_2_is_a_stored_pixel():
    levels = random_picture("in.png", MONO, 4)
    expected = np.kron(levels[:24, :32], np.ones((2, 2)))
    assert_same_dots(preview_levels("in.png", MONO, 4, "--exact", "--scale", 2), expected)


WVGA = Panel(type="tft", width=800, height=480, bus=None, frame_hz=30)


def is_doubled(picture):
    return np.array_equal(picture, picture[::2, ::2].repeat(2, 0).repeat(2, 1))


def test_a_photograph_takes_colours_and_a_drawing_takes_sharpness():
    magick("rose:", "photo.png")
    save_picture("drawing.png", 255 * np.random.default_rng(1).integers(0, 2, (480, 800)))
    for path, scale in ("photo.png", 2), ("drawing.png", 1):
        convert = ["convert", "--panel", WVGA.write(), path, "-o", "a.png"]
        assert f"looks best at scale {scale}" in icelcd(*convert).stderr
        assert is_doubled(load_picture("a.png")) == (scale == 2)
        assert "looks best" not in icelcd(*convert, "--scale", 3 - scale).stderr
        assert is_doubled(load_picture("a.png")) == (scale == 1)
