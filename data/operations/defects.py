"""Defects and their repairs."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from sqlalchemy import select

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.episodes import DefectState
from data.derived.refresh import refresh
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.records.access import Right
from data.records.fieldwork.defect import Defect

_states = schema.defect_states
_NEEDIEST_FIRST = select(_states).order_by(_states.c.urgency.desc(), _states.c.first_seen, _states.c.defect_id)


def get(store: Store, defect_id: str) -> Defect:
    store.require(Right.READ)
    return rows.load_one(store, Defect, defect_id)


def of_assets(store: Store, asset_ids: Iterable[str]) -> list[Defect]:
    store.require(Right.READ)
    return rows.load_owned(store, Defect, asset_ids)


@cached
def states(store: Store, asset_id: str | None, only_open: bool) -> list[DefectState]:
    """Of one asset, or of all those in service: the most severe first, then the oldest."""
    store.require(Right.READ, asset_id)
    in_service = select(schema.assets.c.id).where(~schema.assets.c.archived, store.visible(schema.assets.c.id))
    query = _NEEDIEST_FIRST.where(_states.c.asset_id == asset_id if asset_id else _states.c.asset_id.in_(in_service))
    with store.read() as connection:
        return rows.fetch(connection, query.where(_states.c.status == "open") if only_open else query, DefectState)


def record_repair(store: Store, defect: Defect, day: date | None, by: str = "", work: str = "") -> Defect:
    """With no day, takes back a repair that was recorded by mistake."""
    store.require(Right.RECORD, defect.asset_id)
    with store.write():
        repaired = replace(
            get(store, defect.id), revision=defect.revision, repaired_on=day, repaired_by=by, repair=work
        )
        refuse(repaired.problems())
        known = states(store, repaired.asset_id, False)
        state = next((state for state in known if state.defect_id == defect.id), None)
        if state is None:
            raise NotFound(not_found("defect"))
        if day and day < state.first_seen:
            raise Invalid(f"Repair date is {day}, which is before the defect was found ({state.first_seen}).")
        later = next((other for other in known if other.previous_id == defect.id), None)
        if later and (day is None or day >= later.first_seen):
            raise Invalid(
                say(
                    "This joint failed again on {day}, as defect {defect}, so its repair must be dated before that.",
                    day=later.first_seen,
                    defect=later.label,
                )
            )
        saved = rows.put(store, repaired, "repaired" if day else "reopened")
        refresh(store, [repaired.asset_id])
        return saved
