"""Any file that is offered as a thermogram: what it is, and its temperatures if it has them."""

from collections.abc import Iterable

from data.formats.cameras.containers import jpeg, pictures
from data.formats.cameras.limits import LARGEST_BYTES, Refused
from data.formats.cameras.makes import flir
from data.formats.cameras.matrix import read_matrix
from data.formats.cameras.photos import read_photo
from data.formats.cameras.thermogram import StoredReadings, Thermogram
from data.language.errors import Invalid
from data.language.messages import for_later
from data.language.text import tidy
from data.records.fieldwork.picture import Unit

__all__ = ["LARGEST_BYTES", "StoredReadings", "Thermogram", "is_camera_zip", "read_thermogram"]


def is_camera_zip(names: Iterable[str]) -> bool:
    """Whether a ZIP with these members is one camera file, and not an archive of pictures."""
    return any(name.replace("\\", "/") in ("CameraInfo.gpbenc", "Images/Main/IR.data") for name in names)


def read_thermogram(content: bytes, name: str, unit: Unit | None = None) -> Thermogram:
    """The bytes decide what the file is, and its name serves only in messages.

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
    if kind == "jpeg" and (found := flir.read_jpeg(jpeg.parse(content), name)):
        return found
    if found := flir.read_frames(content, name):
        return found
    if kind:
        return read_photo(content, name, kind)
    matrix = read_matrix(content)
    return Thermogram(name, "text/csv", matrix.shape[1], matrix.shape[0], matrix=matrix)
