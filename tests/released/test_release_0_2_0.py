"""Files that release 0.2.0 made, of a simulated ferry, substation and tug.

Every later release must open them whole, so neither they nor this test are ever changed. The expected values are
those that were entered, or follow from them by the documented rules.
"""

import hashlib
import shutil
from contextlib import closing
from datetime import date, datetime
from operator import attrgetter
from pathlib import Path

import pytest

from data.derived.opening import open_database
from data.exchange import backups, bundles, conflicts
from data.operations import assets, defects, equipment, histories, schemes, surveys, thermograms, worksheets
from data.operations.admin import accounts, changes, company, reports
from data.operations.imports import ledger
from data.operations.machines import plans, runs
from data.operations.pictures import inbox
from data.security import sessions
from reports.evidence.verification import verify

RELEASE = Path(__file__).parent / "0.2.0"
FERRY, SUBSTATION, TUG = "S-2", "S-3", "S-4"
INSPECTOR, ELECTRICIAN, UNDERWRITER = "Simulated inspector", "Simulated electrician", "Simulated underwriter"
REPORTS = {"evidence-en.pdf": [FERRY], "evidence-ru.pdf": [FERRY], "evidence-uk.pdf": [FERRY, SUBSTATION]}


def fields(record, names):
    """By name, so that a later release may add fields."""
    return attrgetter(*names.split())(record)


def table(records, names):
    return [fields(record, names) for record in records]


def asset_of(store, code):
    return assets.directory(store).find(code)


def signed_in(store, name):
    token = sessions.sign_in(store.database, name, "a simulated password", "here")
    return store.database.acting_as(sessions.identify(store.database, token))


def check_marks(picture):
    assert fields(picture, "emissivity reflected_c") == (0.8, 25)
    assert table([picture.spot, picture.reference], "left right top bottom") == [(10, 20, 21, 30), (50, 60, 21, 30)]


def check_file(store, asset_id, picture, spot_c):
    """The camera's own settings are wrong, so only the stored ones read the temperatures that were simulated."""
    assert hashlib.sha256(thermograms.original(store, asset_id, picture.sha256)).hexdigest() == picture.sha256
    read = thermograms.measure(store, asset_id, picture)
    assert fields(read, "spot_c reference_c") == pytest.approx((spot_c, 38), abs=0.1)


def check_ferry(ferry):
    assert fields(ferry, "name kind joints simulated closed") == ("Simulated Паром", "vessel", 600, True, False)
    assert fields(ferry, "type operator voltage commissioned") == ("Ferry", "Simulated Shipping", "440 V", "2015")


def check_ferry_surveys(stored):
    first, voided, second = stored
    assert table(stored, "status date ended_on load_percent calibrated_on") == [
        ("final", date(2024, 3, 11), date(2024, 3, 13), 65, date(2024, 1, 15)),
        ("void", date(2024, 9, 2), None, None, None),
        ("final", date(2025, 3, 10), date(2025, 3, 12), 70, date(2025, 1, 20)),
    ]
    assert fields(voided, "inspected defects") == (600, 9)
    assert fields(first, "inspector qualification camera") == (INSPECTOR, "Simulated level 2", "Simulated camera")
    assert table(first.coverage, "name area joints estimated scanned reason") == [
        ("Main switchboard", "Engine room", 400, False, True, ""),
        ("Starter panels", "Engine room", 120, True, True, ""),
        ("Deck lighting panel", "Upper deck", 0, False, True, ""),
        ("Emergency switchboard", "Upper deck", 80, False, False, "Isolated"),
    ]
    assert table(first.findings, "location phase spot_c reference_c ambient_c load_a rated_a grade.severity") == [
        ("Q1", "L1", 78, 38, 30, 700, 1000, "Simulated grave"),
        ("Q2", "L2", 55, 38, 30, 600, 1000, "Simulated serious"),
        ("Q3", "L3", 43, 38, 30, 500, 1000, "Simulated mild"),
        ("K1", "L1", 44, 38, 30, 100, 160, "Simulated mild"),
        ("F1", "", None, None, None, None, None, "Simulated serious"),
    ]
    assert fields(first.findings[4], "rise_over_joint_c rise_over_air_c") == (12, 18)
    assert table(first.findings, "diagnosis.component diagnosis.cause diagnosis.action") == [
        ("Cable lug", "Bad crimp", "Remake the termination"),
        ("Busbar joint", "Loose connection", "Clean and tighten to torque"),
        ("", "", ""),
        ("Контактор", "Износ", "Заменить"),
        ("", "", ""),
    ]
    assert table(second.findings, "location spot_c sound after_repair_on") == [
        ("Q2", 56, False, None),
        ("Q3", None, True, date(2025, 3, 11)),
        ("Pump contactor", 45, False, None),
    ]

    assert table(first.pictures, "name taken_at serial for_next_time not_a_joint") == [
        ("q1.jpg", datetime(2024, 3, 11, 9, 30), "SIM-1", False, False),
        ("overview.jpg", datetime(2024, 3, 12, 10, 0), "SIM-1", True, False),
        ("heater.jpg", datetime(2024, 3, 13, 11, 15), "SIM-1", False, True),
    ]
    assert table(first.pictures, "equipment_id") == table(first.coverage[:3], "equipment_id")
    assert table(first.pictures, "spot_c reference_c") == [(78, 38), (38, 38), (90, 38)]
    [shown] = first.findings[0].pictures
    assert shown.sha256 == first.pictures[0].sha256
    for picture in (shown, *first.pictures):
        check_marks(picture)


