"""Run each bench_NAME.py here, or those named, print a table and write bench.json.

Each bench prints one flat JSON object. They run one after another, as some measure time.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

Figures = dict[str, object]


def measure(script: Path) -> Figures:
    done = subprocess.run([sys.executable, "-B", script], stdout=subprocess.PIPE, check=False)
    if done.returncode != 0:
        sys.exit(f"{script} failed with status {done.returncode}")
    figures: Figures = json.loads(done.stdout)
    return figures


def print_table(name: str, figures: Figures) -> None:
    width = max(map(len, figures))
    print(f"\n{name}")
    for key, value in figures.items():
        print(f"  {key:<{width}}  {value}", flush=True)


def main() -> None:
    benches = {s.stem.removeprefix("bench_"): s for s in Path(__file__).parent.glob("bench_*.py")}
    names = sys.argv[1:] or sorted(benches)
    if unknown := [name for name in names if name not in benches]:
        sys.exit(f"no bench is named {unknown[0]}; there are {', '.join(sorted(benches))}")

    everything: Figures = {}
    for name in names:
        figures = measure(benches[name])
        print_table(name, figures)
        everything |= figures
    output = Path(os.environ["BUILD"]) / "bench.json"
    output.write_text(json.dumps(everything, indent=2) + "\n", encoding="utf-8")
    print(f"\nWrote {output}")


if __name__ == "__main__":
    main()
