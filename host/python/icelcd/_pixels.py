"""Pillow images and NumPy arrays as bytes. Neither package is needed unless it is used."""

from __future__ import annotations

import enum
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias, TypeVar, runtime_checkable

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

AnyImage = TypeVar("AnyImage", bound="Image")


@runtime_checkable
class Image(Protocol):
    """What is used of PIL.Image.Image."""

    @property
    def mode(self) -> str: ...
    @property
    def size(self) -> tuple[int, int]: ...
    @property
    def info(self) -> dict[Any, Any]: ...
    def convert(self, mode: str) -> Image: ...
    def rotate(self: AnyImage, angle: float, *, expand: bool) -> AnyImage: ...
    def tobytes(self) -> bytes: ...


Picture: TypeAlias = "Image | ArrayLike"


class Format(enum.IntEnum):
    """enum icelcd_pixels."""

    RGB888 = 0
    GREY8 = 1
    RGBA8888 = 5
    MONO1 = 6


class Pixels(NamedTuple):
    width: int
    height: int
    format: Format
    data: bytes


IMAGE_FORMATS = {"1": Format.MONO1, "L": Format.GREY8, "RGB": Format.RGB888, "RGBA": Format.RGBA8888}
CHANNEL_FORMATS = {1: Format.GREY8, 3: Format.RGB888, 4: Format.RGBA8888}


def turned(image: AnyImage, quarter_turns: int) -> AnyImage:
    return image.rotate(-90 * quarter_turns, expand=True) if quarter_turns else image


def from_image(image: Image) -> Pixels:
    if image.mode.startswith("I;16"):  # Pillow's own conversion clips these at 255.
        high_bytes = image.tobytes()[0 if image.mode == "I;16B" else 1 :: 2]
        return Pixels(*image.size, Format.GREY8, high_bytes)
    if image.mode in ("LA", "PA", "RGBa") or "transparency" in image.info:
        image = image.convert("RGBA")
    elif image.mode not in IMAGE_FORMATS:
        image = image.convert("RGB")
    return Pixels(*image.size, IMAGE_FORMATS[image.mode], image.tobytes())


def from_array(picture: ArrayLike, quarter_turns: int) -> Pixels:
    import numpy

    array: Any = numpy.asarray(picture)
    if array.dtype.kind not in "buif":
        raise TypeError(f"a picture is a Pillow image or an array, not {type(picture).__name__}")
    channels = array.shape[2] if array.ndim == 3 else 1
    if array.ndim not in (2, 3) or channels not in CHANNEL_FORMATS:
        raise ValueError(f"an array is rows x columns, by 1, 3 or 4 channels, not {array.shape}")
    if array.dtype != numpy.uint8:
        white = 1 if array.dtype.kind in "bf" else 65535 if array.dtype.name == "uint16" else 255
        if not ((array >= 0) & (array <= white)).all():
            raise ValueError(f"an array of {array.dtype} has values from 0 to {white}")
        array = numpy.rint(array.astype(numpy.float32) * (255 / white)).astype(numpy.uint8)
    array = numpy.rot90(array, -quarter_turns)
    return Pixels(array.shape[1], array.shape[0], CHANNEL_FORMATS[channels], array.tobytes())


def pixels_of(picture: Picture, quarter_turns: int) -> Pixels:
    """Turned clockwise."""
    if isinstance(picture, Image):
        return from_image(turned(picture, quarter_turns))
    if isinstance(picture, (str, bytes)) or hasattr(picture, "__fspath__"):
        raise TypeError("a picture is a Pillow image or an array; PIL.Image.open() reads a file")
    return from_array(picture, quarter_turns)
