"""Surveys: drafts change freely, and a final one only by an amendment or a voiding with a reason."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, true

from data.db import rows, schema
from data.db.store import Store
from data.derived.grading import graded_survey
from data.derived.refresh import refresh
from data.language.errors import Invalid, StaleSave, refuse
from data.operations import schemes
from data.records.access import Right
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey

_table = schema.surveys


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
        surveys = _checked(store, surveys, stored)
        for survey in surveys:
            earlier = stored.get(survey.id)
            if survey.status == "void":
                raise Invalid("A survey is voided from the asset's history, with a reason.")
            if earlier and earlier.status != "draft" and earlier != survey and earlier.revision == survey.revision:
                raise Invalid(f"The survey of {earlier.when} is {earlier.status}: it changes only by an amendment.")
        finalised = all(survey.status == "final" for survey in surveys)
        saved = rows.put_many(store, surveys, "finalised" if finalised else "drafted", reason)
        refresh(store, (survey.asset_id for survey in surveys if survey.status == "final"), repairs)
        return saved


def amend(store: Store, survey: Survey, reason: str, repairs: Mapping[str, Repair] | None = None) -> Survey:
    return _revise(store, replace(survey, status="final"), "amended", reason, repairs)


def void(store: Store, survey: Survey, reason: str) -> Survey:
    """The survey stops counting, and stays on view."""
    store.require(Right.RECORD, survey.asset_id)
    with store.write():
        voided = replace(get(store, survey.id), status="void", revision=survey.revision)
        return _revise(store, voided, "voided", reason)


def discard(store: Store, draft: Survey) -> None:
    store.require(Right.RECORD, draft.asset_id)
    with store.write():
        stored = get(store, draft.id)
        if stored.status != "draft":
            raise Invalid(f"The survey of {stored.when} is {stored.status}, so it cannot be discarded.")
        rows.remove(store, [replace(stored, revision=draft.revision)])


def _revise(
    store: Store, survey: Survey, action: str, reason: str, repairs: Mapping[str, Repair] | None = None
) -> Survey:
    store.require(Right.RECORD, survey.asset_id)
    with store.write():
        stored = get(store, survey.id)
        if survey.status == "final":
            [survey] = _checked(store, [survey], {stored.id: stored})
        if not reason.strip():
            raise Invalid("Reason is empty. Say why the survey changes: insurers will read it.")
        if stored.status != "final" and stored != survey:
            if stored.revision != survey.revision:
                raise StaleSave(survey, stored)
            raise Invalid(f"The survey of {stored.when} is {stored.status}. Only a final survey can be {action}.")
        saved = rows.put(store, survey, action, reason.strip())
        refresh(store, [survey.asset_id], repairs)
        return saved


def _checked(store: Store, surveys: Sequence[Survey], stored: Mapping[str, Survey]) -> list[Survey]:
    """The surveys with their findings graded, if they break no rule."""
    assets = rows.load_assets(store, (survey.asset_id for survey in surveys))
    known = schemes.available(store)
    refuse(problem for survey in surveys for finding in survey.findings for problem in finding.reading_problems())
    surveys = [
        graded_survey(one, stored.get(one.id), known.get(assets[one.asset_id].scheme_id, DEFAULT_SCHEME))
        for one in surveys
    ]
    finalised = {survey.asset_id for survey in surveys if survey.status == "final"}
    taken = {(other.asset_id, other.date): other for other in of_assets(store, finalised) if other.status == "final"}
    for survey in surveys:
        refuse(survey.problems())
        if (
            survey.status == "final"
            and (other := taken.setdefault((survey.asset_id, survey.date), survey)).id != survey.id
        ):
            name = assets[survey.asset_id].name
            raise Invalid(f"{name} already has a survey dated {other.when}. Amend that one, or correct the date.")
    return surveys
