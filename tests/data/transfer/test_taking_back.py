import json
from contextlib import closing
from dataclasses import replace
from io import BytesIO

import pytest

from data.db.store import Database
from data.exchange import backups, bundles
from data.language.errors import Invalid
from data.operations import assets, defects, equipment, histories, surveys
from data.operations.imports import ledger
from data.operations.imports.taking_back import take_back
from data.operations.machines import runs
from data.transfer.importing.importer import import_files, understand
from tests.reports.repairs.ship import Ship, ago

FINDINGS = "asset,date,equipment,location,spot_c,reference_c\n"
WHOLE = (
    "asset,equipment,joints\nTest Ferry,MSB,100\nTest Tug,ESB,40\n",
    f"{FINDINGS}Test Ferry,2021-05-04,MSB,Q1,95,40\nTest Tug,2021-05-04,ESB,Q2,95,40\n",
    "asset,unit,hours\nTest Ferry,DG1,100\n",
)


def imported(store, *texts):
    return import_files(store, [understand("log.csv", text.encode()) for text in texts]).import_id


def in_force(store):
    known = assets.directory(store).by_id
    return (
        sorted(asset.name for asset in known.values()),
        sorted(item.name for item in equipment.of_assets(store, known)),
        sorted(line.defects for history in histories.of_assets(store, known).values() for line in history),
        sorted(state.place for state in defects.states(store, None, False)),
        [run.hours for held in runs.by_unit(store).values() for run in held],
    )


def test_an_import_is_taken_back_on_record_and_can_be_made_again(store):
    ship = Ship(store)
    ship.survey(10, ship.finding("Own", 50))
    before = in_force(store)
    first = imported(store, *WHOLE)
    after = in_force(store)
    with pytest.raises(Invalid, match="Reason is empty"):
        take_back(store, first, " ")
    take_back(store, first, "Wrong file")
    assert in_force(store) == before != after
    assert [one.status for one in surveys.of_assets(store, [ship.id])] == ["void", "final"]
    assert ledger.find(store, first).reason == "Wrong file"
    with pytest.raises(Invalid, match="already taken back"):
        take_back(store, first, "Again")
    imported(store, *WHOLE)
    assert in_force(store) == after


def test_taking_back_travels_in_bundles_and_backups(store, tmp_path):
    Ship(store)
    before = in_force(store)
    first = imported(store, *WHOLE)
    with closing(Database(tmp_path / "shore.db")) as database:
        shore = database.acting_as()

        def send():
            bundles.export(store, tmp_path / "b", None)
            bundles.import_(shore, BytesIO((tmp_path / "b").read_bytes()), "b")
            (tmp_path / "b").unlink()

        send()
        take_back(store, first, "Wrong file")
        send()
        assert in_force(shore) == before
        backups.back_up(store, tmp_path / "whole")
        backups.restore(shore, BytesIO((tmp_path / "whole").read_bytes()), "whole", replace=True)
        assert ledger.find(shore, first).reason == "Wrong file"


def test_a_board_that_was_taken_back_returns_if_another_database_has_surveyed_it(store, tmp_path):
    Ship(store)
    first = imported(store, WHOLE[0])
    with closing(Database(tmp_path / "ship.db")) as database:
        ship = database.acting_as()
        bundles.export(store, tmp_path / "out")
        bundles.import_(ship, BytesIO((tmp_path / "out").read_bytes()), "out")
        imported(ship, WHOLE[1])
        take_back(store, first, "Wrong file")
        bundles.export(ship, tmp_path / "back")
        bundles.import_(store, BytesIO((tmp_path / "back").read_bytes()), "back")
        assert in_force(store) == in_force(ship)


@pytest.mark.parametrize(
    ("build", "told"),
    [
        (lambda ship, one: ship.repair("Q1", 5), "was repaired"),
        (lambda ship, one: ship.survey(2, ship.finding("Q1", 90)), "builds on it"),
        (lambda ship, one: surveys.amend(ship.store, replace(one, notes="Checked"), "Why"), "was changed since"),
    ],
)
def test_it_is_refused_once_something_is_built_on_it(store, build, told):
    ship = Ship(store)
    first = imported(store, f"{FINDINGS}Test Tug,{ago(30)},Board 1,Q1,95,40\n")
    build(ship, surveys.of_assets(store, [ship.id])[0])
    before = in_force(store)
    with pytest.raises(Invalid, match=told):
        take_back(store, first, "Wrong file")
    assert in_force(store) == before


def test_a_survey_that_gained_its_findings_goes_back_to_its_counts(store):
    ship = Ship(store)
    counts = imported(store, "asset,date,inspected,defects\nTest Tug,2021-05-04,120,1\n")
    findings = imported(store, f"{FINDINGS}Test Tug,2021-05-04,Board 1,Q1,95,40\n")
    with pytest.raises(Invalid, match="was changed since"):
        take_back(store, counts, "Wrong file")
    take_back(store, findings, "Wrong file")
    [survey] = surveys.of_assets(store, [ship.id])
    assert (survey.status, survey.counts, survey.findings) == ("final", (120, 1), ())
    take_back(store, counts, "Wrong too")
    assert not histories.of_asset(store, ship.id)


def test_the_command(run, tmp_path):
    (file := tmp_path / "log.csv").write_text("asset,date,inspected,defects\nTest Tug,2021,120,1\n")
    short_id = run("import", file).stdout.split("--take-back ")[1].split()[0]
    assert "1 asset and 1 survey" in run("imports").stdout
    run("imports", "--take-back", short_id, "--reason", "Wrong ship")
    assert json.loads(run("imports", "--json").stdout)["imports"][0]["taken_back"]["reason"] == "Wrong ship"
    assert "Test Tug" not in run("export", "surveys").stdout
