"""The Python package, as installed, in programs of its own under the simulator."""

import pathlib
import re
import subprocess
import textwrap

import numpy as np
import pytest
from luma.core.device import dummy
from PIL import Image

from harness import BUILD, ROOT, Panel, Run, load_picture, simulate

MONO = Panel(width=64, height=32, frame_hz=800)
COLOUR = Panel(type="colour", width=16, height=8, bus=8)
START = "import icelcd, numpy as np, pytest, subprocess\nfrom PIL import Image\n"


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python")
    subprocess.run(["env", "-u", "MAKEFLAGS", "make", "-sC", ROOT, "install-python", f"PYTHONDIR={folder}",
                    f"LIBDIR={BUILD}/lib", f"BUILD={BUILD}"], check=True)  # fmt: skip
    return {"PYTHONPATH": str(folder)}


def run_program(env, panel, program, before="true", after="true", **options):
    pathlib.Path("program.py").write_text(START + textwrap.dedent(program))
    return simulate(panel, f"{before}; /usr/bin/python3 program.py; {after}", env=env, png=True, **options)


LUMA = """
from luma.core.render import canvas
from luma.core.legacy import text
from luma.core.virtual import terminal, viewport
def paint(device):
    terminal(device).println("warm up")
    device.contrast(128)
    wide = viewport(device, device.width + 10, device.height)
    with canvas(wide) as draw:
        draw.ellipse(device.bounding_box, outline="white")
        draw.text((8, 3), "luma", fill="white")
        text(draw, (8, 16), "ok", fill="white")
    wide.set_position((3, 0))
"""


@pytest.mark.parametrize("rotate, mode", [(0, None), (1, "1"), (2, "RGB"), (3, "1")])
def test_a_luma_program_gives_what_it_gives_on_lumas_own_device(env, rotate, mode):
    run = run_program(env, MONO, f"{LUMA}\npaint(icelcd.open(rotate={rotate}, mode={mode!r}))")
    names, theirs = {}, dummy(64, 32, rotate, mode or "RGB")
    exec(LUMA, names)
    names["paint"](theirs)
    expected = np.asarray(theirs.image.convert("L"))
    assert expected.any() and (run.png == expected).all()


@pytest.mark.parametrize("rotate", range(4))
def test_a_picture_is_drawn_at_its_place_and_cut_at_the_edge(env, rotate):
    icon = np.random.default_rng(1).integers(0, 2, (5, 7)).astype(bool)
    np.save("icon.npy", icon)
    program = f"""
        icon = np.load("icon.npy")
        with icelcd.open(rotate={rotate}) as display:
            display.draw(icon, at=(3, 9))
            display.draw(Image.fromarray(icon), at=np.array([-2, -1]))
            display.draw(icon, at=(2**32, 0))
    """
    upright = np.rot90(run_program(env, MONO, program).png, rotate)
    expected = np.zeros(upright.shape, bool)
    expected[9:14, 3:10], expected[:4, :5] = icon, icon[1:, 2:]
    assert (upright == 255 * expected).all()


def test_every_kind_of_image_and_array_gives_the_same_dots(env):
    program = """
        rgb = np.random.default_rng(2).integers(0, 256, (8, 16, 3), np.uint8)
        grey, image = rgb[..., 0], Image.fromarray(rgb)
        paletted = image.quantize(200)
        families = [
            [image, image.convert("RGBA"), rgb, rgb.astype(int), rgb / 255, rgb.astype(">u2") * np.uint16(257),
             np.asfortranarray(rgb), rgb.tolist(), np.dstack([rgb, np.full_like(grey, 255)])],
            [Image.fromarray(grey), grey, grey[..., None], np.dstack([grey] * 3), Image.fromarray(grey).convert("LA"),
             Image.fromarray(grey.astype(np.uint16) * np.uint16(257))],
            [paletted, paletted.convert("RGB")],
            [Image.new("RGBA", (16, 8), (255, 0, 0, 0)), np.zeros((8, 16), bool)],
        ]
        for family, pictures in enumerate(families):
            for member, picture in enumerate(pictures):
                with icelcd.open() as display:
                    display.display(np.ones((8, 16)))
                    display.display(picture)
                subprocess.run(["icelcd", "screenshot", f"shot-{family}-{member}.png"], check=True)
    """
    run_program(env, COLOUR, program)
    firsts = [load_picture(f"shot-{family}-0.png") for family in range(4)]
    assert firsts[0].std() > 40 and firsts[1].std() > 40 and not firsts[3].any()
    for path in pathlib.Path().glob("shot-*"):
        assert (load_picture(path) == firsts[int(path.name[5])]).all(), path


