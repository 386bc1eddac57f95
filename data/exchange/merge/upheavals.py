"""What an import takes out of sight or makes unrecognisable. It is found by comparing before with after."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from data.db import rows, schema
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.run_copies import counted_runs
from data.exchange.merge.joins import joined_into
from data.operations import defects
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.scheme import Scheme
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches
from data.records.machines.plan import SavedPlan
from data.records.machines.run import Run

Kind = Literal["archived", "closed", "retired", "voided", "joined", "deleted", "renamed", "united"]


@dataclass(frozen=True)
class Upheaval:
    """`after` is None for what is deleted, and for a joined survey it is the one that took it in.

    `asset` owns the record, and a scheme has none. `open_defects` are those that an archived asset takes out of sight.
    """

    kind: Kind
    before: Record
    after: Record | None
    asset: Asset | None
    open_defects: tuple[DefectState, ...] = ()


def in_sight(store: Store, asset_ids: Iterable[str]) -> dict[object, Record]:
    """What users now see of these assets. A dated run goes by what it says, since either copy may stand for it."""
    records: list[Record] = [*rows.load(store, Scheme)]
    for ids in batches(asset_ids):
        records += rows.load(store, Asset, schema.assets.c.id.in_(ids))
        for record_type in (Equipment, Survey, SavedPlan):
            records += rows.load_owned(store, record_type, ids)
        records += counted_runs(store, schema.runs.c.asset_id.in_(ids))
    return {(one.likeness, one.occurrence) if isinstance(one, Run) and one.date else one.id: one for one in records}


def between(store: Store, before: Mapping[object, Record], after: Mapping[object, Record]) -> list[Upheaval]:
    """The store is as it is after."""
    found = []
    for key, record in before.items():
        owner = before.get(record.owner_id)
        for kind in _changes(record, after.get(key)):
            upheaval = Upheaval(kind, record, after.get(key), owner if isinstance(owner, Asset) else None)
            found.append(_explained(store, upheaval))
    return found


def _explained(store: Store, upheaval: Upheaval) -> Upheaval:
    after = upheaval.after
    if upheaval.kind == "archived":
        return replace(upheaval, open_defects=tuple(defects.states(store, upheaval.before.id, True)))
    if upheaval.kind == "voided" and isinstance(after, Survey) and (whole := joined_into(store, after)):
        return replace(upheaval, kind="joined", after=whole)
    return upheaval


def _changes(before: Record, after: Record | None) -> Iterator[Kind]:
    match before, after:
        case _, None:
            yield "deleted"
        case Asset(archived=False), Asset(archived=True):
            yield "archived"
        case Asset(closed=False), Asset(closed=True):
            yield "closed"
        case Equipment(retired=False), Equipment(retired=True):
            yield "retired"
        case Survey(status="final" | "draft"), Survey(status="void"):
            yield "voided"
    if after is not None and name_of(before) != name_of(after):
        yield "renamed"


def name_of(record: Record) -> str:
    return record.shown_name if isinstance(record, Asset) else str(getattr(record, "name", ""))
