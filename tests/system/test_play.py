"""icelcd play, on the glass. tests/unit/test_player.c has the pacing."""

import json
import pathlib
import re
import shutil

import numpy as np
import pytest
from PIL import Image

from dots import assert_same_dots
from harness import ROOT, Panel, icelcd, level_values, load_picture, simulate
from pictures import magick, srgb_to_light

PANEL = Panel()
PLAY = "icelcd play --json --exact --levels 4"
TFT = Panel(type="tft", bus=None, frame_hz=1000)


def random_frames(count, panel=PANEL):
    levels = np.random.default_rng(1).integers(0, 4, (count, *panel.shape))
    return levels, level_values(levels, 4)


def save_gif(path, values, **options):
    first, *rest = map(Image.fromarray, values)
    first.save(path, save_all=True, append_images=rest, **{"duration": 20, **options})


def y4m(frames, tags):
    return b"YUV4MPEG2 W32 H8 " + tags + b"\n" + b"".join(b"FRAME\n" + bytes(f) for f in frames)


@pytest.mark.parametrize(
    "loop, option, plays", [({}, "", 1), ({"loop": 1}, "", 2), ({"loop": 0}, "--repeat 3", 3)]
)
def test_gif_repeats(loop, option, plays):
    levels, values = random_frames(2)
    save_gif("a.gif", values, **loop)
    run = simulate(PANEL, f"cat a.gif | {PLAY} --no-drop {option} -", frames=3)
    assert json.loads(run.text) == {"shown": 2 * plays, "dropped": 0}
    assert_same_dots(run.scan.lit, levels[-1])


def test_gif_delays_are_kept():
    save_gif("a.gif", random_frames(2)[1], duration=[700, 300])
    run = simulate(PANEL, f"date +%s.%N; {PLAY} a.gif > /dev/null; date +%s.%N")
    start, end = map(float, run.text.split())
    assert end - start >= 1


@pytest.mark.parametrize("disposal", ["none", "background", "previous"])
def test_gif_disposal_as_imagemagick_does_it(disposal):
    magick("-delay", 2, "-loop", 1, "-size", "32x8", "xc:#555555",
           "-dispose", disposal, "(", "-size", "9x5", "xc:black", "-repage", "32x8+26+5", ")",
           "-dispose", "none", "(", "-size", "8x6", "pattern:gray50", "-transparent", "white",
           "-fill", "#aaaaaa", "-opaque", "black", "-repage", "32x8+22+1", ")",
           "-interlace", "GIF", "a.gif")  # fmt: skip
    magick("a.gif", "-coalesce", "-delete", "0,1", "-background", "white", "-flatten", "PNG24:last.png")
    run = simulate(PANEL, f"{PLAY} a.gif", frames=3)
    assert_same_dots(run.scan.lit, load_picture("last.png")[..., 0] / 85)


@pytest.mark.parametrize("raw, copies", [("gray", 1), ("rgb24 --size 32x8", 3)])
def test_raw_frames_are_dropped_but_the_last_is_shown(raw, copies):
    levels, values = random_frames(200)
    stream = np.repeat(values, copies).tobytes()
    run = simulate(PANEL, f"{PLAY} --fps 1000 --raw {raw} -", frames=3, stdin=stream)
    counts = json.loads(run.text)
    assert counts["shown"] + counts["dropped"] == 200
    assert counts["dropped"] > 0
    assert_same_dots(run.scan.lit, levels[-1])


# Black, white, red and blue, as BT.601 gives them.
STUDIO = np.uint8([[16, 128, 128], [235, 128, 128], [81, 90, 240], [41, 240, 110]])
FULL = np.uint8([[0, 128, 128], [255, 128, 128], [76, 85, 255], [29, 255, 107]])
RGB = np.array([[0, 0, 0], [255, 255, 255], [255, 0, 0], [0, 0, 255]])


@pytest.mark.parametrize(
    "tags, across, down, colours",
    [
        (b"F50:1", 2, 2, STUDIO),
        (b"C422 Ip A1:1", 2, 1, STUDIO),
        (b"C411", 4, 1, STUDIO),
        (b"C444 XCOLORRANGE=FULL", 1, 1, FULL),
    ],
)
def test_y4m_colours(tags, across, down, colours):
    patches = np.kron(np.random.default_rng(1).integers(0, 4, (4, 8)), np.ones((2, 4), int))
    luma, blue, red = colours[patches].transpose(2, 0, 1)
    frame = luma.tobytes() + blue[::down, ::across].tobytes() + red[::down, ::across].tobytes()
    run = simulate(TFT, "icelcd play --exact -", png=True, stdin=y4m([bytes(len(frame)), frame], tags))
    assert_same_dots(run.png, RGB[patches], tolerance=2)


def test_colour_video_on_a_palette():
    panel = Panel(type="tft", width=256, height=192, bus=None, frame_hz=100)
    frame = bytes([200, 100, 30])
    run = simulate(panel, "icelcd play --raw rgb24 --size 1x1 --fit cover -", png=True, stdin=frame)
    light = srgb_to_light(run.png).mean(axis=(0, 1))
    assert light == pytest.approx(srgb_to_light(list(frame)), abs=0.015)


def test_a_tft_keeps_252_colours_though_only_one_page_then_fits():
    cube = np.stack(np.meshgrid(*(level_values(range(n), n) for n in (6, 7, 6))), -1).reshape(-1, 3)
    frame = np.resize(cube, (272, 480, 3))
    run = simulate("tft-480x272", "icelcd play --raw rgb24 -; icelcd screenshot a.png", frames=1,
                   vcd=False, stdin=frame.tobytes())  # fmt: skip
    assert len(np.unique(load_picture("a.png").reshape(-1, 3), axis=0)) == 252, run.stderr
    assert_same_dots(load_picture("a.png"), frame, tolerance=3)


