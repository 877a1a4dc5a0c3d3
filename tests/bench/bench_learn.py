"""How long `icelcd learn` takes, and that its memory does not follow the capture's length.

With SAMPLES it uses the Velo 500's capture, and otherwise a model of that bus.
"""

import json
import os
import pathlib
import struct
import tempfile
import zipfile
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from bench_convert import ICELCD, measure

SAMPLES = pathlib.Path(os.environ.get("SAMPLES") or "/nonexistent")
VELO = SAMPLES / "captures/velo500/velo500-lcd.sal"
CHUNK = struct.Struct("<QQHQ")
COUNT_AT = 43  # in a channel that has neither optional value
MODEL_HZ, MODEL_FRAMES, LINE_SAMPLES = 25e6, 165, 1471


def model_channels() -> Iterator[NDArray[np.int64]]:
    """Each channel's level at each sample of a frame of 640x240 on four lines."""
    line, place = np.divmod(np.arange(240 * LINE_SAMPLES), LINE_SAMPLES)
    words = np.random.default_rng(1).integers(0, 16, (240, 40))[line, np.minimum(place // 20, 39)]
    yield from (np.where(words >> bit & 1, 1, 0) for bit in range(4))
    yield np.where(line == 0, 1, 0)
    yield np.where(abs(place - 1460) < 3, 1, 0)
    yield np.where((place < 800) & (place % 5 < 3), 1, 0)


def encode_run(run: int) -> bytes:
    data = []
    while run >= 64:
        data.append(run & 0x7F | 0x80)
        run >>= 7
    data.append(run | 0x40)
    data[0] &= 0x7F if len(data) > 1 else 0x3F
    return bytes(reversed(data))


def write_model(path: str) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("meta.json", "{}")
        for probe, levels in enumerate(model_channels()):
            ends = np.flatnonzero(np.diff(levels, prepend=2, append=2))
            runs = b"".join(encode_run(int(run) - 1) for run in np.diff(ends))
            head = struct.pack("<8sIIBd16xBBQ", b"<SALEAE>", 3, 100, 1, MODEL_HZ, 0, 0, 1)
            chunk = CHUNK.pack(0, len(levels), levels[0], len(runs)) + runs
            archive.writestr(f"digital-{probe}.bin", head + chunk)


def chunks_of(data: bytes) -> Iterator[tuple[int, int, int, bytes]]:
    at = COUNT_AT + 8
    while at < len(data):
        start, end, level, size = CHUNK.unpack_from(data, at)
        at += CHUNK.size + size
        yield start, end, level, data[at - size : at]


def repeat(source: str, times: int, path: str) -> None:
    """Writes a .sal that plays `source` so many times over."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        new.writestr("meta.json", old.read("meta.json"))
        channels = {name: old.read(name) for name in old.namelist() if name.startswith("digital")}
        length = max(chunk[1] for data in channels.values() for chunk in chunks_of(data))
        for name, data in channels.items():
            chunks = list(chunks_of(data))
            parts = [data[:COUNT_AT], struct.pack("<Q", times * len(chunks))]
            for shift in range(0, times * length, length):
                for start, end, level, runs in chunks:
                    parts += CHUNK.pack(start + shift, end + shift, level, len(runs)), runs
            new.writestr(name, b"".join(parts), compresslevel=1)


def figures(source: pathlib.Path) -> dict[str, object]:
    result: dict[str, object] = {"learn_capture": "velo500" if source.exists() else "model"}
    if not source.exists():
        write_model("frame.sal")
        repeat("frame.sal", MODEL_FRAMES, "model.sal")
        source = pathlib.Path("model.sal")
    repeat(str(source), 10, "long.sal")
    for name, path, repeats in ("learn", str(source), 3), ("learn_10x", "long.sal", 1):
        cost = measure([str(ICELCD), "learn", path, "-o", "out.ini", "--png", "out.png"], repeats)
        assert "640x240 mono, 4 data lines, 70.8" in pathlib.Path("out.ini").read_text()
        result |= {f"{name}_s": round(cost.seconds, 2), f"{name}_peak_mb": round(cost.megabytes, 1)}
    return result


def main() -> None:
    source = VELO.resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(json.dumps(figures(source)))


if __name__ == "__main__":
    main()
