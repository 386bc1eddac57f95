"""The list of past imports."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import func, insert, select

from data.db import rows, schema
from data.db.store import Store
from data.language.errors import NotFound
from data.language.messages import say
from data.language.text import quoted, visible
from data.records import clock
from data.records.access import Right
from data.records.base import new_id

_log = schema.revisions.c
_table = schema.imports
SHORT_ID = 8


@dataclass(frozen=True)
class PastImport:
    """`counts` gives the records that it added, by kind."""

    id: str
    at: datetime
    actor: str
    files: list[str]
    counts: dict[str, int]
    asset_ids: list[str]
    taken_back_at: datetime | None
    taken_back_by: str
    reason: str


def end_of_log(store: Store) -> int:
    store.require(Right.RECORD)
    with store.read() as connection:
        return connection.scalar(select(func.max(_log.position))) or 0


def record(store: Store, files: Sequence[str], since: int) -> str | None:
    """What was saved after the log's place `since`, in the same transaction. None if that is nothing."""
    store.require(Right.RECORD)
    query = select(_log.id, _log.kind, _log.asset_id, _log.parent_id).where(_log.position > since)
    with store.write() as connection:
        saved = connection.execute(query.order_by(_log.position)).all()
        if not saved:
            return None
        import_id = new_id()
        values = {
            "files": list(map(visible, files)),
            "counts": Counter(kind for _, kind, _, parent_id in saved if parent_id is None or kind == "survey"),
            "asset_ids": sorted({asset_id for _, _, asset_id, _ in saved}),
            "revision_ids": [revision_id for revision_id, _, _, _ in saved],
        }
        standing = {"at": clock.now(), "actor": store.actor.name, "taken_back_by": "", "reason": ""}
        connection.execute(insert(_table).values(id=import_id, **standing, **values))
    return import_id


def past(store: Store) -> list[PastImport]:
    """The newest first. A manager sees all, and anyone else their own, of the assets that they still have."""
    store.require(Right.RECORD)
    query = select(*(column for column in _table.c if column.name != "revision_ids")).order_by(_table.c.at.desc())
    if not store.actor.may(Right.MANAGE):
        query = query.where(_table.c.actor == store.actor.name)
    with store.read() as connection:
        return [one for one in rows.fetch(connection, query, PastImport) if all(map(store.actor.sees, one.asset_ids))]


def find(store: Store, reference: str) -> PastImport:
    """By its id, or the start of it."""
    found = [one for one in past(store) if len(reference) >= SHORT_ID and one.id.startswith(reference)]
    if len(found) != 1:
        raise NotFound(say("No import of yours has the id {id}.", id=quoted(reference)))
    return found[0]