def test_alpha_mixes_with_what_another_program_left(env):
    Image.new("RGB", (16, 8), "blue").save("blue.png")
    program = """
        over = Image.new("RGBA", (4, 1), (0, 255, 0, 255))
        over.putpixel((1, 0), (0, 255, 0, 0))
        with icelcd.open() as display:
            display.draw(over, at=(2, 3))
            display.flush(tear_free=True)
    """
    expected = np.full((8, 16, 3), (0, 0, 255))
    expected[3, [2, 4, 5]] = 0, 255, 0
    assert (run_program(env, COLOUR, program, before="icelcd show --levels 4 blue.png").png == expected).all()


def test_mistakes_are_exceptions_that_name_them(env):
    program = """
        with icelcd.open() as display:
            assert (display.size, display.mode) == ((64, 32), "RGB")
            with pytest.raises(icelcd.Error, match="another program|in use|busy") as caught:
                icelcd.open()
            assert caught.value.status == icelcd.Status.BUSY
            for picture, kind, words in [
                (Image.new("L", (3, 4)), ValueError, r"\\(3, 4\\).*\\(64, 32\\)"), ("photo.png", TypeError, "Image.open"),
                (None, TypeError, "NoneType"), (np.zeros((32, 64, 2)), ValueError, "channels"),
                (np.full((32, 64), 1.5), ValueError, "0 to 1"), (np.full((32, 64), np.nan), ValueError, "0 to 1"),
            ]:
                with pytest.raises(kind, match=words):
                    display.display(picture)
        with pytest.raises(icelcd.Error, match="closed"):
            display.flush()
        display.close()
        with pytest.raises(icelcd.NoBoardError, match="NOSUCH"):
            icelcd.open("NOSUCH")
    """
    run_program(env, MONO, program)


def test_a_flush_can_be_tried_again_once_the_board_is_back(env):
    program = """
        with icelcd.open() as display:
            display.display(np.eye(32, 64))
            subprocess.run(["icelcd-sim", "--inject", "pull-out"], check=True)
            with pytest.raises(icelcd.Error):
                display.flush()
            subprocess.run(["icelcd-sim", "--inject", "plug-in"], check=True)
    """
    assert (run_program(env, MONO, program + "        display.flush()").png == 255 * np.eye(32, 64)).all()


@pytest.mark.parametrize(
    "before, call, power", [("true", "hide", "off"), ("icelcd power off", "show", "on"),
                            ("icelcd power off", "clear", "off"), ("icelcd power off --hold", "show", "off")]
)  # fmt: skip
def test_only_show_switches_on_and_not_against_a_hold(env, before, call, power):
    pathlib.Path("program.py").write_text(f"import icelcd; icelcd.open().{call}()")
    assert simulate(MONO, f"{before}; /usr/bin/python3 program.py; icelcd power", env=env).text.startswith(power)


def test_it_needs_neither_pillow_nor_numpy_and_keeps_the_headers_numbers(env):
    program = "import icelcd; print(icelcd.version(), *(status.name for status in icelcd.Status))"
    version, *statuses = Run(["/usr/bin/python3", "-S", "-c", program], b"", env).text.split()
    assert version in Run(["icelcd", "--version"], b"", None).text
    header = (ROOT / "host/include/icelcd/base.h").read_text()
    assert statuses == re.findall(r"^    ICELCD_(?:ERROR_)?(OK|(?<=ERROR_)\w+)", header, re.M)
