"""A PostgreSQL server of the test's own, with fsync on, is stopped as by a crash."""

import os
import shutil
import socket
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from sqlalchemy import event

from data.language.errors import DatabaseProblem
from data.operations import assets
from data.records.asset import Asset
from tests.data.db.postgres import needed
from tests.faults.processes import needs_unix, opened
from tests.faults.soundness import assert_sound, everything


class Cluster:
    def __init__(self, folder):
        found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        self.programs, self.folder = (
            Path(needed(found, "PostgreSQL's initdb is not installed")).resolve().parent,
            folder,
        )
        # PostgreSQL refuses to run as root.
        self.owner = "postgres" if os.geteuid() == 0 else None
        if self.owner:
            shutil.chown(folder, self.owner)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.address = f"postgresql+psycopg://postgres:not-shown@127.0.0.1:{self.port}/postgres"
        self.run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")

    def run(self, program, *arguments, check=True):
        command = [self.programs / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.owner, check=check, stdout=subprocess.DEVNULL)

    def start(self):
        self.run("pg_ctl", "start", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {self.port} -k ''")

    def crash(self, check=True):
        self.run("pg_ctl", "stop", "-w", "-m", "immediate", check=check)


@pytest.fixture
def cluster(postgres):
    with tempfile.TemporaryDirectory(prefix="thermofleet-postgres-") as folder:
        made = Cluster(folder)
        try:
            made.start()
            yield made
        finally:
            made.crash(check=False)


@needs_unix
def test_a_restart_loses_nothing_and_the_same_process_carries_on(cluster):
    with opened(cluster.address) as store:
        tug = assets.save(store, Asset(name="Test Tug", joints=1))
        before = everything(store)
        with pytest.raises(DatabaseProblem, match=r"broke off the connection.*Nothing was changed"), store.write():
            assets.save(store, replace(tug, joints=2))
            cluster.crash()
            assets.save(store, Asset(name="Test Barge"))
        with pytest.raises(DatabaseProblem, match=r"cannot be reached.*Nothing was changed") as refusal:
            assets.save(store, replace(tug, joints=3))
        assert "not-shown" not in str(refusal.value)
        cluster.start()
        assert everything(store) == before

        assets.save(store, replace(tug, joints=4))
        cluster.crash()
        cluster.start()
        assert assets.get(store, tug.id).joints == 4
        assert_sound(store)


@pytest.mark.parametrize("backend", ["postgresql"])
def test_a_connection_lost_at_the_commit_does_not_claim_that_nothing_changed(postgres, store):
    @event.listens_for(store.database.engine, "commit", once=True)
    def cut(connection):
        postgres.execute(
            f"SELECT pg_terminate_backend({connection.connection.driver_connection.info.backend_pid}, 10000)"
        )

    with pytest.raises(DatabaseProblem, match="whole or not at all") as refusal:
        assets.save(store, Asset(name="Test Tug"))
    assert "Nothing was changed" not in str(refusal.value)
    assert assets.search(store, "") == []
