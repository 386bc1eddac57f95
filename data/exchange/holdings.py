"""How much a database holds, so that nobody takes an empty or a wrong one for their fleet's."""

from dataclasses import dataclass

from sqlalchemy import func, select

from data.db import schema
from data.db.engine import file_of, locate, make_engine, transaction
from data.db.migrate import migration_of
from data.db.store import Store
from data.exchange.archive import has_content
from data.records.access import Right


@dataclass(frozen=True)
class Holdings:
    """Archived assets count too."""

    assets: int
    final_surveys: int


def holdings_of(store: Store) -> Holdings:
    store.require(Right.ADMINISTER)
    assets = select(func.count()).where(~schema.assets.c.deleted)
    surveys = select(func.count()).where(~schema.surveys.c.deleted, schema.surveys.c.status == "final")
    with store.read() as connection:
        return Holdings(connection.execute(assets).scalar_one(), connection.execute(surveys).scalar_one())


def database_exists(location: str | None) -> bool:
    """Without making it, as opening it would."""
    url = locate(location)
    if file := file_of(url):
        return has_content(file)
    engine = make_engine(url)
    try:
        with transaction(engine, write=False) as connection:
            return migration_of(connection) is not None
    finally:
        engine.dispose()
