"""An .is2 that is a ZIP of counts, protocol buffers and photos."""

import re
from collections.abc import Iterable
from dataclasses import replace

from data.formats.cameras.containers import archive, binary
from data.formats.cameras.containers.exif import label
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.containers.protobuf import Message
from data.formats.cameras.limits import Refused, check_size, impossible_calibration, wrong_size
from data.formats.cameras.makes.advice import cannot_read, export_advice
from data.formats.cameras.makes.fluke import clock, curve
from data.formats.cameras.recording import measuring_range
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram
from data.language import notation
from data.language.messages import say

_CAMERA = "CameraInfo.gpbenc"
_CALIBRATION = "CalibrationData.gpbenc"
_SETTINGS = "Images/Main/IRImageInfo.gpbenc"
_COUNTS = "Images/Main/IR.data"
_OWN_MEMBERS = (_CAMERA, _COUNTS, "CalTempDataRex.gpbenc")
# The name is the width and the height, in hexadecimal.
_PHOTO = re.compile(r"Images/Main/([0-9A-F]{4})([0-9A-F]{4})\.jpg", re.IGNORECASE)
# Each is many times what a camera writes, and keeps a small file from unpacking into a huge one.
_MOST_MESSAGE_BYTES = 2**16
_MOST_PHOTO_BYTES = 8 * 2**20
_MOST_SENSOR_PIXELS = 4_000_000
_MOST_PIECES = 50


def has_own_members(names: Iterable[str]) -> bool:
    return any(name.replace("\\", "/") in _OWN_MEMBERS for name in names)


def read(content: bytes, name: str) -> Thermogram | None:
    # Names are stored unpacked before each member, so this knows even a file that is cut off.
    if not content.startswith(archive.START) or b".gpbenc" not in content:
        return None
    file = archive.Archive(content)
    if not has_own_members(file.names):
        return None
    settings = _message(file, _SETTINGS)
    time = Message(settings.string(3))
    kept = Thermogram(
        name,
        CAMERA_FILE,
        0,
        0,
        cannot_read("Fluke"),
        camera="Fluke",
        serial=label(_message(file, _CAMERA).string(23)),
        taken_at=clock.moment(time.integer(4), time.integer(3), time.integer(2), time.integer(1)),
        visible=_photo(file),
    )
    table = _calibration_table(file, settings)
    if _COUNTS not in file.names or table is None:
        return kept
    if (transmission := settings.real(12, default=1)) != 1:
        reason = say(
            "It was taken with a window transmission of {transmission}, "
            "and how Fluke corrects for that is not confirmed. {advice}",
            transmission=notation.number(transmission, ".3g"),
            advice=export_advice("Fluke"),
        )
        return replace(kept, why_no_temperatures=reason)
    # The first row is a header.
    width, height = settings.integer(4), settings.integer(5) - 1
    check_size(width, height, _MOST_SENSOR_PIXELS)
    counts = file.read(_COUNTS, 4 * _MOST_SENSOR_PIXELS)
    if len(counts) < 2 * width * (height + 1):
        raise wrong_size(width, height)
    if len(counts) > 2 * width * (height + 1):
        return kept
    raw = binary.pixels(counts, 2 * width, width, height)
    return replace(
        kept,
        width=width,
        height=height,
        why_no_temperatures=None,
        range_c=measuring_range(table.real(3), table.real(4)),
        recording=curve.recording(raw, _pieces(table), settings.real(10), settings.real(11)),
    )


def _message(file: archive.Archive, name: str) -> Message:
    return Message(file.read(name, _MOST_MESSAGE_BYTES) if name in file.names else b"")


def _calibration_table(file: archive.Archive, settings: Message) -> Message | None:
    """A camera has one for each lens and range. The picture names its own by two numbers."""
    if _SETTINGS not in file.names:
        return None
    key = settings.integer(1), settings.integer(2)
    tables = map(Message, _message(file, _CALIBRATION).strings(3))
    matching = [table for table in tables if (table.integer(1), table.integer(2)) == key]
    return matching[0] if len(matching) == 1 and matching[0].strings(9) else None


def _pieces(table: Message) -> list[curve.Piece]:
    if len(table.strings(9)) > _MOST_PIECES:
        raise impossible_calibration()
    stored = map(Message, table.strings(9))
    return [curve.Piece(piece.real(1), a=piece.real(5), b=piece.real(4), c=piece.real(3)) for piece in stored]


def _photo(file: archive.Archive) -> Encoded | None:
    sizes = {found[0]: int(found[1], 16) * int(found[2], 16) for found in map(_PHOTO.fullmatch, file.names) if found}
    if not sizes:
        return None
    try:
        return Encoded(file.read(max(sizes, key=sizes.__getitem__), _MOST_PHOTO_BYTES))
    except Refused:
        return None
