"""Pictures, kept unchanged under their SHA-256."""

from sqlalchemy import select

from data.db import blobs, rows, schema
from data.db.store import Store, not_found
from data.language.errors import NotFound
from data.language.text import tidy
from data.operations import defects, surveys
from data.records.access import Right
from data.records.fieldwork.picture import Picture


def add(store: Store, asset_id: str, name: str, content: bytes) -> Picture:
    """Store a picture for a finding to refer to. One that cannot be read is refused."""
    from data.formats.cameras.reading import read_thermogram  # Pillow is slow to import, and most pages show no picture

    store.require(Right.RECORD, asset_id)
    read_thermogram(content, name)
    with store.write() as connection:
        rows.load_assets(store, [asset_id])
        sha256 = blobs.keep_thermogram(connection, asset_id, content)
        store.mark_changed()
    return Picture(sha256, tidy(name)[-200:])


def original(store: Store, asset_id: str, sha256: str) -> bytes:
    """Those who may not see drafts may not see their pictures either."""
    store.require(Right.READ)
    links = schema.thermograms
    with store.read() as connection:
        allowed = store.actor.sees(asset_id) and (asset_id + sha256).isprintable()
        if allowed and not store.actor.may(Right.READ_WORK):
            findings = [finding for survey in surveys.of_assets(store, [asset_id]) for finding in survey.findings]
            findings += [look.finding for defect in defects.of_assets(store, [asset_id]) for look in defect.rescans]
            allowed = any(picture.sha256 == sha256 for finding in findings for picture in finding.pictures)
        if allowed and connection.scalar(
            select(links.c.sha256).where(links.c.asset_id == asset_id, links.c.sha256 == sha256)
        ):
            return blobs.content_of(connection, sha256)
    raise NotFound(not_found("picture"))
