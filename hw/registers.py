#!/usr/bin/env python3
"""Print registers.toml as Verilog constants, a C header or the manual's page."""

import json
import sys
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

NOTICE = "Generated from hw/registers.toml by hw/registers.py."
SUFFIXES = ("_LO", "_HI", "_BANK", "_TOP")


@dataclass(frozen=True)
class Field:
    name: str
    shift: int
    width: int
    about: str

    @property
    def mask(self) -> int:
        return ((1 << self.width) - 1) << self.shift


@dataclass(frozen=True)
class Register:
    name: str
    at: int
    access: str
    about: str
    bits: int = 8
    value: int | None = None
    fields: tuple[Field, ...] = ()

    @property
    def byte_names(self) -> list[str]:
        count = (self.bits + 7) // 8
        return [self.name] if count == 1 else [self.name + s for s in SUFFIXES[:count]]

    @property
    def numbers(self) -> dict[str, int]:
        """The register's own name, and those of its bytes."""
        return {self.name: self.at} | {n: i for i, n in enumerate(self.byte_names, self.at)}


@dataclass(frozen=True)
class Group:
    name: str
    about: str
    registers: tuple[Register, ...]


@dataclass(frozen=True)
class Table:
    name: str
    at: int
    size: int
    access: str
    about: str


@dataclass(frozen=True)
class Description:
    groups: list[Group]
    tables: list[Table]

    @property
    def registers(self) -> list[Register]:
        return [register for group in self.groups for register in group.registers]


def read_register(entry: dict[str, Any]) -> Register:
    fields = tuple(Field(*field) for field in entry.pop("fields", []))
    return Register(fields=fields, **entry)


def read_description(path: Path) -> Description:
    source = tomllib.loads(path.read_text(encoding="utf-8"))
    groups = [
        Group(g["name"], g["about"], tuple(map(read_register, g["registers"])))
        for g in source["group"]
    ]
    description = Description(groups, [Table(**table) for table in source["table"]])
    owners: dict[int, str] = {}
    for register in description.registers:
        for number, name in enumerate(register.byte_names, register.at):
            if owners.setdefault(number, name) != name:
                sys.exit(f"{path}: {name} and {owners[number]} share number {number:#04x}")
    return description


def verilog(description: Description) -> Iterator[str]:
    yield f"// {NOTICE}"
    yield "// verilator lint_off UNUSEDPARAM"
    for r in description.registers:
        for name, number in r.numbers.items():
            yield f"localparam [6:0] REG_{name} = 7'h{number:02x};"
        if r.value is not None:
            yield f"localparam [{r.bits - 1}:0] {r.name}_VALUE = {r.bits}'h{r.value:x};"
        for field in r.fields:
            yield f"localparam integer {r.name}_{field.name} = {field.shift};"
    for table in description.tables:
        yield f"localparam [12:0] TABLE_{table.name} = 13'h{table.at:04x};"
        yield f"localparam integer TABLE_{table.name}_SIZE = {table.size};"
    yield "// verilator lint_on UNUSEDPARAM"


def c_list(macro: str, rows: list[tuple[str | int, ...]]) -> str:
    calls = ["X(" + ", ".join(json.dumps(cell) for cell in row) + ")" for row in rows]
    return " \\\n    ".join([f"#define {macro}(X)", *calls])


def c_header(description: Description) -> Iterator[str]:
    yield f"/* {NOTICE} */"
    yield "#ifndef ICELCD_REGISTERS_H\n#define ICELCD_REGISTERS_H\n"
    for r in description.registers:
        for name, number in r.numbers.items():
            yield f"#define ICELCD_REG_{name} 0x{number:02X}U"
        if r.value is not None:
            yield f"#define ICELCD_{r.name}_VALUE 0x{r.value:X}U"
        for field in r.fields:
            yield f"#define ICELCD_{r.name}_{field.name}_SHIFT {field.shift}U"
            yield f"#define ICELCD_{r.name}_{field.name}_MASK 0x{field.mask:02X}U"
    for table in description.tables:
        yield f"#define ICELCD_TABLE_{table.name} 0x{table.at:04X}U"
        yield f"#define ICELCD_TABLE_{table.name}_SIZE {table.size}U"
    registers = description.registers
    yield "\n/* X(name, first number, bits, access, meaning) for each whole register. */"
    yield c_list("ICELCD_REGISTERS", [(r.name, r.at, r.bits, r.access, r.about) for r in registers])
    yield "\n/* X(name, number) for each byte. */"
    yield c_list(
        "ICELCD_REGISTER_BYTES",
        [(name, number) for r in registers for number, name in enumerate(r.byte_names, r.at)],
    )
    yield "\n/* X(register number, name, lowest bit, width, meaning) for each field. */"
    yield c_list(
        "ICELCD_FIELDS",
        [(r.at, f.name, f.shift, f.width, f.about) for r in registers for f in r.fields],
    )
    yield "\n#endif"


def markdown(description: Description) -> Iterator[str]:
    yield f"<!-- {NOTICE} -->\n# Registers\n"
    yield "Registers are bytes. A wider value takes consecutive numbers, low byte first."
    yield "`icelcd regs` prints them all, decoded. [Architecture](architecture.md) tells how they act."
    for group in description.groups:
        yield f"\n## {group.name}\n\n{group.about}\n"
        yield "| Number | Name | Bits | Access | Meaning |\n|---|---|---|---|---|"
        for r in group.registers:
            names = ", ".join(f"`{name}`" for name in r.byte_names)
            yield f"| 0x{r.at:02X} | {names} | {r.bits} | {r.access} | {r.about} |"
            for f in r.fields:
                span = f"{f.shift + f.width - 1}:{f.shift}" if f.width > 1 else str(f.shift)
                yield f"| | `.{f.name}` | [{span}] | | {f.about} |"
    yield "\n## Control space\n"
    yield "`TABLE` reaches 8 KiB of control space, whose first 128 bytes are the registers."
    yield "Writes to tables act at once.\n"
    yield "| Address | Bytes | Name | Access | Content |\n|---|---|---|---|---|"
    for t in description.tables:
        yield f"| 0x{t.at:04X} | {t.size} | `{t.name}` | {t.access} | {t.about} |"


WRITERS: dict[str, Callable[[Description], Iterator[str]]] = {
    "verilog": verilog,
    "c": c_header,
    "markdown": markdown,
}


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1] not in WRITERS:
        sys.exit(f"usage: registers.py {'|'.join(WRITERS)}")
    description = read_description(Path(__file__).with_suffix(".toml"))
    print("\n".join(WRITERS[sys.argv[1]](description)))


if __name__ == "__main__":
    main()
