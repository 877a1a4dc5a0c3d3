"""The wirings as the C tables of host/lib/panel/board.c."""

import json
import tomllib
from collections.abc import Iterator

from description import FLASH_SELECT, FOLDER, PANEL_TYPES, USB_CHIPS, Pin, Wiring

Value = str | int | float | bool


def literal(value: Value) -> str:
    return json.dumps(value)


def fields(**values: Value) -> str:
    return ", ".join(f".{name} = {literal(value)}" for name, value in values.items())


def identity(wiring: Wiring, name: str) -> int:
    """A field of FEATURES or ABILITIES follows the core's parameter of the same name."""
    values = {**wiring.core, "EXTENDED": 1, "SCALE": 1, "LANES": wiring.lanes.bit_length() - 1}
    groups = tomllib.loads((FOLDER.parent / "registers.toml").read_text(encoding="utf-8"))["group"]
    (register,) = (entry for group in groups for entry in group["registers"] if entry["name"] == name)
    return sum(values.get(field, 0) << shift for field, shift, _, _ in register["fields"])


def caution_mask(wiring: Wiring, pins: list[Pin]) -> int:
    return sum(1 << i for i, caution in enumerate(wiring.cautions) if any(map(caution.touches, pins)))


def arrays(wiring: Wiring) -> Iterator[str]:
    yield f"static const struct icelcd_clock {wiring.top}_clocks[] = {{"
    for clock in wiring.clocks:
        setting = f"{clock.divr}, {clock.divf}, {clock.divq}, {clock.filter_range}"
        yield f"    {{{float(clock.mhz * 10**6)!r}, {wiring.source.tolerance}, {setting}}},"
    yield "};"

    yield f"static const struct board_pin {wiring.top}_pins[] = {{"
    for pin in wiring.pins:
        if pin.connector:
            note = "; ".join(caution.note for caution in wiring.cautions if caution.note and caution.touches(pin))
            text = ", ".join(map(literal, (pin.net, pin.label, pin.connector, pin.position, pin.fpga, note)))
            yield f"    {{{text}, {caution_mask(wiring, [pin])}}},"
    yield "    {0},\n};"

    yield f"static const struct module_wire {wiring.top}_module[] = {{"
    for wire in wiring.board.module:
        yield f"    {{{', '.join(map(literal, (wire.pin, wire.signal, wire.to, str(wire.ohms or ''))))}}},"
    yield "    {0},\n};"

    yield f"static const char *const {wiring.top}_cautions[] = {{"
    yield from (f"    {literal(caution.text)}," for caution in wiring.cautions)
    yield "    NULL,\n};"


def entry(wiring: Wiring) -> str:
    board, source = wiring.board, wiring.source
    clocks = wiring.clocks
    product, cable = USB_CHIPS[board.usb["chip"]]
    public = fields(
        name=wiring.name,
        clock_hz=float(clocks[0].mhz * 10**6),
        id=wiring.id,
        memory_bytes=board.memory_bytes,
        features=identity(wiring, "FEATURES"),
        abilities=identity(wiring, "ABILITIES"),
        max_bus=0 if wiring.tft else min(wiring.data_lines, 16 if wiring.lanes >= 4 else 8),
        boot_lists=4 if wiring.width("mode_n") else 1,
        usb_product=product,
    )
    facts = fields(
        family=board.name,
        title=board.title,
        is_virtual=board.virtual,
        device=board.device,
        package=board.package,
        boot_rom_bytes=wiring.rom_bytes,
        data_lines=wiring.data_lines,
        has_pll=source.has_pll,
        pll_x=source.pll[0],
        pll_y=source.pll[1],
        reference_hz=float(source.mhz * 10**6),
        highest_hz=float(max(clock.mhz for clock in clocks) * 10**6),
        clock_tolerance=source.tolerance,
        usb_chip=board.usb["chip"],
        usb_maker=board.usb["maker"],
        usb_name=board.usb["name"],
        usb_module=bool(board.module),
        cable=cable,
        select_pin=board.usb["select"],
        select_shared=board.usb["select"] == FLASH_SELECT,
        cdone_trusted=board.usb["cdone_trusted"],
        own_supply=board.own_supply,
        no_answer=board.usb["no_answer"],
    )
    # A caution about a panel's pin is given only if the panel uses it. These serve every panel.
    always = [pin for pin in wiring.pins if pin.port.startswith(("clk_", "spi_", "mcu_"))]
    rest = fields(
        is_default=board.default,
        suits=sum(1 << PANEL_TYPES.index(name) for name in wiring.suits),
        ground=board.ground,
        clock_count=len(clocks),
        always=caution_mask(wiring, always),
    )
    lists = ", ".join(f".{name} = {wiring.top}_{name}" for name in ("clocks", "pins", "module", "cautions"))
    return f"    {{.board = {{{public}}},\n     .facts = {{{facts}}},\n     {rest},\n     {lists}}},"


def c_tables(wirings: list[Wiring]) -> Iterator[str]:
    for wiring in wirings:
        yield from arrays(wiring)
    yield "static const struct wiring wirings[] = {"
    yield from map(entry, wirings)
    yield "};"
