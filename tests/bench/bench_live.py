"""The link time of `icelcd term` and `icelcd mirror`, for one change at a time.

Each figure is the difference between a run that makes the change several times and one that does
not make it. This script runs itself under the simulator, as the user who makes the changes.
"""

import json
import os
import pathlib
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "system"))
from desk import Hand, xvfb  # noqa: E402

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
PANELS = {"stn-320x240": (320, 240), "stn-640x480-dual": (640, 480), "tft-480x272": (480, 272)}
TIMES = 6
STILL_S = 3
QUIET_S = 0.5


def line(seed: int) -> bytes:
    """36 characters, unlike those of the line before."""
    return b"\n" + random.Random(seed).randbytes(18).hex().encode()


def after_traffic(trace: pathlib.Path, change: Callable[[], object], quiet_s: float) -> None:
    """Makes the change, and waits until the link has carried it, so that no two share a flush."""
    before = trace.stat().st_size
    change()
    while trace.stat().st_size == before:
        time.sleep(0.02)
    while trace.stat().st_size != before:
        before = trace.stat().st_size
        time.sleep(quiet_s)


def be_the_user(kind: str, times: int, name: str) -> None:
    trace = pathlib.Path("trace")
    mirrors = kind in ("window", "still")
    if mirrors:
        hand = Hand(name)
        window = hand.window(10, 10, 100, 100, 0xFFFFFF)
    command = ["mirror", name] if mirrors else ["term"]
    with trace.open("w") as log, subprocess.Popen(
        [BIN / "icelcd", *command], stdin=subprocess.PIPE, stderr=log, bufsize=0,
        env={**os.environ, "ICELCD_DEBUG": "2"},
    ) as program:  # fmt: skip
        assert program.stdin is not None
        write = program.stdin.write
        page = b"".join(line(100 + i) for i in range(70)) + b"\n$ \x1b[?25h"
        after_traffic(trace, lambda: write(page), 8 * QUIET_S)
        for i in range(times):
            if kind == "window":
                after_traffic(trace, lambda: hand.move(window, 20 + 10 * i, 20 + 10 * i), QUIET_S)
            elif kind == "still":
                time.sleep(STILL_S / times)
            else:
                text = b"WMBQ#@"[i : i + 1] if kind == "character" else line(i)
                after_traffic(trace, lambda: write(text), QUIET_S)
        program.send_signal(signal.SIGTERM)


def link_s(panel: str, kind: str, times: int) -> float:
    with tempfile.TemporaryDirectory() as folder, xvfb(*PANELS[panel]) as name:
        subprocess.run(
            [BIN / "icelcd-sim", "--panel", panel, "--frames", "1", "--report", "report.json", "--",
             sys.executable, "-B", pathlib.Path(__file__).resolve(), kind, str(times), name],
            cwd=folder, check=True, env={**os.environ, "BUILD": str(BIN.parent)},
        )  # fmt: skip
        return float(json.loads(pathlib.Path(folder, "report.json").read_text())["link_busy_s"])


def main() -> None:
    figures = {}
    for panel in PANELS:
        term, mirror = link_s(panel, "character", 0), link_s(panel, "window", 0)
        for key, kind, idle in [("term_typed_character", "character", term),
                                ("term_scrolled_line", "line", term),
                                ("mirror_moved_window", "window", mirror),
                                ("mirror_still_desktop", "still", mirror)]:  # fmt: skip
            figures[f"{key}_ms_{panel}"] = round(1e3 * (link_s(panel, kind, TIMES) - idle) / TIMES, 3)
    print(json.dumps(figures))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        be_the_user(sys.argv[1], int(sys.argv[2]), sys.argv[3])
    else:
        main()
