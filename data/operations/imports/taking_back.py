"""Undoing a whole import. Its surveys are voided, so they stay on record; what else it added is removed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

from sqlalchemy import select, update

from core.progress import listening, report_progress
from data.db import rows, schema
from data.db.bulk import rehearsal
from data.db.moments import Overtaken
from data.db.store import Store
from data.derived.refresh import refresh
from data.language.errors import Invalid, refuse
from data.language.messages import for_later, say
from data.operations.imports import ledger
from data.operations.imports.ledger import PastImport
from data.records import clock, reasons
from data.records.access import Right
from data.records.account import Grant
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches
from data.records.machines.plan import SavedPlan
from data.records.machines.run import Run
from data.records.report import Report

Step = TypeVar("Step")
_log = schema.revisions
_MOST_OBSTACLES = 10
_REFUSAL = for_later(
    "Nothing was taken back, because other work rests on it. If a later import does, take that back first."
)


@dataclass(frozen=True)
class _Change:
    """One record before the import, as the import left it, and today."""

    before: Record | None
    after: Record
    now: Record


def take_back(store: Store, reference: str, reason: str) -> PastImport:
    store.require(Right.RECORD)
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why the import is taken back: it stays on record."))
    past = ledger.find(store, reference)
    if sum(past.counts.values()) >= rehearsal.FEWEST_RECORDS and not store.writing:
        with suppress(Overtaken):
            return _take_back_aside(store, past, reason.strip())
    with store.write():
        _undo(store, past, _changes_to_undo(store, past), reason.strip())
        return _mark_taken_back(store, past, reason.strip())


def _take_back_aside(store: Store, past: PastImport, reason: str) -> PastImport:
    """Others can save until the last step."""
    with rehearsal.rehearsal_for(store) as trial:
        with store.read():
            changes = _changes_to_undo(store, past)
            trial.take_copy(set(past.asset_ids))
        with trial.copy.write():
            _undo(trial.copy, past, changes, reason)
        # The bar would begin again for the assets that were left out.
        with store.write(), listening(lambda _: None):
            _refuse_if_taken_back(store, past)
            if left_out := trial.carry_over():
                rest = replace(past, asset_ids=sorted(left_out))
                _undo(store, rest, _changes_to_undo(store, rest), reason)
            return _mark_taken_back(store, past, reason)


def _with_progress(steps: Sequence[Step], start: float, end: float) -> Iterator[Step]:
    for done, step in enumerate(steps, 1):
        yield step
        report_progress(start + (end - start) * done / len(steps))


def _refuse_if_taken_back(store: Store, past: PastImport) -> None:
    if when := ledger.find(store, past.id).taken_back_at:
        raise Invalid(say("This import was already taken back, on {day}.", day=when.date()))


def _mark_taken_back(store: Store, past: PastImport, reason: str) -> PastImport:
    done = {"taken_back_at": clock.now(), "taken_back_by": store.actor.name, "reason": reason}
    with store.write() as connection:
        connection.execute(update(schema.imports).filter_by(id=past.id).values(done))
        return ledger.find(store, past.id)


def _changes_to_undo(store: Store, past: PastImport) -> list[_Change]:
    """Refuses if other work rests on them."""
    _refuse_if_taken_back(store, past)
    changes = _changes(store, past)
    found = list(dict.fromkeys(_obstacles(store, past, changes)))[:_MOST_OBSTACLES]
    refuse([say(_REFUSAL), *found] if found else [])
    return changes


def _revision_ids(store: Store, past: PastImport) -> list[str]:
    """In the order of saving. `past` may have been narrowed to some of its assets."""
    with store.read() as connection:
        saved = connection.scalar(select(schema.imports.c.revision_ids).filter_by(id=past.id)) or []
        queries = (select(_log.c.id).where(_log.c.asset_id.in_(ids)) for ids in batches(past.asset_ids))
        of_its_assets = {key for query in queries for key in connection.scalars(query)}
    return [key for key in saved if key in of_its_assets]


def _changes(store: Store, past: PastImport) -> list[_Change]:
    parent = _log.alias("parent")
    query = select(_log.c.kind, parent.c.content, _log.c.content).outerjoin_from(
        _log, parent, parent.c.id == _log.c.parent_id
    )
    steps: dict[str, tuple[Record | None, Record]] = {}
    with store.read() as connection:
        for ids in _with_progress(list(batches(_revision_ids(store, past))), 0, 0.2):
            for kind, before, after in connection.execute(query.where(_log.c.id.in_(ids)).order_by(_log.c.position)):
                record = rows.from_content(kind, after)
                first = steps[record.id][0] if record.id in steps else before and rows.from_content(kind, before)
                steps[record.id] = first, record
    now: dict[str, Record] = {}
    for kind in {type(after) for _, after in steps.values()}:
        now |= rows.stored_by_id(store, kind, (key for key, (_, after) in steps.items() if type(after) is kind))
    # A record that a bundle has united with another is no longer under its own id.
    return [
        _Change(before, after, now.get(key) or replace(after, deleted=True)) for key, (before, after) in steps.items()
    ]


def _described(record: Record) -> str:
    if isinstance(record, Survey):
        return say("The survey of {day} was changed since.", day=record.shown_when)
    if isinstance(record, Defect):
        return say("Defect {defect} was repaired, re-scanned or changed since.", defect=record.label)
    if isinstance(record, Asset | Equipment):
        return say("{name} was changed since.", name=record.name)
    return say("A run was changed since.")


def _obstacles(store: Store, past: PastImport, changes: Sequence[_Change]) -> Iterator[str]:
    yield from (_described(change.after) for change in changes if change.now != change.after)
    ours = {change.after.id for change in changes}
    added = {one.after.id for one in changes if one.before is None and isinstance(one.after, Asset | Equipment)}
    imported = [change.after for change in changes if isinstance(change.after, Survey)]
    yield from _later_surveys(store, past, imported, added)
    yield from _later_repairs(store, past, imported, ours)
    others: list[Run | SavedPlan] = [
        *rows.load_owned(store, Run, past.asset_ids),
        *rows.load_owned(store, SavedPlan, past.asset_ids),
    ]
    if any(one.id not in ours and not added.isdisjoint((one.asset_id, one.equipment_id)) for one in others):
        yield say("Runs or test plans were since added to its units.")
    for item in rows.load_owned(store, Equipment, added.intersection(past.asset_ids)):
        if item.id not in ours:
            yield say("{name} was since added to one of its assets.", name=item.name)
    surveyed = {survey.asset_id for survey in imported} | added
    for report in rows.load(store, Report, schema.reports.c.issued_at >= past.at):
        if not surveyed.isdisjoint(report.asset_ids):
            yield say("Signed evidence was issued on it, on {day}.", day=report.issued_at.date())


def _later_surveys(store: Store, past: PastImport, imported: Sequence[Survey], added: set[str]) -> Iterator[str]:
    ours = {survey.id for survey in imported}
    joints = {finding.joint for survey in imported for finding in survey.findings}
    days = {(survey.asset_id, survey.date) for survey in imported}
    with store.read() as connection:
        arrived = (_log.c.at > past.at) | (_log.c.received_at > past.at)
        added_since = select(_log.c.record_id).where(_log.c.kind == Survey.KIND, _log.c.parent_id.is_(None), arrived)
        queries = (added_since.where(_log.c.asset_id.in_(ids)) for ids in batches(past.asset_ids))
        since = {key for query in queries for key in connection.scalars(query)}
    for survey in rows.load_owned(store, Survey, past.asset_ids):
        if survey.id in ours or survey.status == "void":
            continue
        uses = not added.isdisjoint((survey.asset_id, *(item.equipment_id for item in survey.coverage)))
        follows = survey.id in since and any(finding.joint in joints for finding in survey.findings)
        if uses or follows or (survey.status == "final" and (survey.asset_id, survey.date) in days):
            yield say("The survey of {day} was entered since, and builds on it.", day=survey.shown_when)


def _later_repairs(store: Store, past: PastImport, imported: Sequence[Survey], ours: set[str]) -> Iterator[str]:
    """Of defects that were already open when the import saw them again."""
    joints = {finding.joint for survey in imported for finding in survey.findings}
    for defect in rows.load_owned(store, Defect, past.asset_ids) if joints else ():
        if (
            defect.id not in ours
            and defect.joint in joints
            and defect.repaired_on
            and defect.repaired_on >= past.at.date()
        ):
            yield _described(defect)


def _undo(store: Store, past: PastImport, changes: Sequence[_Change], why: str) -> None:
    reason = reasons.TAKEN_BACK.format(reason=why)

    def added(kind: type[Record]) -> list[Record]:
        return [change.now for change in changes if change.before is None and type(change.now) is kind]

    if added(Asset) or added(Equipment):
        store.require(Right.MANAGE)
    for kind in (Survey, Equipment, Defect):
        edited = [(one.before, one.now) for one in changes if one.before and type(one.now) is kind]
        earlier = [replace(before, revision=now.revision) for before, now in edited if before]
        rows.put_many(store, earlier, "amended" if kind is Survey else None, reason)
    voided = [one.voided(None) for one in added(Survey) if isinstance(one, Survey)]
    for some in _with_progress(list(batches(voided, rehearsal.FEWEST_RECORDS)), 0.4, 0.65):
        rows.put_many(store, some, "voided", reason)
    for ids in _with_progress(list(batches(past.asset_ids, 100)), 0.65, 0.9):
        refresh(store, ids)
    rows.remove(store, added(Run), reason)
    rows.remove(store, added(Equipment), reason)
    rows.remove(store, rows.load_owned(store, Grant, [asset.id for asset in added(Asset)]), reason)
    rows.remove(store, added(Asset), reason)
