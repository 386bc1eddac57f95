"""A database in the hands of one acting user."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from sqlalchemy import ColumnElement, Connection, select, true, update

from data.db import schema
from data.db.engine import describe, file_of, locate, make_engine, transaction
from data.db.migrate import migrate, no_database
from data.db.moments import Moment, this_moment
from data.language.errors import Forbidden, NotFound
from data.language.messages import for_later, say
from data.records.access import LOCAL_ADMINISTRATOR, Actor, Right, refusal
from data.records.base import new_id


class Database:
    """Opened once a process, and shared by its threads."""

    def __init__(self, location: str | Path | None = None, *, create: bool = True) -> None:
        url = locate(location)
        self.name = describe(url)
        self.file = file_of(url)
        if self.file and not (create or self.file.exists()):
            raise no_database(self.name)
        self.engine = make_engine(url)
        try:
            migrate(self.engine, create=create)
        except BaseException:
            self.close()
            raise

    def acting_as(self, actor: Actor = LOCAL_ADMINISTRATOR) -> "Store":
        return Store(self, actor)

    def close(self) -> None:
        self.engine.dispose()


class Store:
    """Made for one user action, in one thread. Operations that call each other share one transaction."""

    def __init__(self, database: Database, actor: Actor) -> None:
        self.database = database
        self.actor = actor
        self.writing = False
        self._connection: Connection | None = None

    @contextmanager
    def read(self) -> Iterator[Connection]:
        with self._transaction(write=False) as connection:
            yield connection

    @contextmanager
    def write(self) -> Iterator[Connection]:
        with self._transaction(write=True) as connection:
            yield connection

    @contextmanager
    def _transaction(self, *, write: bool) -> Iterator[Connection]:
        if self._connection is not None:
            if write and not self.writing:
                raise RuntimeError("a write cannot start inside a read")
            yield self._connection
            return
        with transaction(self.database.engine, write=write) as self._connection:
            self.writing = write
            try:
                yield self._connection
            finally:
                self._connection = None
                self.writing = False
                if write:
                    self.look_afresh()

    @cached_property
    def _first_seen(self) -> tuple[str, Moment]:
        with self.read() as connection:
            return str(connection.scalar(select(schema.state.c.version))), this_moment(connection)

    @property
    def version(self) -> str:
        """Names the state of the data, as this action first saw it."""
        return self._first_seen[0]

    @property
    def moment(self) -> Moment:
        """Where the change log stood at that version."""
        return self._first_seen[1]

    def look_afresh(self) -> None:
        """From now on, cached results are those of the present state."""
        self.__dict__.pop("_first_seen", None)

    @cached_property
    def database_id(self) -> str:
        with self.read() as connection:
            return str(connection.scalar(select(schema.state.c.database_id)))

    def mark_changed(self) -> None:
        """Outdate every cache, in every process."""
        with self.write() as connection:
            connection.execute(update(schema.state).values(version=new_id()))

    def require(self, right: Right, asset_id: str | None = None) -> None:
        if not self.actor.may(right):
            raise Forbidden(refusal(self.actor.role, right))
        if asset_id is not None and not self.actor.sees(asset_id):
            raise NotFound(not_found("asset"))

    def visible(self, asset_column: ColumnElement[Any]) -> ColumnElement[bool]:
        """The condition that keeps a query to this user's assets."""
        return true() if self.actor.asset_ids is None else asset_column.in_(sorted(self.actor.asset_ids))


def not_found(kind: str) -> str:
    """One sentence for what is missing and for what is hidden, so that nobody can tell the two apart."""
    messages = {
        "asset": for_later("There is no such asset, or you have no access to it."),
        "defect": for_later("There is no such defect, or you have no access to it."),
        "picture": for_later("There is no such picture, or you have no access to it."),
        "report": for_later("There is no such report, or you have no access to it."),
        "scheme": for_later("There is no such severity scheme, or you have no access to it."),
        "survey": for_later("There is no such survey, or you have no access to it."),
        "test log": for_later("There is no such test log, or you have no access to it."),
        "test plan": for_later("There is no such test plan, or you have no access to it."),
        "unit": for_later("There is no such unit, or you have no access to it."),
    }
    return say(messages.get(kind, for_later("There is no such record, or you have no access to it.")))
