"""One file with the whole database: records, the change log, pictures, reports and accounts.

The signing key is not in it.
"""

import tempfile
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from sqlalchemy import select

from data.db import schema
from data.db.engine import data_folder
from data.db.store import Database, Store
from data.derived.refresh import refresh_outdated
from data.exchange import archive, backup_file
from data.exchange.copying import copy_rows, row_counts, start_afresh
from data.exchange.holdings import Holdings, holdings_of
from data.language.errors import Invalid
from data.language.messages import say
from data.records import clock
from data.records.access import Right


@dataclass(frozen=True)
class Written:
    """`rows` counts those of each table."""

    holdings: Holdings
    rows: dict[str, int]


@dataclass(frozen=True)
class Restored:
    """`before` is None for a database too damaged to read. `kept` has what was there, if anything was."""

    database: str
    holdings: Holdings
    before: Holdings | None
    kept: Path | None


class NotEmpty(Invalid):
    """A restore would replace records, and was not told to. Page and command each say how to tell it."""


def back_up(store: Store, path: Path) -> Written:
    """Of one moment, even while others save."""
    store.require(Right.ADMINISTER)
    if store.database.file and path.resolve() == store.database.file:
        raise Invalid(say("{file} is the database itself. Name another file.", file=path))
    with store.read() as source, tempfile.TemporaryDirectory() as folder:
        holdings = holdings_of(store)
        if not holdings.assets:
            archive.refuse_to_replace_records(path)
        counts = row_counts(source)
        copy = Path(folder) / backup_file.DATABASE
        with closing(Database(copy)) as scratch:
            with scratch.acting_as().write() as target:
                copy_rows(source, target)
            backup_file.check(scratch, path.name, counts)
        with archive.writing(path, "backup", {"migration": schema.NEWEST_MIGRATION, "rows": counts}) as written:
            written.write(copy, backup_file.DATABASE)
    return Written(holdings, counts)


def restore(store: Store, file: IO[bytes], name: str, *, replace: bool = False) -> Restored:
    """In one transaction."""
    store.require(Right.ADMINISTER)
    with backup_file.unpacked(file, name) as scratch:
        refresh_outdated(scratch.acting_as())
        holdings = holdings_of(scratch.acting_as())
        with store.write() as target, scratch.acting_as().read() as source:
            before = holdings_of(store)
            kept = _keep_present(store, replace) if target.scalar(select(schema.revisions.c.id).limit(1)) else None
            start_afresh(target)
            copy_rows(source, target)
    return Restored(store.database.name, holdings, before, kept)


def _keep_present(store: Store, replace: bool) -> Path:
    if not replace:
        raise NotEmpty(say("The database {name} is not empty, so nothing was changed.", name=store.database.name))
    beside = store.database.file or data_folder() / "postgresql"
    beside.parent.mkdir(parents=True, exist_ok=True)
    kept = beside.with_name(f"{beside.name}.before-restore-{clock.now():%Y%m%d-%H%M%S-%f}.backup")
    back_up(store, kept)
    return kept
