"""Ordinary pictures, decoded by Pillow within our limits."""

import io
import re
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image

from data.formats.cameras.limits import MOST_PIXELS, Refused, check_size, corrupt

# Damaged metadata does not matter, and what does matter is refused in our own words.
warnings.filterwarnings("ignore", module=r"PIL\.")

_SIGNATURES = {
    "jpeg": rb"\xff\xd8",
    "png": rb"\x89PNG",
    "gif": rb"GIF8[79]a",
    "bmp": rb"BM....\0\0\0\0",
    "tiff": rb"II\*\0|MM\0\*",
    "webp": rb"RIFF....WEBP",
    "avif": rb"....ftypavi[fs]",
    "heic": rb"....ftyp(?:hei[cxms]|mif1)",
}


def picture_format(content: bytes) -> str | None:
    return next((kind for kind, start in _SIGNATURES.items() if re.match(start, content, re.DOTALL)), None)


@contextmanager
def opened(content: bytes, kind: str, part: str = "picture") -> Iterator[Image.Image]:
    """Not yet decoded. A failure to decode it within the block is a refusal."""
    try:
        with Image.open(io.BytesIO(content), formats=[kind.upper()]) as picture:
            check_size(*picture.size)
            yield picture
    except Refused:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise Refused(f"is over the limit of {MOST_PIXELS // 10**6} megapixels.") from None
    # On damaged data Pillow's decoders raise errors of nearly every type.
    except Exception:
        raise corrupt(f"its {part} cannot be decoded") from None


def heic_size(content: bytes) -> tuple[int, int]:
    """Pillow cannot decode the photos of an iPad, so only their boxes are checked."""
    place = 0
    boxes: dict[int, tuple[bytes, int]] = {}
    while place + 8 <= len(content) and len(boxes) < 100:
        length, kind = struct.unpack_from(">I4s", content, place)
        if length == 1:
            length = int.from_bytes(content[place + 8 : place + 16])
        end = place + length if length else len(content)
        boxes[place] = (kind, end)
        place = max(end, place + 8)
    described = b"".join(content[start:end] for start, (kind, end) in boxes.items() if kind == b"meta")
    sizes = [struct.unpack(">II", size) for size in re.findall(rb"ispe\0{4}(.{8})", described[: 2**20], re.DOTALL)]
    if place != len(content) or not sizes or all(kind != b"mdat" for kind, _ in boxes.values()):
        raise corrupt("part of its picture is missing")
    width, height = max(sizes, key=lambda size: size[0] * size[1])
    check_size(width, height)
    return width, height
