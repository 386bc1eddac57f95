"""Which of a bundle's revisions may join ours: those that we lack, if each is sound and within the user's rights."""

from collections.abc import Mapping, Sequence

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge.bundle_file import KINDS, Revision
from data.exchange.merge.merging import stored_revisions
from data.language.errors import Forbidden, Invalid, NotFound
from data.language.messages import say
from data.records.access import Right, role_name
from data.records.base import InTheFuture, Record
from data.records.fieldwork.survey import Survey

_MANAGED_KINDS = ("scheme", "asset", "equipment", "test plan")
_AMENDING_ACTIONS = ("amended", "joined", "voided", "settled", "restored")


def checked_new_revisions(store: Store, revisions: Sequence[Revision]) -> list[Revision]:
    known = _held_of(store, revisions)
    homes = {one.record_id: (one.kind, one.asset_id) for one in known.values()}
    new = []
    for revision in revisions:
        if revision.asset_id and not store.actor.sees(revision.asset_id):
            raise NotFound(say("This bundle holds an asset that is not assigned to you. Ask a manager to import it."))
        if revision.id in known:
            continue
        _require_right_to_change(store, revision)
        home = (revision.kind, revision.asset_id)
        if homes.setdefault(revision.record_id, home) != home:
            raise Invalid(say("This bundle puts a record under another asset than it has here. Nothing was changed."))
        if fault := _fault(revision, known):
            raise Invalid(say("This bundle is not valid. {fault} Nothing was changed.", fault=fault))
        known[revision.id] = revision
        new.append(revision)
    return new


def _held_of(store: Store, revisions: Sequence[Revision]) -> dict[str, Revision]:
    """Our revisions of the same records, and any others of ours that bear these ids."""
    log = schema.revisions.c
    with store.read() as connection:
        held = stored_revisions(connection, log.record_id, {one.record_id for one in revisions})
        held += stored_revisions(connection, log.id, {one.id for one in revisions} - {one.id for one in held})
    return {one.id: one for one in held}


def _require_right_to_change(store: Store, revision: Revision) -> None:
    if revision.kind in _MANAGED_KINDS and not store.actor.may(Right.MANAGE):
        raise Forbidden(
            say(
                "This bundle changes the registry, a scheme or a plan, which your role ({role}) may not. "
                "Ask a manager.",
                role=role_name(store.actor.role),
            )
        )


def _fault(revision: Revision, known: Mapping[str, Revision]) -> str | None:
    if revision.kind not in KINDS or not all(parent in known for parent in revision.parents):
        return say("It holds a kind of record that does not travel, or a change without its earlier version.")
    record = rows.from_content(revision.kind, revision.content)
    if (record.id, record.owner_id, record.revision) != (revision.record_id, revision.asset_id, revision.id):
        return say("A record does not agree with its line in the change log.")
    before = rows.from_content(revision.kind, known[revision.parent_id].content) if revision.parent_id else None
    if isinstance(before, Survey) and before.status != "draft" and not _is_amendment(revision, record):
        return say("A final survey is changed without an amendment.")
    return next((problem for problem in record.problems() if not isinstance(problem, InTheFuture)), None)


def _is_amendment(revision: Revision, record: Record) -> bool:
    stays_on_record = isinstance(record, Survey) and not record.deleted and record.status != "draft"
    return stays_on_record and revision.action in _AMENDING_ACTIONS and bool(revision.reason.strip())
