"""The manual's tables. Each stands between `<!-- boards: NAME -->` and `<!-- end -->`."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from description import Pin, Wiring

BEGIN, END = "<!-- boards: ", "<!-- end -->"


def table(heads: list[str], rows: Iterable[list[str]]) -> Iterator[str]:
    yield "| " + " | ".join(heads) + " |"
    yield "|---" * len(heads) + "|"
    yield from ("|" + "".join(f" {cell} |" if cell else " |" for cell in row) for row in rows)


def summary(wiring: Wiring) -> list[str]:
    core, source = wiring.core, wiring.source
    speeds = [float(clock.mhz) for clock in wiring.clocks]
    clock = f"{min(speeds):.4g} to {max(speeds):.4g}" if len(speeds) > 1 else f"{speeds[0]:g}"
    extras = {
        f"{wiring.lanes} lanes": wiring.lanes > 1,
        "dual scan": core.get("DUAL"),
        "RGB565 dither": core.get("DITHER"),
        "[mode pins](#mode-pins)": wiring.width("mode_n"),
        "[EDID](#tft-inversion)": core["EDID"],
        "[straps](#tft-inversion)": core["STRAPS"],
        "[8080 bus](microcontroller.md)": core["EXT_PORT"],
        "[virtual](simulator.md) only": wiring.board.virtual,
    }
    return [
        f"`{wiring.name}`",
        str(wiring.id),
        f"`{wiring.board.name}`: {', '.join(wiring.suits)}" if wiring.suits else "",
        "TFT" if wiring.tft else f"Passive, {wiring.data_lines} lines",
        f"{wiring.board.memory_bytes // 1024:,}",
        clock + (f" ± {source.tolerance * 100:g} %" if source.tolerance else ""),
        ", ".join(name for name in extras if extras[name]),
    ]


def board_section(wirings: list[Wiring]) -> Iterator[str]:
    board = wirings[0].board
    yield from (f"- {caution.text}" for caution in board.cautions)
    yield ""
    columns: dict[tuple[Pin, ...], list[str]] = {}
    for wiring in wirings:
        columns.setdefault(wiring.pins, []).append(f"`{wiring.name}`")
    rows = []
    for connector, positions in board.connectors.items():
        for position, fpga in positions.items():
            cells = ["".join(pin.label for pin in pins if pin.fpga == fpga) for pins in columns]
            if any(cells):
                rows.append([f"{connector} {position}", fpga, *cells])
    yield from table(["Pin", "FPGA pin", *map(", ".join, columns.values())], rows)
    yield f"\nGround is at {board.ground}."
    if board.module:
        yield ""
        wires = [[wire.pin, wire.signal, f"{wire.ohms} Ω" if wire.ohms else "", wire.to] for wire in board.module]
        yield from table([board.usb["chip"], "Signal", "In series", "Board"], wires)


def page(path: Path, wirings: list[Wiring]) -> Iterator[str]:
    """A real board that the page lacks gets a section at its end."""
    boards = {wiring.board.name: wiring.board for wiring in wirings if not wiring.board.virtual}
    lines = path.read_text(encoding="utf-8").splitlines()
    for name, board in boards.items():
        if f"{BEGIN}{name} -->" not in lines:
            lines += ["", f"## {board.title}", "", f"{BEGIN}{name} -->", END]
    inside = False
    for line in lines:
        inside = inside and line != END
        if not inside:
            yield line
        if line.startswith(BEGIN):
            inside = True
            name = line.removeprefix(BEGIN).split()[0]
            if name == "wirings":
                heads = ["Wiring", "`BOARD`", "Chosen by", "Panel", "KiB", "Core, MHz", "Has"]
                yield from table(heads, map(summary, wirings))
            else:
                yield from board_section([wiring for wiring in wirings if wiring.board.name == name])
            yield ""
