"""A TIFF of measurements, known by its tags because Pillow cannot decode every kind."""

from PIL import ExifTags, Image

from data.formats.cameras.limits import check_size, corrupt
from data.language.messages import say

_TAG = ExifTags.Base
_PIECES = ((_TAG.StripOffsets, _TAG.StripByteCounts), (_TAG.TileOffsets, _TAG.TileByteCounts))
_FLOAT = 3


def size_of_measurements(content: bytes) -> tuple[int, int] | None:
    """None unless it holds floats, or one channel deeper than 8 bits."""
    try:
        tags = Image.Exif()
        tags.load(content)
        deep = max(_numbers(tags, _TAG.BitsPerSample), default=1) > 8 and tags.get(_TAG.SamplesPerPixel, 1) == 1
        if not deep and _FLOAT not in _numbers(tags, _TAG.SampleFormat):
            return None
        width, height = int(tags[_TAG.ImageWidth]), int(tags[_TAG.ImageLength])
        end = max(
            start + length
            for starts, lengths in _PIECES
            for start, length in zip(_numbers(tags, starts), _numbers(tags, lengths), strict=True)
        )
    # On damaged data Pillow raises errors of nearly every type. Decoding it as a picture then gives the refusal.
    except Exception:
        return None
    check_size(width, height)
    if end > len(content):
        raise corrupt(say("Part of its picture is missing."))
    return width, height


def _numbers(tags: Image.Exif, tag: int) -> list[int]:
    value = tags.get(tag, ())
    return [int(number) for number in (value if isinstance(value, tuple) else (value,))]
