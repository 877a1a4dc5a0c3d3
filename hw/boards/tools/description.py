"""Reads hw/boards/*.toml. docs/boards.md explains the keys."""

import tomllib
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from clocks import LOWEST_MHZ, Clock, Source

FOLDER = Path(__file__).resolve().parent.parent
PANEL_TYPES = ("mono", "colour", "tft")
# The USB product, and openFPGALoader's name for the cable.
USB_CHIPS = {"FT2232H": (0x6010, "ft2232"), "FT232H": (0x6014, "ft232")}
USB_DEFAULTS = {"maker": "FTDI", "name": "Single RS232-HS", "cdone_trusted": True, "no_answer": ""}
FLASH_SELECT = 4
SCK_MHZ = 30
CLOCK_SOURCES = ("pll-pad", "pll", "oscillator")
BOARD_KEYS = ("title", "default", "virtual", "device", "package", "memory", "clock", "ground", "own_supply",
              "usb", "pins", "connectors", "caution", "signals", "wiring")  # fmt: skip
USB_KEYS = ("chip", "select", "module", *USB_DEFAULTS)
CLOCK_KEYS = ("source", "mhz", "tolerance", "pll")
WIRING_KEYS = ("name", "id", "suits", "signals", "clock", "lowest_mhz", "highest_mhz", "core")
CORE_KEYS = ("DUAL", "DITHER", "LANES", "HALF_RATE")
BUS_NAMES = {"mode_n": "MODE", "mcu_d": "DB"}
SIGNAL_NAMES = {
    "mcu_wr_n": "/WR", "mcu_rd_n": "/RD", "mcu_cs_n": "/CS", "mcu_rs": "RS",
    "straps[0]": "V0", "straps[1]": "V1", "straps[2]": "H0", "straps[3]": "H1",
    "button_n": "/RESET", "clk_in": "Clock in",
}  # fmt: skip


@dataclass(frozen=True)
class Pin:
    """One bit of a top's port. A pin that stays on the board has no connector."""

    port: str
    bit: int | None
    fpga: str
    connector: str = ""
    position: str = ""

    @property
    def net(self) -> str:
        return self.port if self.bit is None else f"{self.port}[{self.bit}]"

    @property
    def label(self) -> str:
        bit = "" if self.bit is None else self.bit
        return SIGNAL_NAMES.get(self.net, f"{BUS_NAMES.get(self.port, self.port.upper())}{bit}")

    @property
    def place(self) -> str:
        return f"{self.connector} {self.position}".strip()


@dataclass(frozen=True)
class Caution:
    text: str
    at: str = ""  # a connector or one position of it; empty is everywhere
    note: str = ""  # a few words for the wire's own row

    def touches(self, pin: Pin) -> bool:
        return self.at in ("", pin.connector, pin.place)


@dataclass(frozen=True)
class ModuleWire:
    pin: str
    signal: str
    to: str
    ohms: int = 0


@dataclass(frozen=True)
class Board:
    name: str
    title: str
    default: bool
    virtual: bool
    device: str
    package: str
    memory: str
    memory_bytes: int
    ground: str
    own_supply: bool
    usb: dict[str, Any]
    module: tuple[ModuleWire, ...]
    connectors: dict[str, dict[str, str]]
    cautions: tuple[Caution, ...]


@dataclass(frozen=True)
class Wiring:
    board: Board
    name: str
    id: int
    suits: tuple[str, ...]
    source: Source
    clocks: list[Clock]
    highest_mhz: float
    options: dict[str, int]
    pins: tuple[Pin, ...]

    @property
    def top(self) -> str:
        return self.name.replace("-", "_")

    def width(self, *ports: str) -> int:
        return sum(pin.port in ports for pin in self.pins)

    @property
    def tft(self) -> bool:
        return self.width("r") > 0

    @property
    def lanes(self) -> int:
        return self.options.get("LANES", 1)

    @property
    def data_lines(self) -> int:
        return self.width("d", "r", "g", "b")

    @property
    def cautions(self) -> list[Caution]:
        return [caution for caution in self.board.cautions if any(map(caution.touches, self.pins))]

    @property
    def routed_mhz(self) -> float:
        return self.highest_mhz * (1 + self.source.tolerance)

    @property
    def rom_bytes(self) -> int:
        return 4096 if self.tft else 2048

    @property
    def core(self) -> dict[str, int]:
        """The parameters of icelcd_core: what the pins and the memory imply, and the options."""
        return {
            "BOARD": self.id,
            "ADDR_BITS": self.board.memory_bytes.bit_length() - 2,
            "TFT": int(self.tft),
            "DDR": int(self.tft),
            "EXT_PORT": self.width("mcu_rs"),
            "SLOW_MEMORY": int(self.board.memory == "sram"),
            "STRAPS": self.width("straps") // 4,
            "EDID": self.width("scl"),
            **self.options,
        }


def one_of(value: str, known: Any, what: str) -> str:
    if value not in known:
        raise ValueError(f"there is no {what} '{value}', only {', '.join(known)}")
    return value


