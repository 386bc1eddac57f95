"""The summaries of assets and the figures of their final surveys, which every analysis starts from."""

from collections.abc import Iterable

from sqlalchemy import select

from data.db import schema
from data.db.cache import cached, kept_up
from data.db.store import Store
from data.derived.figures import Figures
from data.derived.summary.summary import NO_SURVEY, Summary, stored_summary
from data.records.access import Right
from data.records.grouping import batches

_table = schema.summaries.c
_WHOLE = select(_table.asset_id, _table.version, _table.content, _table.history)
_FEW_TO_NAME = 500


@cached
def summary(store: Store, asset_id: str) -> Summary:
    store.require(Right.READ, asset_id)
    with store.read() as connection:
        row = connection.execute(_WHOLE.where(_table.asset_id == asset_id)).first()
    return stored_summary(*row[1:]) if row else NO_SURVEY


@kept_up
def recently_surveyed(store: Store, earlier: object, worked_on: object) -> dict[str, str]:
    """The version of each surveyed asset's summary by its id, the most recently surveyed first."""
    # One index holds all of it, so it is read afresh. It is `kept_up` so that readers of every language share it.
    query = select(_table.asset_id, _table.version).where(store.visible(_table.asset_id))
    with store.read() as connection:
        return dict(connection.execute(query.order_by(_table.surveyed_on.desc(), _table.asset_id)).all())


@kept_up
def summaries(store: Store, earlier: dict[str, Summary] | None, worked_on: set[str] | None) -> dict[str, Summary]:
    """By id, of each asset of this user's that has a final survey. One that is unchanged stays the same object."""
    if earlier and worked_on:
        return _renewed(store, earlier, worked_on)
    versions = recently_surveyed(store)
    found = {key: one for key, one in (earlier or {}).items() if versions.get(key) == one.version}
    lacking = versions.keys() - found.keys()
    if len(lacking) <= _FEW_TO_NAME:
        return found | dict(_stored(store, lacking))
    with store.read() as connection:
        whole_fleet = connection.execute(_WHOLE.where(store.visible(_table.asset_id)))
        return found | {row[0]: stored_summary(*row[1:]) for row in whole_fleet if row[0] in lacking}


def _renewed(store: Store, earlier: dict[str, Summary], asset_ids: set[str]) -> dict[str, Summary]:
    found = dict(earlier)
    before = {key: found.pop(key, NO_SURVEY) for key in asset_ids}
    for key, now in _stored(store, asset_ids):
        found[key] = before[key] if before[key].version == now.version else now
    return found


def _stored(store: Store, asset_ids: Iterable[str]) -> list[tuple[str, Summary]]:
    with store.read() as connection:
        return [
            (row[0], stored_summary(*row[1:]))
            for ids in batches(asset_ids)
            for row in connection.execute(_WHOLE.where(_table.asset_id.in_(ids), store.visible(_table.asset_id)))
        ]


def of_asset(store: Store, asset_id: str) -> tuple[Figures, ...]:
    return summary(store, asset_id).history.surveyed


def of_assets(store: Store, asset_ids: Iterable[str]) -> dict[str, tuple[Figures, ...]]:
    """By id, of those that have a final survey. Nothing is kept, so it suits a pass over a whole fleet."""
    store.require(Right.READ)
    return {key: one.history.surveyed for key, one in _stored(store, asset_ids)}
