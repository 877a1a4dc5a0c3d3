"""libicelcd, through ctypes. The names and numbers are those of its public headers."""

from __future__ import annotations

import ctypes
import enum
import functools
import pathlib
from ctypes import POINTER, c_char_p, c_int, c_int32, c_size_t, c_uint32, c_void_p

SONAME = "libicelcd.so.0"


class Status(enum.IntEnum):
    """enum icelcd_status."""

    OK = 0
    ARGUMENT = 1
    MEMORY = 2
    FILE = 3
    NO_BOARD = 4
    ACCESS = 5
    BUSY = 6
    BITSTREAM = 7
    LINK = 8
    TIMEOUT = 9
    NO_FIT = 10
    REFUSED = 11
    MISMATCH = 12


class Switch(enum.IntEnum):
    OFF = 0
    ON = 1
    HELD = 2


class Error(Exception):
    """A failure of the library, with its message. `status` equals one of Status."""

    def __init__(self, message: str, status: int = Status.FILE) -> None:
        super().__init__(message)
        self.status = status


class NoBoardError(Error):
    """No board matches, or more than one."""


class ErrorRecord(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 512)]


class Mode(ctypes.Structure):
    """The start of struct icelcd_mode."""

    GREY = 0
    _fields_ = [("panel", c_void_p), ("format", c_int), ("levels", c_uint32)]


FALLIBLE: dict[str, list[type]] = {
    "display_open": [c_char_p, POINTER(c_void_p)],
    "display_draw": [c_void_p, c_int32, c_int32, c_uint32, c_uint32, c_int, c_char_p, c_size_t],
    "display_flush": [c_void_p],
    "display_flush_tear_free": [c_void_p],
    "device_switch": [c_void_p, POINTER(c_int)],
    "device_set_switch": [c_void_p, c_int],
}
# Each of these takes a display.
PLAIN: dict[str, type | None] = {
    "display_close": None,
    "display_width": c_uint32,
    "display_height": c_uint32,
    "display_mode": POINTER(Mode),
    "display_device": c_void_p,
}


def locate() -> str:
    """The link that `make install` leaves here, a source tree's own build, or the system's."""
    here = pathlib.Path(__file__).resolve().parent
    for path in (here / SONAME, here.parent.parent.parent / "build/lib" / SONAME):
        if path.exists():
            return str(path)
    return SONAME


@functools.cache
def library() -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(locate())
        for name, arguments in FALLIBLE.items():
            getattr(loaded, f"icelcd_{name}").argtypes = [*arguments, POINTER(ErrorRecord)]
        for name, result in PLAIN.items():
            function = getattr(loaded, f"icelcd_{name}")
            function.argtypes, function.restype = [c_void_p], result
    except (OSError, AttributeError) as cause:
        raise Error(f"cannot load libicelcd: {cause}") from None
    loaded.icelcd_version.restype = c_char_p
    return loaded


def call(name: str, *arguments: object) -> None:
    """Calls one of FALLIBLE, and raises its failure."""
    record = ErrorRecord()
    status = getattr(library(), f"icelcd_{name}")(*arguments, ctypes.byref(record))
    if status != Status.OK:
        kind = NoBoardError if status == Status.NO_BOARD else Error
        raise kind(record.message.decode(errors="replace"), status)


def version() -> str:
    """Of the C library."""
    return str(library().icelcd_version().decode())
