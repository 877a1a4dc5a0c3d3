"""An Xvfb, and a hand that moves its windows and its pointer."""

import contextlib
import ctypes
import os
import subprocess
from collections.abc import Iterator


@contextlib.contextmanager
def xvfb(width: int, height: int, depth: int = 24, *options: str) -> Iterator[str]:
    """Gives the display's name."""
    reading, writing = os.pipe()
    command = ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{width}x{height}x{depth}"]
    command += ["-br", "-noreset", "-nolisten", "tcp", *options]
    with subprocess.Popen(command, pass_fds=[writing], stderr=subprocess.DEVNULL) as server:
        os.close(writing)
        try:
            with os.fdopen(reading) as pipe:
                yield f":{int(pipe.readline())}"
        finally:
            server.terminate()


class Hand:
    """Its windows outlast it."""

    RETAIN_PERMANENT = 1

    def __init__(self, name: str) -> None:
        self.x = ctypes.CDLL("libX11.so.6")
        self.x.XOpenDisplay.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(self.x.XOpenDisplay(name.encode()))
        self.root = self.call("XDefaultRootWindow")
        self.call("XSetCloseDownMode", self.RETAIN_PERMANENT)

    def call(self, name: str, *arguments: int) -> int:
        result = getattr(self.x, name)(self.display, *map(ctypes.c_long, arguments))
        self.x.XSync(self.display, 0)
        return int(result)

    def window(self, x: int, y: int, width: int, height: int, pixel: int) -> int:
        window = self.call("XCreateSimpleWindow", self.root, x, y, width, height, 0, 0, pixel)
        self.call("XMapWindow", window)
        return window

    def move(self, window: int, x: int, y: int) -> None:
        self.call("XMoveWindow", window, x, y)

    def point(self, x: int, y: int) -> None:
        self.call("XWarpPointer", 0, self.root, 0, 0, 0, 0, x, y)