def check_ferry_defects(stored):
    at = {defect.location: defect for defect in stored}
    assert {location: fields(defect, "repaired_on repaired_by repair") for location, defect in at.items()} == {
        "Q1": (date(2024, 3, 14), ELECTRICIAN, "New lug"),
        "Q2": (None, "", ""),
        "Q3": (date(2025, 3, 11), ELECTRICIAN, "Cleaned"),
        "K1": (None, "", ""),
        "F1": (date(2024, 4, 10), ELECTRICIAN, "New fuse holder"),
        "Pump contactor": (None, "", ""),
    }
    rescans = [*at["Q1"].rescans, *at["Q2"].rescans]
    assert table(rescans, "day by sound finding.spot_c finding.load_a repair.day repair.work") == [
        (date(2024, 3, 15), INSPECTOR, True, 38.5, 720, date(2024, 3, 14), "New lug"),
        (date(2024, 4, 5), INSPECTOR, False, 53, 610, date(2024, 4, 2), "Tightened"),
    ]
    [picture] = rescans[0].finding.pictures
    assert fields(picture, "name taken_at") == ("q1-after.jpg", datetime(2024, 3, 15, 8, 0))
    check_marks(picture)
    assert fields(at["Q2"].diagnosis, "cause action") == ("Corroded or dirty contact", "Replace the part")
    assert fields(at["Pump contactor"], "same_joint_as_id same_joint_reason") == (at["K1"].id, "Relabelled")


def check_ferry_states(states):
    """K1 and the pump contactor are one defect, and a scan of its board does not verify the repair of F1."""
    assert sorted(table(states, "location status first_seen failed_repairs sound_by")) == [
        ("F1", "not seen again", date(2024, 3, 11), 0, None),
        ("Pump contactor", "open", date(2024, 3, 11), 0, None),
        ("Q1", "verified", date(2024, 3, 11), 0, "re-scan"),
        ("Q2", "open", date(2024, 3, 11), 1, None),
        ("Q3", "verified", date(2024, 3, 11), 0, "re-check"),
    ]


def check_ferry_changes(logged):
    assert [fields(change, "actor action reason") for change in logged if change.reason] == [
        (INSPECTOR, "voided", "Wrong ship"),
        (INSPECTOR, "amended", "Digits swapped"),
    ]


def check_substation(substation, stored):
    assert fields(substation, "name kind simulated closed") == ("Simulated Підстанція", "substation", True, True)
    assert [
        fields(one, "when inspected defects new_defects load_percent") for one in stored if one.status == "final"
    ] == [
        ("2022", 900, 12, 12, 55),
        ("2023-06-20", 900, 7, 5, 60),
        ("2024-06-18", 900, 3, 2, 25),
    ]


