"""Repairs, and the re-scans that test them. A re-scan is no survey, and changes no rate."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from data.db import rows
from data.db.store import Store, not_found
from data.derived.defect_states import DefectState
from data.derived.grading import grade
from data.derived.refresh import refresh
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.operations import assets, defects, schemes
from data.records.access import Right
from data.records.fieldwork.defect import Defect, Repair, Rescan
from data.records.fieldwork.finding import NOT_GRADED, Finding
from data.records.fieldwork.scheme import DEFAULT_SCHEME


def record(store: Store, repaired: Sequence[Defect], repair: Repair) -> list[Defect]:
    """One repair for each of these defects, or its correction. All are saved, or none."""
    store.require(Right.RECORD)
    with store.write():
        changed = [_opened(store, defect).with_repair(repair) for defect in repaired]
        refuse(dict.fromkeys(problem for defect in changed for problem in defect.problems()))
        neighbours = _Neighbours(store, changed)
        refuse(problem for defect in changed for problem in _date_problems(defect, repair.day, neighbours))
        return _save(store, [_with_tested_repair(defect, repair) for defect in changed], "repaired")


def take_back(store: Store, defect: Defect) -> Defect:
    """For a repair that was recorded by mistake."""
    store.require(Right.RECORD, defect.asset_id)
    with store.write():
        stored = _opened(store, defect)
        if stored.rescans and stored.rescans[-1].sound:
            raise Invalid(say("This repair has a re-scan. Take that back first."))
        if later := _Neighbours(store, [stored]).later(stored):
            raise Invalid(_failed_again(stored, later))
        return _save(store, [stored.with_repair(None)], "reopened")[0]


def rescan(
    store: Store, defect: Defect, day: date, readings: Finding, by: str = "", repair: Repair | None = None
) -> Defect:
    """Verifies the repair or, if the joint is still hot, opens the defect again. `repair` is recorded with it."""
    store.require(Right.RECORD, defect.asset_id)
    with store.write():
        stored = _opened(store, defect)
        if stored.rescans and stored.rescans[-1].finding.id == readings.id:
            # A double click saves once.
            return defects.get(store, defect.id)
        if repair:
            [stored] = record(store, [stored], repair)
        if (tested := stored.standing_repair) is None:
            raise Invalid(say("No repair is recorded for defect {defect}. Record it first.", defect=stored.label))
        look = Rescan(day, by, _graded(store, stored, readings), tested)
        changed = stored.with_rescan(look)
        refuse(changed.problems())
        refuse(_rescan_problems(stored, look, _Neighbours(store, [stored]).later(stored)))
        return _save(store, [changed], "re-scanned")[0]


def take_back_rescan(store: Store, defect: Defect) -> Defect:
    """The latest one, if it was recorded by mistake. It stays in the change log."""
    store.require(Right.RECORD, defect.asset_id)
    with store.write():
        stored = _opened(store, defect)
        if not stored.rescans:
            raise Invalid(say("Defect {defect} has no re-scan.", defect=stored.label))
        if stored.repaired_on and not stored.rescans[-1].sound:
            raise Invalid(say("The joint was repaired again after this re-scan. Take that repair back first."))
        return _save(store, [stored.without_last_rescan()], "re-scan taken back")[0]


class _Neighbours:
    """Where these defects stand, and the faults of the same joints before and after them."""

    def __init__(self, store: Store, of: Sequence[Defect]) -> None:
        asset_ids = {defect.asset_id for defect in of}
        self.states = {state.defect_id: state for key in asset_ids for state in defects.states(store, key, False)}
        self._following = {state.previous_id: state for state in self.states.values()}
        if any(defect.id not in self.states for defect in of):
            raise NotFound(not_found("defect"))

    def earlier(self, defect: Defect) -> DefectState | None:
        return self.states.get(self.states[defect.id].previous_id or "")

    def later(self, defect: Defect) -> DefectState | None:
        return self._following.get(defect.id)


def _opened(store: Store, defect: Defect) -> Defect:
    """As it is stored, under the revision that the user opened, so that saving over someone else's work fails."""
    return replace(defects.get(store, defect.id), revision=defect.revision)


def _save(store: Store, changed: Sequence[Defect], action: str) -> list[Defect]:
    saved = rows.put_many(store, changed, action)
    refresh(store, (defect.asset_id for defect in changed))
    return saved


def _with_tested_repair(defect: Defect, repair: Repair) -> Defect:
    """A corrected repair is still the one that its sound re-scans tested."""
    rescans = list(defect.rescans)
    place = len(rescans)
    while place and rescans[place - 1].sound:
        place -= 1
        rescans[place] = replace(rescans[place], repair=repair)
    return replace(defect, rescans=tuple(rescans))


def _failed_again(defect: Defect, later: DefectState) -> str:
    return say(
        "The joint of defect {defect} failed again on {day}, as defect {later}, "
        "so its repair must be dated before that.",
        defect=defect.label,
        day=later.first_seen,
        later=later.label,
    )


def _date_problems(defect: Defect, day: date, neighbours: _Neighbours) -> Iterator[str]:
    names = {"day": day, "defect": defect.label}
    found_on = neighbours.states[defect.id].first_seen
    failed_on = max((one.day for one in defect.rescans if not one.sound), default=None)
    verified_on = defect.rescans[-1].day if defect.rescans and defect.rescans[-1].sound else None
    earlier = neighbours.earlier(defect)
    later = neighbours.later(defect)
    if day < found_on:
        yield say("Repair date is {day}, which is before defect {defect} was found ({found}).", found=found_on, **names)
    elif failed_on and day < failed_on:
        yield say(
            "Repair date is {day}, but a re-scan found defect {defect} still hot on {hot}.", hot=failed_on, **names
        )
    elif verified_on and day > verified_on:
        yield say(
            "Repair date is {day}, which is after the re-scan of defect {defect} ({sound}).", sound=verified_on, **names
        )
    elif earlier and earlier.repaired_on and day <= earlier.repaired_on:
        yield say(
            "Repair date is {day}, but defect {defect} came after its joint's earlier repair, of {repaired}. "
            "Give a later day.",
            repaired=earlier.repaired_on,
            **names,
        )
    elif later and day >= later.first_seen and day != neighbours.states[defect.id].repaired_on:
        yield _failed_again(defect, later)


def _graded(store: Store, defect: Defect, readings: Finding) -> Finding:
    at_the_joint = replace(
        readings,
        equipment_id=defect.equipment_id,
        location=defect.location,
        phase=defect.phase,
        observation=False,
        sound=False,
    )
    refuse(at_the_joint.reading_problems())
    scheme = schemes.available(store).get(assets.get(store, defect.asset_id).scheme_id, DEFAULT_SCHEME)
    return replace(at_the_joint, grade=grade(at_the_joint, scheme))


def _rescan_problems(defect: Defect, look: Rescan, later: DefectState | None) -> Iterator[str]:
    if look.finding.urgency == NOT_GRADED:
        yield say("These readings cannot be graded. Give the temperatures of the spot and of a like joint.")
    if look.day < look.repair.day:
        yield say(
            "Re-scan date is {day}, which is before the repair ({repaired}).", day=look.day, repaired=look.repair.day
        )
    elif defect.rescans and look.day < defect.rescans[-1].day:
        yield say(
            "Re-scan date is {day}, which is before the last re-scan ({last}).",
            day=look.day,
            last=defect.rescans[-1].day,
        )
    if later and (look.day >= later.first_seen or not look.sound):
        yield say(
            "This joint failed again on {day}. Record the re-scan on its new defect, {later}.",
            day=later.first_seen,
            later=later.label,
        )
