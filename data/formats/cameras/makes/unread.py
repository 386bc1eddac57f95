"""Thermal files that we know by sight but cannot read. They are kept, with their make named."""

import struct
from pathlib import PurePath

from data.formats.cameras.containers import jpeg
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.limits import Refused
from data.formats.cameras.makes.advice import cannot_read, export_advice
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram
from data.language.messages import say

# By a word in the EXIF make.
_MAKES = {
    "flir": "FLIR", "dji": "DJI", "fluke": "Fluke", "testo": "Testo", "hikmicro": "HIKMICRO", "hikvision": "HIKMICRO",
    "infiray": "InfiRay", "infisense": "InfiRay", "guide": "Guide", "seek": "Seek", "autel": "Autel", "uni-t": "UNI-T",
}  # fmt: skip
_ENDINGS = {
    ".is2": "Fluke", ".is3": "Fluke", ".bmt": "Testo", ".irg": "InfiRay", ".hir": "Seek",
    ".fff": "FLIR", ".seq": "FLIR", ".csq": "FLIR",
}  # fmt: skip
_SENSOR_SIDES = range(32, 1025)
# Less than the counts of the smallest sensor.
_LEAST_DATA_BYTES = 2000


def thermal_make(exif_make: str) -> str | None:
    return next((make for word, make in _MAKES.items() if word in exif_make.lower()), None)


def make_by_ending(name: str) -> str | None:
    return _ENDINGS.get(PurePath(name).suffix.lower())


def read_jpeg(file: jpeg.Jpeg, name: str) -> Thermogram | None:
    tags = file.tags()
    make = _make_of_data(file, thermal_make(tags.make))
    if make is None:
        return None
    return Thermogram(
        name,
        "image/jpeg",
        *file.size,
        cannot_read(make),
        tags.camera or make,
        tags.serial,
        tags.taken_at,
        rendering=Encoded(file.content),
    )


def read_by_ending(name: str) -> Thermogram | None:
    """For bytes that nothing else knows. The name can say whose they are, though never what they mean."""
    make = make_by_ending(name)
    if make is None:
        return None
    reason = say(
        "Its name marks it as a file of {make}'s, but Thermofleet does not know its layout. {advice}",
        make=make,
        advice=export_advice(make),
    )
    return Thermogram(name, CAMERA_FILE, 0, 0, reason, make)


def _make_of_data(file: jpeg.Jpeg, tagged: str | None) -> str | None:
    """None without signs of thermal data, since thermal cameras take visible photos too."""
    if file.content.startswith(b"HDRI", file.end) or file.bodies(jpeg.APP3, b"SDMP"):
        return "HIKMICRO"
    if tagged is None:
        return "HTI" if _is_hti(file) else None
    in_segments = sum(map(len, file.bodies(jpeg.APP3) + file.bodies(jpeg.APP4)))
    # A second JPEG at the end is only a preview.
    at_end = 0 if file.content.startswith(jpeg.START, file.end) else len(file.content) - file.end
    return tagged if max(in_segments, at_end) > _LEAST_DATA_BYTES else None


def _is_hti(file: jpeg.Jpeg) -> bool:
    """Two JPEGs, then a sensor's width and height and 16 bits for each pixel."""
    if not file.content.startswith(jpeg.START, file.end):
        return False
    try:
        place = file.end + jpeg.parse(file.content[file.end :]).end
        width, height = struct.unpack_from("<2H", file.content, place)
    except (Refused, struct.error):
        return False
    return width in _SENSOR_SIDES and height in _SENSOR_SIDES and place + 4 + 2 * width * height <= len(file.content)
