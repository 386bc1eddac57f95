"""Throwaway databases on the PostgreSQL server of the tests."""

import os
from contextlib import closing
from functools import cached_property
from uuid import uuid4

import pytest
from sqlalchemy import NullPool, create_engine, make_url, update

from data.db import schema
from data.db.store import Database

NO_SERVER = "THERMOFLEET_TEST_POSTGRES does not hold a server's URL (postgresql+psycopg://...)"


def needed(found, reason):
    """What is missing skips a test, except in CI, where nothing may go untested."""
    if not found:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    return found


class Server:
    def __init__(self, address):
        self.engine = create_engine(address, isolation_level="AUTOCOMMIT")

    def create(self, bare=False):
        if bare:
            # An office's server sorts text by a language's rules, and SQLite by bytes.
            return self._create("TEMPLATE template0 ENCODING UTF8 LOCALE_PROVIDER icu ICU_LOCALE 'en-US'")
        address = self.copy(self._template)
        with create_engine(address, poolclass=NullPool).begin() as connection:
            connection.execute(update(schema.state).values(database_id=str(uuid4()), version=str(uuid4())))
        return address

    def copy(self, address):
        return self._create(f"TEMPLATE {make_url(address).database}")

    def drop(self, address):
        self.execute(f"DROP DATABASE {make_url(address).database} WITH (FORCE)")

    def execute(self, statement):
        with self.engine.connect() as connection:
            connection.exec_driver_sql(statement)

    def close(self):
        if "_template" in vars(self):
            self.drop(self._template)
        self.engine.dispose()

    @cached_property
    def _template(self):
        """Copying a migrated database is quicker than migrating."""
        address = self.create(bare=True)
        with closing(Database(address)):
            return address

    def _create(self, options):
        name = f"thermofleet_test_{uuid4().hex}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return self.engine.url.set(database=name).render_as_string(hide_password=False)
