"""A company's logo, small enough to head every document."""

import io

from PIL import Image, ImageOps

from data.formats.cameras.containers import pictures
from data.formats.cameras.limits import Refused
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import tidy

_LARGEST = (720, 240)


def logo_png(content: bytes, name: str) -> bytes:
    """Without its metadata."""
    kind = pictures.picture_format(content)
    refusal = Invalid(say("{file} cannot be read as a logo. Save it as a PNG or a JPEG.", file=tidy(name)))
    if kind not in ("png", "jpeg", "gif", "bmp", "webp"):
        raise refusal
    try:
        with pictures.opened(content, kind) as picture:
            upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except Refused:
        raise refusal from None
    upright.thumbnail(_LARGEST)
    written = io.BytesIO()
    Image.frombytes("RGBA", upright.size, upright.tobytes()).save(written, "PNG", optimize=True)
    return written.getvalue()
