"""Protocol buffers without their schema."""

import math
import struct

from data.formats.cameras.limits import Refused, corrupt
from data.language.messages import say

_VARINT, _DOUBLE, _BYTES, _FLOAT = 0, 1, 2, 5
_LONGEST_VARINT = 10
# A camera's messages have a few dozen.
_MOST_FIELDS = 200


class Message:
    """A field that is absent, or of another type than the one asked for, has the default."""

    def __init__(self, data: bytes) -> None:
        self._fields: list[tuple[int, int | float | bytes]] = []
        place = 0
        while place < len(data):
            if len(self._fields) == _MOST_FIELDS:
                raise _unreadable()
            key, place = _varint(data, place)
            value, place = _value(data, place, key & 7)
            self._fields.append((key >> 3, value))

    def integer(self, field: int) -> int:
        """A signed one, which is stored in zigzag form."""
        stored = next((value for number, value in self._fields if number == field and isinstance(value, int)), 0)
        return (stored >> 1) ^ -(stored & 1)

    def real(self, field: int, default: float = math.nan) -> float:
        return next((value for number, value in self._fields if number == field and isinstance(value, float)), default)

    def strings(self, field: int) -> list[bytes]:
        return [value for number, value in self._fields if number == field and isinstance(value, bytes)]

    def string(self, field: int) -> bytes:
        return next(iter(self.strings(field)), b"")


def _unreadable() -> Refused:
    return corrupt(say("The camera's settings are unreadable."))


def _varint(data: bytes, start: int) -> tuple[int, int]:
    value = 0
    for count, byte in enumerate(data[start : start + _LONGEST_VARINT]):
        value |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return value, start + count + 1
    raise _unreadable()


def _value(data: bytes, place: int, kind: int) -> tuple[int | float | bytes, int]:
    if kind == _VARINT:
        return _varint(data, place)
    if kind == _BYTES:
        length, place = _varint(data, place)
    elif kind in (_FLOAT, _DOUBLE):
        length = 4 if kind == _FLOAT else 8
    else:
        raise _unreadable()
    end = place + length
    if end > len(data):
        raise _unreadable()
    if kind == _BYTES:
        return data[place:end], end
    return struct.unpack_from("<f" if kind == _FLOAT else "<d", data, place)[0], end
