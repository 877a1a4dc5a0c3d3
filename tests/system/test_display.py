"""Programs that draw, on the real controller: the examples, scrolling, and a board that goes away."""

import pathlib
import subprocess
import sys

import numpy as np
import pytest

from dots import assert_same_dots
from harness import BUILD, ROOT, Panel, level_values, load_picture, random_picture, simulate

SIZE = dict(width=64, height=40, frame_hz=1000)
TFT = Panel(type="tft", bus=None, **SIZE)
PANELS = {"mono": Panel(**SIZE), "dual": Panel(scan="dual", **SIZE),
          "colour": Panel(type="colour", bus=8, **SIZE), "tft": TFT}  # fmt: skip

PROLOGUE = f"""
import ctypes, os
lib = ctypes.CDLL("{BUILD}/lib/libicelcd.so")
display = ctypes.c_void_p()
assert lib.icelcd_display_open(None, ctypes.byref(display), None) == 0
def paint(x, y, width, height, colour):
    assert lib.icelcd_display_paint(display, x, y, width, height, colour, None, None, None) == 0
def scroll(rows):
    assert lib.icelcd_display_scroll(display, rows, None) == 0
def flush(kind=""):
    return getattr(lib, "icelcd_display_flush" + kind)(display, None) == 0
def inject(*faults):
    assert os.system("icelcd-sim" + "".join(" --inject " + fault for fault in faults)) == 0
"""


def program(*lines):
    pathlib.Path("draw.py").write_text(PROLOGUE + "\n".join(lines))
    return f"{sys.executable} draw.py"


def example(name, *flags):
    source = ROOT / f"host/examples/{name}.c"
    assert len(source.read_text().splitlines()) < 40
    subprocess.run(["cc", "-Wall", "-Werror", source, f"-I{ROOT}/host/include", f"-I{BUILD}/gen",
                    f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", *flags, "-licelcd", "-o", name],
                   check=True)  # fmt: skip
    return f"./{name}"


@pytest.mark.parametrize("name, levels", [*((name, 4) for name in PANELS), ("tft", None)])
def test_one_program_draws_green_on_every_kind_of_panel(name, levels):
    """Over a picture, or with no levels on a board as it starts."""
    panel = PANELS[name]
    before = level_values(random_picture("in.png", panel, 4), 4) * bool(levels)
    show = f"icelcd show --exact --levels {levels} in.png" if levels else "true"
    glass = simulate(panel, f"{show}; {example('rectangle')}", png=True).png.astype(int)
    inside = np.s_[7:31, 13:53]
    if panel.get("type") == "mono":
        assert glass[inside].mean() / 255 == pytest.approx(0.7152, abs=0.01)
    else:
        assert (glass[inside] == [0, 255, 0]).all()
    glass[inside] = before[inside]
    assert np.abs(glass - before).max() <= (2 if panel is TFT else 0)  # a TFT's 252 is white


def test_the_clock_writes_the_time_in_the_middle():
    clock = example("clock", "-licelcd-media")
    glass = simulate(Panel(width=80, height=24), f"timeout 3 {clock} || true", png=True).png
    cells = glass[8:16, 8:72].reshape(8, 8, 8).swapaxes(0, 1)
    assert cells.sum() == glass.sum() and cells.any(axis=(1, 2)).all()
    assert (cells[2] == cells[5]).all() and (cells[2] != cells[3]).any()


def test_the_dashboard_has_three_dials_in_their_colours():
    cairo = subprocess.check_output(["pkg-config", "--cflags", "--libs", "cairo"], text=True)
    panel = Panel(type="tft", bus=None, width=192, height=64, frame_hz=300)
    glass = simulate(panel, example("dashboard", *cairo.split()), png=True).png
    left, _, right = (third.max(axis=(0, 1)) for third in np.split(glass, 3, axis=1))
    assert left[0] == 0 and min(left[1:]) > 128 and right[2] == 0 and min(right[:2]) > 128


@pytest.mark.parametrize(
    "scan, layout, kind",
    [("single", "packed", "_tear_free"), ("single", "planes", ""), ("dual", "planes", "_tear_free")],
)
def test_scrolling_both_ways_past_the_end_of_the_memory(scan, layout, kind):
    panel = Panel(scan=scan, height=16)
    levels = random_picture("in.png", panel, 4)
    draw = program(*(f"scroll({rows}); assert flush('{kind}')" for rows in (2, -5)),
                   f"paint(1, 1, 5, 1, 0xffffff); assert flush('{kind}')")  # fmt: skip
    run = simulate(panel, f"icelcd show --exact --levels 4 --layout {layout} in.png; {draw}", frames=3)
    expected = np.concatenate([np.zeros((5, 32), int), levels[2:13]])
    expected[1, 1:6] = 3
    assert_same_dots(run.scan.lit, expected)


@pytest.mark.parametrize("panel, mishap", [
    (TFT, "inject('reset', 'wait=5')"),
    (PANELS["dual"], "inject('pull-out'); assert not flush(); inject('plug-in', 'wait=200')"),
], ids=["reset", "replug"])  # fmt: skip
def test_the_next_flush_restores_the_picture(panel, mishap):
    draw = program("paint(0, 0, 64, 40, 0x4080c0); paint(3, 3, 9, 9, 0xffffff); assert flush()",
                   "os.system('icelcd-sim --snapshot --png before.png')", mishap,
                   "assert flush()")  # fmt: skip
    run = simulate(panel, f"icelcd wait 9; {draw}", png=True, status=None)
    assert not run.stderr.count("Error") and len(np.unique(run.png)) > 1
    assert_same_dots(run.png, load_picture("before.png"))


@pytest.mark.parametrize("kind, whole", [("", False), ("_tear_free", True)])
def test_with_one_page_only_a_tear_free_flush_gives_whole_frames(kind, whole):
    """A bar as high as the panel goes on and off, so whole frames have just two CRCs."""
    draw = program(f"""
lib.icelcd_display_device.restype = ctypes.c_void_p
device, byte, crcs = ctypes.c_void_p(lib.icelcd_display_device(display)), ctypes.c_uint8(), set()
def peek(number):
    assert lib.icelcd_register_read(device, number, ctypes.byref(byte), None) == 0
    return byte.value
for i in range(4):
    lib.icelcd_device_idle(device, 700 * i, None)
    paint(0, 0, 24, 208, 0 if i % 2 else 0xffffff)
    assert flush("{kind}")
    for frame in range(3):
        assert lib.icelcd_device_wait_frames(device, min(frame, 1), None) == 0
        crcs.add((peek(0x0d), peek(0x0e)))
print(len(crcs))""")
    run = simulate(Panel(width=320, height=208, frame_hz=200), draw, frames=1, vcd=False)
    assert (int(run.text) == 2) == whole


def test_a_flush_leaves_a_panel_off():
    run = simulate(Panel(), f"icelcd power off; {program('paint(0, 0, 9, 9, 0xffffff); assert flush()')}; icelcd power")
    assert run.text == "off\n"
