"""Restoring over a SQLite file that is too damaged to open."""

import shutil
from contextlib import closing
from pathlib import Path
from typing import IO

from data.db.engine import file_of, locate
from data.db.store import Database
from data.exchange import backups
from data.language.errors import DatabaseProblem
from data.language.messages import say
from data.records import clock


def replace_damaged(location: str | None, backup: IO[bytes], name: str) -> backups.Restored:
    """The damaged file is moved aside only once the backup has been restored beside it."""
    damaged = file_of(locate(location))
    if damaged is None:
        raise DatabaseProblem(
            say("A damaged PostgreSQL database cannot be replaced from here. Restore into an empty one.")
        )
    stamp = f"{clock.now():%Y%m%d-%H%M%S-%f}"
    fresh = damaged.with_name(f"{damaged.name}.restoring-{stamp}")
    aside = damaged.with_name(f"{damaged.name}.damaged-{stamp}")
    try:
        with closing(Database(fresh)) as database:
            restored = backups.restore(database.acting_as(), backup, name)
        # Whoever found the name free for a moment would make an empty database, with no accounts.
        try:
            aside.hardlink_to(damaged)
        except OSError:  # a disk with no links, such as FAT
            shutil.copy2(damaged, aside)
        for ending in ("-wal", "-shm"):
            if (part := Path(f"{damaged}{ending}")).exists():
                part.replace(f"{aside}{ending}")
        fresh.replace(damaged)
    finally:
        fresh.unlink(missing_ok=True)
    return backups.Restored(str(damaged), restored.holdings, None, aside)
