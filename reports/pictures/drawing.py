"""A stored picture, as the browser asks for it."""

import io
from dataclasses import asdict
from typing import Any

import msgspec
import numpy as np
from PIL import Image

from core.arguments import Floats
from data.derived.pictures.readings import box_reach, proposed_spot, temperatures, tenths, whole_or_framed, within
from data.formats.cameras.preview import GAMMA, PALETTE, colour_map, preview_of
from data.formats.cameras.reading import Thermogram
from data.language.errors import Invalid, NotFound
from data.language.messages import say
from data.records.fieldwork.picture import Picture
from reports import thermograms

THUMBNAIL_PIXELS = 200
PHOTO_PIXELS = 1280
# Stretched over its own few degrees, a sound board would glow like a hot one. The lift keeps it from being black.
_LEAST_THUMBNAIL_SPAN_C = 20
_THUMBNAIL_LIFT_C = 2
# Stands for a pixel that has no temperature. The viewer's script knows it too.
_BLANK = -(2**15)


def shrunk(celsius: Floats, longest: int) -> Floats:
    """Each block of pixels gives its maximum, so that shrinking cannot hide a small hot spot."""
    step = -(-max(celsius.shape) // longest)
    rows = np.fmax.reduceat(celsius, np.arange(0, celsius.shape[0], step), axis=0)
    return np.asarray(np.fmax.reduceat(rows, np.arange(0, celsius.shape[1], step), axis=1))


def _jpeg(image: Image.Image) -> bytes:
    written = io.BytesIO()
    image.save(written, "JPEG", quality=85)
    return written.getvalue()


def thumbnail(thermogram: Thermogram, picture: Picture) -> bytes:
    """In one palette, whatever the camera's was."""
    try:
        framed = within(temperatures(thermogram, picture), whole_or_framed(thermogram))
    except Invalid:
        return preview_of(thermogram, THUMBNAIL_PIXELS)
    if np.isnan(framed).all():
        return preview_of(thermogram, THUMBNAIL_PIXELS)
    cells = shrunk(framed, THUMBNAIL_PIXELS)
    coldest = float(np.nanmin(cells))
    span = coldest - _THUMBNAIL_LIFT_C, max(float(np.nanmax(cells)), coldest + _LEAST_THUMBNAIL_SPAN_C)
    return _jpeg(colour_map(cells, span, GAMMA))


def small_photo(thermogram: Thermogram, picture: Picture) -> bytes:
    """A board is easier to know by sight than by its heat."""
    photo = thermogram.photo(THUMBNAIL_PIXELS)
    return _jpeg(photo) if photo else thumbnail(thermogram, picture)


def visible_photo(thermogram: Thermogram, picture: Picture) -> bytes:
    photo = thermogram.photo(PHOTO_PIXELS)
    if photo is None:
        raise NotFound(say("{file} holds no visible photo.", file=picture.name))
    return _jpeg(photo)


def cameras_own(thermogram: Thermogram, picture: Picture) -> bytes:
    return preview_of(thermogram, PHOTO_PIXELS)


def for_viewer(thermogram: Thermogram, picture: Picture) -> bytes:
    """Four bytes of length, that much JSON, and then each pixel in tenths of a degree as a 16-bit integer."""
    about: dict[str, Any] = {
        "width": thermogram.width,
        "height": thermogram.height,
        "hasPhoto": thermogram.has_photo,
        "isPhoto": bool(thermogram.why_no_temperatures) and thermogram.rendering is None,
        "takesUnit": thermogram.takes_unit,
        "emissivity": picture.emissivity,
        "reflected_c": picture.reflected_c,
    }
    if thermogram.why_no_temperatures:
        return _packed(about | {"remarks": [thermograms.photo_verdict(thermogram).text]}, b"")
    celsius = temperatures(thermogram, picture)
    proposed = proposed_spot(thermogram, picture)
    scene = thermogram.scene(picture.emissivity, picture.reflected_c)
    about |= {
        "frame": asdict(thermogram.frame) if thermogram.frame else None,
        "proposed": asdict(proposed) if proposed else None,
        "reach": box_reach(thermogram),
        "palette": PALETTE,
        "gamma": GAMMA,
        "stored": thermogram.stored_settings,
        "fixed": None if thermogram.adjustable else thermograms.fixed_settings_text(thermogram),
        "remarks": thermograms.warnings(thermogram, picture.emissivity, picture.reflected_c),
        "facts": thermograms.settings_table(thermogram, scene).texts(),
    }
    pixels = np.nan_to_num(np.minimum(tenths(celsius), -_BLANK - 1), copy=False, nan=_BLANK)
    return _packed(about, pixels.astype("<i2").tobytes())


def _packed(about: dict[str, Any], pixels: bytes) -> bytes:
    header = msgspec.json.encode(about, enc_hook=str)  # Translated text is a subclass of str.
    header += b" " * (len(header) % 2)  # The browser reads 16-bit numbers only from an even place.
    return len(header).to_bytes(4, "little") + header + pixels
