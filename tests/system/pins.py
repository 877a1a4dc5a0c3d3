"""Turns a VCD of a panel's pins back into frames, from the panels' wire protocol alone."""

import dataclasses
import pathlib
import re

import numpy as np

SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "ps": 1e-12, "fs": 1e-15}


@dataclasses.dataclass
class Signal:
    """A value at the start, and then at each change. Times are seconds."""

    times: np.ndarray
    values: np.ndarray

    def before(self, times):
        return self.values[np.maximum(np.searchsorted(self.times, times, "left") - 1, 0)]

    def after(self, times):
        return self.values[np.searchsorted(self.times, times, "right") - 1]

    def inverted(self, invert):
        return Signal(self.times, self.values ^ int(invert))

    @property
    def changes(self):
        return self.times[1:][np.diff(self.values) != 0]

    @property
    def rises(self):
        return self.times[1:][np.diff(self.values) > 0]

    @property
    def falls(self):
        return self.times[1:][np.diff(self.values) < 0]


def read_vcd(path):
    """Returns a Signal for each name. It needs one-letter codes and vectors at full width."""
    header, body = pathlib.Path(path).read_bytes().split(b"$enddefinitions", 1)
    count, unit = re.search(r"\$timescale\s+(\d+)\s*(\w+)", header.decode()).groups()
    text = np.frombuffer(body, np.uint8)
    ends = np.flatnonzero(text == ord("\n"))
    firsts, ends = text[ends[:-1] + 1], ends[1:]
    stamps = np.array(re.findall(rb"\n#(\d+)", body), np.int64) * int(count) * SECONDS[unit]
    stamp_of_line = np.cumsum(firsts == ord("#")) - 1
    is_value = (firsts != ord("#")) & (firsts != ord("$"))
    signals = {}
    for width, code, name in re.findall(r"\$var \w+ (\d+) (\S) (\w+)", header.decode()):
        mine = is_value & (text[ends - 1] == ord(code))
        lowest = ends[mine] - np.where(firsts[mine] == ord("b"), 3, 2)
        bits = text[lowest[:, None] - np.arange(int(width))].astype(np.int64) - ord("0")
        assert np.isin(bits, (0, 1)).all(), f"{name} is not all 0 and 1"
        signals[name] = Signal(stamps[stamp_of_line[mine]], bits @ (1 << np.arange(int(width))))
    return signals


@dataclasses.dataclass
class Scan:
    """Whole frames: 0 or 1 for each passive dot, where 1 is bright, or a TFT's 6-bit values."""

    frames: np.ndarray  # frame, row, column and, in colour, channel
    line_times: np.ndarray  # of every LP or HS
    lines_in_frame: int
    polarity: np.ndarray = None  # frame, row: M while a passive row is driven; -1 if unseen

    @property
    def lit(self):
        """In how many frames each dot is lit; on a TFT, the sum of its values."""
        return self.frames.sum(axis=0, dtype=np.int64)

    @property
    def frame_hz(self):
        return 1 / (np.diff(self.line_times).mean() * self.lines_in_frame)

    @property
    def line_spread(self):
        """The longest line over the shortest, less 1."""
        periods = np.diff(self.line_times)
        return periods.max() / periods.min() - 1

    def dc(self, frames):
        """The worst dot's imbalance over the first so many frames, lit or unlit, in frames."""
        dots = self.frames[:frames].reshape(frames, self.frames.shape[1], -1).astype(np.int64)
        assert (self.polarity[:frames] >= 0).all(), "record one frame more"
        sign = 2 * self.polarity[:frames, :, None] - 1
        return max(np.abs((state * sign).sum(axis=0)).max() for state in (dots, 1 - dots))


def split_halves(words, panel):
    """From the bus at each clock of each line of each frame, to the dots of each row."""
    bus = int(panel.get("bus"))
    order = np.arange(bus)[:: 1 if panel.get("bit_order") == "reversed" else -1]
    shifts = [bus, 0] if panel.get("scan") == "dual" else [0]
    halves = [(words[..., None] >> (shift + order).astype(np.uint16)) & 1 for shift in shifts]
    rows = np.concatenate(halves, axis=1).astype(np.uint8).reshape(len(words), panel.shape[0], -1)
    dots = int(np.prod(panel.shape[1:]))
    rows = rows[..., -dots:] if panel.get("padding") == "start" else rows[..., :dots]
    return (rows ^ int(panel.get("one_is") == "dark")).reshape(len(words), *panel.shape)


def decode_passive(signals, panel):
    clock = signals["cp"].inverted(panel.get("cp_edge") == "rising")
    latch = signals["lp"].inverted(panel.get("lp_active") == "low")
    marker = signals["flm"].inverted(panel.get("flm_active") == "low")
    halves = 2 if panel.get("scan") == "dual" else 1
    lines = panel.shape[0] // halves
    slots = -(-int(np.prod(panel.shape[1:])) // int(panel.get("bus")))

    clocks, latches = clock.falls, latch.falls
    assert not latch.before(clocks).any(), "CP runs while LP is high"
    clocks_before = np.searchsorted(clocks, latches)
    clocked = np.diff(clocks_before, prepend=0)
    marks = np.flatnonzero(marker.before(latches))
    lines_in_frame = max(2, lines + int(panel.get("extra_lines", 0)))
    assert (np.diff(marks) == lines_in_frame).all(), "FLM does not come once a frame"
    marks = marks[(marks + lines <= len(latches)) & (clocked[marks] > 0)]
    line = marks[:, None] + np.arange(lines)
    assert len(marks) > 0, "there is no whole frame"
    assert (clocked[line] == slots).all(), f"a line does not have {slots} clocks"

    words = signals["d"].before(clocks).astype(np.uint16)
    frames = split_halves(words[clocks_before[line][..., None] + np.arange(-slots, 0)], panel)
    driven = np.append(signals["m"].after((latches[:-1] + latches[1:]) / 2), -1)
    return Scan(frames, latches, lines_in_frame, np.tile(driven[line], halves))


def decode_tft(signals, panel):
    clocks = signals["pclk"].inverted(panel.get("pclk_edge") == "falling").rises
    line_starts = signals["hs"].inverted(panel.get("hs_active") != "high").rises
    frame_sync = signals["vs"].inverted(panel.get("vs_active") != "high")
    clocks = clocks[signals["de"].inverted(panel.get("de_active") == "low").before(clocks) == 1]
    pixels = np.stack([signals[name].before(clocks) for name in "rgb"], axis=-1).astype(np.uint8)
    height, width, _ = panel.shape
    pieces = np.split(pixels, np.searchsorted(clocks, frame_sync.falls))[1:]
    assert all(len(piece) == height * width for piece in pieces[:-1]), "a frame has the wrong size"
    frames = [piece.reshape(panel.shape) for piece in pieces if len(piece) == height * width]
    assert frames, "there is no whole frame"
    first, last = np.searchsorted(line_starts, [frame_sync.falls[0], frame_sync.falls[-1]])
    lines = (last - first) // (len(pieces) - 1) if len(pieces) > 1 else len(line_starts)
    return Scan(np.array(frames), line_starts, lines)


def decode(signals, panel):
    return (decode_tft if panel.get("type") == "tft" else decode_passive)(signals, panel)
