import json
from datetime import date

import pytest

from data.operations import assets, equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from tests.data.formats.cameras.builders import dji_jpeg, zipped
from tests.simulated_card import DAY, thermogram, write_card


@pytest.fixture
def tug(store):
    return assets.save(store, Asset(name="Test Tug"))


def test_a_card_goes_into_a_new_draft_that_takes_its_date_and_camera(run, store, tug, tmp_path):
    boards = [Equipment(asset_id=tug.id, name=name, joints=100) for name in ("MSB", "ESB", "Galley")]
    equipment.save_many(store, boards)
    card = write_card(tmp_path / "card", 3, hot={3: 92}, labels={2: boards[0].id})
    (card / "notes.txt").write_text("Nothing of note")
    (tmp_path / "more.zip").write_bytes(zipped({"esb/IR_0030.jpg": thermogram(30), "drone.jpg": dji_jpeg()}))
    command = ("pictures", card, tmp_path / "more.zip", "--asset", "Test Tug")
    result = json.loads(run(*command, "--json").stdout)
    assert [(one["file"], one["equipment"], one["taken_at"], one["max_c"]) for one in result["pictures"]] == [
        ("IR_0001.jpg", None, "2025-03-14T09:01:00", 36),
        ("IR_0002.jpg", "MSB", "2025-03-14T09:02:00", 36),
        ("IR_0003.jpg", "MSB", "2025-03-14T09:03:00", 92),
        ("IR_0030.jpg", "ESB", "2025-03-14T09:30:00", 36),
        ("drone.jpg", None, None, None),
    ]
    [refused] = result["refused"]
    assert refused["file"] == "notes.txt"
    [draft] = surveys.of_assets(store, [tug.id])
    assert (draft.status, draft.date, draft.camera) == ("draft", DAY, "SIMULATED (1234)")
    assert {board.name for board in draft.scanned} == {"MSB", "ESB"}

    again = run(*command).stdout
    assert "may need repair at once" in again.splitlines()[0]
    assert "Nothing was added. 5 were there already." in again
    assert refused["message"] in again
    assert surveys.of_assets(store, [tug.id]) == [draft]


def test_a_draft_that_is_there_keeps_its_date_and_the_difference_is_told(run, store, tug, tmp_path):
    [board] = equipment.save_many(store, [Equipment(asset_id=tug.id, name="MSB", joints=100)])
    surveys.save(store, Survey(asset_id=tug.id, date=date(2025, 6, 1), status="draft", coverage=(board.route_item(),)))
    said = run("pictures", write_card(tmp_path / "card", 1), "--asset", "Test Tug").stdout
    assert "taken on 2025-03-14, and the survey is dated 2025-06-01" in said
    assert [draft.date for draft in surveys.of_assets(store, [tug.id])] == [date(2025, 6, 1)]


def test_a_ship_with_no_boards_takes_pictures_too_but_nothing_usable_leaves_no_draft(run, store, tug, tmp_path):
    (tmp_path / "empty.jpg").touch()
    assert "empty.jpg is empty" in run("pictures", tmp_path / "empty.jpg", "--asset", "Test Tug").stdout
    assert surveys.of_assets(store, [tug.id]) == []
    card = write_card(tmp_path / "card", 1)
    added = [json.loads(run("pictures", card, "--asset", "Test Tug", "--json").stdout)["pictures"] for _ in range(2)]
    assert [len(pictures) for pictures in added] == [1, 0]
    assert len(surveys.of_assets(store, [tug.id])) == 1
