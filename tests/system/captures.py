"""Logic captures for tests: model devices, a model analyser, and a writer for each format.

    wires = passive_device(dots)            # a Signal for each name, as pins.read_vcd() gives
    capture = analyse(wires, 24e6).shuffled(random.Random(1))
    capture.write("device.sr")
"""

import dataclasses
import json
import pathlib
import struct
import zipfile

import numpy as np

from pins import Signal

PLACES = {"d": 0, "b": 0, "g": 1, "r": 2}


def pulses(starts, widths, active=1):
    times = np.stack([starts, starts + widths], axis=1).ravel()
    return Signal(np.append(0, times), (np.arange(len(times) + 1) + 1 - active) % 2)


def steps(times, values):
    return Signal(np.append(0, times), np.append(values[0], values))


def stuck(signal, since=0):
    kept = max(1, np.searchsorted(signal.times, since))
    return Signal(signal.times[:kept], signal.values[:kept])


def split_bits(signals, widths):
    """Each vector becomes a wire for each bit, such as d[0]."""
    wires = {name: signal for name, signal in signals.items() if name not in PLACES}
    for name in sorted(PLACES.keys() & signals.keys(), key=PLACES.get):
        for bit in range(widths):
            wires[f"{name}[{bit}]"] = Signal(signals[name].times, signals[name].values >> bit & 1)
    return wires


