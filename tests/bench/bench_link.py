"""The link's figures, in simulated time: each command is run once on the virtual board."""

import json
import os
import pathlib
import random
import subprocess
import tempfile

BIN = pathlib.Path(os.environ.get("BUILD", "build")).resolve() / "bin"
SIZE = 120_000
WIRE_BYTES_PER_S = 3.75e6


def measure(folder: pathlib.Path, command: str, *options: str) -> tuple[float, int]:
    """The link_busy_s and the round trips of one icelcd command, opening included."""
    subprocess.run(
        [BIN / "icelcd-sim", "--panel", "stn-320x240", "--frames", "1", "--report", "report.json",
         *options, "--", BIN / "icelcd", *command.split()],
        cwd=folder, check=True, stdout=subprocess.DEVNULL,
    )  # fmt: skip
    report = json.loads((folder / "report.json").read_text())
    return report["link_busy_s"], report["usb_round_trips"]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "data").write_bytes(random.Random(1).randbytes(SIZE))
        write_s, write_trips = measure(folder, "write 0 data")
        figures = {
            "upload_bytes_per_s": round(SIZE / write_s),
            "upload_percent_of_link": round(100 * SIZE / write_s / WIRE_BYTES_PER_S, 2),
            "upload_round_trips": write_trips,
            "download_bytes_per_s": round(SIZE / measure(folder, f"read 0 {SIZE}")[0]),
        }
        for key, options in {
            "upload_flip_2e-6_bytes_per_s": ("--fault", "flip=2e-6"),
            "upload_flip_1e-4_bytes_per_s": ("--fault", "flip=1e-4"),
            "upload_olimex_bytes_per_s": ("--board", "olimex-hx8k"),
        }.items():
            figures[key] = round(SIZE / measure(folder, "write 0 data", *options)[0])
    print(json.dumps(figures))


if __name__ == "__main__":
    main()
