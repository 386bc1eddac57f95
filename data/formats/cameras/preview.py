"""Small pictures for pages and reports."""

import io

import numpy as np
from PIL import Image, ImageDraw, ImageOps

from core.arguments import Floats
from data.formats.cameras import pictures
from data.formats.cameras.reading import read_thermogram, refusals_named

# From cold to hot, ever lighter, so that it reads in grey and with any colour vision.
PALETTE = ((0, 0, 4), (66, 10, 104), (147, 38, 103), (221, 81, 58), (252, 165, 10), (252, 255, 164))


def colour_map(values: Floats) -> Image.Image:
    stops = np.linspace(0, 255, len(PALETTE))
    colours = np.array([np.interp(range(256), stops, channel) for channel in zip(*PALETTE, strict=True)], np.uint8)
    levels = np.nan_to_num(
        (values - np.nanmin(values)) * (255 / max(float(np.nanmax(values) - np.nanmin(values)), 1e-6))
    )
    return Image.fromarray(colours.T[levels.astype(np.uint8)])


def preview_jpeg(content: bytes, name: str, longest: int = 640) -> bytes:
    """The camera's own picture, upright and without its metadata, or a colour map of a CSV."""
    kind = pictures.picture_format(content)
    if kind is None:
        small = colour_map(read_thermogram(content, name).temperatures())
    elif kind == "heic":
        small = Image.new("RGB", (320, 240), "gainsboro")
        ImageDraw.Draw(small).text((160, 120), "HEIC photo: no preview", "black", anchor="mm", font_size=20)
    else:
        with refusals_named(name), pictures.opened(content, kind) as picture:
            picture.draft(None, (longest, longest))
            small = _in_colour(ImageOps.exif_transpose(picture))
    small.thumbnail((longest, longest))
    small.info.clear()
    written = io.BytesIO()
    small.save(written, "JPEG", quality=85)
    return written.getvalue()


def _in_colour(picture: Image.Image) -> Image.Image:
    if picture.mode[0] in "IF":  # deeper than 8 bits, which a plain conversion would clip to white
        return colour_map(np.nan_to_num(np.asarray(picture, np.float32), posinf=0, neginf=0)).convert("L")
    if picture.has_transparency_data:
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    return picture.convert("RGB")
