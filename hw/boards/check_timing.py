"""Fails, naming each clock, if nextpnr's report.json shows one that misses its constraint."""

import json
import sys
from pathlib import Path


def main() -> None:
    clocks = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["fmax"]
    misses = [
        f"Timing is not met: {net.split('$')[0]} reaches {clock['achieved']:.2f} MHz, "
        f"not {clock['constraint']:.2f}."
        for net, clock in clocks.items()
        if clock["achieved"] < clock["constraint"]
    ]
    if misses:
        sys.exit("\n".join(misses))


if __name__ == "__main__":
    main()
