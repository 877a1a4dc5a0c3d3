"""Release 1's source and programs."""

import os
import pathlib

from harness import BUILD, Run

TREE = pathlib.Path(os.environ["RELEASE1"])
OLD = TREE / "build/bin/icelcd"
NEW = BUILD / "bin/icelcd"
# With this environment, simulate() plugs in a board with release 1's bitstream.
OLD_BOARD = {"PATH": f"{OLD.parent}{os.pathsep}{os.environ['PATH']}"}
PANEL_FILES = sorted((TREE / "host/panels").glob("*.ini"))


def both(*arguments):
    """The runs of release 1's icelcd and of today's."""
    return [Run([program, *arguments], b"", None) for program in (OLD, NEW)]
