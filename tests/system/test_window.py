"""icelcd-sim --window, on a display of its own."""

import os
import subprocess
import sys

import numpy as np
import pytest

from harness import Panel, random_picture, save_picture, simulate

# The panel is scaled by 32 and fills the screen. This waits until the screen shows look.png.
WATCH = """
import sys, time
from PIL import Image, ImageGrab
wanted = Image.open("look.png").resize((1024, 256), Image.NEAREST).convert("RGB").tobytes()
for _ in range(600):
    if ImageGrab.grab().tobytes() == wanted:
        sys.exit(0)
    time.sleep(0.1)
ImageGrab.grab().save("screen.png")
sys.exit("the window never showed the picture")
"""


@pytest.fixture
def display():
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1024x256x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL) as server:
        os.close(writer)
        with os.fdopen(reader) as numbers:
            number = numbers.readline().strip()
        yield f":{number}"
        server.terminate()


def test_the_window_shows_steady_greys_while_the_command_runs(display):
    panel = Panel()
    levels = random_picture("in.png", panel, 4)
    save_picture("look.png", np.array([0, 156, 213, 255])[levels])  # thirds of the light, in sRGB
    script = f"icelcd show --exact --levels 4 in.png; {sys.executable} -"
    run = simulate(panel, script, options=["--window"], stdin=WATCH.encode(),
                   env={"DISPLAY": display, "SDL_VIDEODRIVER": "x11"})  # fmt: skip
    assert run.report["panel_on"]


def test_no_display_is_a_clear_error(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "XDG_RUNTIME_DIR"):
        monkeypatch.delenv(name, raising=False)
    assert "cannot open a window" in simulate(Panel(), options=["--window"], status=1).stderr
