from contextlib import closing

import pytest

from data.db.store import Database
from data.operations import assets


@pytest.mark.parametrize("start", [0, 4096])
def test_a_damaged_database_is_set_aside_only_for_a_good_backup(run, tmp_path, start):
    file = tmp_path / "fleet.db"
    run("example", "--simulated", 2)
    run("backup", tmp_path / "whole.backup")
    damaged = file.read_bytes()[:start] + b"\x07" * 60_000
    file.write_bytes(damaged)
    (tmp_path / "cut.backup").write_bytes((tmp_path / "whole.backup").read_bytes()[:-9])
    run("restore", tmp_path / "whole.backup", status=1)
    assert "cut off" in run("restore", tmp_path / "cut.backup", "--replace", status=1).stderr
    assert file.read_bytes() == damaged

    run("restore", tmp_path / "whole.backup", "--replace")
    assert damaged in [kept.read_bytes() for kept in tmp_path.glob("fleet.db.damaged-*")]
    with closing(Database(file)) as database:
        assert len(assets.directory(database.acting_as()).by_id) == 2
