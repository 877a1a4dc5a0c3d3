"""Several commands on one virtual board, each with its own status and output."""

import json
import pathlib
import random
import types

from harness import Panel, simulate


def steps(*lines, panel=None, **options):
    """Runs each shell line in turn, whether or not it fails.

    Returns the simulation, and then for each line its `status`, `out`, `text`, `err` and `json()`.
    """
    script = "set +e\n" + "".join(
        f"( {line} ) > {i}.out 2> {i}.err; echo $? > {i}.status\n" for i, line in enumerate(lines)
    )
    run = simulate(panel or Panel(), script, **options)
    return run, *(result(i) for i in range(len(lines)))


def result(index):
    out = pathlib.Path(f"{index}.out").read_bytes()
    return types.SimpleNamespace(
        status=int(pathlib.Path(f"{index}.status").read_text()),
        out=out,
        text=out.decode(errors="replace"),
        err=pathlib.Path(f"{index}.err").read_text(),
        json=lambda: json.loads(out),
    )


def assert_one_line(step, *words, status=1):
    """It failed, with a single line that holds these words."""
    assert step.status == status, step.err
    assert step.err.startswith("icelcd: ") and step.err.count("\n") == 1, step.err
    assert all(word in step.err for word in words), step.err


def random_file(path, size):
    data = random.Random(size).randbytes(size)
    pathlib.Path(path).write_bytes(data)
    return data