def check_field_work(store):
    ferry = asset_of(store, FERRY)
    check_ferry(ferry)
    scheme = schemes.available(store)[ferry.scheme_id]
    assert scheme.name == "Simulated scheme"
    assert table(scheme.bands, "name over_reference.degrees due_days") == [
        ("Simulated mild", 3, None),
        ("Simulated serious", 10, 45),
        ("Simulated grave", 30, 0),
    ]
    assert table(equipment.of_assets(store, [ferry.id]), "name area joints joints_estimated on_route") == [
        ("Main switchboard", "Engine room", 400, False, True),
        ("Starter panels", "Engine room", 120, True, True),
        ("Deck lighting panel", "Upper deck", None, False, True),
        ("Emergency switchboard", "Upper deck", 80, False, True),
        ("Generator 1", "", None, False, False),
    ]

    *finished, draft = surveys.of_assets(store, [ferry.id])
    check_ferry_surveys(finished)
    assert fields(draft, "status date") == ("draft", date(2026, 3, 9))
    assert table(draft.coverage, "scanned") == [True, None, None, None]
    # The deck lighting panel has no joint count, so its defect is in no figure.
    assert table(histories.of_asset(store, ferry.id), "inspected defects new_defects") == [(520, 4, 4), (600, 2, 0)]
    logged = changes.of_surveys(store, ferry.id)
    check_ferry_changes(logged)
    assert [change.before.findings[0].spot_c for change in logged if change.action == "amended"] == [65]

    found = defects.of_assets(store, [ferry.id])
    check_ferry_defects(found)
    check_ferry_states(defects.states(store, ferry.id, False))
    pictures = [one for defect in found for rescan in defect.rescans for one in rescan.finding.pictures]
    for picture, spot_c in zip([*finished[0].pictures, *pictures], [78, 38, 90, 38.5], strict=True):
        check_file(store, ferry.id, picture, spot_c)


def check_machines(store):
    [(unit, held)] = runs.by_unit(store).items()
    assert fields(unit, "name peer_group") == ("Generator 1", "Simulated generators")
    # Two identical runs that were entered in one database stay two.
    assert table(held, "hours failed date mode") == [
        (850.5, True, date(2024, 5, 1), "At sea"),
        (850.5, True, date(2024, 5, 1), "At sea"),
        (1200, False, date(2025, 2, 1), "In port"),
    ]
    [(saved, log)] = plans.listed(store)
    assert fields(saved, "name equipment_id accept_at") == ("Simulated overhaul test", unit.id, (1560, 1560))
    assert fields(saved.requirement, "timed limit allowed_failures") == (True, 400, 1)
    assert fields(saved.resources, "units spell_hours rest_hours cost") == (2, 100, 8, 15)
    assert fields(log, "length failures_at day") == (900, (300,), date(2025, 6, 1))


def check_conflicts(store):
    """Ship and shore each registered the tug. Of their four disagreements, those of 2022 and 2024 were settled."""
    tug = asset_of(store, TUG)
    assert table(histories.of_asset(store, tug.id)[::2], "when inspected defects") == [
        ("2022-05-16", 300, 7),
        ("2024-05-13", 300, 3),
    ]
    stored = surveys.of_assets(store, [tug.id])
    [joined] = [one for one in stored if one.status == "final" and one.date.year == 2024]
    assert [one.replaced_by_id for one in stored if one.status == "void"] == [joined.id]
    reasons = table(changes.of_surveys(store, tug.id), "reason")
    assert {"Two halves of one round", "The office counted last"} <= set(reasons)
    assert sorted(sorted(table(one.versions, "record.when record.defects")) for one in conflicts.listed(store)) == [
        [("2023-05-15", 3), ("2023-05-15", 4)],
        [("2025-05-12", 1), ("2025-05-12", 2)],
    ]


def check_records(store):
    """What a bundle carries too."""
    assert sorted(table(assets.directory(store).by_id.values(), "code")) == [FERRY, SUBSTATION, TUG]
    check_field_work(store)
    substation = asset_of(store, SUBSTATION)
    check_substation(substation, surveys.of_assets(store, [substation.id]))
    check_machines(store)
    check_conflicts(store)


