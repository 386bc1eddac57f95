import io

import pytest

from data.db import schema
from data.example.loading import load_example
from data.exchange import archive, backup_file, backups, bundles
from data.exchange.merge import bundle_file as bundle
from data.language.errors import Invalid
from data.operations import assets, surveys
from data.operations.admin import accounts
from data.security import sessions
from tests.exported import export_rows


def test_a_backup_restores_whole_and_replaces_only_when_told_keeping_a_copy(store, tug, elsewhere, tmp_path):
    source = elsewhere()
    load_example(source)
    accounts.add(source, "admin", "admin", "three odd words")
    written = backups.back_up(source, tmp_path / "whole")
    with (tmp_path / "whole").open("rb") as file:
        with pytest.raises(Invalid, match="not empty"):
            backups.restore(store, file, "whole")
        kept = backups.restore(store, file, "whole", replace=True).kept
    assert written.rows["blobs"] > 0
    assert backups.back_up(store, tmp_path / "again") == written
    assert export_rows(store, "findings") == export_rows(source, "findings")
    assert sessions.sign_in(store.database, "admin", "three odd words", "here")
    with kept.open("rb") as file:
        backups.restore(third := elsewhere(), file, "kept")
    assert assets.get(third, tug.id) == tug


@pytest.mark.parametrize(("write", "read"), [(backups.back_up, backups.restore), (bundles.export, bundles.import_)])
def test_a_bad_file_gets_its_message_and_changes_nothing(store, survey, elsewhere, tmp_path, monkeypatch, write, read):
    surveys.save(store, survey())
    target = elsewhere()

    def made():
        write(store, tmp_path / "file")
        return (tmp_path / "file").read_bytes()

    def refused(content, message):
        with pytest.raises(Invalid, match=message):
            read(target, io.BytesIO(content), "file")
        assert not assets.directory(target).by_id

    whole = made()
    refused(b"", "not a Thermofleet")
    refused(whole[:-100], "cut off")
    for place in range(2, len(whole), len(whole) // 40):
        refused(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :], "altered")
    for module, name, older in ((archive, "FORMAT", 0), (schema, "NEWEST_MIGRATION", "0001")):
        with monkeypatch.context() as patch:
            patch.setattr(module, name, older)
            refused(whole, "newer release")
    monkeypatch.setattr(backup_file, "LARGEST_BYTES", 100)
    monkeypatch.setattr(bundle, "LARGEST_LOG_BYTES", 100)
    refused(whole, "too large")
