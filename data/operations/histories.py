"""The figures of final surveys, which every analysis starts from."""

from sqlalchemy import func, select

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store
from data.derived.figures import Figures
from data.records.access import Right
from data.records.grouping import by_asset

History = tuple[Figures, ...]
_table = schema.survey_figures
_IN_ORDER = select(_table).order_by(_table.c.date, _table.c.survey_id)


@cached
def of_asset(store: Store, asset_id: str) -> History:
    store.require(Right.READ, asset_id)
    with store.read() as connection:
        return tuple(rows.fetch(connection, _IN_ORDER.where(_table.c.asset_id == asset_id), Figures))


@cached
def of_fleet(store: Store) -> dict[str, History]:
    """By asset id, for every asset of this user's that has a final survey."""
    store.require(Right.READ)
    with store.read() as connection:
        figures = rows.fetch(connection, _IN_ORDER.where(store.visible(_table.c.asset_id)), Figures)
    return {asset_id: tuple(history) for asset_id, history in by_asset(figures).items()}


@cached
def recently_surveyed(store: Store) -> list[str]:
    """The ids of surveyed assets, the most recently surveyed first."""
    store.require(Right.READ)
    query = select(_table.c.asset_id).where(store.visible(_table.c.asset_id)).group_by(_table.c.asset_id)
    with store.read() as connection:
        return list(connection.scalars(query.order_by(func.max(_table.c.date).desc(), _table.c.asset_id)))
