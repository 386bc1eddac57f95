"""Testo's .bmt: a JPEG, then a list of items in XML, then the items. The layout is that of Testo's read_bmt."""

import re
import struct
from dataclasses import replace
from datetime import datetime, timedelta
from xml.parsers import expat

from core.thermal.radiometry import ZERO_C
from data.formats.cameras.containers import binary, jpeg
from data.formats.cameras.containers.exif import camera_name, label
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.limits import Refused, corrupt, data_missing, wrong_size
from data.formats.cameras.makes.advice import cannot_read
from data.formats.cameras.recording import measuring_range, plausible_settings
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram
from data.language.messages import say

_START, _END = b"<ToFo", b"</ToFo>\n"
_MOST_HEADER_BYTES = 1000
_MOST_LIST_BYTES = 2**17
_DEEPEST_GROUP = 10
# The four numbers around the rows and columns, in the one kind of matrix whose scale is known.
_KNOWN_MATRIX = (2, 2, 1, 2)
_MATRIX_HEADER_BYTES = 24
_COLDEST_C, _SPAN_C = -101, 1102

Items = dict[str, bytes]


def read_jpeg(file: jpeg.Jpeg, name: str) -> Thermogram | None:
    if not file.content.startswith(_START, file.end):
        return None
    rendering = Encoded(file.content[: file.end])
    kept = Thermogram(name, CAMERA_FILE, *file.size, cannot_read("Testo"), "Testo", rendering=rendering)
    items = _items(file.content, file.end)
    if items is None:
        return kept
    serial = int.from_bytes(items.get("Serial", b"")[:8], "little")
    photo = items.get("Images/Vis", b"")[4:]
    kept = replace(
        kept,
        camera=camera_name("Testo", label(items.get("DeviceInfo/DeviceName", b"")[4:])),
        serial=str(serial) if serial else "",
        taken_at=_time(items),
        visible=Encoded(photo) if photo.startswith(jpeg.START) else None,
    )
    if "Images/Ir" not in items:
        return kept
    matrix = items["Images/Ir"]
    dimensions, height, width, *kind = binary.unpack("<6I", matrix)
    if (dimensions, *kind) != _KNOWN_MATRIX:
        return kept
    if len(matrix) != _MATRIX_HEADER_BYTES + 2 * width * height:
        raise wrong_size(width, height)
    reflected_c = _real(items, "Environment/ReflectedTemperature") - ZERO_C
    return replace(
        kept,
        width=width,
        height=height,
        why_no_temperatures=None,
        matrix=binary.pixels(matrix, _MATRIX_HEADER_BYTES, width, height) * (_SPAN_C / 0xFFFF) + _COLDEST_C,
        matrix_settings=plausible_settings(_real(items, "Environment/EmissivityValue"), reflected_c),
        range_c=measuring_range(*(_real(items, f"ActiveMeasRange/{end}") - ZERO_C for end in ("Bottom", "Top"))),
        caveats=_caveats(items),
    )


def _items(content: bytes, start: int) -> Items | None:
    """None for a header of another form."""
    header, ended, _ = content[start : start + _MOST_HEADER_BYTES].partition(_END)
    if not ended and len(content) < start + _MOST_HEADER_BYTES:
        raise data_missing()
    found = re.search(rb'<xml size="(\d{1,9})"', header)
    if not ended or not found or b'endianness="little"' not in header or int(found[1]) > _MOST_LIST_BYTES:
        return None
    list_start = start + len(header) + len(_END)
    place = list_start + int(found[1])
    if place > len(content):
        raise data_missing()
    items = {}
    for path, size in _listed(content[list_start:place]):
        if place + size > len(content):
            raise data_missing()
        items[path] = content[place : place + size]
        place += size
    # Bytes left over mean that the sizes are wrong, and so every item after the first wrong one.
    return items if place == len(content) else None


def _listed(xml: bytes) -> list[tuple[str, int]]:
    """Each item's path below the outermost group, and its size."""
    listed: list[tuple[str, int]] = []
    path: list[str] = []

    def enter(tag: str, attributes: dict[str, str]) -> None:
        path.append(attributes.get("name", "")[:60])
        size = attributes.get("size", "")
        if len(path) > _DEEPEST_GROUP or (tag == "item" and not re.fullmatch("[0-9]{1,9}", size)):
            raise _unreadable_list()
        if tag == "item":
            listed.append(("/".join(path[1:]), int(size)))

    def refuse_entities(*_: object) -> None:
        raise _unreadable_list()

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = enter
    parser.EndElementHandler = lambda _: path.pop()
    parser.StartDoctypeDeclHandler = refuse_entities
    try:
        parser.Parse(xml, True)
    except expat.ExpatError:
        raise _unreadable_list() from None
    return listed


def _unreadable_list() -> Refused:
    return corrupt(say("The directory of its thermal data is unreadable."))


def _real(items: Items, path: str) -> float:
    stored = items.get(path, b"")
    return float(struct.unpack("<f", stored)[0] if len(stored) == 4 else "nan")


def _time(items: Items) -> datetime | None:
    seconds = int.from_bytes(items.get("FileInfo/DateTime", b"")[:8], "little")
    return datetime(1970, 1, 1) + timedelta(seconds=seconds) if 0 < seconds < 2**32 else None


def _caveats(items: Items) -> tuple[str, ...]:
    caveats = []
    settings = ("Environment/EmissivityValue", "Environment/ReflectedTemperature")
    if any(abs(_real(items, path) - _real(items, f"{path}Original")) > 0.001 for path in settings):
        caveats.append(
            say(
                "Its settings were changed after it was taken, and the temperatures may still be for the old ones. "
                "Compare a reading with testo IRSoft."
            )
        )
    if _real(items, "Miscellaneous/DigitalZoom") > 1:
        caveats.append(say("The camera was zoomed in, so the temperatures may cover more than its own picture shows."))
    return tuple(caveats)
