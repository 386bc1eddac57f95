"""Pictures in which no make's reader found thermal data."""

from data.formats.cameras.containers import pictures, tiff
from data.formats.cameras.containers.exif import Tags, read_tags
from data.formats.cameras.makes import unread
from data.formats.cameras.makes.advice import cannot_read, export_advice
from data.formats.cameras.thermogram import Thermogram
from data.language.messages import say

# A BMP has no use for more than a little padding after its picture.
_MOST_PADDING_BYTES = 500


def read_photo(content: bytes, name: str, kind: str) -> Thermogram:
    encoded = pictures.Encoded(content, kind)
    if kind == "heic":
        size = pictures.heic_size(content)
        tags = pictures.heic_tags(content)
        return _kept(name, kind, size, tags, _why_photo_has_none(kind, tags))
    if kind == "tiff" and (measured := tiff.size_of_measurements(content)):
        tags = read_tags(content)
        return _kept(name, kind, measured, tags, _why_numbers_are_none(kind, tags), rendering=encoded)
    with pictures.opened(content, kind) as picture:
        size = picture.size
        holds_numbers = pictures.is_deep(picture)
        # Decoding proves it whole. A JPEG does that as well at an eighth of its size.
        picture.draft(None, (1, 1))
        picture.load()
        tags = read_tags(picture)
    if holds_numbers:
        return _kept(name, kind, size, tags, _why_numbers_are_none(kind, tags), rendering=encoded)
    if _has_more_data(content, kind):
        if make := unread.make_by_ending(name):
            return _kept(name, kind, size, Tags(make), cannot_read(make), rendering=encoded)
        reason = say(
            "It has data after its picture, as files from UNI-T and older Testo cameras do, "
            "but in a layout that Thermofleet cannot read. {advice}",
            advice=export_advice(),
        )
        return _kept(name, kind, size, tags, reason, rendering=encoded)
    return _kept(name, kind, size, tags, _why_photo_has_none(kind, tags), visible=encoded)


def _kept(
    name: str,
    kind: str,
    size: tuple[int, int],
    tags: Tags,
    reason: str,
    *,
    rendering: pictures.Encoded | None = None,
    visible: pictures.Encoded | None = None,
) -> Thermogram:
    width, height = size
    return Thermogram(
        name,
        f"image/{kind}",
        width,
        height,
        reason,
        tags.camera,
        tags.serial,
        tags.taken_at,
        rendering=rendering,
        visible=visible,
    )


def _has_more_data(content: bytes, kind: str) -> bool:
    if kind != "bmp":
        return False
    stated_bytes = int.from_bytes(content[2:6], "little")
    pixels_start = int.from_bytes(content[10:14], "little")
    # Some programs leave the stated length at zero, or count only the headers.
    return pixels_start < stated_bytes < len(content) - _MOST_PADDING_BYTES


def _why_numbers_are_none(kind: str, tags: Tags) -> str:
    make = unread.thermal_make(tags.make)
    if make is None:
        return say(
            "This {kind} holds a number for each pixel, but does not say its unit or scale. {advice}",
            kind=kind.upper(),
            advice=export_advice(),
        )
    return say(
        "This {kind} from {make} holds a number for each pixel, but does not say its unit or scale. {advice}",
        kind=kind.upper(),
        make=make,
        advice=export_advice(make),
    )


def _why_photo_has_none(kind: str, tags: Tags) -> str:
    make = unread.thermal_make(tags.make)
    if make is None:
        return say("It is a plain {kind} picture, and colours alone do not give temperatures.", kind=kind.upper())
    if make == "FLIR":
        return say("It comes from a FLIR camera, but without thermal data, which editors and messengers strip.")
    return say(
        "It comes from a camera by {make}, but has no thermal data that Thermofleet can find. {advice}",
        make=make,
        advice=export_advice(make),
    )
