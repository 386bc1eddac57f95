"""Numbers at fixed places in bytes that may end too soon."""

import struct
from typing import Any

import numpy as np

from data.formats.cameras.limits import check_size, data_missing
from data.formats.cameras.recording import Raw


def unpack(layout: str, data: bytes, place: int = 0) -> tuple[Any, ...]:
    if place + struct.calcsize(layout) > len(data):
        raise data_missing()
    return struct.unpack_from(layout, data, place)


def pixels(data: bytes, place: int, width: int, height: int, order: str = "<") -> Raw:
    """Of 16 bits each, row by row."""
    check_size(width, height)
    if place + 2 * width * height > len(data):
        raise data_missing()
    return np.frombuffer(data, order + "u2", width * height, place).reshape(height, width).astype(np.uint16)
