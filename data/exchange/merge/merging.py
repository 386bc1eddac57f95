"""Adding another database's revisions to ours.

What is shown follows from the revisions alone, never from clocks or order of arrival.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace

from sqlalchemy import ColumnElement, Connection, delete, exists, insert, or_, select

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge.bundle_file import KINDS, Revision, heads
from data.exchange.merge.matching import Matches
from data.language.errors import Forbidden, Invalid, NotFound
from data.records import clock
from data.records.access import Right
from data.records.asset import Asset
from data.records.base import FUTURE, Record
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches
from data.records.machines.plan import SavedPlan

_log = schema.revisions
_MANAGED = ("scheme", "asset", "equipment", "test plan")


def stored_revisions(connection: Connection, column: ColumnElement[str], values: Iterable[str]) -> list[Revision]:
    """In the order in which they were written here, among those of one value.

    The log never changes, so the lines of a record that was later united with another are renamed as they are read.
    """
    aliases = schema.aliases.c
    united = select(aliases.alias_id, aliases.record_id).where(exists().where(_log.c.record_id == aliases.alias_id))
    renamed, found = Matches({row.alias_id: row.record_id for row in connection.execute(united)}), []
    for some in batches(values):
        some += [former for former, ours in renamed.ours.items() if ours in some]
        found += rows.fetch(connection, select(_log).where(column.in_(some)).order_by(_log.c.position), Revision)
    return [renamed.in_our_ids(one) for one in found]


def unknown(store: Store, revisions: Sequence[Revision]) -> list[Revision]:
    """Those that we lack, if each is sound and within the user's rights."""
    with store.read() as connection:
        held = stored_revisions(connection, _log.c.record_id, {revision.record_id for revision in revisions})
        held += stored_revisions(
            connection, _log.c.id, {revision.id for revision in revisions} - {revision.id for revision in held}
        )
    known, homes, fresh = {one.id: one for one in held}, {one.record_id: (one.kind, one.asset_id) for one in held}, []
    for revision in revisions:
        if revision.asset_id and not store.actor.sees(revision.asset_id):
            raise NotFound("This bundle holds an asset that is not assigned to you. Ask a manager to import it.")
        if revision.id in known:
            continue
        if revision.kind in _MANAGED and not store.actor.may(Right.MANAGE):
            raise Forbidden(
                f"This bundle changes the registry, a scheme or a plan, which your role ({store.actor.role}) may not. "
                "Ask a manager."
            )
        if homes.setdefault(revision.record_id, (revision.kind, revision.asset_id)) != (
            revision.kind,
            revision.asset_id,
        ):
            raise Invalid("This bundle puts a record under another asset than it has here. Nothing was changed.")
        if fault := _fault(revision, known):
            raise Invalid(f"This bundle is not valid: {fault} Nothing was changed.")
        known[revision.id] = revision
        fresh.append(revision)
    return fresh


def _fault(revision: Revision, known: dict[str, Revision]) -> str | None:
    if revision.kind not in KINDS or not all(parent in known for parent in revision.parents):
        return "it holds a kind of record that does not travel, or a change without its earlier version."
    record = rows.from_content(revision.kind, revision.content)
    if (record.id, record.owner_id, record.revision) != (revision.record_id, revision.asset_id, revision.id):
        return "a record does not agree with its line in the change log."
    before = rows.from_content(revision.kind, known[revision.parent_id].content) if revision.parent_id else None
    if (
        isinstance(record, Survey)
        and isinstance(before, Survey)
        and before.status != "draft"
        and (
            record.deleted
            or record.status == "draft"
            or revision.action not in ("amended", "voided", "settled")
            or not revision.reason.strip()
        )
    ):
        return "a final survey is changed without an amendment."
    # A ship's clock may run ahead of ours.
    return next((problem for problem in record.problems() if FUTURE not in problem), None)


def _standing(head: tuple[Revision, int]) -> tuple[bool, bool, int, str]:
    """Until a fork is settled, every database shows the same side of it: kept over deleted, final over draft, then
    the longer line.
    """
    record = rows.from_content(head[0].kind, head[0].content)
    return not record.deleted, getattr(record, "status", "") != "draft", head[1], head[0].id


def _gist(record: Record) -> Record:
    """Without what two versions may differ in and still say the same."""
    return replace(record, position=0) if hasattr(record, "position") else record  # type: ignore[call-arg]


def merge(store: Store, fresh: Sequence[Revision]) -> None:
    with store.write() as connection:
        for some in batches(fresh):
            connection.execute(
                insert(_log),
                [asdict(one) | {"received_at": clock.now(), "received_by": store.actor.name} for one in some],
            )
        show(store, fresh)


def show(store: Store, revisions: Sequence[Revision]) -> None:
    """Bring the records of these revisions into line with the log."""
    with store.write() as connection:
        for kind in KINDS:
            for record_ids in batches(dict.fromkeys(one.record_id for one in revisions if one.kind == kind)):
                _show_heads(store, connection, kind, record_ids)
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
            show(store, revisions)
    return {one.asset_id for one in revisions if one.asset_id}


def _show_heads(store: Store, connection: Connection, kind: str, record_ids: list[str]) -> None:
    chains: defaultdict[str, list[Revision]] = defaultdict(list)
    for revision in stored_revisions(connection, _log.c.record_id, record_ids):
        chains[revision.record_id].append(revision)
    shown, rivals = [], []
    for record_id, chain in chains.items():
        *others, best = (rows.from_content(kind, head.content) for head, _ in sorted(heads(chain), key=_standing))
        shown.append(best)
        rivals += [
            {"revision_id": other.revision, "record_id": record_id, "differs": _gist(other) != _gist(best)}
            for other in others
        ]
    rows.write_rows(connection, shown, set(rows.stored_by_id(store, schema.RECORD_TYPES[kind], record_ids)))
    connection.execute(delete(schema.rivals).where(schema.rivals.c.record_id.in_(record_ids)))
    if rivals:
        connection.execute(insert(schema.rivals), rivals)


def revive_needed(store: Store, asset_ids: Iterable[str]) -> None:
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
                used = or_(*(exists().where(column == table.c.id, ~column.table.c.deleted) for column in users))
                needed = rows.fetch(connection, select(table).where(owner.in_(ids), table.c.deleted, used), record_type)
                # As a revision, so that it travels: the work may be gone again before another database hears of it.
                revived = [replace(one, deleted=False) for one in needed]
                rows.put_many(store, revived, "restored", "Deleted in one database while another recorded work on it")
