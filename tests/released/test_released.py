"""Files that each release made, of one simulated ship.

Every later release must open them whole, so they are never made again.
"""

import hashlib
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from data import sessions
from data.operations import assets, defects, histories, schemes, surveys, thermograms
from data.operations.admin import backups, bundles, changes, reports
from data.operations.machines import plans, runs
from data.store import Database
from reports.evidence.verification import verify

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/fleet.sqlite"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def check_records(store):
    ship = assets.directory(store).find("S-1")
    assert (ship.name, schemes.available(store)[ship.scheme_id].name) == ("Simulated Буксир", "Simulated scheme")
    counted = [(line.when, line.defects, line.new_defects) for line in histories.of_asset(store, ship.id)]
    assert counted == [("2022", 8, 8), ("2024-03-14", 2, 2), ("2025-03-10", 1, 0)]
    stored = surveys.of_assets(store, [ship.id])
    assert [survey.status for survey in stored] == ["final", "void", "final", "final", "draft"]
    assert [change.reason for change in changes.of_surveys(store, ship.id) if change.reason] == [
        "Miscounted",
        "Wrong ship",
    ]
    assert {state.place: state.status for state in defects.states(store, ship.id, False)} == {
        "Q1": "verified",
        "Q2": "open",
    }
    [picture] = stored[2].findings[0].pictures
    assert hashlib.sha256(thermograms.original(store, ship.id, picture.sha256)).hexdigest() == picture.sha256
    assert [(run.hours, run.failed) for held in runs.by_unit(store).values() for run in held] == [
        (850.5, True),
        (1200, False),
    ]
    [(saved, log)] = plans.listed(store)
    assert saved.plan.decide(log.failures_at, log.length).length == 4320


def check_installation(store, release):
    token = sessions.sign_in(store.database, "underwriter", "a simulated password", "here")
    insurer = store.database.acting_as(sessions.identify(store.database, token))
    [report] = reports.listed(insurer)
    assert reports.pdf(insurer, report.id) == (release / "evidence.pdf").read_bytes()


def test_there_is_a_release():
    assert RELEASES


@each_release
def test_its_database_opens(release, tmp_path):
    with closing(Database(shutil.copy(release / "fleet.sqlite", tmp_path))) as database:
        check_records(database.acting_as())
        check_installation(database.acting_as(), release)


@each_release
def test_its_backup_restores(release, store):
    with (release / "fleet.backup").open("rb") as file:
        backups.restore(store, file, "fleet.backup")
    check_records(store)
    check_installation(store, release)


@each_release
def test_its_bundle_imports(release, store):
    with (release / "fleet.bundle").open("rb") as file:
        bundles.import_(store, file, "fleet.bundle")
    check_records(store)


@each_release
def test_its_report_verifies(release):
    assert verify((release / "evidence.pdf").read_bytes()).review.assets[0].risk.ratio.estimate == pytest.approx(1 / 8)