def passive_device(dots, bus=4, dual=False, *, period=250e-9, rest=4e-6, rising=False, m=None,
                   stretch=0, lp_active=1, flm_active=1):  # fmt: skip
    """`dots` is frame, row, dot. CP comes in a burst; LP follows, in the middle of the rest.

    `m` gives M's level from the number of a line, and `stretch` lengthens each line's rest."""
    frames, rows, width = dots.shape
    words = dots.reshape(frames, rows, width // bus, bus) @ (1 << np.arange(bus))[::-1]
    if dual:
        words = words[:, : rows // 2] << bus | words[:, rows // 2 :]
    _, lines, clocks = words.shape
    lengths = np.full(frames * lines, clocks * period + rest) + stretch
    starts = rest + np.cumsum(lengths) - lengths
    slots = (starts[:, None] + period * np.arange(clocks)).ravel()
    latches = starts + clocks * period + rest / 2
    signals = {
        "cp": pulses(slots + rising * period / 2, period / 2),
        "lp": pulses(latches - period, period, lp_active),
        "flm": pulses(starts[::lines], lengths[::lines], flm_active),
        "d": steps(slots + period / 20, words.ravel()),
    }
    if m is not None:
        signals["m"] = steps(latches, m(np.arange(frames * lines)).astype(int))
    return split_bits(signals, bus * (2 if dual else 1))


def tft_device(pixels, across=(6, 4, 9), down=(2, 2, 3), *, frames=3, period=100e-9, bits=6):
    """`pixels` is row, column, channel. The porches are front, sync and back. Syncs are low."""
    blanks = [(sync + back, front) for front, sync, back in (down, across)]
    raster = np.pad(pixels, [*blanks, (0, 0)])
    y, x = np.indices(raster.shape[:2])
    levels = {
        "hs": x >= across[1],
        "vs": y >= down[1],
        "de": np.pad(np.ones(pixels.shape[:2]), blanks),
        **{name: raster[..., channel] for channel, name in enumerate("rgb")},
    }
    slots = period * (1 + np.arange(frames * x.size))
    signals = {"pclk": pulses(slots + period / 2, period / 2)}
    for name, level in levels.items():
        signals[name] = steps(slots + period / 20, np.tile(level.astype(int).ravel(), frames))
    return split_bits(signals, bits)


@dataclasses.dataclass
class Capture:
    """The samples at which any probe changes, and then the one after the last."""

    hz: float
    samples: np.ndarray
    levels: np.ndarray  # change, probe
    names: list
    wires: list = None  # what the probes are really on, once they are shuffled

    def shuffled(self, draw):
        """Without names, and in any order that keeps the data lines rising with their channels."""
        order = draw.sample(range(len(self.names)), len(self.names))
        data = iter(i for i, name in enumerate(self.names) if "[" in name)
        order = [next(data) if "[" in self.names[i] else i for i in order]
        names, wires = [f"ch{i}" for i in range(len(order))], [self.names[i] for i in order]
        return Capture(self.hz, self.samples, self.levels[:, order], names, wires)

    def edges(self, probe):
        return self.samples[1:][np.diff(self.levels[:, probe]) != 0]

    def every_sample(self):
        return np.repeat(self.levels[:-1], np.diff(self.samples), axis=0)

    def write(self, path):
        path = pathlib.Path(path)
        getattr(self, f"write_{path.suffix[1:]}")(path)
        return str(path)

    def write_sr(self, path):
        packed = np.packbits(self.levels[:-1], axis=1, bitorder="little")
        data = np.repeat(packed, np.diff(self.samples), axis=0).tobytes()
        probes = "".join(f"probe{i + 1}={name}\n" for i, name in enumerate(self.names))
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("version", "2")
            archive.writestr(
                "metadata",
                f"[device 1]\ncapturefile=logic-1\nsamplerate={self.hz / 1e6:.9g} MHz\n"
                f"total probes={len(self.names)}\n{probes}unitsize={packed.shape[1]}\n",
            )
            step = len(data) // 11 + 1
            for number, start in enumerate(range(0, len(data), step)):
                archive.writestr(f"logic-1-{number + 1}", data[start : start + step])

    def write_sal(self, path, version=3):
        rows = [
            {"name": name, "channel": {"type": "Digital", "deviceChannel": probe}}
            for probe, name in enumerate(self.names)
        ]
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("meta.json", json.dumps({"data": {"rowsSettings": rows}}))
            for probe in range(len(self.names)):
                head = struct.pack("<8sIIBd16xBBQ", b"<SALEAE>", version, 100, 1, self.hz, 0, 0, 2)
                ends = 0, self.samples[-1] // 3, self.samples[-1]
                chunks = (self.sal_chunk(probe, *span) for span in zip(ends, ends[1:]))
                archive.writestr(f"digital-{probe}.bin", head + b"".join(chunks))

    def sal_chunk(self, probe, start, end):
        edges = self.edges(probe)
        runs = np.diff([start, *edges[(edges > start) & (edges < end)], end]) - 1
        digits = runs[:, None] >> 7 * np.arange(4, -1, -1) & 0x7F
        first = 4 - (runs[:, None] >> 6 + 7 * np.arange(4) > 0).sum(axis=1, keepdims=True)
        place = np.arange(5)
        digits |= np.where(place == 4, 0, np.where(place == first, 0x40, 0x80))
        data = digits[place >= first].astype(np.uint8).tobytes()
        level = self.levels[np.searchsorted(self.samples, start, "right") - 1, probe]
        return struct.pack("<QQHQ", start, end, level, len(data)) + data

    def write_export(self, path, version=0):
        """With a trigger in it, so that the first times are negative."""
        path.mkdir()
        early = 1e-4
        for probe in range(len(self.names)):
            times = self.edges(probe) / self.hz - early
            level = self.levels[0, probe]
            head = struct.pack("<8sii", b"<SALEAE>", version, 0)
            head += struct.pack("<QId", 1, level, self.hz) if version else struct.pack("<I", level)
            head += struct.pack("<ddQ", -early, self.samples[-1] / self.hz - early, len(times))
            (path / f"digital_{probe}.bin").write_bytes(head + times.astype("<f8").tobytes())

    def write_vcd(self, path):
        lines = ["$timescale 1 ns $end", "$scope module top $end"]
        lines += [f"$var wire 1 {chr(33 + i)} {name} $end" for i, name in enumerate(self.names)]
        lines += ["$upscope $end", "$enddefinitions $end"]
        before = [None] * len(self.names)
        for sample, levels in zip(self.samples.tolist(), self.levels.tolist()):
            changes = (f"{new}{chr(33 + i)}" for i, new in enumerate(levels) if new != before[i])
            lines.append(" ".join([f"#{round(sample * 1e9 / self.hz)}", *changes]))
            before = levels
        path.write_text("\n".join(lines) + "\n")

    def write_csv(self, path):
        """As Saleae does."""
        rows = zip(self.samples.tolist(), self.levels.tolist())
        lines = (f"{sample / self.hz:.9f},{','.join(map(str, row))}\n" for sample, row in rows)
        path.write_text(f"Time [s],{','.join(self.names)}\n" + "".join(lines))


def analyse(wires, hz, *, skip=0, keep=1, jitter=0, seed=1):
    """Samples the wires, over the share of their time from `skip` to `keep`. Each edge moves by up
    to `jitter` seconds."""
    random = np.random.default_rng(seed)
    first = max(wire.times[0] for wire in wires.values())
    length = max(wire.times[-1] for wire in wires.values()) - first
    start = first + skip * length + random.random() / hz
    end = int((keep - skip) * length * hz) + 4
    edges = []
    for wire in wires.values():
        moved = wire.changes + random.uniform(-jitter, jitter, len(wire.changes))
        edges.append(np.sort(np.ceil((moved - start) * hz).astype(np.int64)))
    samples = np.unique(np.clip(np.concatenate([[0, end], *edges]), 0, end))
    levels = np.stack(
        [
            (wire.values[0] + np.searchsorted(at, np.minimum(samples, end - 1), "right")) % 2
            for wire, at in zip(wires.values(), edges)
        ],
        axis=1,
    )
    return Capture(hz, samples, levels.astype(np.uint8), list(wires))


def stray_clock(wires, hz):
    end = max(wire.times[-1] for wire in wires.values())
    first = max(wire.times[0] for wire in wires.values())
    return pulses(np.arange(first + 1 / hz, end - 1 / hz, 1 / hz), 0.5 / hz)


def idle(level):
    return Signal(np.zeros(1), np.array([level]))
