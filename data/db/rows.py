"""Records to rows and back. Every save passes through `put`, which writes the change log with it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, TypeVar

import msgspec
from sqlalchemy import JSON, ColumnElement, Connection, Select, Table, bindparam, delete, select, true, update

from data.db.bulk.inserting import insert_columns, without_absent
from data.db.schema import RECORD_TABLES, RECORD_TYPES, revisions, rivals
from data.db.store import Store, not_found
from data.language.errors import NotFound, StaleSave, refuse
from data.language.messages import say
from data.records import clock
from data.records.asset import Asset
from data.records.base import LONGEST_NOTE, Record, new_id, text_problems
from data.records.grouping import batches

AnyRecord = TypeVar("AnyRecord", bound=Record)
Item = TypeVar("Item")
SETTLED = "settled"


def fetch(connection: Connection, query: Select[*tuple[Any, ...]], shape: type[Item]) -> list[Item]:
    """The rows of a query as dataclasses with the same field names."""
    result = connection.execute(query)
    names = [str(name) for name in result.keys()]  # noqa: SIM118
    return [msgspec.convert(dict(zip(names, row, strict=True)), shape) for row in result.all()]


def load(store: Store, record_type: type[AnyRecord], *conditions: ColumnElement[bool]) -> list[AnyRecord]:
    """The records that meet the conditions, among those of the user's assets."""
    table = RECORD_TABLES[record_type]
    query = select(table).where(~table.c.deleted, *conditions)
    owner = table.c.id if record_type.KIND == "asset" else table.c.get("asset_id")
    if owner is not None:
        query = query.where(store.visible(owner))
    with store.read() as connection:
        return fetch(connection, query, record_type)


def load_one(store: Store, record_type: type[AnyRecord], record_id: str, *conditions: ColumnElement[bool]) -> AnyRecord:
    # An id comes from a link as often as not, and PostgreSQL refuses some characters outright.
    found = record_id.isprintable() and load(
        store, record_type, RECORD_TABLES[record_type].c.id == record_id, *conditions
    )
    if not found:
        raise NotFound(not_found(record_type.KIND))
    return found[0]


def load_owned(
    store: Store, record_type: type[AnyRecord], asset_ids: Iterable[str], *conditions: ColumnElement[bool]
) -> list[AnyRecord]:
    owner = RECORD_TABLES[record_type].c.asset_id
    with store.read():
        return [
            record for ids in batches(asset_ids) for record in load(store, record_type, owner.in_(ids), *conditions)
        ]


def load_assets(store: Store, asset_ids: Iterable[str]) -> dict[str, Asset]:
    """These assets, each of which must exist and be the user's."""
    wanted = set(asset_ids)
    table = RECORD_TABLES[Asset]
    found = {asset.id: asset for ids in batches(wanted) for asset in load(store, Asset, table.c.id.in_(ids))}
    if len(found) < len(wanted):
        raise NotFound(not_found("asset"))
    return found


def stored_by_id(store: Store, record_type: type[AnyRecord], record_ids: Iterable[str]) -> dict[str, AnyRecord]:
    """What the database holds under these ids, deleted or not, whoever may see it."""
    table = RECORD_TABLES[record_type]
    with store.read() as connection:
        return {
            stored.id: stored
            for ids in batches(record_ids)
            if (wanted := without_absent(connection, table, ids))
            for stored in fetch(connection, select(table).where(table.c.id.in_(wanted)), record_type)
        }


def put(store: Store, record: AnyRecord, action: str | None = None, reason: str = "") -> AnyRecord:
    return put_many(store, [record], action, reason)[0]


def put_many(
    store: Store, records: Sequence[AnyRecord], action: str | None = None, reason: str = "", *, all_new: bool = False
) -> list[AnyRecord]:
    """Save records of one kind as new revisions. What is already stored is left alone: a double click saves once.

    `all_new` says that the caller has looked for them in this transaction, and found none.
    """
    refuse(text_problems({say("Reason"): reason}, LONGEST_NOTE))
    with store.write():
        return [saved for batch in batches(records) for saved in _put_batch(store, batch, action, reason, all_new)]


