"""Ordinary pictures, decoded by Pillow within our limits."""

import io
import re
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageOps

from data.formats.cameras.containers import exif, jpeg
from data.formats.cameras.limits import MOST_PIXELS, Refused, check_size, corrupt
from data.language.messages import for_later, say

# Damaged metadata does not matter, and what does matter is refused in our own words.
warnings.filterwarnings("ignore", module=r"PIL\.")

RGB565 = "rgb565"
_LEAST_SHARE = 0.75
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
def opened(content: bytes, kind: str) -> Iterator[Image.Image]:
    """Not yet decoded. A failure to decode it within the block is a refusal."""
    try:
        with Image.open(io.BytesIO(content), formats=[kind.upper()]) as picture:
            check_size(*picture.size)
            yield picture
    except Refused:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise Refused(
            for_later("{file} is over the limit of {limit} megapixels."), limit=MOST_PIXELS // 10**6
        ) from None
    # On damaged data Pillow's decoders raise errors of nearly every type.
    except Exception:
        raise corrupt(say("Its picture cannot be decoded.")) from None


@dataclass(frozen=True, eq=False)
class Encoded:
    """A picture that is decoded only when it is wanted. `size` is for the kind RGB565, whose bytes do not give it."""

    content: bytes
    kind: str = "jpeg"
    size: tuple[int, int] = (0, 0)

    def decoded(self, longest: int) -> Image.Image | None:
        """Upright, in RGB, without metadata and at most `longest` pixels a side. None if it is damaged."""
        if self.kind == RGB565:
            little_endian = np.frombuffer(self.content, np.uint16).byteswap().tobytes()
            return _shrunk(Image.frombytes("RGB", self.size, little_endian, "raw", "BGR;16"), longest)
        try:
            if self.kind == "jpeg":
                jpeg.parse(self.content)
            with opened(self.content, self.kind) as picture:
                # A JPEG decodes fastest at a half, quarter or eighth, so a somewhat smaller result is accepted.
                scale = _LEAST_SHARE * longest / max(picture.size)
                picture.draft(None, (max(1, int(scale * picture.width)), max(1, int(scale * picture.height))))
                picture.load()
                ImageOps.exif_transpose(picture, in_place=True)
                small = _shrunk(_in_colour(picture), longest)
        except Refused:
            return None
        small.info.clear()
        return small


def _shrunk(picture: Image.Image, longest: int) -> Image.Image:
    # Smoothing a large photo costs three times as much as decoding it, and a few dropped rows hardly show there.
    slightly = longest > 1000 and max(picture.size) <= 1.5 * longest
    picture.thumbnail((longest, longest), Image.Resampling.NEAREST if slightly else Image.Resampling.BILINEAR)
    return picture


def is_deep(picture: Image.Image) -> bool:
    """Whether it has one channel of more than 8 bits."""
    return picture.mode[0] in "IF"


def _in_colour(picture: Image.Image) -> Image.Image:
    if is_deep(picture):  # a plain conversion would clip it to white
        values = np.nan_to_num(np.asarray(picture, np.float32), posinf=0, neginf=0).clip(-1e30, 1e30)
        values -= values.min()
        picture = Image.fromarray((values / max(float(values.max()), 1e-6) * 255).astype(np.uint8))
    if picture.has_transparency_data:
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    return picture if picture.mode == "RGB" else picture.convert("RGB")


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
        raise corrupt(say("Part of its picture is missing."))
    width, height = max(sizes, key=lambda size: size[0] * size[1])
    check_size(width, height)
    return width, height


def heic_tags(content: bytes) -> exif.Tags:
    found = re.search(rb"Exif\0\0(?:II\*\0|MM\0\*)", content)
    return exif.read_tags(content[found.start() : found.start() + 2**16]) if found else exif.Tags()
