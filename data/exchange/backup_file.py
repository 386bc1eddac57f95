"""The database inside a backup."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO

from data.db import schema
from data.db.store import Database
from data.exchange import archive
from data.exchange.copying import row_counts
from data.exchange.holdings import Holdings, holdings_of
from data.language.errors import Invalid
from data.language.messages import say

LARGEST_BYTES = 100_000_000_000
DATABASE = "database.sqlite"


def check(copy: Database, name: str, counts: dict[str, int]) -> None:
    with copy.acting_as().read() as connection:
        found = row_counts(connection)
        sound = (
            connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
            and not connection.exec_driver_sql("PRAGMA foreign_key_check").first()
        )
    if not sound or any(found.get(table, count) != count for table, count in counts.items()):
        raise Invalid(say("The database in {name} fails its checks. Nothing was changed.", name=name))


@contextmanager
def unpacked(file: IO[bytes], name: str) -> Iterator[Database]:
    """Migrated and checked, in the temporary folder."""
    with tempfile.TemporaryDirectory() as folder:
        with archive.reading(file, name, "backup") as (opened, manifest):
            if manifest["migration"] > schema.NEWEST_MIGRATION:
                raise archive.newer_release(name)
            archive.unpack(opened, name, DATABASE, Path(folder) / DATABASE, LARGEST_BYTES)
            counts = dict(manifest["rows"])
        with closing(Database(Path(folder) / DATABASE)) as scratch:
            check(scratch, name, counts)
            yield scratch


def holdings_in(file: IO[bytes], name: str) -> Holdings:
    with unpacked(file, name) as scratch:
        return holdings_of(scratch.acting_as())
