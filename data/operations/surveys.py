"""Surveys: drafts change freely, and a final one only by an amendment or a voiding with a reason."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, true

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store
from data.derived.grading import graded_survey
from data.derived.refresh import refresh
from data.derived.rounds import as_one_round
from data.language.errors import Invalid, StaleSave, refuse
from data.language.messages import for_later, say
from data.operations import schemes
from data.records import reasons
from data.records.access import Right
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import can_be_joined, identical, joined
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from data.records.grouping import by_asset

_table = schema.surveys
# Opens a stored reason. It is how the settlements of release 0.1.0 are recognised, so it is never reworded.
ENTERED_TWICE = reasons.ENTERED_TWICE.format(reason="")
_UNCHANGEABLE = {
    "final": for_later("The survey of {day} is final: it changes only by an amendment."),
    "void": for_later("The survey of {day} is void: it changes only by an amendment."),
}
_UNDISCARDABLE = {
    "final": for_later("The survey of {day} is final, so it cannot be discarded."),
    "void": for_later("The survey of {day} is void, so it cannot be discarded."),
}


def _readable(store: Store) -> ColumnElement[bool]:
    return true() if store.actor.may(Right.READ_WORK) else _table.c.status != "draft"


def get(store: Store, survey_id: str) -> Survey:
    store.require(Right.READ)
    return rows.load_one(store, Survey, survey_id, _readable(store))


def of_assets(store: Store, asset_ids: Iterable[str]) -> list[Survey]:
    """Oldest first, voided ones included, and drafts for those who may see them."""
    store.require(Right.READ)
    found = rows.load_owned(store, Survey, asset_ids, _readable(store))
    return sorted(found, key=lambda survey: (survey.date, survey.id))


def of_asset(store: Store, asset_id: str) -> list[Survey]:
    """The same for a page to show. Only drafts are read afresh, since saving one outdates no cache."""
    store.require(Right.READ, asset_id)
    drafts = rows.load_owned(store, Survey, [asset_id], _table.c.status == "draft", _readable(store))
    by_id = {survey.id: survey for survey in (*drafts, *_no_longer_drafts(store, asset_id))}
    return sorted(by_id.values(), key=lambda survey: (survey.date, survey.id))


@cached
def _no_longer_drafts(store: Store, asset_id: str) -> list[Survey]:
    return rows.load_owned(store, Survey, [asset_id], _table.c.status != "draft")


@cached
def urgent_drafts(store: Store) -> dict[str, list[Survey]]:
    """By asset, the drafts that hold a finding in the worst band. None for those who may not see drafts."""
    store.require(Right.READ)
    drafts = rows.load(store, Survey, _table.c.status == "draft", _readable(store))
    return dict(by_asset(draft for draft in drafts if _urgent_findings(draft)))


def _urgent_findings(survey: Survey | None) -> list[Finding]:
    return [finding for finding in survey.findings if finding.is_urgent] if survey else []


def save(store: Store, survey: Survey) -> Survey:
    """Store a new survey or a draft, as a draft or as final."""
    return save_many(store, [survey])[0]


def save_many(
    store: Store, surveys: Sequence[Survey], *, reason: str = "", repairs: Mapping[str, Repair] | None = None
) -> list[Survey]:
    """`repairs` gives the dates on which findings were repaired, by finding."""
    store.require(Right.RECORD)
    with store.write():
        stored = rows.stored_by_id(store, Survey, (survey.id for survey in surveys))
        held = of_assets(store, {survey.asset_id for survey in surveys if survey.status == "final"})
        surveys = [
            survey if survey.lists_repairs else survey.changed(lists_repairs=True)
            for survey in _checked(store, surveys, stored, held)
        ]
        for survey in surveys:
            earlier = stored.get(survey.id)
            if survey.status == "void":
                raise Invalid(say("A survey is voided from the asset's history, with a reason."))
            if earlier and earlier.status != "draft" and earlier != survey and earlier.revision == survey.revision:
                raise Invalid(say(_UNCHANGEABLE[earlier.status], day=earlier.shown_when))
        finalised = all(survey.status == "final" for survey in surveys)
        saved = rows.put_many(store, surveys, "finalised" if finalised else "drafted", reason, all_new=not stored)
        # Saving a draft outdates no cache, but a joint to repair at once must show everywhere without waiting.
        if not finalised and any(_urgent_findings(one) != _urgent_findings(stored.get(one.id)) for one in surveys):
            store.mark_changed()
        if finalised and not any(survey.coverage for survey in saved):
            # Counts come back from the database as they went in, so they need not be read again.
            now_held = {survey.id: survey for survey in (*held, *saved)}
            in_hand = by_asset(survey for survey in now_held.values() if not survey.deleted)
            refresh(store, (survey.asset_id for survey in saved), repairs, in_hand)
        else:
            _follow_up(store, [survey for survey in surveys if survey.status == "final"], repairs)
        return saved


def _follow_up(store: Store, surveys: Sequence[Survey], repairs: Mapping[str, Repair] | None) -> None:
    """A finding puts its equipment on the route, where the next survey will re-check it."""
    found_on = {finding.equipment_id for survey in surveys if survey.status == "final" for finding in survey.findings}
    items = rows.stored_by_id(store, Equipment, found_on).values()
    rows.put_many(store, [replace(item, routed=True) for item in items if not (item.joints or item.routed)])
    refresh(store, (survey.asset_id for survey in surveys), repairs)


def amend(store: Store, survey: Survey, reason: str, repairs: Mapping[str, Repair] | None = None) -> Survey:
    store.require(Right.RECORD, survey.asset_id)
    with store.write():
        stored = get(store, survey.id)
        amended = replace(survey, status="final")
        if amended != stored:
            # Left standing, a copy would come back as a conflict with the amended survey.
            copies = [other for other in _others_of_its_date(store, stored) if identical(other, stored)]
            _give_way(store, copies, survey.id, ENTERED_TWICE + reason)
        return _revise(store, amended, "amended", reason, repairs)


def void(store: Store, survey: Survey, reason: str) -> Survey:
    """The survey stops counting, and stays on view. So does a copy that was entered in another database."""
    store.require(Right.RECORD, survey.asset_id)
    with store.write():
        stored = get(store, survey.id)
        others = _others_of_its_date(store, stored)
        staying = next((other.id for other in others if not identical(other, stored)), None)
        copies = [other for other in others if identical(other, stored)]
        return _give_way(store, [replace(stored, revision=survey.revision), *copies], staying, reason)[0]


def keep_one(store: Store, kept: Survey, reason: str) -> None:
    """Settle the conflict between the surveys of one date, by voiding those that differ from this one."""
    store.require(Right.MANAGE, kept.asset_id)
    with store.write():
        others = [other for other in _others_of_its_date(store, kept) if not identical(other, kept)]
        _give_way(store, others, kept.id, ENTERED_TWICE + reason)


def join(store: Store, parts: Sequence[Survey], reason: str) -> Survey:
    """Make one survey of several that were one round. The earliest takes in the others, which are voided."""
    store.require(Right.RECORD, parts[0].asset_id)
    _require_reason(reason)
    if len({part.asset_id for part in parts}) > 1 or not can_be_joined(parts):
        raise Invalid(say("Only surveys of one asset can be joined, and either all are itemised or all are counts."))
    parts = sorted(parts, key=lambda part: part.date)
    distinct = [part for place, part in enumerate(parts) if not any(identical(part, one) for one in parts[:place])]
    with store.write():
        if parts[0].date != parts[-1].date:
            asset_ids = [parts[0].asset_id]
            distinct = as_one_round(distinct, of_assets(store, asset_ids), rows.load_owned(store, Defect, asset_ids))
        copies = [copy for part in parts[1:] for copy in _others_of_its_date(store, part) if identical(copy, part)]
        giving_way = {one.id: one for one in [*copies, *parts[1:]] if one.id != parts[0].id}
        _give_way(store, list(giving_way.values()), parts[0].id, reason)
        return _revise(store, joined(distinct), "joined", reason)


def _others_of_its_date(store: Store, survey: Survey) -> list[Survey]:
    if survey.status != "final":
        return []
    same_date = (_table.c.date == survey.date, _table.c.status == "final", _table.c.id != survey.id)
    return sorted(rows.load_owned(store, Survey, [survey.asset_id], *same_date), key=lambda other: other.id)


def _give_way(store: Store, surveys: Sequence[Survey], staying_id: str | None, reason: str) -> list[Survey]:
    return [_revise(store, survey.voided(staying_id), "voided", reason) for survey in surveys]


def _require_reason(reason: str) -> None:
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why the survey changes: insurers will read it."))


def discard(store: Store, draft: Survey) -> None:
    store.require(Right.RECORD, draft.asset_id)
    with store.write():
        stored = get(store, draft.id)
        if stored.status != "draft":
            raise Invalid(say(_UNDISCARDABLE[stored.status], day=stored.shown_when))
        rows.remove(store, [replace(stored, revision=draft.revision)])


def _revise(
    store: Store, survey: Survey, action: str, reason: str, repairs: Mapping[str, Repair] | None = None
) -> Survey:
    store.require(Right.RECORD, survey.asset_id)
    with store.write():
        stored = get(store, survey.id)
        if survey.status == "final":
            [survey] = _checked(store, [survey], {stored.id: stored}, of_assets(store, [survey.asset_id]))
        _require_reason(reason)
        if stored.status != "final" and stored != survey:
            if stored.revision != survey.revision:
                raise StaleSave(survey, stored)
            raise Invalid(
                say(
                    "The survey of {day} is not final, so it cannot be amended, joined or voided.",
                    day=stored.shown_when,
                )
            )
        saved = rows.put(store, survey, action, reason.strip())
        _follow_up(store, [survey], repairs)
        return saved


def _checked(
    store: Store, surveys: Sequence[Survey], stored: Mapping[str, Survey], held: Sequence[Survey]
) -> list[Survey]:
    """The surveys with their findings graded, if they break no rule. `held` are those of the final ones' assets."""
    assets = rows.load_assets(store, (survey.asset_id for survey in surveys))
    known = schemes.available(store)
    refuse(problem for survey in surveys for finding in survey.findings for problem in finding.reading_problems())
    surveys = [
        graded_survey(one, stored.get(one.id), known.get(assets[one.asset_id].scheme_id, DEFAULT_SCHEME))
        for one in surveys
    ]
    taken = {(other.asset_id, other.date): other for other in held if other.status == "final"}
    for survey in surveys:
        refuse(survey.problems())
        if survey.findings:
            refuse(survey.twin_problems(lambda finding: finding.joint))
        before = stored.get(survey.id)
        # A date that a merge has given two surveys must not keep either from being corrected.
        had_the_date = before is not None and before.status == "final" and before.date == survey.date
        if survey.status != "final" or had_the_date:
            continue
        if (other := taken.setdefault((survey.asset_id, survey.date), survey)).id != survey.id:
            raise Invalid(
                say(
                    "{asset} already has a survey dated {day}. Amend that one, or correct the date.",
                    asset=assets[survey.asset_id].name,
                    day=other.shown_when,
                )
            )
    voided = by_asset(other for other in held if other.status == "void")
    return [_told_from_voided(survey, voided[survey.asset_id]) for survey in surveys] if voided else surveys


def _told_from_voided(survey: Survey, voided: Sequence[Survey]) -> Survey:
    """Whoever enters a voided survey again means it to count, so no merge may take it for a copy."""
    earlier = [other.occurrence or 0 for other in voided if identical(other, survey)]
    return replace(survey, occurrence=max(earlier) + 1) if earlier else survey
