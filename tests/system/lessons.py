"""Runs `icelcd learn` and `icelcd-sim --replay`."""

import dataclasses
import json
import os
import pathlib

import pytest

from harness import Run, icelcd, load_picture


@dataclasses.dataclass
class Lesson:
    """What `icelcd learn` made of a file, which is in learnt.ini."""

    keys: dict
    signals: list  # of each probe
    remarks: str

    @property
    def picture(self):
        return load_picture("learnt.png")

    def has(self, **keys):
        found = {key: self.keys.get(key) for key in keys}
        assert found == {key: str(value) for key, value in keys.items()}, found


def learn(path, *options, png=True):
    options = [*options, "--png", "learnt.png"] if png else options
    report = json.loads(icelcd("learn", path, "-o", "learnt.ini", "--json", *options).text)
    pairs = (line.split(";")[0].split("=") for line in report["panel_file"].splitlines())
    keys = {pair[0].strip(): pair[1].strip() for pair in pairs if len(pair) == 2}
    signals = [probe["signal"] or "" for probe in report["probes"]]
    return Lesson(keys, signals, "\n".join(report["remarks"]))


def refusal(path, *options, status=1):
    """The one line that `icelcd learn` fails with."""
    run = icelcd("learn", path, "-o", "refused.ini", *options, status=status)
    assert status == 2 or run.stderr.count("\n") == 1, run.stderr
    assert not pathlib.Path("refused.ini").exists()
    return run.stderr


def replay(panel, path, *options, status=None):
    """Returns the report. The glass is in replay.png."""
    outputs = "--png", "replay.png", "--report", "replay.json"
    run = Run(["icelcd-sim", "--panel", panel, "--replay", path, *outputs, *options], b"", None)
    assert run.status in ((0, 3) if status is None else (status,)), run.stderr
    return json.loads(pathlib.Path("replay.json").read_text())


def sample(name):
    path = pathlib.Path(os.environ.get("SAMPLES") or "/nonexistent") / name
    if not path.exists():
        pytest.skip("needs SAMPLES")
    return path