def _put_batch(
    store: Store, records: list[AnyRecord], action: str | None, reason: str, all_new: bool
) -> list[AnyRecord]:
    with store.write() as connection:
        stored = {} if all_new else stored_by_id(store, type(records[0]), (record.id for record in records))
        saved = [_revised(connection, record, stored.get(record.id), action) for record in records]
        changed = [record for record in saved if record is not stored.get(record.id)]
        if not changed:
            return saved
        write_rows(connection, changed, set(stored))
        merged = _end_forks(connection, [record.id for record in changed if record.id in stored], action == SETTLED)
        common = {"database_id": store.database_id, "at": clock.now(), "actor": store.actor.name, "reason": reason}
        log = {name: [value] * len(changed) for name, value in common.items()}
        insert_columns(connection, revisions, log | _log_columns(changed, stored, action, merged))
        # Drafts are saved at every keystroke, so their caller says when a cache must hear of one.
        if action != "drafted":
            store.mark_changed()
    return saved


def _revised(connection: Connection, record: AnyRecord, stored: AnyRecord | None, action: str | None) -> AnyRecord:
    """The record under a new revision, or the stored one itself if nothing differs."""
    if stored is not None:
        if stored.owner_id != record.owner_id:
            raise NotFound(not_found(record.KIND))
        if stored == record and action != SETTLED:
            return stored
        if stored.revision != record.revision:
            author = connection.scalar(select(revisions.c.actor).where(revisions.c.id == stored.revision))
            raise StaleSave(record, stored, author)
    return record.changed(revision=new_id())


def _log_columns(
    records: Sequence[Record], before: Mapping[str, Record], action: str | None, merged: Mapping[str, list[str]]
) -> dict[str, list[Any]]:
    ids = [record.id for record in records]
    return {
        "id": [record.revision for record in records],
        "parent_id": [before[key].revision if key in before else None for key in ids],
        "merged_ids": [" ".join(merged[key]) if key in merged else "" for key in ids],
        "record_id": ids,
        "asset_id": [record.owner_id for record in records],
        "kind": [record.KIND for record in records],
        "content": list(map(to_content, records)),
        "action": [action or ("edited" if key in before else "added") for key in ids],
    }


def _end_forks(connection: Connection, record_ids: list[str], settling: bool) -> defaultdict[Any, list[str]]:
    """The rival revisions that a save follows too: those that said the same anyway and, in a settlement, all."""
    merged: defaultdict[Any, list[str]] = defaultdict(list)
    if record_ids:
        ended = delete(rivals).where(rivals.c.record_id.in_(record_ids), true() if settling else ~rivals.c.differs)
        for record_id, revision_id in connection.execute(ended.returning(rivals.c.record_id, rivals.c.revision_id)):
            merged[record_id].append(revision_id)
    return merged


def remove(store: Store, records: Sequence[Record], reason: str = "") -> None:
    """Deleting is a revision like any other, so that it too can travel between databases."""
    put_many(store, [replace(record, deleted=True) for record in records], "deleted", reason)


def write_rows(connection: Connection, records: Sequence[Record], existing: set[str]) -> None:
    table = RECORD_TABLES[type(records[0])]
    if added := [record for record in records if record.id not in existing]:
        insert_columns(connection, table, _to_columns(table, added))
    if edited := [record for record in records if record.id in existing]:
        columns = _to_columns(table, edited) | {"key": [record.id for record in edited]}
        lines = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        connection.execute(update(table).where(table.c.id == bindparam("key")), lines)


def _to_columns(table: Table, records: Sequence[Record]) -> dict[str, Sequence[Any]]:
    lines = map(attrgetter(*table.c.keys()), records)
    return {
        column.name: msgspec.to_builtins(list(values)) if isinstance(column.type, JSON) else values
        for column, values in zip(table.c, zip(*lines, strict=True), strict=True)
    }


def to_content(record: Record) -> str:
    return msgspec.json.encode(record).decode()


def from_content(kind: str, content: str) -> Record:
    return msgspec.json.decode(content, type=RECORD_TYPES[kind])
