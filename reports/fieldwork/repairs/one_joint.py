"""Defects that may be one joint under two names, and those that were declared so."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product

from data.db.cache import cached
from data.db.store import Store
from data.language.messages import say
from data.operations import defects
from data.records import clock
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.joints import may_be_one
from reports.fieldwork.defects import status_text
from reports.fieldwork.repairs.story import Fault, Story, faults


def _names(fault: Fault) -> set[tuple[str, str]]:
    return {(seen.finding.location, seen.finding.phase) for seen in fault.episode.looks}


def _surveys(fault: Fault) -> set[str]:
    return {seen.survey.id for seen in fault.episode.looks}


@cached
def _joints_by_equipment(store: Store, asset_id: str) -> dict[str, list[Fault]]:
    """The latest fault of each joint."""
    latest = {id(fault.episode.looks): fault for fault in faults(store, asset_id).values()}
    joints = defaultdict(list)
    for fault in latest.values():
        joints[fault.state.equipment_id].append(fault)
    return dict(joints)


def candidates(store: Store, fault: Fault) -> list[Fault]:
    """The other joints of its equipment. One that a survey saw beside it is certainly another."""
    joints = _joints_by_equipment(store, fault.defect.asset_id).get(fault.state.equipment_id, [])
    surveys = _surveys(fault)
    return [other for other in joints if surveys.isdisjoint(_surveys(other))]


def near_matches(store: Store, fault: Fault) -> list[Fault]:
    return [
        other
        for other in candidates(store, fault)
        if any(may_be_one(mine, theirs) for mine, theirs in product(_names(fault), _names(other)))
    ]


def pair_key(one: Fault, other: Fault) -> str:
    """Names two joints, in either order and whichever of their faults are given."""
    return " ".join(sorted(fault.episode.looks[0].finding.id for fault in (one, other)))


def question(fault: Fault, other: Fault) -> str:
    return say(
        "Is “{place}” the same joint as “{other}”, defect {defect}? That one stands so: {status}",
        place=fault.state.place,
        other=other.state.place,
        defect=other.state.label,
        status=status_text(other.state, clock.today()),
    )


@cached
def _records(store: Store, asset_id: str) -> dict[str, Defect]:
    return {defect.id: defect for defect in defects.of_assets(store, [asset_id])}


def declarations(store: Store, told: Story) -> Sequence[tuple[Defect, str]]:
    """Each declaration about this joint: the record that holds it, and what it says."""
    records = _records(store, told.defect.asset_id)
    here = {record.id for fault in told.at_the_joint for record in (fault.defect, *fault.episode.absorbed)}
    return [
        (holder, _declared_text(holder, named))
        for holder in records.values()
        if (named := records.get(holder.same_joint_as_id or "")) and here & {holder.id, named.id}
    ]


def _declared_text(holder: Defect, named: Defect) -> str:
    return say(
        "“{place}” (defect {defect}) and “{other_place}” (defect {other}) were declared one joint. Reason: {reason}",
        place=_place(holder),
        defect=holder.label,
        other_place=_place(named),
        other=named.label,
        reason=holder.same_joint_reason,
    )


def _place(defect: Defect) -> str:
    return ", ".join(filter(None, (defect.location, defect.phase)))
