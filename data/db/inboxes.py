"""The rows of a survey's inbox. An amendment's inbox starts as the pictures that the final survey holds."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import msgspec
from sqlalchemy import Connection, Text, cast, delete, insert, select

from data.db import blobs, schema
from data.records.fieldwork.picture import InboxPicture, in_time_order
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches

_inbox = schema.inbox
_decode = msgspec.json.Decoder(InboxPicture).decode
_SHA256 = re.compile(r"[0-9a-f]{64}")


def aliases_of(connection: Connection, asset_id: str) -> dict[str, str]:
    """The ids under which other databases know this asset's equipment, each with ours."""
    rows = connection.execute(select(schema.aliases).filter_by(asset_id=asset_id))
    return {row.alias_id: row.record_id for row in rows}


def load(connection: Connection, stored: Survey) -> list[InboxPicture]:
    found = {one.sha256: replace(one.cast(InboxPicture), placed_by="hand") for one in stored.pictures}
    aliases = aliases_of(connection, stored.asset_id)
    for content in connection.scalars(select(_inbox.c.content).filter_by(survey_id=stored.id)):
        picture = _decode(content)
        # A merge may since have united its board with another.
        if picture.equipment_id in aliases:
            picture = replace(picture, equipment_id=aliases[picture.equipment_id])
        found[picture.sha256] = picture
    return in_time_order(picture for picture in found.values() if not picture.removed)


def listed_among(connection: Connection, stored: Survey, hashes: Collection[str]) -> set[str]:
    """Without loading the whole inbox."""
    found = {picture.sha256 for picture in stored.pictures}.intersection(hashes)
    query = select(_inbox.c.content).filter_by(survey_id=stored.id).where(_inbox.c.sha256.in_(list(hashes)))
    rows = list(map(_decode, connection.scalars(query)))
    return (found | {row.sha256 for row in rows}) - {row.sha256 for row in rows if row.removed}


def write(connection: Connection, survey_id: str, pictures: Sequence[InboxPicture]) -> None:
    erase(connection, survey_id, (picture.sha256 for picture in pictures))
    rows = [{"sha256": one.sha256, "content": msgspec.json.encode(one).decode()} for one in pictures]
    if rows:
        connection.execute(insert(_inbox).values(survey_id=survey_id), rows)


def erase(connection: Connection, survey_id: str, hashes: Iterable[str]) -> None:
    for some in batches(hashes):
        connection.execute(delete(_inbox).where(_inbox.c.survey_id == survey_id, _inbox.c.sha256.in_(some)))


def empty(connection: Connection, survey_id: str) -> list[str]:
    """Returns the hashes that were in it."""
    return list(connection.scalars(delete(_inbox).filter_by(survey_id=survey_id).returning(_inbox.c.sha256)))


def forget_unused(connection: Connection, asset_id: str, hashes: Iterable[str]) -> None:
    """Delete those of these files that nothing refers to: no inbox, no typed form, and no version of any record."""
    unused = set(hashes)
    its_surveys = select(schema.surveys.c.id).filter_by(asset_id=asset_id)
    its_defects = select(schema.defects.c.id).filter_by(asset_id=asset_id)
    for texts in (
        select(_inbox.c.sha256).where(_inbox.c.survey_id.in_(its_surveys)),
        select(schema.revisions.c.content).where(schema.revisions.c.record_id.in_(its_surveys.union(its_defects))),
        select(cast(schema.worksheets.c.content, Text)),
        select(cast(schema.typed_forms.c.content, Text)),
    ):
        if not unused:
            return
        for text in connection.scalars(texts, execution_options={"yield_per": 50}):
            unused.difference_update(_SHA256.findall(text))
    for sha256 in unused:
        blobs.forget_thermogram(connection, asset_id, sha256)
