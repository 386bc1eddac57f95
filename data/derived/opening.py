"""Opening a database for use: migrated, and with its derived figures up to this release."""

from pathlib import Path

from data.db.store import Database
from data.derived.outdated import outdated_ids


def open_database(location: str | Path | None, *, create: bool = True) -> Database:
    database = Database(location, create=create)
    try:
        if outdated_ids(store := database.acting_as()):
            from data.derived.refresh import refresh_outdated  # slow to import

            refresh_outdated(store)
    except BaseException:
        database.close()
        raise
    return database
