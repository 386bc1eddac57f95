"""Stored pictures, for a document to fetch when it is printed."""

from functools import partial

from data.db.store import Store
from data.language.errors import NotFound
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
