"""What voidings on different sides add up to, for the surveys of one date."""

import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, replace

from sqlalchemy import insert, select

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge.bundle_file import Revision
from data.exchange.merge.merging import rewrite_records, stored_revisions
from data.operations.surveys import ENTERED_TWICE
from data.records import clock, reasons
from data.records.fieldwork.history import by_date, identical
from data.records.fieldwork.survey import Survey


def reconcile(store: Store, asset_ids: Iterable[str]) -> None:
    with store.write():
        for same_date in by_date(rows.load_owned(store, Survey, asset_ids)):
            if len(same_date) > 1 and any(survey.status == "void" for survey in same_date):
                _void_copies(store, same_date)
                now = rows.stored_by_id(store, Survey, (survey.id for survey in same_date))
                _reopen_rival_settlements(store, [now[survey.id] for survey in same_date])


def _void_copies(store: Store, same_date: Sequence[Survey]) -> None:
    """Identical entries are one record, even where one was voided before the two met."""
    voided = [survey for survey in same_date if survey.status == "void" and survey.occurrence is not None]
    for survey in same_date:
        original = next((other for other in voided if _is_copy(survey, other)), None)
        if original and survey.status == "final" and not _rivals(store, survey, differing=True):
            reason = reasons.COPY_VOIDED.format(reason=_last_revisions(store, [original])[original.id].reason)
            _revise_everywhere_alike(store, survey.voided(original.replaced_by_id), "voided", reason)


def _is_copy(survey: Survey, voided: Survey) -> bool:
    same_entry = identical(survey, voided) and (survey.occurrence or 0) == voided.occurrence
    return same_entry and voided.replaced_by_id != survey.id


def _reopen_rival_settlements(store: Store, same_date: Sequence[Survey]) -> None:
    """Surveys that were each voided in favour of the other come back, since nobody asked to be left with neither."""
    replaced_by = _replacements(store, same_date)
    for survey in same_date:
        if _is_in_a_circle(survey.id, replaced_by):
            restored = replace(survey, status="final", replaced_by_id=None, occurrence=(survey.occurrence or 0) + 1)
            _revise_everywhere_alike(store, restored, "restored", reasons.RIVAL_SETTLEMENTS)


def _replacements(store: Store, same_date: Sequence[Survey]) -> dict[str, str]:
    """For each voided survey, the one that was kept in its place."""
    voided = [survey for survey in same_date if survey.status == "void"]
    replaced_by = {survey.id: survey.replaced_by_id for survey in voided if survey.replaced_by_id}
    if any(survey.status == "final" for survey in same_date):
        return replaced_by
    # Release 0.1.0 did not record which it kept. With none left, it was one that another database settled against.
    last = _last_revisions(store, voided)
    unnamed = [one.id for one in voided if one.occurrence is None and last[one.id].reason.startswith(ENTERED_TWICE)]
    settled_against = sorted([*replaced_by, *unnamed])
    for key in unnamed:
        if kept := [other for other in settled_against if last[other].database_id != last[key].database_id]:
            replaced_by[key] = kept[0]
    return replaced_by


def _is_in_a_circle(survey_id: str, replaced_by: Mapping[str, str]) -> bool:
    passed = set()
    current = survey_id
    while current in replaced_by and current not in passed:
        passed.add(current)
        current = replaced_by[current]
    return bool(passed) and current == survey_id


def _last_revisions(store: Store, surveys: Sequence[Survey]) -> dict[str, Revision]:
    with store.read() as connection:
        found = stored_revisions(connection, schema.revisions.c.id, [str(survey.revision) for survey in surveys])
    return {revision.record_id: revision for revision in found}


def _rivals(store: Store, survey: Survey, *, differing: bool) -> list[str]:
    query = select(schema.rivals.c.revision_id).filter_by(record_id=survey.id, differs=differing)
    with store.read() as connection:
        return sorted(connection.scalars(query))


def _revise_everywhere_alike(store: Store, survey: Survey, action: str, reason: str) -> None:
    """Each database draws this consequence for itself. The id follows from the parents, so that the copies are one."""
    merged_ids = " ".join(_rivals(store, survey, differing=False))
    cause = f"{action} {survey.revision} {merged_ids} {survey.replaced_by_id}"
    revised = replace(survey, revision=str(uuid.uuid5(uuid.NAMESPACE_OID, cause)))
    revision = Revision(
        id=str(revised.revision),
        record_id=survey.id,
        asset_id=survey.asset_id,
        parent_id=survey.revision,
        merged_ids=merged_ids,
        database_id=store.database_id,
        at=clock.now(),
        kind=Survey.KIND,
        action=action,
        actor=store.actor.name,
        reason=reason,
        content=rows.to_content(revised),
    )
    with store.write() as connection:
        connection.execute(insert(schema.revisions).values(asdict(revision)))
        rewrite_records(store, [revision])