GREEN = (0, 188, 0)
GREEN_601, GREEN_709 = (111, 73, 59), (131, 64, 53)


@pytest.mark.parametrize(
    "width, height, option, coded",
    [(720, 576, "", GREEN_601), (1280, 720, "", GREEN_709), (1280, 536, "", GREEN_709),
     (320, 180, "--matrix bt709", GREEN_709), (1280, 720, "--matrix bt601", GREEN_601)],
)  # fmt: skip
def test_y4m_matrix(width, height, option, coded):
    planes = np.repeat(np.uint8(coded), width * height).tobytes()
    stream = b"YUV4MPEG2 W%d H%d C444\nFRAME\n" % (width, height) + planes
    run = simulate(TFT, f"icelcd play --exact {option} -", png=True, stdin=stream)
    assert_same_dots(run.png, np.broadcast_to(GREEN, TFT.shape), tolerance=2)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
@pytest.mark.parametrize(
    "size, coded, tag",
    [("1280x720", GREEN_709, "-colorspace bt709"), ("640x480", GREEN_601, "")],
)
def test_the_manuals_ffmpeg_recipe_keeps_green(size, coded, tag):
    pixels = np.prod([int(side) for side in size.split("x")])
    pathlib.Path("frame").write_bytes(np.repeat(np.uint8(coded), pixels).tobytes())
    recipe = re.search(r"ffmpeg .*film\.mp4[^`#]*?play.*", (ROOT / "docs/pictures.md").read_text())
    script = f"""ffmpeg -v error -f rawvideo -pix_fmt yuv444p -s {size} -i frame {tag} -qp 0 film.mp4
        {recipe[0]} --fit cover"""
    run = simulate(TFT, script, png=True)
    assert_same_dots(run.png, np.broadcast_to(GREEN, TFT.shape), tolerance=4)


def test_an_animated_webp():
    levels, values = random_frames(3)
    save_gif("a.webp", values, lossless=True, loop=2)
    run = simulate(PANEL, f"{PLAY} --no-drop a.webp", frames=3)
    assert json.loads(run.text) == {"shown": 6, "dropped": 0}
    assert_same_dots(run.scan.lit, levels[-1])


def test_only_changes_are_sent():
    panel = Panel(width=256, height=128, frame_hz=400)
    _, noise = random_frames(12, panel)
    still = np.repeat(noise[:1], 12, axis=0)
    still[:, 5, 5] = noise[:, 5, 5]
    pathlib.Path("noise").write_bytes(noise.tobytes())
    pathlib.Path("still").write_bytes(still.tobytes())
    busy = {
        name: simulate(panel, f"{PLAY} --no-drop --fps 1000 --raw gray {name}").report["link_busy_s"]
        for name in ("noise", "still")
    }
    ten_pictures_s = 10 * 256 * 128 / 4 / 3.75e6
    assert busy["noise"] - busy["still"] > ten_pictures_s / 2


@pytest.mark.parametrize("source", ["gif", "stalled pipe"])
def test_interrupt_leaves_a_whole_picture(source):
    levels, values = random_frames(3)
    save_gif("a.gif", values, loop=0)
    pathlib.Path("a.y4m").write_bytes(y4m(values, b"Cmono")[:-100])
    feed = "cat a.gif > pipe" if source == "gif" else "exec 3> pipe; cat a.y4m >&3"
    script = f"""
        mkfifo pipe; {PLAY} pipe & {feed}
        until [ $((0x$(sed -n 's/^SigCgt:.//p' /proc/$!/status) & 2)) = 2 ]; do sleep 0.05; done
        sleep 0.5; kill -INT $!; wait $!"""
    run = simulate(PANEL, script, frames=3)
    assert json.loads(run.text)["shown"] > 0
    assert any(np.array_equal(run.scan.lit, frame) for frame in levels)


def test_a_cut_off_stream_leaves_its_last_whole_frame():
    levels, values = random_frames(2)
    run = simulate(PANEL, f"{PLAY} -", frames=3, stdin=y4m(values, b"Cmono")[:-1], status=1)
    assert "standard input: a frame of 32 x 8 is cut off after 255 of 256 bytes" in run.stderr
    assert_same_dots(run.scan.lit, levels[0])


def test_refusals():
    refusals = {
        "": "empty",
        "some other film": "not a GIF or a Y4M stream",
        "YUV4MPEG2 W9000 H9000\n": "36 megapixels",
        "YUV4MPEG2 W8\n": "no pixels",
        "YUV4MPEG2 W8 H8 C420p10\n": "-pix_fmt yuv420p",
        "YUV4MPEG2 W8 H8\nFRIME\n": "does not start with FRAME",
    }
    script = "; ".join(f"printf '{data}' | icelcd play - || echo $?" for data in refusals)
    run = simulate(PANEL, script)
    assert run.text.split() == ["1"] * len(refusals)
    assert all(reason in line for reason, line in zip(refusals.values(), run.stderr.splitlines(), strict=True))


@pytest.mark.parametrize("wrong", ["--fps 0", "--size 8x8", "--size 8 --raw gray", "--raw yuv"])
def test_wrong_usage(wrong):
    assert wrong.split()[0] in icelcd("play", *wrong.split(), "-", status=2).stderr
