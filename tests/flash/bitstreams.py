"""Reads finished bitstreams with icestorm's own programs."""

import pathlib
import re
import subprocess

import numpy as np


def unpack(bitstream):
    subprocess.run(["iceunpack", bitstream, "unpacked.asc"], check=True)
    return pathlib.Path("unpacked.asc").read_text()


def to_verilog(design, *options):
    done = subprocess.run(["icebox_vlog", *options], input=design, capture_output=True, text=True, check=True)
    return done.stdout


def pll_setting(bitstream):
    """DIVR, DIVF, DIVQ and FILTER_RANGE. Emptying the logic tiles saves icebox_vlog its time."""
    design = re.sub(r"(\.logic_tile .*\n)([01\n]+)", lambda m: m[1] + m[2].replace("1", "0"), unpack(bitstream))
    found = dict(re.findall(r"\.(DIV[RFQ]|FILTER_RANGE)\(\d'b([01]+)\)", to_verilog(design)))
    return tuple(int(found[name], 2) for name in ("DIVR", "DIVF", "DIVQ", "FILTER_RANGE"))


def ram_columns(bitstream):
    """The 256-bit columns of every block RAM."""
    columns = set()
    for block in unpack(bitstream).split(".ram_data")[1:]:
        data = b"".join(bytes.fromhex(line)[::-1] for line in block.splitlines()[1:17])
        bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")
        columns |= {column.tobytes() for column in bits.reshape(256, 16).T}
    return columns


def holds_rom(bitstream, path):
    """Whether each bit of the ROM, over each 256 addresses, is a column of some block RAM. A RAM
    of 16 / step bits keeps `step` addresses in one row."""
    rom = np.array([int(word, 16) for word in pathlib.Path(path).read_text().split()], np.uint8)
    bits, found = np.unpackbits(rom[:, None], axis=1), ram_columns(bitstream)
    layouts = (bits.reshape(-1, 256, step, 8).transpose(0, 2, 3, 1).reshape(-1, 256) for step in (1, 2, 4, 8))
    return any(all(column.tobytes() in found for column in layout) for layout in layouts)
