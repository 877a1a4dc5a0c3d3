"""`icelcd mirror`, of Xvfb and of a file that answers as a frame buffer."""

import pathlib
import subprocess

import numpy as np
import pytest

from desk import Hand, xvfb
from harness import ROOT, Panel, icelcd, load_picture, save_picture, simulate
from waiting import WAITING

WIDTH, HEIGHT = 64, 48
MONO = Panel(width=WIDTH, height=HEIGHT, frame_hz=500)
COLOUR = Panel(type="colour", width=WIDTH, height=HEIGHT, frame_hz=500, bus=8)


def by_hand(name, call):
    return f"PYTHONPATH={ROOT}/tests/system /usr/bin/python3 -Bc 'import desk; desk.Hand(\"{name}\").{call}'"


def box(x, y, width, height, colour=255):
    picture = np.zeros((HEIGHT, WIDTH, *np.shape(colour)), np.uint8)
    picture[y : y + height, x : x + width] = colour
    return picture


def test_xclock_is_exact_dot_for_dot():
    with xvfb(WIDTH, HEIGHT) as name:
        clock = f"xclock -display {name} -norender -update 9999 -geometry 44x44+9+1"
        script = f"""{WAITING}{clock} & clock=$!
            drawn() {{ xwd -display {name} -root -silent | convert xwd:- -depth 8 desk.png
                [ "$(convert desk.png -crop 40x40+12+4 -format %k info:)" = 2 ]; }}
            until_true drawn; sleep 0.2; kill -STOP $clock; drawn
            icelcd mirror --once --no-pointer {name}; kill -KILL $clock"""
        run = simulate(MONO, script, png=True)
    desk = np.atleast_3d(load_picture("desk.png"))[..., 0] > 0
    assert 1000 < desk.sum() < 44 * 44 - 50 and (run.png == desk * 255).all()


@pytest.mark.parametrize("depth, yellow, options", [(16, 0xFFE0, []), (24, 0xFFFF00, ["-extension", "MIT-SHM"])])
def test_other_depths_and_a_server_without_shared_memory(depth, yellow, options):
    with xvfb(WIDTH, HEIGHT, depth, *options) as name:
        Hand(name).window(5, 7, 20, 9, yellow)
        run = simulate(COLOUR, f"icelcd mirror --once --no-pointer --levels 2 {name}", png=True)
    assert (run.png == box(5, 7, 20, 9, (255, 255, 0))).all()


def test_a_larger_desktop_is_fitted_and_turned():
    with xvfb(4 * HEIGHT, 2 * WIDTH) as name:
        Hand(name).window(0, 0, 2 * HEIGHT, 2 * WIDTH, 0xFFFFFF)
        glass = simulate(MONO, f"icelcd mirror --once --no-pointer --rotate 90 --levels 2 {name}", png=True).png
    assert glass[:23, 16:48].all() and not glass[26:].any() and not glass[:, :16].any() and not glass[:, 48:].any()


def test_the_pointer_is_drawn_where_it_is():
    with xvfb(WIDTH, HEIGHT, 24, "-retro") as name:
        hand = Hand(name)
        hand.window(0, 0, WIDTH, HEIGHT, 0xFFFFFF)
        hand.point(15, 30)
        first = simulate(MONO, f"icelcd mirror --once --levels 2 {name}", png=True).png
        dark = np.argwhere(first == 0)
        assert len(dark) > 20 and abs(dark.mean(axis=0) - (30, 15)).max() < 1.5
        save_picture("first.png", first)
        save_picture("moved.png", np.roll(first, (-11, 25), (0, 1)))
        simulate(MONO, f"""{WAITING}icelcd mirror --levels 2 {name} & until_true glass_is first.png
            {by_hand(name, "point(40, 19)")}; until_true glass_is moved.png; kill $!; wait $!""")  # fmt: skip


def test_it_follows_a_window_rests_and_outlasts_an_unplugged_board():
    for i, place in enumerate([(3, 4), (30, 20)]):
        save_picture(f"at{i}.png", box(*place, 10, 12))
    with xvfb(WIDTH, HEIGHT) as name:
        window = Hand(name).window(3, 4, 10, 12, 0xFFFFFF)
        script = f"""{WAITING}ICELCD_DEBUG=2 icelcd mirror --no-pointer --levels 2 {name} 2> log &
            until_true glass_is at0.png; {by_hand(name, f"move({window}, 30, 20)")}; until_true glass_is at1.png
            lasts_out() {{ cp log before; sleep 1.2; cmp -s log before; }}; lasts_out || lasts_out
            icelcd-sim --inject pull-out; until_true grep -q waiting log
            icelcd-sim --inject plug-in; until_true glass_is at1.png; kill -INT $!; wait $!"""
        simulate(MONO, script)
    assert " out " in pathlib.Path("before").read_text()


@pytest.mark.parametrize(
    "bits, fields", [(32, (16, 8, 8, 8, 0, 8)), (24, (0, 8, 8, 8, 16, 8)), (16, (11, 5, 5, 6, 0, 5)), (8, (0, 1, 1, 1, 2, 1))]
)  # fmt: skip
def test_a_frame_buffer_is_followed(bits, fields):
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", ROOT / "tests/system/fake_frame_buffer.c", "-o", "fb.so"],
                   check=True)  # fmt: skip
    size, hidden = bits // 8, 5
    for i in range(2):
        lit = np.random.default_rng(i).integers(0, 2, (hidden + HEIGHT, WIDTH + 3, 3))
        words = lit @ [(1 << length) - 1 << offset for offset, length in zip(fields[::2], fields[1::2])]
        pathlib.Path(f"fb{i}").write_bytes(words.astype("<u4")[..., None].view(np.uint8)[..., :size].tobytes())
        save_picture(f"at{i}.png", 255 * lit[hidden:, :WIDTH])
    facts = " ".join(map(str, [WIDTH, HEIGHT, (WIDTH + 3) * size, hidden, bits, *fields]))
    script = f"""{WAITING}FAKE_FB='{facts}' LD_PRELOAD="$PWD/fb.so $LD_PRELOAD" icelcd mirror --levels 2 fb0 &
        until_true glass_is at0.png; dd if=fb1 of=fb0 conv=notrunc status=none
        until_true glass_is at1.png; kill $!; wait $!"""
    assert simulate(COLOUR, script).stderr == ""


def test_a_source_that_cannot_be_mirrored_is_named():
    def complaint(source):
        return icelcd("mirror", source, status=1).stderr

    pathlib.Path("plain").write_text("text")
    assert "plain: is not a frame buffer" in complaint("plain")
    assert "./fb9: No such file" in complaint("./fb9")
    assert "is not a name such as :1" in complaint(":x")
    with xvfb(WIDTH, HEIGHT, 8) as name:
        assert "needs true colour" in complaint(name)
        assert "no such screen" in complaint(f"{name}.3")


def test_it_ends_when_the_server_does():
    script = f"""{WAITING}Xvfb -displayfd 3 -screen 0 64x48x24 -br -nolisten tcp 3> number 2> /dev/null & server=$!
        until_true test -s number; ICELCD_DEBUG=1 icelcd mirror :$(cat number) 2> log &
        until_true grep -q connected log; kill $server; wait $!"""
    simulate(MONO, script, status=1)
    assert "has closed" in pathlib.Path("log").read_text()
