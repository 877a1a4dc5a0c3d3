"""Draws Pillow images and NumPy arrays on an icelcd panel. It is also a luma.core device.

    with icelcd.open() as display:
        display.display(image)
        display.draw(icon, at=(8, 8))
        display.flush()
"""

from ._display import Display, open
from ._library import Error, NoBoardError, Status, version

__all__ = ["Display", "Error", "NoBoardError", "Status", "open", "version"]
