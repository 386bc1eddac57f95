"""What the engineer and the underwriter are told of a survey's pictures."""

from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest

from data.db.store import Database
from data.derived.pictures.unrecorded import as_finding, unrecorded
from data.exchange import bundles
from data.operations import assets, defects, equipment, repairs, surveys, thermograms
from data.operations.pictures import inbox
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Box, Picture, SurveyPicture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from reports.evidence.dossier import Request
from reports.evidence.issuing import issue
from reports.evidence.verification import verify
from reports.pictures import attention, provenance, sheet
from reports.pictures.taking_in import take_card
from reports.pictures.tracing import traced
from tests.simulated_card import DAY, SOUND_C, at, card_file, thermogram

LATER = date(2025, 9, 1)
SOUND_BOX = Box(38, 44, 40, 46)


def ship(store, name):
    asset = assets.save(store, Asset(name=name))
    [board] = equipment.save_many(store, [Equipment(asset_id=asset.id, name="MSB", joints=100)])
    return asset, board


def surveyed(store, asset, *files):
    draft = take_card(store, asset, files, lambda *_: None).survey
    return inbox.finish(store, draft, ())


def on_msb(number, day, hot_c=None):
    return card_file(number, hot_c, folder="MSB", taken_at=at(number, day))


def test_signed_evidence_discloses_old_reused_and_undated_pictures(store):
    (tug, _), (barge, _) = ship(store, "Test Tug"), ship(store, "Test Barge")
    surveyed(store, barge, on_msb(9, LATER))
    surveyed(store, tug, on_msb(1, DAY))
    surveyed(store, tug, on_msb(1, DAY), on_msb(2, LATER), on_msb(3, date(1999, 12, 31)), on_msb(9, LATER))
    _, pdf = issue(store, Request((tug.id,), 0.9))
    told = [(item.topic, item.detail) for _, item in verify(pdf).disclosures if "picture" in item.detail]
    assert [topic for topic, _ in told] == [
        "Picture used before",
        "Picture used before",
        "Picture from another date",
        "Camera's clock not set",
    ]
    assert all(detail.startswith("2025-09-01") for _, detail in told)
    assert "another asset: IR_0009.jpg" in told[0][1]
    assert "Barge" not in told[0][1]
    assert "the survey of 2025-03-14: IR_0001.jpg" in told[1][1]
    assert "on 2025-03-14: IR_0001.jpg" in told[2][1]


def test_signed_evidence_discloses_a_hot_picture_with_no_finding_and_a_rescan_by_an_old_one(store):
    tug, board = ship(store, "Test Tug")
    draft = take_card(store, tug, [on_msb(1, DAY, 92), on_msb(2, DAY)], lambda *_: None).survey
    finding = Finding(equipment_id=board.id, location="Q1", spot_c=60, reference_c=36)
    _, old = inbox.finish(store, replace(draft, findings=(finding,)), ()).pictures
    [defect] = defects.of_assets(store, [tug.id])
    sound = replace(finding, id="re-scan", spot_c=36, pictures=(old.cast(Picture),))
    repairs.rescan(store, defect, LATER, sound, repair=Repair(LATER))
    told = " ".join(item.detail for _, item in verify(issue(store, Request((tug.id,), 0.9))[1]).disclosures)
    assert "MSB, IR_0001.jpg: 92.0 °C" in told
    assert f"Defect {defect.label}: 1 picture was already used in the survey of 2025-03-14" in told
    assert "does not fit a re-scan on 2025-09-01" in told


def test_pictures_with_no_finding_travel_in_a_bundle_to_the_shores_own_board(store, tmp_path, lay_out_sqlite):
    tug, _ = ship(store, "Test Tug")
    [picture] = surveyed(store, tug, on_msb(1, DAY)).pictures
    bundles.export(store, tmp_path / "sent")
    with closing(Database(lay_out_sqlite(tmp_path / "shore.db"))) as database, (tmp_path / "sent").open("rb") as file:
        shore = database.acting_as()
        ours, board = ship(shore, "Test Tug")
        bundles.import_(shore, file, "sent", {tug.id: ours.id})
        [arrived] = surveys.of_assets(shore, [ours.id])
        assert arrived.pictures == (replace(picture, equipment_id=board.id),)
        assert thermograms.original(shore, ours.id, picture.sha256) == on_msb(1, DAY).read()
        # The label on the board was printed on the ship, under the ship's id for it.
        labelled = card_file(2, label_of=[picture.equipment_id], taken_at=at(0, LATER))
        assert take_card(shore, ours, [labelled], lambda *_: None).added[0].equipment_id == board.id


