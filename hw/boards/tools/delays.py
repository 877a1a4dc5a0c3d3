"""The delays between a routed design's pins and its registers, from nextpnr's SDF file, in ns."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

Node = tuple[str, str]  # a cell and one of its pins
CLOCK_PINS = ("CLK", "RCLK", "WCLK", "CLOCK", "INPUT_CLK", "OUTPUT_CLK")


@dataclass(frozen=True)
class Pads:
    """nextpnr leaves out the pads themselves. These are the slowest figures of IO_PAD and PRE_IO
    in icestorm's timing tables, the UP5K's PRE_IO scaled as nextpnr scales its other cells."""

    plain_in: float
    plain_out: float
    clocked_in: float  # set-up, at the pin
    clocked_out: float


PADS = {"up5k": Pads(1.1, 3.1, 4.8, 3.9), "hx8k": Pads(1.2, 4.6, 2.5, 2.5)}


@dataclass(frozen=True)
class Span:
    """The earliest and the latest that a change arrives."""

    early: float
    late: float

    def __add__(self, ns: float) -> "Span":
        return Span(self.early + ns, self.late + ns)

    def __or__(self, other: "Span") -> "Span":
        return Span(min(self.early, other.early), max(self.late, other.late))


Arrivals = dict[Node, Span]


def node_of(path: str) -> Node:
    cell, _, pin = path.rpartition("/")
    return cell, pin


def hull(spans: list[Span], what: str) -> Span:
    """A check that found no path would pass whatever the design."""
    if not spans:
        raise LookupError(f"there is no path {what}")
    return Span(min(span.early for span in spans), max(span.late for span in spans))


class Delays:
    def __init__(self, sdf: Path, netlist: Path, top: str, pads: Pads) -> None:
        self.pads = pads
        self.wires: dict[Node, list[tuple[Node, float]]] = defaultdict(list)  # and logic
        self.launches: dict[Node, list[tuple[Node, float]]] = defaultdict(list)  # clock to output
        self.setups: dict[Node, tuple[Node, float]] = {}  # a register's input: its clock, and the set-up
        self.read_sdf(sdf)
        self.cells, self.clocked = self.find_pads(netlist, top)

    def read_sdf(self, path: Path) -> None:
        cell = ""
        for line in path.read_text(encoding="utf-8").splitlines():
            words = re.sub(r"[()]", " ", line.replace("\\", "")).split()
            match words:
                case ["INSTANCE", name]:
                    cell = name
                case ["INTERCONNECT", source, sink, *times]:
                    self.wires[node_of(source)].append((node_of(sink), self.slowest(times)))
                case ["IOPATH", source, sink, *times]:
                    paths = self.launches if source in CLOCK_PINS else self.wires
                    paths[cell, source].append(((cell, sink), self.slowest(times)))
                case ["SETUPHOLD", _, pin, _, clock, setup, _]:
                    self.setups[cell, pin] = (cell, clock), self.slowest([setup])

    @staticmethod
    def slowest(triples: list[str]) -> float:
        return max(float(time) for triple in triples for time in triple.split(":")) / 1000

    @staticmethod
    def find_pads(netlist: Path, top: str) -> tuple[dict[str, list[str]], set[str]]:
        """Each port's pads, and those that drive their pin from a register. nextpnr adds and names
        the pads that the design leaves to it."""
        module = json.loads(netlist.read_text(encoding="utf-8"))["modules"][top]
        placed = {name: cell for name, cell in module["cells"].items() if cell["type"] == "SB_IO"}
        by_bit = {cell["connections"]["PACKAGE_PIN"][0]: name for name, cell in placed.items()}
        cells = {}
        for name, port in module["ports"].items():
            bits = port["bits"]
            nets = [f"{name}[{i}]" for i in range(len(bits))] if len(bits) > 1 else [name]
            cells[name] = [by_bit.get(bit, f"{net}$sb_io") for bit, net in zip(bits, nets)]
        # Bits 3:2 of PIN_TYPE are 10 for a plain output.
        return cells, {name for name, cell in placed.items() if cell["parameters"]["PIN_TYPE"][-4:-2] != "10"}

    def spread(self, starts: Arrivals) -> Arrivals:
        """Through wires and logic, as far as the registers."""
        reached = dict(starts)
        pending = list(starts)
        while pending:
            node = pending.pop()
            for sink, ns in self.wires.get(node, ()):
                span = reached[node] + ns
                span |= reached.get(sink, span)
                if span != reached.get(sink):
                    reached[sink] = span
                    pending.append(sink)
        return reached

    def from_pins(self, *ports: str) -> Arrivals:
        pad = Span(self.pads.plain_in, self.pads.plain_in)
        return self.spread({(cell, "D_IN_0"): pad for port in ports for cell in self.cells[port]})

    def core_clock(self) -> Arrivals:
        """From its global buffer, which has far more clock pins to drive than any other net."""
        root = max(self.wires, key=lambda node: sum(pin in CLOCK_PINS for (_, pin), _ in self.wires[node]))
        return self.spread({root: Span(0, 0)})

    def launched_by(self, clock: Arrivals) -> Arrivals:
        return self.spread(
            {output: span + ns for pin, span in clock.items() for output, ns in self.launches.get(pin, ())}
        )

    def to_pins(self, arrivals: Arrivals, *ports: str) -> Span:
        """Straight through the pads, to the value or the enable."""
        inputs = [(cell, pin) for port in ports for cell in self.cells[port] for pin in ("D_OUT_0", "OUTPUT_ENABLE")]
        return hull([arrivals[node] for node in inputs if node in arrivals], f"to {ports[0]}") + self.pads.plain_out

    def clock_to_pins(self, clock: Arrivals, *ports: str) -> Span:
        spans = []
        for port in ports:
            if self.cells[port][0] in self.clocked:
                spans.append(self.at_pads(clock, port, "OUTPUT_CLK") + self.pads.clocked_out)
            else:
                spans.append(self.to_pins(self.launched_by(clock), port))
        return hull(spans, "to the pins")

    def at_pads(self, clock: Arrivals, port: str, pin: str) -> Span:
        nodes = [(cell, pin) for cell in self.cells[port]]
        return hull([clock[node] for node in nodes if node in clock], f"from the clock to the pads of {port}")

    def window(self, data: tuple[str, ...], clocks: tuple[str, ...]) -> tuple[float, float]:
        """The set-up and the hold that the `data` pins need, around an edge at the `clocks` pins."""
        changes, edges = self.from_pins(*data), self.from_pins(*clocks)
        spans = []
        for node, change in changes.items():
            if node in self.setups and self.setups[node][0] in edges:
                clock, setup = self.setups[node]
                spans.append(Span(change.early - edges[clock].late, change.late + setup - edges[clock].early))
        lag = hull(spans, f"from {data[0]} to a register on {clocks[0]}")
        return lag.late, -lag.early

    def race(self, port: str) -> float:
        """For a pin that clocks registers over ordinary wires: how much later than one register's new
        value the edge reaches another that reads it. Above 0, that one takes the wrong value."""
        edges = self.from_pins(port)
        spans = []
        for node, change in self.launched_by(edges).items():
            if node in self.setups and (edge := edges.get(self.setups[node][0])):
                spans.append(Span(edge.early - change.late, edge.late - change.early))
        return hull(spans, f"between two registers on {port}").late
