"""Adding another database's revisions to ours.

What is in force follows from the revisions alone, never from clocks or order of arrival.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from datetime import date

from sqlalchemy import ColumnElement, Connection, FromClause, delete, exists, insert, or_, select

from data.db import rows, schema
from data.db.aliases import united_ids
from data.db.store import Store
from data.exchange.merge.bundle_file import KINDS, Revision, heads
from data.exchange.merge.matching import Matches
from data.records import clock, reasons
from data.records.access import Right
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches
from data.records.machines.plan import SavedPlan
from data.records.machines.run import Run

_log = schema.revisions


def stored_revisions(connection: Connection, column: ColumnElement[str], values: Iterable[str]) -> list[Revision]:
    """In the order in which they were written here, among those of one value, and under today's ids."""
    renamed = Matches(united_ids(connection))
    found = []
    for some in batches(values):
        some += [former for former, ours in renamed.ours.items() if ours in some]
        found += rows.fetch(connection, select(_log).where(column.in_(some)).order_by(_log.c.position), Revision)
    return [renamed.in_our_ids(one) for one in found]


def _precedence(head: tuple[Revision, int]) -> tuple[bool, int, tuple[int, date], int, str]:
    """Until a fork is settled, every database has the same side of it in force: the one that hides least."""
    revision, line_length = head
    record = rows.from_content(revision.kind, revision.content)
    return not record.deleted, _visibility(record), _heat(record), line_length, revision.id


def _visibility(record: Record) -> int:
    match record:
        case Survey(status="final"):
            return 3
        case Survey(status="void"):
            return 2 if record.replaced_by_id else 1
        case Defect():
            return _defect_visibility(record)
        case Asset(archived=False):
            return 1 if record.closed else 2
    return 0


def _defect_visibility(defect: Defect) -> int:
    """Found still hot, then open, then repaired, then verified by a re-scan."""
    if defect.repaired_on is None:
        return 3 if defect.rescans else 2
    return 0 if defect.rescans and defect.rescans[-1].sound else 1


def _heat(record: Record) -> tuple[int, date]:
    """Of two re-scans that found a joint still hot, the one in the worse band, and then the later."""
    hot = [look for look in record.rescans if not look.sound] if isinstance(record, Defect) else []
    return (hot[-1].finding.urgency, hot[-1].day) if hot else (0, date.min)


def _what_it_says(record: Record) -> Record:
    """Without what two versions may differ in and still agree."""
    if isinstance(record, Equipment | Run):
        return replace(record, position=0)
    return replace(record, replaced_by_id=None) if isinstance(record, Survey) else record


def merge(store: Store, fresh: Sequence[Revision]) -> None:
    with store.write() as connection:
        for some in batches(fresh):
            connection.execute(
                insert(_log),
                [asdict(one) | {"received_at": clock.now(), "received_by": store.actor.name} for one in some],
            )
        rewrite_records(store, fresh)


def rewrite_records(store: Store, revisions: Sequence[Revision]) -> None:
    """Bring the records of these revisions into line with the log."""
    with store.write() as connection:
        for kind in KINDS:
            for record_ids in batches(dict.fromkeys(one.record_id for one in revisions if one.kind == kind)):
                _write_newest_versions(store, connection, kind, record_ids)
        store.mark_changed()


def weigh_forks_again(store: Store, asset_ids: set[str]) -> set[str]:
    """A save here may have made a fork's sides agree, or changed which one stands. Returns the assets with forks."""
    with store.write() as connection:
        forked = set(connection.scalars(select(schema.rivals.c.record_id)))
        revisions = [
            one
            for one in stored_revisions(connection, _log.c.record_id, forked)
            if (one.asset_id in asset_ids if one.asset_id else store.actor.may(Right.MANAGE))
        ]
        if revisions:
            rewrite_records(store, revisions)
    return {one.asset_id for one in revisions if one.asset_id}


def _write_newest_versions(store: Store, connection: Connection, kind: str, record_ids: list[str]) -> None:
    chains: defaultdict[str, list[Revision]] = defaultdict(list)
    for revision in stored_revisions(connection, _log.c.record_id, record_ids):
        chains[revision.record_id].append(revision)
    in_force = []
    rivals = []
    for record_id, chain in chains.items():
        *others, best = (rows.from_content(kind, head.content) for head, _ in sorted(heads(chain), key=_precedence))
        in_force.append(best)
        rivals += [
            {
                "revision_id": other.revision,
                "record_id": record_id,
                "differs": _what_it_says(other) != _what_it_says(best),
            }
            for other in others
        ]
    rows.write_rows(connection, in_force, set(rows.stored_by_id(store, schema.RECORD_TYPES[kind], record_ids)))
    connection.execute(delete(schema.rivals).where(schema.rivals.c.record_id.in_(record_ids)))
    if rivals:
        connection.execute(insert(schema.rivals), rivals)


def _in_force(table: FromClause) -> ColumnElement[bool]:
    """An import that was taken back leaves voided surveys of an asset that is gone."""
    return ~table.c.deleted & (table.c.status != "void") if table is schema.surveys else ~table.c.deleted


def _removed_yet_surveyed(store: Store, asset_ids: Sequence[str]) -> set[str]:
    table = schema.equipment
    with store.read() as connection:
        removed = connection.execute(
            select(table.c.id, table.c.asset_id).where(table.c.asset_id.in_(asset_ids), table.c.deleted)
        ).all()
    surveys = rows.load_owned(store, Survey, {one.asset_id for one in removed}, _in_force(schema.surveys))
    return {item.equipment_id for survey in surveys for item in survey.coverage} & {one.id for one in removed}


def restore_deleted_in_use(store: Store, asset_ids: Iterable[str]) -> None:
    """What one side deleted stays, if the other side has since recorded work on it."""
    assets, equipment, plans = schema.assets, schema.equipment, schema.plans
    with store.write() as connection:
        for ids in batches(asset_ids):
            for record_type, owner, users in (
                (SavedPlan, plans.c.asset_id, [schema.plan_logs.c.plan_id]),
                (Equipment, equipment.c.asset_id, [schema.runs.c.equipment_id, plans.c.equipment_id]),
                (Asset, assets.c.id, [schema.surveys.c.asset_id, equipment.c.asset_id]),
            ):
                table = schema.RECORD_TABLES[record_type]
                used = or_(*(exists().where(column == table.c.id, _in_force(column.table)) for column in users))
                if record_type is Equipment:
                    used |= table.c.id.in_(_removed_yet_surveyed(store, ids))
                needed = rows.fetch(connection, select(table).where(owner.in_(ids), table.c.deleted, used), record_type)
                # As a revision, so that it travels: the work may be gone again before another database hears of it.
                revived = [replace(one, deleted=False) for one in needed]
                rows.put_many(store, revived, "restored", reasons.DELETED_IN_USE)
