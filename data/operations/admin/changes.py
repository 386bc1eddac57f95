"""Reading the change log."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time

from sqlalchemy import ColumnElement, literal, select

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store
from data.records.access import Right
from data.records.account import Account
from data.records.base import Record
from data.records.fieldwork.survey import Survey

_log = schema.revisions


@dataclass(frozen=True)
class Change:
    at: datetime
    actor: str
    action: str
    reason: str
    before: Record | None
    after: Record
    received_by: str | None


def _of_asset(asset_id: str) -> ColumnElement[bool]:
    """Also under the ids that it had before it was united with another: the log never changes."""
    former = select(schema.aliases.c.alias_id).where(schema.aliases.c.record_id == asset_id)
    return _log.c.asset_id.in_(former.union_all(select(literal(asset_id))))


def of_surveys(store: Store, asset_id: str, survey_id: str | None = None) -> list[Change]:
    """How an asset's surveys became final, and what was done to them since, oldest first. Drafts stay out of it."""
    store.require(Right.READ, asset_id)
    conditions = [_of_asset(asset_id), _log.c.kind == Survey.KIND, _log.c.action.not_in(["drafted", "deleted"])]
    if survey_id:
        conditions.append(_log.c.record_id == survey_id)
    return [
        replace(change, before=None) if change.action == "finalised" else change
        for change in reversed(_read(store, conditions))
        if isinstance(change.after, Survey) and change.after.status != "draft"
    ]


def _readable(store: Store) -> list[ColumnElement[bool]]:
    store.require(Right.MANAGE)
    return [] if store.actor.may(Right.ADMINISTER) else [_log.c.kind != Account.KIND]


def search(
    store: Store,
    asset_id: str | None,
    actor: str | None,
    kind: str | None,
    since: date | None,
    until: date | None,
    limit: int,
) -> list[Change]:
    """The newest changes that match. Days are those of UTC."""
    conditions = _readable(store)
    conditions += [_of_asset(asset_id)] if asset_id else []
    conditions += [column == value for column, value in ((_log.c.actor, actor), (_log.c.kind, kind)) if value]
    conditions += [_log.c.at >= datetime.combine(since, time.min)] if since else []
    conditions += [_log.c.at <= datetime.combine(until, time.max)] if until else []
    return _read(store, conditions, limit)


@cached
def actors_and_kinds(store: Store) -> tuple[list[str], list[str]]:
    """What the log can be filtered by."""
    query = select(_log.c.actor, _log.c.kind).where(*_readable(store)).distinct()
    with store.read() as connection:
        pairs = connection.execute(query).all()
    return sorted({actor for actor, _ in pairs}), sorted({kind for _, kind in pairs})


def _read(store: Store, conditions: list[ColumnElement[bool]], limit: int | None = None) -> list[Change]:
    parent = _log.alias("parent")
    query = (
        select(
            _log.c.at,
            _log.c.actor,
            _log.c.action,
            _log.c.reason,
            _log.c.kind,
            parent.c.content,
            _log.c.content,
            _log.c.received_by,
        )
        .outerjoin_from(_log, parent, parent.c.id == _log.c.parent_id)
        .where(*conditions)
        .order_by(_log.c.position.desc())
        .limit(limit)
    )
    with store.read() as connection:
        return [
            Change(
                at,
                actor,
                action,
                reason,
                before and rows.from_content(kind, before),
                rows.from_content(kind, after),
                received_by,
            )
            for at, actor, action, reason, kind, before, after, received_by in connection.execute(query)
        ]
