"""Opening a database for use: migrated, and with its derived figures up to this release."""

from pathlib import Path

from data.db.store import Database
from data.derived.refresh import refresh_outdated


def open_database(location: str | Path | None, *, create: bool = True) -> Database:
    database = Database(location, create=create)
    try:
        refresh_outdated(database.acting_as())
    except BaseException:
        database.close()
        raise
    return database