def test_last_times_picture_is_the_defects_else_the_reference_else_the_hottest():
    def picture(name, board, max_c, **more):
        return SurveyPicture(name, name, equipment_id=board, max_c=max_c, **more)

    pictures = (
        picture("heater", "A", 120),
        picture("defect", "A", 60),
        picture("hot", "B", 50),
        picture("reference", "B", 30, for_next_time=True),
    )
    defect = Finding(equipment_id="A", location="Q1", spot_c=60, pictures=(Picture("defect", "defect"),))
    oldest = Survey(asset_id="", date=date(2023, 1, 1), pictures=(picture("mild", "C", 30), picture("warm", "C", 40)))
    last = Survey(asset_id="", date=date(2024, 1, 1), pictures=pictures, findings=(defect,))
    not_counted = [
        Survey(asset_id="", date=day, status=status, pictures=(picture("wrong", "C", 99),))
        for day, status in ((date(2024, 6, 1), "void"), (date(2024, 7, 1), "draft"), (LATER, "final"))
    ]
    found = sheet.last_time(Survey(asset_id="", date=DAY), [oldest, last, *not_counted], {"A", "B", "C", "D", None})
    assert {board: one.picture.name for board, one in found.items()} == {"A": "defect", "B": "reference", "C": "warm"}
    assert "2023-01-01" in found["C"].card["title"]


def test_a_hot_picture_is_pointed_out_until_it_has_a_finding():
    def picture(name, max_c, **more):
        return SurveyPicture(name, name, spot=SOUND_BOX, max_c=max_c, spot_c=max_c, background_c=28, **more)

    pictures = [picture("sound", 36), picture("hot", 92), picture("graded", 55, reference_c=36)]
    survey = Survey(asset_id="", date=DAY)
    found = unrecorded(survey, pictures, DEFAULT_SCHEME)
    (unsaved, first), (hot, second) = attention.verdicts(survey, found)
    assert (first.name, unsaved.tone, second.name) == ("graded", "bad", "hot")
    assert "not saved as a finding" in unsaved.text
    assert hot.notes == ("hot: 92.0 °C",)
    saved = replace(survey, findings=tuple(as_finding(survey, one) for one in pictures[1:]))
    assert unrecorded(saved, pictures, DEFAULT_SCHEME).hashes == []


@pytest.mark.parametrize(
    ("own", "kept"), [("", True), ("flir e8", True), ("Fluke Ti25", False), ("FLIR E8 (7)", False)]
)
def test_another_cameras_calibration_does_not_pass_to_the_one_in_the_files(own, kept):
    survey = Survey(asset_id="", date=DAY, camera=own, calibrated_on=date(2025, 1, 1))
    pictures = [
        SurveyPicture("a", "a", camera="FLIR E8", serial="42", max_c=30),
        SurveyPicture("b", "b", camera="Phone"),
    ]
    [offer] = provenance.offers(survey, pictures, [], DAY)
    taken = replace(survey, **offer.details)
    assert (taken.camera, taken.calibrated_on is not None) == ("FLIR E8 (42)", kept)


def test_a_second_joint_and_a_corrected_emissivity_are_not_hidden_by_the_saved_finding():
    read = SurveyPicture("a", "a", spot=Box(1, 5, 1, 5), reference=SOUND_BOX, max_c=88, spot_c=88, reference_c=36)
    survey = Survey(asset_id="", date=DAY)
    survey = replace(survey, findings=(as_finding(survey, read),))

    def badge(**changes):
        return attention.badges(unrecorded(survey, [replace(read, **changes)], DEFAULT_SCHEME)).get("a")

    assert badge() is None
    assert badge(spot=Box(9, 12, 1, 5), spot_c=75) == ("Defect not saved", "bad")
    assert badge(emissivity=0.5) == ("Finding outdated", "caution")


def test_last_years_pictures_left_on_the_card_mark_no_board(store):
    tug, _ = ship(store, "Test Tug")
    surveyed(store, tug, on_msb(1, DAY, 95))
    outcome = take_card(store, tug, [on_msb(1, DAY, 95)], lambda *_: None)
    assert (outcome.added[0].equipment_id, outcome.survey.scanned) == (None, [])
    assert "repair at once" not in outcome.verdicts[0].text


@pytest.mark.parametrize(("taken", "doubted"), [(LATER, False), (date(2025, 8, 29), True), (date(2000, 1, 1), False)])
def test_a_picture_from_before_the_repair_is_doubted_on_its_rescan(taken, doubted):
    picture = Picture("a", "a.jpg", taken_at=at(0, taken))
    assert bool(provenance.rescan_doubts([picture], LATER, LATER, [])) == doubted
    holding_it = Survey(asset_id="", date=DAY, pictures=(picture.cast(SurveyPicture),))
    assert "already used" in provenance.rescan_doubts([picture], LATER, LATER, [holding_it])[0].text


def test_a_reading_that_was_typed_over_loses_its_box(store):
    tug, board = ship(store, "Test Tug")
    picture = replace(thermograms.add(store, tug.id, "a.jpg", thermogram(1, 92)), spot=Box(1, 160, 1, 120))
    finding = Finding(equipment_id=board.id, location="Q1", spot_c=92, reference_c=SOUND_C)
    finding = replace(finding, pictures=(replace(picture, reference=SOUND_BOX),))
    assert traced(store, tug.id, finding) == finding
    assert traced(store, tug.id, replace(finding, reference_c=90)).pictures == (picture,)