def check_work_in_hand(store):
    inspector = signed_in(store, INSPECTOR)
    ferry = asset_of(store, FERRY)
    draft = surveys.of_assets(store, [ferry.id])[-1]
    [waiting] = inbox.listed(store, draft.id)
    assert fields(waiting, "name folder taken_at") == ("waiting.jpg", "DCIM", datetime(2026, 3, 9, 14, 45))
    assert waiting.equipment_id == draft.coverage[0].equipment_id
    check_marks(waiting)
    check_file(store, ferry.id, waiting, 61)
    typed = worksheets.recall(inspector, draft.id)["typed"]
    assert (typed["Location"], typed["Phase"]) == ("Q7", "L")
    assert worksheets.recall_form(inspector, ferry.id, "counts new")["Notes"] == "Not yet saved"


def check_installation(store):
    """What stays out of bundles."""
    check_work_in_hand(store)
    owner = company.get(store)
    assert owner.name == "Simulated Shipping"
    # A PNG of 48 × 16 pixels.
    assert (owner.logo[1:4], int.from_bytes(owner.logo[16:20]), int.from_bytes(owner.logo[20:24])) == (b"PNG", 48, 16)
    assert [(list(one.files), bool(one.taken_back_at), one.reason) for one in ledger.past(store)] == [
        (["mistake.csv"], True, "Wrong file"),
        (["history.csv"], False, ""),
    ]
    assert ledger.past(store)[1].counts["survey"] == 3

    listed = accounts.listed(store)
    assert table(listed, "name role") == [
        ("Simulated administrator", "admin"),
        (INSPECTOR, "engineer"),
        (UNDERWRITER, "insurer"),
        ("Simulated visitor", "insurer"),
    ]
    names = {account.id: account.name for account in listed}
    ferry, substation = asset_of(store, FERRY), asset_of(store, SUBSTATION)
    assert sorted((names[grant.account_id], grant.asset_id, grant.until) for grant in accounts.grants(store)) == [
        (INSPECTOR, ferry.id, None),
        (UNDERWRITER, ferry.id, None),
        ("Simulated visitor", substation.id, date(2099, 12, 31)),
    ]

    # The underwriter may not see the substation, and so not the report that includes it.
    for reader, readable in ((store, REPORTS), (signed_in(store, UNDERWRITER), ["evidence-en.pdf", "evidence-ru.pdf"])):
        kept = [reports.pdf(reader, report.id) for report in reports.listed(reader)]
        assert sorted(kept) == sorted((RELEASE / name).read_bytes() for name in readable)


def test_its_database_opens(tmp_path):
    with closing(open_database(shutil.copy(RELEASE / "database.sqlite", tmp_path))) as database:
        store = database.acting_as()
        check_records(store)
        check_installation(store)
        report = reports.listed(store)[0]
        assert verify(reports.pdf(store, report.id), report.fingerprint).signer_confirmed


def test_its_backup_restores(store):
    with (RELEASE / "fleet.backup").open("rb") as file:
        backups.restore(store, file, "fleet.backup")
    check_records(store)
    check_installation(store)


def test_its_bundle_imports(store):
    with (RELEASE / "fleet.bundle").open("rb") as file:
        bundles.import_(store, file, "fleet.bundle")
    check_records(store)


@pytest.mark.parametrize("name", REPORTS)
def test_its_report_verifies(name):
    checked = verify((RELEASE / name).read_bytes())
    assert checked.first_page_checked
    dossier = checked.review.dossier
    assert dossier.release == "0.2.0"
    assert fields(dossier.settings, "start end confidence") == (date(2022, 1, 1), date(2025, 12, 31), 0.9)
    assert table(dossier.assets, "asset.code") == REPORTS[name]
    ferry, *others = dossier.assets
    check_ferry(ferry.asset)
    check_ferry_surveys(ferry.surveys)
    check_ferry_defects(ferry.defects)
    check_ferry_changes(ferry.events)
    check_ferry_states(state for state, _ in checked.review.assets[0].defects)
    for substation in others:
        check_substation(substation.asset, substation.surveys)
