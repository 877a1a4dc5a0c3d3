"""seeds.py FORMAT FOLDER: writes small valid inputs for the fuzzer to start from."""

import pathlib
import sys
import tempfile
import zipfile

import numpy as np

import captures
import modes

CUT = b"CUT!"


def seeds(name: str, work: pathlib.Path) -> list[bytes]:
    random = np.random.default_rng(1)
    wires = captures.passive_device(random.integers(0, 2, (3, 3, 5)), 1, period=1e-6)
    passive = captures.analyse(wires, 4e6)
    if name == "mode":
        edid = modes.edid()
        return [modes.TREE.encode(), modes.MODELINE.encode(), edid, edid.hex(" ").encode()]
    if name == "export":
        folders = [work / "0", work / "1"]
        for version, folder in enumerate(folders):
            passive.write_export(folder, version)
        return [CUT.join(file.read_bytes() for file in sorted(f.iterdir())) for f in folders]
    if name == "sal":
        with zipfile.ZipFile(passive.write(work / "in.sal")) as archive:
            return [CUT.join(map(archive.read, archive.namelist()))]
    if name == "sigrok":
        wires = captures.tft_device(random.integers(0, 2, (3, 8, 3)), (1, 1, 1), (1, 1, 1), bits=1)
        found = []
        for capture in passive, captures.analyse(wires, 40e6):
            with zipfile.ZipFile(capture.write(work / "in.sr")) as archive:
                version, metadata, *samples = map(archive.read, archive.namelist())
            found.append(CUT.join([metadata, version, samples[0], b"".join(samples[1:])]))
        return found
    other = {
        "vcd": b"$timescale 1ps $end $var reg 4 ab d [3:0] $end $var real 1 r v $end\n"
        b"$enddefinitions $end #0 $dumpvars bx1 ab r0.5 r $end #7 b10 ab $comment c $end #9",
        "csv": b"; CSV\n; Channels (2/8): a, b\n; Samplerate: 1 MHz\nlogic,logic\n0,1\n1,1\n",
    }
    return [pathlib.Path(passive.write(work / f"in.{name}")).read_bytes(), other[name]]


def main() -> None:
    name, folder = sys.argv[1], pathlib.Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        for number, seed in enumerate(seeds(name, pathlib.Path(work))):
            (folder / str(number)).write_bytes(seed)


if __name__ == "__main__":
    main()