def only(keys: tuple[str, ...], table: dict[str, Any]) -> dict[str, Any]:
    """A misspelt key would otherwise leave a default in force."""
    return {one_of(key, keys, "key"): value for key, value in table.items()}


def spread(ports: str, places: list[tuple[str, str, str]]) -> list[Pin]:
    """Several ports take a place each, and one port takes them all as a bus, bit 0 first."""
    names = ports.split()
    if len(names) == len(places):
        return [Pin(name, None, *place) for name, place in zip(names, places)]
    if len(names) > 1:
        raise ValueError(f"'{ports}' has {len(places)} pins for {len(names)} signals")
    return [Pin(ports, bit, *place) for bit, place in enumerate(places)]


def read_signals(board: Board, ports: str, where: int | str | list[str]) -> list[Pin]:
    if isinstance(where, int):
        return [pin for port in ports.split() for pin in spread(port, [("", "", "")] * where)]
    places = []
    for run in [where] if isinstance(where, str) else where:
        name, *positions = run.split()
        connector = board.connectors[one_of(name, board.connectors, "connector")]
        places += [(connector[one_of(at, connector, f"position of {name}")], name, at) for at in positions]
    return spread(ports, places)


def read_wiring(board: Board, data: dict[str, Any], entry: dict[str, Any]) -> Wiring:
    pins: list[Pin] = []
    for port, sites in data.get("pins", {}).items():
        pins += spread(port, [(site, "", "") for site in sites.split()])
    for group in entry["signals"]:
        for ports, where in data["signals"][one_of(group, data["signals"], "group of signals")].items():
            pins += read_signals(board, ports, where)
    users: dict[str, Pin] = {}
    for pin in pins:
        if pin.fpga and (other := users.setdefault(pin.fpga, pin)) is not pin:
            raise ValueError(f"{entry['name']} puts both {other.net} and {pin.net} on pin {pin.fpga}")

    clock = only(CLOCK_KEYS, entry.get("clock", data["clock"]))
    kind = one_of(clock["source"], CLOCK_SOURCES, "clock source")
    x, y = (0, 0) if kind == "oscillator" or board.virtual else clock["pll"]
    source = Source(kind, Fraction(str(clock["mhz"])), clock.get("tolerance", 0), (x, y))
    suits = tuple(one_of(name, PANEL_TYPES, "type of panel") for name in entry.get("suits", []))
    highest = entry["highest_mhz"]
    clocks = source.clocks(entry.get("lowest_mhz", LOWEST_MHZ), highest)
    options = only(CORE_KEYS, entry.get("core", {}))
    return Wiring(board, entry["name"], entry["id"], suits, source, clocks, highest, options, tuple(pins))


def read_board(path: Path) -> list[Wiring]:
    data = only(BOARD_KEYS, tomllib.loads(path.read_text(encoding="utf-8")))
    virtual = data.get("virtual", False)
    one_of(data["usb"]["chip"], USB_CHIPS, "USB chip")
    board = Board(
        name=path.stem,
        title=data["title"],
        default=data.get("default", False),
        virtual=virtual,
        device=data["device"],
        package="" if virtual else data["package"],
        memory=one_of(data["memory"]["kind"], ("spram", "sram"), "kind of memory"),
        memory_bytes=data["memory"]["kib"] * 1024,
        ground=data.get("ground", "any GND pin"),
        own_supply=data.get("own_supply", False),
        usb={**USB_DEFAULTS, **only(USB_KEYS, data["usb"]), "select": data["usb"]["select"]},
        module=tuple(ModuleWire(**wire) for wire in data["usb"].get("module", [])),
        connectors={
            name: {pin: pin for pin in pins.split()} if isinstance(pins, str) else pins
            for name, pins in data.get("connectors", {}).items()
        },
        cautions=tuple(Caution(**caution) for caution in data.get("caution", [])),
    )
    return [read_wiring(board, data, only(WIRING_KEYS, entry)) for entry in data["wiring"]]


def read_all(folder: Path = FOLDER) -> list[Wiring]:
    """Every wiring, by id. A mistake ends the program with the file's name."""
    wirings: list[Wiring] = []
    for path in sorted(folder.glob("*.toml")):
        try:
            found = read_board(path)
        except KeyError as error:
            raise SystemExit(f"{path}: the key {error} is missing") from error
        except (TypeError, ValueError) as error:
            raise SystemExit(f"{path}: {error}") from error
        wirings += found
    wirings.sort(key=lambda wiring: wiring.id)
    for index, wiring in enumerate(wirings):
        where = f"{folder / wiring.board.name}.toml: {wiring.name}"
        if wiring.id != index + 1:
            raise SystemExit(f"{where} has the id {wiring.id}, but the ids must count up from 1")
        if wiring.name in (other.name for other in wirings[:index]):
            raise SystemExit(f"{where} is the name of two wirings")
        if not (folder / f"{wiring.top}.v").exists():
            raise SystemExit(f"{where} has no top: write {folder / wiring.top}.v")
    return wirings
