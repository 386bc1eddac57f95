"""The segments of a JPEG file."""

import struct

from data.formats.cameras.limits import check_size, corrupt

START = b"\xff\xd8"
APP1 = 0xE1
_SCAN = 0xDA
_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
# Far more than any camera writes. A decoder passes over the whole picture once for each scan.
_MOST_SEGMENTS = 20_000
_MOST_SCANS = 100


def segments(content: bytes) -> list[tuple[int, bytes]]:
    """The marker and body of each segment before the picture, once the file is known to be whole and small enough."""
    found: list[tuple[int, bytes]] = []
    place = len(START)
    for _ in range(_MOST_SEGMENTS):
        # Some cameras pad between segments.
        place = content.find(b"\xff", place)
        if not 0 <= place <= len(content) - 4:
            raise corrupt("it ends before its picture")
        marker, length = struct.unpack_from(">BH", content, place + 1)
        if marker in (0x00, 0xFF):
            place += 1
            continue
        if marker == _SCAN:
            _check_scans(content, place)
            return found
        if length < 2 or place + 2 + length > len(content):
            raise corrupt("it ends in the middle of its data")
        body = content[place + 4 : place + 2 + length]
        if marker in _FRAMES and len(body) >= 5:
            height, width = struct.unpack_from(">HH", body, 1)
            check_size(width, height)
        found.append((marker, body))
        place += 2 + length
    raise corrupt("its picture cannot be found")


def _check_scans(content: bytes, start: int) -> None:
    end = content.find(b"\xff\xd9", start)
    if end < 0:
        raise corrupt("the end of its picture is missing")
    if content.count(b"\xff\xda", start, end) > _MOST_SCANS:
        raise corrupt("its picture has too many scans")
