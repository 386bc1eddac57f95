"""Telling a survey that was joined into another from one that was set aside. Both are stored as voided."""

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge.merging import stored_revisions
from data.operations.surveys import ENTERED_TWICE
from data.records.fieldwork.history import joined
from data.records.fieldwork.survey import Survey


def joined_into(store: Store, voided: Survey) -> Survey | None:
    """The final survey in which this one's findings still count, through however many joins."""
    part = voided
    passed = {part.id}
    while part.status == "void" and part.replaced_by_id and part.replaced_by_id not in passed:
        whole = rows.stored_by_id(store, Survey, [part.replaced_by_id]).get(part.replaced_by_id)
        if whole is None or not _took_in(store, whole, part):
            return None
        passed.add(whole.id)
        part = whole
    return part if part.status == "final" else None


def _took_in(store: Store, whole: Survey, part: Survey) -> bool:
    log = schema.revisions.c
    with store.read() as connection:
        [voiding] = stored_revisions(connection, log.id, [str(part.revision)])
        changes = stored_revisions(connection, log.record_id, [whole.id])
    if ENTERED_TWICE in voiding.reason:
        return False
    # A join logs one reason on both surveys. The voiding of a copy quotes it at its end.
    if any(change.action == "joined" and voiding.reason.endswith(change.reason) for change in changes):
        return True
    # A join that adds nothing to the first survey leaves no line in its log.
    return bool(whole.coverage and part.coverage) and joined([whole, part]) == whole
