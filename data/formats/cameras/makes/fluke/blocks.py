"""An .is2 that is a list of blocks followed by the blocks, as the Ti25 and the FlexCam write it."""

import struct
from dataclasses import replace
from datetime import datetime

from data.formats.cameras.containers import binary
from data.formats.cameras.containers.exif import camera_name, label
from data.formats.cameras.containers.pictures import RGB565, Encoded
from data.formats.cameras.limits import MOST_PIXELS, data_missing, wrong_size
from data.formats.cameras.makes.advice import cannot_read
from data.formats.cameras.makes.fluke import clock, curve
from data.formats.cameras.recording import measuring_range
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram

START = b"\0\1\0\1\0\0\0\0"
_CAMERA, _PHOTO, _COUNTS, _SETTINGS, _CAPTURE, _CALIBRATION = 0x03, 0x16, 0x17, 0x40, 0x42, 0x44
_FLEXCAM_CAMERA, _FLEXCAM_PHOTO = 0x01, 0x13
# For each kind of photo, the places of its height and width and of its pixels.
_PHOTO_PLACES = {_PHOTO: (2, 512), _FLEXCAM_PHOTO: (12, 20)}
_COUNTS_PLACE = 12


def read(content: bytes, name: str) -> Thermogram | None:
    if not content.startswith(START):
        return None
    blocks = _blocks(content)
    camera, serial = _camera_and_serial(blocks)
    taken_at = _time(blocks.get(_CAPTURE, b""))
    kept = Thermogram(name, CAMERA_FILE, 0, 0, cannot_read("Fluke"), camera, serial, taken_at, visible=_photo(blocks))
    if not blocks.keys() >= {_COUNTS, _SETTINGS, _CALIBRATION}:
        return kept
    lowest, highest, count = binary.unpack(">2fH", blocks[_CALIBRATION], 32)
    pieces = {binary.unpack(">4x12s", blocks[_CALIBRATION], 42 + 16 * number)[0] for number in range(count)}
    # The unit of the pieces' bounds is unknown, which is harmless only while all pieces are the same.
    if len(pieces) != 1:
        return kept
    height, width = binary.unpack(">2H", blocks[_COUNTS], 2)
    if len(blocks[_COUNTS]) != _COUNTS_PLACE + 2 * width * height:
        raise wrong_size(width, height)
    raw = binary.pixels(blocks[_COUNTS], _COUNTS_PLACE, width, height, ">")
    reflected_c, emissivity = binary.unpack(">2f", blocks[_SETTINGS])
    piece = curve.Piece(0, *struct.unpack(">3f", pieces.pop()))
    return replace(
        kept,
        width=width,
        height=height,
        why_no_temperatures=None,
        range_c=measuring_range(lowest, highest),
        # The camera keeps emissivity in coarse binary steps, so that 0.95 is stored as 0.94995.
        recording=curve.recording(raw, [piece], round(emissivity, 3), reflected_c),
    )


def _blocks(content: bytes) -> dict[int, bytes]:
    (count,) = binary.unpack(">H", content, len(START))
    (entries,) = binary.unpack(f"{6 * count}s", content, len(START) + 2)
    place = len(START) + 2 + len(entries)
    blocks: dict[int, bytes] = {}
    for kind, length in struct.iter_unpack(">HI", entries):
        if place + length > len(content):
            raise data_missing()
        if kind <= _CALIBRATION and kind not in blocks:
            blocks[kind] = content[place : place + length]
        place += length
    return blocks


def _camera_and_serial(blocks: dict[int, bytes]) -> tuple[str, str]:
    """The texts are maker, model, lens and, in a FlexCam, serial."""
    if _CAMERA in blocks:
        texts = blocks[_CAMERA][22:500].decode("utf-16-be", "replace").split("\0")[:2]
    else:
        texts = blocks.get(_FLEXCAM_CAMERA, b"")[18:500].decode("utf-16-le", "replace").split("\0")
    _, model, _, serial, *_ = map(label, [*texts, "", "", ""])
    return camera_name("Fluke", model), serial


def _time(capture: bytes) -> datetime | None:
    if len(capture) < 66:
        return None
    year, first, second, milliseconds = struct.unpack_from(">H2BI", capture, 58)
    # No file at hand shows whether the month or the day comes first, so only a date with one reading is taken.
    readings = {clock.moment(year, first, second, milliseconds), clock.moment(year, second, first, milliseconds)}
    readings.discard(None)
    return readings.pop() if len(readings) == 1 else None


def _photo(blocks: dict[int, bytes]) -> Encoded | None:
    for kind, (size_place, start) in _PHOTO_PLACES.items():
        block = blocks.get(kind, b"")
        if len(block) > start:
            height, width = struct.unpack_from(">2H", block, size_place)
            if 0 < width * height <= min(MOST_PIXELS, (len(block) - start) // 2):
                return Encoded(block[start : start + 2 * width * height], RGB565, (width, height))
    return None
