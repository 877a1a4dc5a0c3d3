"""The 8080 and Wishbone figures, which tests/ports/measure.c takes from the RTL."""

import json
import os
import subprocess
import sys


def main() -> None:
    build = os.environ.get("BUILD", "build")
    program = f"{build}/ports/measure"
    subprocess.run(["make", "-s", f"BUILD={build}", program], stdout=sys.stderr, check=True)
    lines = subprocess.run([program], stdout=subprocess.PIPE, text=True, check=True).stdout
    figures = {name: json.loads(value) for name, value in map(str.split, lines.splitlines())}
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
