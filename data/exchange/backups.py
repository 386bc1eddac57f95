"""One file with the whole database: records, the change log, pictures, reports and accounts.

The signing key is not in it.
"""

import tempfile
from contextlib import closing
from pathlib import Path
from typing import IO

from sqlalchemy import select

from data.db import schema
from data.db.engine import data_folder
from data.db.store import Database, Store
from data.derived.refresh import refresh_outdated
from data.exchange import archive
from data.exchange.copying import copy_rows, row_counts, start_afresh
from data.language.errors import Invalid
from data.language.messages import say
from data.records import clock
from data.records.access import Right

KEY_NOTE = "The signing key is not in a backup. Keep a copy of it apart, or later reports will have a new fingerprint."
LARGEST_BYTES = 100_000_000_000
_DATABASE = "database.sqlite"


def back_up(store: Store, path: Path) -> dict[str, int]:
    """Of one moment, even while others save. Returns the rows of each table."""
    store.require(Right.ADMINISTER)
    if store.database.file and path.resolve() == store.database.file:
        raise Invalid(f"{path} is the database itself. Name another file.")
    with store.read() as source, tempfile.TemporaryDirectory() as folder:
        if not source.scalar(select(schema.assets.c.id).where(~schema.assets.c.deleted).limit(1)):
            archive.refuse_to_replace_records(path)
        counts = row_counts(source)
        copy = Path(folder) / _DATABASE
        with closing(Database(copy)) as scratch:
            with scratch.acting_as().write() as target:
                copy_rows(source, target)
            _check(scratch, path.name, counts)
        with archive.writing(path, "backup", {"migration": schema.NEWEST_MIGRATION, "rows": counts}) as written:
            written.write(copy, _DATABASE)
    return counts


def _check(copy: Database, name: str, counts: dict[str, int]) -> None:
    with copy.acting_as().read() as connection:
        found = row_counts(connection)
        sound = (
            connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
            and not connection.exec_driver_sql("PRAGMA foreign_key_check").first()
        )
    if not sound or any(found.get(table, count) != count for table, count in counts.items()):
        raise Invalid(f"The database in {name} fails its checks. Nothing was changed.")


def restore(store: Store, file: IO[bytes], name: str, *, replace: bool = False) -> Path | None:
    """In one transaction. Returns the backup that was made of what the database held, if it held anything."""
    store.require(Right.ADMINISTER)
    with tempfile.TemporaryDirectory() as folder:
        with archive.reading(file, name, "backup") as (opened, manifest):
            if manifest["migration"] > schema.NEWEST_MIGRATION:
                raise archive.newer_release(name)
            archive.unpack(opened, name, _DATABASE, Path(folder) / _DATABASE, LARGEST_BYTES)
            counts = dict(manifest["rows"])
        with closing(Database(Path(folder) / _DATABASE)) as scratch:
            _check(scratch, name, counts)
            refresh_outdated(scratch.acting_as())
            with store.write() as target, scratch.acting_as().read() as source:
                kept = _keep_present(store, replace) if target.scalar(select(schema.revisions.c.id).limit(1)) else None
                start_afresh(target)
                copy_rows(source, target)
    return kept


def _keep_present(store: Store, replace: bool) -> Path:
    if not replace:
        raise Invalid(
            say(
                "The database {name} is not empty. To replace it, say so (--replace); a backup of it is then kept.",
                name=store.database.name,
            )
        )
    beside = store.database.file or data_folder() / "postgresql"
    beside.parent.mkdir(parents=True, exist_ok=True)
    kept = beside.with_name(f"{beside.name}.before-restore-{clock.now():%Y%m%d-%H%M%S-%f}.backup")
    back_up(store, kept)
    return kept
