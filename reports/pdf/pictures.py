"""Pictures for a page: thermograms are drawn from their temperatures, so that they agree with the printed readings."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PIL import Image

from core.arguments import Floats
from data.derived.pictures.readings import proposed_spot, reading, temperatures, whole_or_framed, within
from data.formats.cameras.preview import GAMMA, PALETTE, colour_map, preview_of
from data.formats.cameras.reading import Thermogram, read_thermogram
from data.language.degrees import temperature
from data.language.errors import UserError
from data.language.messages import say
from data.records.fieldwork.picture import Box, Picture
from reports.pdf.document import Photo
from reports.pictures.drawing import shrunk

LARGE_PIXELS, SMALL_PIXELS = 640, 400
_QUALITIES = (85, 75, 60, 45)
_LEAST_PIXELS = 160
_LEAST_SPAN_C = 5
_TICKS = 5
Drawn = dict[str, Any]


@dataclass(frozen=True)
class Wanted:
    """`most_bytes` is this picture's share of the document's size."""

    photo: Photo
    pixels: int
    most_bytes: float


@dataclass(frozen=True, eq=False)
class _Thermal:
    celsius: Floats
    boxes: list[Drawn]


def draw(wanted: Sequence[Wanted], write: Callable[[bytes], str]) -> tuple[list[Drawn], Drawn | None]:
    """The pictures as the template wants them, and the scale that their thermograms share."""
    read = [_read(one) for one in wanted]
    thermal = [one.celsius for one in read if isinstance(one, _Thermal)]
    # A large picture keeps its detail, even if a small one beside it was far hotter.
    if wanted and wanted[0].pixels == LARGE_PIXELS and isinstance(read[0], _Thermal):
        thermal = thermal[:1]
    coldest = min((float(np.nanmin(celsius)) for celsius in thermal), default=0)
    hottest = max([coldest + _LEAST_SPAN_C, *(float(np.nanmax(celsius)) for celsius in thermal)])
    drawn = []
    for one, found in zip(wanted, read, strict=True):
        about: Drawn = {"caption": one.photo.caption, "thermal": isinstance(found, _Thermal)}
        if isinstance(found, str):
            drawn.append(about | {"note": found})
            continue
        if isinstance(found, _Thermal):
            image = colour_map(shrunk(found.celsius, one.pixels), (coldest, hottest), GAMMA)
        else:
            image = found
        boxes = found.boxes if isinstance(found, _Thermal) else []
        file = write(_jpeg_within(image, one.most_bytes))
        drawn.append(about | {"file": file, "ratio": image.width / image.height, "boxes": boxes})
    return drawn, _scale(coldest, hottest) if thermal else None


def _read(wanted: Wanted) -> _Thermal | Image.Image | str:
    """Text says why there is nothing to show."""
    photo = wanted.photo
    try:
        content = photo.load()
        if content is None:
            return say("{file} is not in this database.", file=photo.picture.name)
        thermogram = read_thermogram(content, photo.picture.name, photo.picture.unit)
        if photo.visible:
            return thermogram.photo(wanted.pixels) or say("The visible photo is damaged.")
        if thermogram.why_no_temperatures:
            return Image.open(io.BytesIO(preview_of(thermogram, wanted.pixels)))
        return _thermal(thermogram, photo.picture)
    except UserError:
        return say("{file} cannot be read as a picture.", file=photo.picture.name)


def _thermal(thermogram: Thermogram, picture: Picture) -> _Thermal:
    celsius = temperatures(thermogram, picture)
    marks = {"spot": (say("Spot"), picture.spot), "reference": (say("Like joint"), picture.reference)}
    if picture.spot is None:
        # The readings were typed or came from elsewhere, so this mark must not pass for the spot.
        marks["spot"] = say("Hottest"), proposed_spot(thermogram, picture)
    shown = whole_or_framed(thermogram)
    boxes = [box for _, box in marks.values() if box]
    if not boxes or not all(shown.holds(box.left, box.top) and shown.holds(box.right, box.bottom) for box in boxes):
        shown = Box(1, thermogram.width, 1, thermogram.height)
    drawn = []
    for kind, (name, box) in marks.items():
        if box and (value := reading(thermogram, picture, box)) is not None:
            read = temperature(value, ",.1f")
            drawn.append({"kind": kind, "label": f"{name} {read}", "short": read} | _place(box, shown))
    return _Thermal(within(celsius, shown), drawn)


def _place(box: Box, shown: Box) -> Drawn:
    """As shares of the picture's sides."""
    width = shown.right - shown.left + 1
    height = shown.bottom - shown.top + 1
    return {
        "x": (box.left - shown.left) / width,
        "y": (box.top - shown.top) / height,
        "width": (box.right - box.left + 1) / width,
        "height": (box.bottom - box.top + 1) / height,
    }


def _scale(coldest: float, hottest: float) -> Drawn:
    last = len(PALETTE) - 1
    stops = [{"rgb": list(colour), "at": (place / last) ** (1 / GAMMA)} for place, colour in enumerate(PALETTE)]
    return {
        "stops": stops,
        "ticks": [temperature(float(tick), ",.1f") for tick in np.linspace(coldest, hottest, _TICKS)],
    }


def _jpeg_within(image: Image.Image, most_bytes: float) -> bytes:
    while True:
        for quality in _QUALITIES:
            written = io.BytesIO()
            image.save(written, "JPEG", quality=quality, optimize=True)
            if written.tell() <= most_bytes:
                return written.getvalue()
        if max(image.size) <= _LEAST_PIXELS:
            return written.getvalue()
        image = image.resize((max(1, image.width * 3 // 4), max(1, image.height * 3 // 4)))
