"""A wiring's synthesised netlist, and the boot ROM inside its block RAMs."""

import json
import os
import pathlib
import subprocess
import sys

import numpy as np

from harness import BUILD, ROOT

SYNTHESISED = os.environ.get("NETLISTS", "icebreaker-mono").split()
INIT_NAMES = [f"INIT_{row:X}" for row in range(16)]


def read_rom(path):
    return np.array([int(word, 16) for word in pathlib.Path(path).read_text().split()], np.uint8)


def bit_columns(rom):
    """Each of the ROM's eight bits over each 256 addresses, however Yosys deals them out."""
    bits = np.unpackbits(rom[:, None], axis=1)
    for step in (1, 2, 4, 8):  # a RAM of 16 / step bits keeps `step` addresses in one row
        yield from bits.reshape(-1, 256, step, 8).transpose(0, 2, 3, 1).reshape(-1, 256)


class Netlist:
    def __init__(self, wiring):
        self.top = wiring.replace("-", "_")
        self.folder = BUILD / "fpga" / wiring
        self.module = json.loads((self.folder / "netlist.json").read_text())["modules"][self.top]

    @property
    def macros(self):
        """Those that say which pins it has."""
        generate = [sys.executable, ROOT / "hw/boards/tools/generate.py", "make"]
        facts = subprocess.run(generate, check=True, capture_output=True, text=True).stdout.split()
        return [fact.partition("+=")[2] for fact in facts if fact.startswith(f"MACROS_{self.top}+=")]

    def cells(self, kind):
        return [cell for cell in self.module["cells"].values() if cell["type"].startswith(kind)]

    @staticmethod
    def content(ram):
        """256 rows of 16 bits. Those that Yosys left undefined are 0 in a bitstream."""
        text = "".join(ram["parameters"][name][::-1] for name in INIT_NAMES).replace("x", "0")
        return np.frombuffer(text.encode(), np.uint8).reshape(256, 16) - ord("0")

    def swap_rom(self, path):
        """Does to the netlist what icebram does to the routed design."""
        old, new = read_rom(self.folder / "boot.hex"), read_rom(path)
        swaps = {a.tobytes(): b for a, b in zip(bit_columns(old), bit_columns(new), strict=True)}
        swapped = 0
        for cell in self.cells("SB_RAM40_4K"):
            rows = self.content(cell)
            for column in rows.T:
                if column.tobytes() in swaps:
                    column[:] = swaps[column.tobytes()]
                    swapped += 256
            for name, bits in zip(INIT_NAMES, (rows + ord("0")).reshape(16, 256)):
                cell["parameters"][name] = bits.tobytes().decode()[::-1]
        assert swapped == 8 * len(old), "the ROM is not all in block RAM"

    def flip_flops(self, suffix):
        """The cells that hold the register whose name ends so, lowest bit first."""
        (net,) = (net for name, net in self.module["netnames"].items() if name.endswith(suffix))
        cells = self.module["cells"].items()
        by_output = {cell["connections"]["Q"][0]: name for name, cell in cells if "DFF" in cell["type"]}
        return [by_output[bit] for bit in net["bits"]]

    def write_json(self, path):
        """The bench finds the PLL or the oscillator as clock_source."""
        cells = self.module["cells"]
        (source,) = (name for name, cell in cells.items() if cell["type"].startswith(("SB_PLL", "SB_HFOSC")))
        cells["clock_source"] = cells.pop(source)
        pathlib.Path(path).write_text(json.dumps({"modules": {self.top: self.module}}))
