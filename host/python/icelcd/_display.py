"""A board's panel, with the attributes and methods of a luma.core device."""

from __future__ import annotations

import ctypes
import operator
import threading
import weakref

from ._library import Error, Mode, Status, Switch, call, library
from ._pixels import AnyImage, Format, Picture, Pixels, pixels_of, turned

MODES = ("1", "RGB", "RGBA")


class Display:
    """Made by open(). `size`, `width`, `height` and `bounding_box` follow `rotate`.

    Threads may share one. Closing leaves the picture on the panel.
    """

    def __init__(self, device: str | None = None, rotate: int = 0, mode: str | None = None) -> None:
        if rotate not in (0, 1, 2, 3):
            raise ValueError(f"rotate counts quarter turns, from 0 to 3, not {rotate!r}")
        if mode not in (None, *MODES):
            raise ValueError(f"mode is one of {MODES}, not {mode!r}")
        handle = ctypes.c_void_p()
        call("display_open", device.encode() if device else None, ctypes.byref(handle))
        self._pointer = handle
        self._release = weakref.finalize(self, library().icelcd_display_close, handle)
        self._lock = threading.RLock()
        self._unflushed = False
        # As the panel lies. luma.core reads these two.
        self._w: int = library().icelcd_display_width(handle)
        self._h: int = library().icelcd_display_height(handle)
        running = library().icelcd_display_mode(handle).contents
        self.mode = mode or ("1" if (running.format, running.levels) == (Mode.GREY, 2) else "RGB")
        self.rotate = rotate
        self.size = (self._h, self._w) if rotate % 2 else (self._w, self._h)
        self.width, self.height = self.size
        self.bounding_box = (0, 0, self.width - 1, self.height - 1)
        self.persist = True

    def __enter__(self) -> Display:
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        self._unflushed &= kind is None
        self.close()

    def close(self) -> None:
        """Flushes what is left, and lets go of the board."""
        with self._lock:
            try:
                if self._unflushed and self._release.alive:
                    self.flush()
            finally:
                self._release()

    def draw(self, picture: Picture, at: tuple[int, int] = (0, 0)) -> None:
        """Draws over what is there, mixing by any alpha. It shows at the next flush()."""
        pixels = pixels_of(picture, self.rotate)
        x, y = map(operator.index, at)
        right, bottom = self._w - pixels.width, self._h - pixels.height
        self._put(pixels, *[(x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x)][self.rotate])

    def flush(self, tear_free: bool = False) -> None:
        """Sends what has changed. After an Error nothing is lost: flush again later."""
        with self._lock:
            call("display_flush_tear_free" if tear_free else "display_flush", self._handle)
            self._unflushed = False

    def display(self, image: Picture) -> None:
        """Replaces the whole picture, and flushes. Transparent pixels lie on black."""
        pixels = pixels_of(image, self.rotate)
        if (pixels.width, pixels.height) != (self._w, self._h):
            size = (pixels.height, pixels.width) if self.rotate % 2 else pixels[:2]
            raise ValueError(f"the picture is {size}, not the display's {self.size}; use draw()")
        with self._lock:
            if pixels.format == Format.RGBA8888:
                self._blacken()
            self._put(pixels, 0, 0)
            self.flush()

    def clear(self) -> None:
        with self._lock:
            self._blacken()
            self.flush()

    def show(self) -> None:
        """Powers the panel up, unless `icelcd power off --hold` holds it."""
        self._switch(Switch.ON)

    def hide(self) -> None:
        """Powers the panel down. It keeps its picture."""
        self._switch(Switch.OFF)

    def contrast(self, level: int) -> None:
        """Changes nothing, for programs that call it: the bias circuit sets a panel's contrast."""
        if not 0 <= level <= 255:
            raise ValueError(f"contrast is from 0 to 255, not {level}")

    def preprocess(self, image: AnyImage) -> AnyImage:
        """The image as it lies on the panel. display() does this by itself."""
        return turned(image, self.rotate)

    def cleanup(self) -> None:
        """Closes. If `persist` has been made False, it clears the panel first."""
        with self._lock:
            if not self.persist and self._release.alive:
                self.clear()
            self.close()

    @property
    def _handle(self) -> ctypes.c_void_p:
        if not self._release.alive:
            raise Error("the display is closed", Status.ARGUMENT)
        return self._pointer

    def _put(self, pixels: Pixels, x: int, y: int) -> None:
        with self._lock:
            handle = self._handle
            # ctypes would wrap a place that is far outside.
            if -pixels.width < x < self._w and -pixels.height < y < self._h:
                call("display_draw", handle, x, y, *pixels, 0)
                self._unflushed = True

    def _blacken(self) -> None:
        self._put(Pixels(self._w, self._h, Format.GREY8, bytes(self._w * self._h)), 0, 0)

    def _switch(self, position: Switch) -> None:
        with self._lock:
            device = library().icelcd_display_device(self._handle)
            before = ctypes.c_int()
            call("device_switch", device, ctypes.byref(before))
            if before.value != Switch.HELD:
                call("device_set_switch", device, position)


def open(device: str | None = None, *, rotate: int = 0, mode: str | None = None) -> Display:
    """Opens the panel that a board runs.

    `device` is a serial or "BUS:DEVICE"; without one there must be just one board, or ICELCD_DEVICE.
    `rotate` counts quarter turns clockwise. `mode` is the Pillow mode that luma.core draws in: "1"
    on a panel with no greys, and otherwise "RGB".
    """
    return Display(device, rotate, mode)
