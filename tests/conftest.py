import os
from contextlib import closing
from itertools import count
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from data.db.store import Database
from data.example.loading import load_example
from tests.data.db.postgres import NO_SERVER, Server, needed
from thermofleet.cli import cli

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path, monkeypatch):
    """No test may touch the user's own database or key."""
    monkeypatch.setenv("THERMOFLEET_DB", str(tmp_path / "fleet.db"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "home"))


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


@pytest.fixture
def database(location):
    with closing(Database(location)) as opened:
        yield opened


@pytest.fixture
def store(database):
    return database.acting_as()


@pytest.fixture
def example(store):
    load_example(store)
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
