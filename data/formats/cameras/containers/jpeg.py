"""The segments of a JPEG file."""

import re
import struct
from dataclasses import dataclass

from data.formats.cameras.containers import exif
from data.formats.cameras.limits import check_size, corrupt
from data.language.messages import say

START = b"\xff\xd8"
END = b"\xff\xd9"
APP1, APP2, APP3, APP4, APP5, APP9 = 0xE1, 0xE2, 0xE3, 0xE4, 0xE5, 0xE9
_SCAN = 0xDA
_SCAN_OR_END = re.compile(rb"\xff[\xda\xd9]")
_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
# Far more than any camera writes. A decoder passes over the whole picture once for each scan.
_MOST_SEGMENTS = 20_000
_MOST_SCANS = 100
# What an erased part of a memory card reads as. The decoder takes many seconds to skip megabytes of it.
_ERASED = b"\xff" * 4096


@dataclass(frozen=True, eq=False)
class Jpeg:
    """`segments` holds the marker and body of each one before the picture. Some makes put their data after `end`."""

    content: bytes
    segments: list[tuple[int, bytes]]
    size: tuple[int, int]
    end: int

    def bodies(self, marker: int, start: bytes = b"") -> list[bytes]:
        return [body for found, body in self.segments if found == marker and body.startswith(start)]

    def tags(self) -> exif.Tags:
        blocks = self.bodies(APP1, exif.START)
        return exif.read_tags(blocks[0]) if blocks else exif.Tags()


def parse(content: bytes) -> Jpeg:
    """Refuses one that is cut off or too large, without decoding it."""
    found: list[tuple[int, bytes]] = []
    size = None
    place = len(START)
    for _ in range(_MOST_SEGMENTS):
        # Some cameras pad between segments.
        place = content.find(b"\xff", place)
        if not 0 <= place <= len(content) - 4:
            raise corrupt(say("It ends before its picture."))
        marker, length = struct.unpack_from(">BH", content, place + 1)
        if marker in (0x00, 0xFF):
            place += 1
            continue
        if marker == _SCAN:
            if size is None:
                break
            return Jpeg(content, found, size, _end_of_scans(content, place))
        if length < 2 or place + 2 + length > len(content):
            raise corrupt(say("It ends in the middle of its data."))
        body = content[place + 4 : place + 2 + length]
        if marker in _FRAMES and len(body) >= 5:
            height, width = struct.unpack_from(">HH", body, 1)
            check_size(width, height)
            size = width, height
        found.append((marker, body))
        place += 2 + length
    raise corrupt(say("Its picture cannot be found."))


def _end_of_scans(content: bytes, start: int) -> int:
    for scans, found in enumerate(_SCAN_OR_END.finditer(content, start)):
        if found[0] == END:
            if content.find(_ERASED, start, found.start()) >= 0:
                raise corrupt(say("Part of its picture is missing."))
            return found.end()
        if scans == _MOST_SCANS:
            raise corrupt(say("Its picture has too many scans."))
    raise corrupt(say("The end of its picture is missing."))
