"""Which assets' derived figures are not this release's. Asking loads none of the statistics."""

from sqlalchemy import select

from core.version import __version__
from data.db import schema
from data.db.store import Store

# Opening a database rebuilds the summaries of any other method. Within a release, raise the number to have that done.
METHOD = f"{__version__}/2"


def outdated_ids(store: Store) -> list[str]:
    of_another_method = select(schema.summaries.c.asset_id).where(schema.summaries.c.method != METHOD)
    with store.read() as connection:
        return list(connection.scalars(select(schema.outdated_assets.c.asset_id).union(of_another_method)))
