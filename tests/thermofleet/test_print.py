import pytest

from data.operations import assets, equipment
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment


@pytest.fixture
def tug(store):
    asset = assets.save(store, Asset(name="Test Tug"))
    equipment.save_many(store, [Equipment(asset_id=asset.id, name="MSB", joints=300)])


def test_labels_are_written_and_replace_earlier_ones(tug, run, figures, tmp_path):
    file = tmp_path / "labels.pdf"
    assert str(file) in run("print", "labels", "test tug", "-o", file).stdout
    assert figures("print", "labels", "Test Tug", "-o", file) == {"file": str(file)}
    assert file.read_bytes().startswith(b"%PDF")


def test_a_refusal_writes_nothing(tug, store, run, tmp_path):
    assets.save(store, Asset(name="Test Barge"))
    file, typo = tmp_path / "labels.pdf", tmp_path / "typo.db"
    assert "no boards" in run("print", "labels", "Test Barge", "-o", file, status=1).stderr
    assert "Nobody" in run("print", "labels", "Nobody", "-o", file, status=1).stderr
    assert str(typo) in run("print", "labels", "Test Tug", "-o", file, "--db", typo, status=1).stderr
    assert "cannot be written" in run("print", "labels", "Test Tug", "-o", tmp_path / "no" / "a.pdf", status=1).stderr
    assert not file.exists() and not typo.exists()


def test_labels_replace_no_signed_report(tug, run, tmp_path):
    (file := tmp_path / "evidence.pdf").write_bytes(b"%PDF-1.7 /ByteRange")
    assert "signed document" in run("print", "labels", "Test Tug", "-o", file, status=1).stderr
    assert file.read_bytes() == b"%PDF-1.7 /ByteRange"
