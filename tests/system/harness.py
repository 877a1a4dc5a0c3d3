"""Runs the real programs: icelcd alone, or a shell script with a virtual board plugged in.

    panel = Panel(width=32, height=8)
    save_levels("in.png", levels, 4)
    run = simulate(panel, "icelcd show --exact --levels 4 in.png", frames=3)
    assert_same_dots(run.scan.lit, levels)
"""

import functools
import json
import os
import pathlib
import signal
import subprocess

import numpy as np
from PIL import Image

import pins

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("BUILD", ROOT / "build")).resolve()
TIMEOUT_S = 600


class Panel:
    """A panel file, from its keys. Those left out make a small one that simulates quickly."""

    QUICK = dict(type="mono", width=32, height=8, frame_hz=2000, bus=4,
                 power_step_ms=0, power_decay_ms=0)  # fmt: skip

    def __init__(self, name="small", **keys):
        self.name = name
        self.keys = {**self.QUICK, **keys}
        self.builtin = False

    @classmethod
    def named(cls, name):
        """A built-in panel."""
        panel = cls(name)
        lines = (ROOT / "host/panels" / f"{name}.ini").read_text().splitlines()
        pairs = (line.split(";")[0].split("=") for line in lines)
        panel.keys = {pair[0].strip(): pair[1].strip() for pair in pairs if len(pair) == 2}
        panel.builtin = True
        return panel

    def write(self):
        """Returns what to give to --panel."""
        if self.builtin:
            return self.name
        path = pathlib.Path(f"{self.name}.ini")
        lines = (f"{key} = {value}\n" for key, value in self.keys.items() if value is not None)
        path.write_text("[panel]\n" + "".join(lines))
        return str(path)

    def get(self, key, default=None):
        return self.keys.get(key, default)

    @property
    def shape(self):
        """Of an array with one value for each dot."""
        size = int(self.keys["height"]), int(self.keys["width"])
        return size if self.keys["type"] == "mono" else (*size, 3)

    def __repr__(self):
        return f"Panel({self.name!r}, **{self.keys})"


class Run:
    """A finished command: `status`, `stdout` as bytes and as `text`, and `stderr`."""

    def __init__(self, command, stdin, env):
        path = f"{BUILD / 'bin'}{os.pathsep}{os.environ['PATH']}"
        with subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, "PATH": path, **(env or {})},
            start_new_session=True,
        ) as process:
            try:
                self.stdout, stderr = process.communicate(stdin, timeout=TIMEOUT_S)
            except BaseException:
                os.killpg(process.pid, signal.SIGKILL)
                raise
        self.status = process.returncode
        self.text = self.stdout.decode(errors="replace")
        self.stderr = stderr.decode(errors="replace")


class Simulation(Run):
    """Also the `report`, the glass as `png`, the VCD's `signals`, and their decoding, `scan`."""

    panel = None
    report = None

    @functools.cached_property
    def png(self):
        return load_picture("glass.png")

    @functools.cached_property
    def signals(self):
        return pins.read_vcd("pins.vcd")

    @functools.cached_property
    def scan(self):
        return pins.decode(self.signals, self.panel)


def icelcd(*arguments, status=0, stdin=b"", env=None):
    """Runs icelcd with no virtual board. `status=None` accepts any."""
    run = Run(["icelcd", *arguments], stdin, env)
    assert status is None or run.status == status, run.stderr
    return run


def simulate(panel, script="true", *, frames=None, png=False, vcd=None, engine=None, board=None,
             faults=(), options=(), status=0, stdin=b"", env=None):  # fmt: skip
    """Runs `script` in `sh -e` under icelcd-sim. `panel` is a Panel or a built-in name.

    With `frames` the pins are recorded too, unless `vcd` is False. The default `status` of 0 also
    means that the glass saw no violation; None accepts any.
    """
    panel = Panel.named(panel) if isinstance(panel, str) else panel
    report = pathlib.Path("report.json")
    report.unlink(missing_ok=True)
    command = ["icelcd-sim", "--panel", panel.write(), "--report", report, *options]
    given = {
        "--frames": frames,
        "--vcd": "pins.vcd" if vcd or (frames and vcd is None) else None,
        "--png": "glass.png" if png else None,
        "--engine": engine,
        "--board": board,
    }
    for option, value in [*given.items(), *(("--fault", fault) for fault in faults)]:
        command += [] if value is None else [option, value]
    run = Simulation([*command, "--", "sh", "-ec", script], stdin, env)
    run.panel = panel
    run.report = json.loads(report.read_text()) if report.exists() else None
    assert status is None or run.status == status, (run.stderr, panel)
    return run


def load_picture(path):
    with Image.open(path) as image:
        return np.asarray(image)


def save_picture(path, values):
    """8-bit samples: rows x columns for grey, or rows x columns x 3."""
    Image.fromarray(np.asarray(values, np.uint8)).save(path)


def level_values(levels, count):
    """The 8-bit samples that stand for these levels of `count`."""
    return np.floor(np.asarray(levels) * 255.0 / (count - 1) + 0.5).astype(np.uint8)


def save_levels(path, levels, count):
    """A picture that `--exact --levels count` turns into these levels."""
    save_picture(path, level_values(levels, count))


def random_picture(path, panel, count, seed=1):
    """Saves a picture of the panel's size with every dot at a random level, and returns those."""
    panel = Panel.named(panel) if isinstance(panel, str) else panel
    levels = np.random.default_rng(seed).integers(0, count, panel.shape)
    save_levels(path, levels, count)
    return levels
