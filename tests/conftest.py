import gc
import os
import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from functools import cache, partial
from itertools import count
from pathlib import Path

import argon2
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from data.db import schema
from data.db.engine import data_folder
from data.db.store import Database
from data.example.loading import load_example
from data.language import messages
from data.records import clock
from data.records.base import new_id
from tests.data.db.postgres import NO_SERVER, Server, needed
from tests.moved_modules import offer_under_released_names
from tests.pseudo_language import PSEUDO, write_pseudo_catalogue
from thermofleet.cli import cli

offer_under_released_names()

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_collection_finish():
    """As in the command: the collector would otherwise go over all the libraries and tests again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip, where pytest's own summary has one for each test."""
    reasons = Counter()
    for report in terminalreporter.stats.get("skipped", []):
        _file, _line, reason = report.longrepr
        reasons[reason.removeprefix("Skipped: ")] += 1
    if reasons:
        terminalreporter.section("skipped, by reason")
    for reason, skipped in reasons.most_common():
        terminalreporter.line(f"{skipped:5}  {reason}")


def keep_user_data_in(folder, monkeypatch):
    """No test may touch the user's own database, key or certificate. Variables reach child processes too."""
    monkeypatch.setenv("THERMOFLEET_DB", str(folder / "fleet.db"))
    for name in ("THERMOFLEET_KEY", "THERMOFLEET_CERTIFICATE", "THERMOFLEET_CERTIFICATE_PASSWORD"):
        monkeypatch.delenv(name, raising=False)
    # platformdirs reads the first on Linux and macOS, and the second on Windows.
    for name in ("XDG_DATA_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(folder / "home"))
    if not data_folder().is_relative_to(folder):
        pytest.fail(f"The tests will not run on the real data folder, {data_folder()}.", pytrace=False)


@pytest.fixture(scope="session", autouse=True)
def private_data_folder_for_shared_fixtures(tmp_path_factory):
    """Fixtures of a module or a session are set up before any test has its own folder."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        keep_user_data_in(tmp_path_factory.mktemp("session"), monkeypatch)
        yield


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path, monkeypatch):
    keep_user_data_in(tmp_path, monkeypatch)


@pytest.fixture
def real_hashing():
    """For a test that is about passwords' hashes."""


@pytest.fixture(autouse=True)
def cheap_hashing(request, monkeypatch):
    """Still Argon2, but without the cost that is meant to slow a guesser."""
    if "real_hashing" not in request.fixturenames:
        cheapest = partial(argon2.PasswordHasher, time_cost=1, memory_cost=8, parallelism=1)
        monkeypatch.setattr(argon2, "PasswordHasher", cheapest)


@pytest.fixture(scope="session")
def postgres():
    with closing(Server(needed(os.environ.get("THERMOFLEET_TEST_POSTGRES"), NO_SERVER))) as server:
        yield server


@pytest.fixture
def new_location(request, tmp_path):
    """Gives the address of one more database, "sqlite" or "postgresql". A bare one has no tables yet."""
    numbers = count(1)

    def make(backend, bare=False):
        if backend == "sqlite":
            return str(tmp_path / f"fleet-{next(numbers)}.db")
        server = request.getfixturevalue("postgres")
        address = server.create(bare)
        request.addfinalizer(lambda: server.drop(address))
        return address

    return make


@pytest.fixture
def backend():
    """Folders whose tests run on both databases override this."""
    return "sqlite"


@pytest.fixture
def location(backend, new_location, tmp_path):
    return str(tmp_path / "fleet.db") if backend == "sqlite" else new_location(backend)


@pytest.fixture(scope="session")
def lay_out_sqlite(tmp_path_factory):
    """Puts an empty database at a path. Copying a migrated one is quicker than migrating."""
    template = tmp_path_factory.mktemp("template") / "fleet.db"
    Database(template).close()

    def lay_out(path):
        shutil.copy(template, path)
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute(f"UPDATE {schema.state.name} SET database_id = ?, version = ?", (new_id(), new_id()))
        return path

    return lay_out


@pytest.fixture
def database(location, backend, lay_out_sqlite):
    if backend == "sqlite" and not Path(location).exists():
        lay_out_sqlite(location)
    with closing(Database(location)) as opened:
        yield opened


@pytest.fixture
def store(database):
    return database.acting_as()


@pytest.fixture(scope="session")
def example_file(tmp_path_factory, lay_out_sqlite):
    """Gives a database with the example fleet, whose dates count back from the day of loading."""

    @cache
    def loaded(today):
        with closing(Database(lay_out_sqlite(tmp_path_factory.mktemp("example") / "fleet.db"))) as database:
            load_example(database.acting_as())
            return database.file

    return lambda: loaded(clock.today())


@pytest.fixture
def example(store, example_file):
    """An empty SQLite database gets a copy, which is quicker than loading, with the id that the copied log names."""
    with store.read() as connection:
        empty = connection.execute(schema.revisions.select().limit(1)).first() is None
    if not (empty and store.database.file):
        load_example(store)
        return store
    with closing(sqlite3.connect(example_file())) as source, closing(sqlite3.connect(store.database.file)) as target:
        source.backup(target)
    store.mark_changed()
    return store


@pytest.fixture
def run(location):
    """Runs the command in this process, on the test's database."""

    def invoke(*arguments, status=0, stdin=None):
        result = CliRunner().invoke(cli, ["--db", location, *map(str, arguments)], input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return invoke


@pytest.fixture
def samples():
    """Other people's files, which lie beside the checkout."""
    folder = Path(__file__).parents[2] / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("third-party sample files are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def pseudo_catalogues(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogues")
    write_pseudo_catalogue(folder)
    return folder


@pytest.fixture
def pseudo(pseudo_catalogues, monkeypatch):
    """The code of the pseudo-language, for `speaking`, `?lang=` or `--language`."""
    monkeypatch.setattr(messages, "CATALOGUES", pseudo_catalogues)
    return PSEUDO
