"""What an import takes away is named, and what must stay apart does."""

import json
from dataclasses import replace

import pytest

from data.db import schema
from data.exchange import bundles
from data.language.errors import Invalid
from data.operations import assets, equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from reports.exchange.bundles import import_verdict

TUG = Asset(name="Test Tug", imo="0000012")


@pytest.mark.parametrize(
    ("theirs", "cause"),
    [
        (Asset(name="Test Barge", imo="0000024"), "different IMO numbers"),
        (Asset(name="Test Barge", simulated=True), "only one is simulated"),
        (Asset(name="Test Tug", imo="0000012", simulated=True), "only one is simulated"),
    ],
)
def test_no_answer_joins_what_must_stay_apart(store, elsewhere, send, theirs, cause):
    assets.save(store, TUG)
    assets.save(ship := elsewhere(), theirs)
    with pytest.raises(Invalid, match=cause):
        send(ship, store, {theirs.name: "Test Tug"})
    assert list(assets.directory(store).by_id.values()) == [TUG]


def test_two_ships_cannot_both_be_matched_to_one_that_has_no_number(store, tug, elsewhere, send):
    assets.save_many(ship := elsewhere(), [Asset(name="One", imo="0000012"), Asset(name="Two", imo="0000024")])
    with pytest.raises(Invalid, match="another asset that is your Test Tug"):
        send(ship, store, {"One": "Test Tug", "Two": "Test Tug"})


def test_a_wrong_match_that_an_old_release_made_does_not_spread(store, elsewhere, send):
    assets.save(store, TUG)
    barge = assets.save(ship := elsewhere(), Asset(name="Test Barge", imo="0000024"))
    with ship.write() as connection:
        connection.execute(schema.aliases.insert().values(alias_id=TUG.id, record_id=barge.id, asset_id=barge.id))
    with pytest.raises(Invalid, match="different IMO numbers"):
        send(ship, store)


def test_the_preview_names_all_that_goes_and_is_not_green(store, tug, survey, elsewhere, send):
    fleet = assets.save_many(store, [Asset(name=f"Test Ferry {number}") for number in range(41)])
    board, panel = equipment.save_many(store, [Equipment(asset_id=tug.id, name=name) for name in ("MSB", "ESB")])
    saved = surveys.save(store, survey())
    ship = elsewhere()
    assert import_verdict(send(store, ship)).tone == "good"
    for ferry in fleet[1:]:
        assets.set_archived(ship, ferry, True)
    assets.delete(ship, fleet[0])
    assets.save(ship, replace(tug, name="Test Pusher"))
    equipment.save_many(ship, [replace(board, name="Main"), replace(panel, retired=True)])
    surveys.void(ship, saved, "Wrong ship")

    for dry_run in (True, False):
        verdict = import_verdict(send(ship, store, dry_run=dry_run))
        archived, voided, deleted, retired, renamed = verdict.notes
        assert verdict.tone == "caution" and "40 of your assets. The list names 5 more changes." in verdict.text
        assert archived.count("Test Ferry") == 40
        assert voided.endswith("Test Tug: Survey 2021-05-04.")
        assert (deleted, retired[-14:]) == ("Deleted: Test Ferry 0.", "Test Tug: ESB.")
        assert renamed == "Renamed: Test Tug → Test Pusher; Test Tug: MSB → Main."
    assert send(ship, store).upheavals == ()


def test_the_command_warns_and_still_imports(run, store, tug, elsewhere, send, tmp_path):
    send(store, ship := elsewhere())
    assets.set_archived(ship, tug, True)
    bundles.export(ship, tmp_path / "ship.bundle")
    result = run("bundle", "import", tmp_path / "ship.bundle", "--json")
    assert result.stderr.startswith("Warning:")
    assert json.loads(result.stdout)["warnings"] == ["Archived, and so gone from the fleet's pages: Test Tug."]
    assert assets.get(store, tug.id).archived
