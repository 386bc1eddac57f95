"""Pictures in which no make's reader found temperatures."""

from data.formats.cameras.containers import pictures
from data.formats.cameras.containers.exif import read_tags
from data.formats.cameras.thermogram import Thermogram
from data.language.messages import say

_THERMAL_MAKES = ("DJI", "Fluke", "Testo", "Hikmicro", "Hikvision", "InfiRay", "Guide", "Seek", "Autel", "UNI-T")


def read_photo(content: bytes, name: str, kind: str) -> Thermogram:
    if kind == "heic":
        size, tags, visible = pictures.heic_size(content), pictures.heic_tags(content), None
    else:
        with pictures.opened(content, kind) as picture:
            size = picture.size
            # Decoding proves it whole. A JPEG does that as well at an eighth of its size.
            picture.draft(None, (1, 1))
            picture.load()
            tags = read_tags(picture)
        visible = pictures.Encoded(content, kind)
    reason = _why_no_temperatures(kind, tags.make)
    return Thermogram(name, f"image/{kind}", *size, reason, tags.camera, tags.serial, tags.taken_at, visible=visible)


def _why_no_temperatures(kind: str, make: str) -> str:
    if "flir" in make.lower():
        return say("It comes from a FLIR camera, but without thermal data, which editors and messengers strip.")
    if maker := next((known for known in _THERMAL_MAKES if known.lower() in make.lower()), None):
        return say(
            "It comes from a {make} camera, and Thermofleet cannot read {make}'s own thermal format.", make=maker
        )
    return say("It is a plain {kind} picture, and colours alone do not give temperatures.", kind=kind.upper())
