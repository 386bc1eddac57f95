"""Any file that is offered as a thermogram: what it is, and its temperatures if it has them."""

from collections.abc import Iterable

from data.formats.cameras.containers import jpeg, pictures
from data.formats.cameras.limits import LARGEST_BYTES, Refused
from data.formats.cameras.makes import flir, hikmicro, infiray, testo, uni_t, unread
from data.formats.cameras.makes.fluke import blocks, zipped
from data.formats.cameras.photos import read_photo
from data.formats.cameras.text.matrix import NotATable, read_matrix
from data.formats.cameras.text.scales import as_thermogram, stated_scale
from data.formats.cameras.thermogram import StoredReadings, Thermogram
from data.language.errors import Invalid
from data.language.messages import for_later
from data.language.text import tidy
from data.records.fieldwork.picture import Unit

__all__ = ["LARGEST_BYTES", "StoredReadings", "Thermogram", "is_camera_zip", "read_thermogram"]

# Each gives None for a file that is not of its make.
_READERS = (flir.read_frames, zipped.read, blocks.read, infiray.read_irg, uni_t.read)
_JPEG_READERS = (flir.read_jpeg, testo.read_jpeg, infiray.read_jpeg, unread.read_jpeg)


def is_camera_zip(names: Iterable[str]) -> bool:
    """Whether a ZIP with these members is one camera file, and not an archive of pictures."""
    return zipped.has_own_members(names)


def read_thermogram(content: bytes, name: str, unit: Unit | None = None) -> Thermogram:
    """The bytes decide what the file is, and its name can only suggest the make of one that we cannot read.

    `unit` is for a table of temperatures that does not state its own.
    """
    try:
        return _read(content, name, unit)
    except Refused as refusal:
        raise Invalid(refusal.about(tidy(name))) from None


def _read(content: bytes, name: str, unit: Unit | None) -> Thermogram:
    if not content:
        raise Refused(for_later("{file} is empty."))
    if len(content) > LARGEST_BYTES:
        raise Refused(for_later("{file} is over the limit of {limit} MB."), limit=LARGEST_BYTES // 2**20)
    kind = pictures.picture_format(content)
    if found := _read_jpeg(content, name) if kind == "jpeg" else _read_own_format(content, name):
        return found
    if kind:
        return read_photo(content, name, kind)
    try:
        return _read_table(content, name, unit)
    except NotATable:
        if found := unread.read_by_ending(name):
            return found
        raise


def _read_jpeg(content: bytes, name: str) -> Thermogram | None:
    file = jpeg.parse(content)
    return next(filter(None, (read(file, name) for read in _JPEG_READERS)), None)


def _read_own_format(content: bytes, name: str) -> Thermogram | None:
    return next(filter(None, (read(content, name) for read in _READERS)), None)


def _read_table(content: bytes, name: str, unit: Unit | None) -> Thermogram:
    matrix = read_matrix(content)
    if found := hikmicro.read_table(matrix, content, name, unit):
        return found
    return as_thermogram(matrix, name, stated_scale(matrix.header), unit)
