"""The 8080 and Wishbone figures, which the programs of tests/ports take from the RTL."""

import json
import os
import subprocess
import sys

# A key's prefix, the firmware, and the pins that it uses.
FIRMWARE = [("avr_sketch_", "Dashboard", "uno"), ("avr_gpio_", "gpio-gnu11", "port-d")]


def figures_of(command: list[str], prefix: str = "") -> dict[str, object]:
    lines = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return {prefix + name: json.loads(value) for name, value in map(str.split, lines.splitlines())}


def main() -> None:
    build = os.environ.get("BUILD", "build")
    measure, run_avr = f"{build}/ports/measure", f"{build}/ports/run_avr"
    elfs = [f"{build}/ports/avr/{name}.elf" for _, name, _ in FIRMWARE]
    make = ["make", "-s", f"BUILD={build}", measure, run_avr, *elfs]
    subprocess.run(make, stdout=sys.stderr, check=True)

    figures = figures_of([measure])
    for (prefix, _, pins), elf in zip(FIRMWARE, elfs):
        figures |= figures_of([run_avr, elf, pins, "core", "stn-320x240", "3", os.devnull], prefix)
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
