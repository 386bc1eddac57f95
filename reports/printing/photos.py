"""Stored pictures, for a document to fetch when it is printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from data.db.store import Store
from data.formats.cameras.reading import Thermogram, read_thermogram
from data.language.errors import Invalid, NotFound
from data.operations import thermograms
from data.records.fieldwork.picture import Picture
from reports.pdf.document import Photo


def _original(store: Store, asset_id: str, sha256: str) -> bytes | None:
    try:
        return thermograms.original(store, asset_id, sha256)
    except NotFound:
        return None


def photo_of(store: Store, asset_id: str, picture: Picture, caption: str) -> Photo:
    return Photo(picture, caption, partial(_original, store, asset_id, picture.sha256))


@dataclass(frozen=True)
class Opened:
    """`thermogram` is None where this database lacks the file, or cannot read it."""

    picture: Picture
    thermogram: Thermogram | None

    @property
    def has_temperatures(self) -> bool:
        return self.thermogram is not None and not self.thermogram.why_no_temperatures


def _opened(store: Store, asset_id: str, picture: Picture) -> Opened:
    try:
        content = thermograms.original(store, asset_id, picture.sha256)
        return Opened(picture, read_thermogram(content, picture.name, picture.unit))
    except (NotFound, Invalid):
        return Opened(picture, None)


def best_first(store: Store, asset_id: str, pictures: Sequence[Picture]) -> list[Opened]:
    """The one that gave the spot's reading, then others with temperatures, then photos."""
    opened = [_opened(store, asset_id, picture) for picture in pictures]
    return sorted(opened, key=lambda one: (not one.has_temperatures, one.picture.spot is None, not one.thermogram))
