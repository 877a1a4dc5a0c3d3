"""Ctrl-C in the middle of a command."""

import pathlib
import signal
import sys

from harness import Panel, random_picture, simulate

# The trace goes to a pipe of one page, so the command cannot run far past what has been read.
INTERRUPT = """
import fcntl, os, signal, subprocess, sys
reader, writer = os.pipe()
fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
command = subprocess.Popen(sys.argv[2:], stderr=writer, env={**os.environ, "ICELCD_DEBUG": "2"},
                           preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
os.close(writer)
with open(reader, "rb", buffering=0) as trace:
    left = int(sys.argv[1])
    while left > 0 and (piece := trace.read(left)):
        left -= len(piece)
    command.send_signal(signal.SIGINT)
    trace.readall()
print(command.wait())
"""


def test_a_change_of_mode_is_made_whole_or_not_at_all():
    panel = Panel(width=128, height=64, frame_hz=400)
    random_picture("old.png", panel, 4)
    random_picture("new.png", panel, 16, seed=2)
    pathlib.Path("interrupt.py").write_text(INTERRUPT)
    run = simulate(panel, f"""for bytes in 1 8000 16000; do
        icelcd show --exact --levels 4 old.png
        {sys.executable} interrupt.py $bytes icelcd show --exact --levels 16 new.png
        icelcd verify --exact --levels 4 old.png || icelcd verify --exact --levels 16 new.png
        done""")  # fmt: skip
    lines = run.text.splitlines()
    assert lines[::2] == [str(-signal.SIGINT)] * 3
    assert lines[-1].startswith("new.png: the pins match")
    assert run.report["serial_driver_attached"]


def test_a_sleeping_script_ends_at_once():
    run = simulate(Panel(), """mkfifo out; printf 'peek ID\\nsleep 1e5\\npeek ID\\n' > script
        icelcd run script > out & exec 3< out; read -r answer <&3
        kill $!; wait $! || echo $?; cat <&3""")  # fmt: skip
    assert run.text == "143\n" and run.report["serial_driver_attached"]
