"""Small pictures for pages and reports."""

import io

import numpy as np
from PIL import Image, ImageDraw

from core.arguments import Floats
from data.formats.cameras.reading import Thermogram, read_thermogram
from data.language.errors import Invalid

# From cold to hot, ever lighter, so that it reads in grey and with any colour vision.
PALETTE = ((0, 0, 4), (66, 10, 104), (147, 38, 103), (221, 81, 58), (252, 165, 10), (252, 255, 164))
# Pixels a side. More than any sensor has, and it bounds the memory that a preview takes.
_MOST_DRAWN = 2500
# Gives more of the colours to the cool end, where the sound joints would otherwise vanish beside a hot one.
GAMMA = 0.65


def colour_map(values: Floats, span: tuple[float, float] | None = None, gamma: float = 1) -> Image.Image:
    """By default the colours span the values."""
    coldest, hottest = span or (float(np.nanmin(values)), float(np.nanmax(values)))
    stops = np.linspace(0, 255, len(PALETTE))
    colours = np.array(
        [np.interp(255 * np.linspace(0, 1, 256) ** gamma, stops, channel) for channel in zip(*PALETTE, strict=True)],
        np.uint8,
    )
    levels = np.nan_to_num((values - coldest) * (255 / max(hottest - coldest, 1e-6))).clip(0, 255)
    return Image.fromarray(colours.T[levels.astype(np.uint8)])


def preview_jpeg(content: bytes, name: str, longest: int = 640) -> bytes:
    return preview_of(read_thermogram(content, name), longest)


def preview_of(thermogram: Thermogram, longest: int = 640) -> bytes:
    """The camera's own picture, else its temperatures in colour, else its photo, else a grey card. No metadata."""
    rendering = thermogram.rendering.decoded(longest) if thermogram.rendering else None
    small = rendering or _temperatures_drawn(thermogram) or thermogram.photo(longest) or _card(thermogram)
    small.thumbnail((longest, longest))
    written = io.BytesIO()
    small.save(written, "JPEG", quality=85)
    return written.getvalue()


def _temperatures_drawn(thermogram: Thermogram) -> Image.Image | None:
    try:
        step = 1 + max(thermogram.width, thermogram.height) // _MOST_DRAWN
        return colour_map(thermogram.temperatures()[::step, ::step])
    except Invalid:
        return None


def _card(thermogram: Thermogram) -> Image.Image:
    """It bears only a name, since Pillow's own font has no letters for other languages."""
    title = thermogram.camera or thermogram.media_type.rpartition("/")[2].upper()
    card = Image.new("RGB", (320, 240), "gainsboro")
    ImageDraw.Draw(card).text((160, 120), title[:28], "black", anchor="mm", font_size=20)
    return card
