"""Pictures, kept unchanged under their SHA-256."""

from data.db import blobs, rows
from data.db.cache import cached
from data.db.store import Store, not_found
from data.language.errors import NotFound, refuse
from data.language.text import tidy
from data.operations import defects, surveys
from data.records.access import Right
from data.records.base import LONGEST_NAME
from data.records.fieldwork.picture import Picture, SurveyPicture


def add(store: Store, asset_id: str, name: str, content: bytes) -> Picture:
    """Store a picture for a finding to refer to. One that cannot be read is refused."""
    from data.formats.cameras.reading import read_thermogram  # Pillow is slow to import, and most pages show no picture

    store.require(Right.RECORD, asset_id)
    thermogram = read_thermogram(content, name)
    with store.write() as connection:
        rows.load_assets(store, [asset_id])
        sha256 = blobs.keep_thermogram(connection, asset_id, content)
        store.mark_changed()
    return Picture(sha256, tidy(name)[-LONGEST_NAME:], taken_at=thermogram.taken_at)


@cached
def _on_record(store: Store, asset_id: str) -> frozenset[str]:
    pictures = [picture for survey in surveys.of_assets(store, [asset_id]) for picture in survey.all_pictures]
    rescans = [look for defect in defects.of_assets(store, [asset_id]) for look in defect.rescans]
    pictures += [picture for look in rescans for picture in look.finding.pictures]
    return frozenset(picture.sha256 for picture in pictures)


def original(store: Store, asset_id: str, sha256: str) -> bytes:
    """Those who may not see drafts may not see their pictures either."""
    store.require(Right.READ)
    with store.read() as connection:
        allowed = store.actor.sees(asset_id) and (asset_id + sha256).isprintable()
        if allowed and not store.actor.may(Right.READ_WORK):
            allowed = sha256 in _on_record(store, asset_id)
        if allowed and blobs.has_thermogram(connection, asset_id, sha256):
            return blobs.content_of(connection, sha256)
    raise NotFound(not_found("picture"))


def measure(store: Store, asset_id: str, picture: Picture) -> SurveyPicture:
    """What a stored picture reads with these settings and boxes. With no spot box, it gets the proposed one."""
    from data.derived.pictures.readings import measured
    from data.formats.cameras.reading import read_thermogram

    content = original(store, asset_id, picture.sha256)
    refuse(picture.problems())
    return measured(picture.cast(SurveyPicture), read_thermogram(content, picture.name, picture.unit))
