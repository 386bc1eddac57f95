from dataclasses import replace

import numpy as np
import pytest
from sqlalchemy import func, select

from data.db import schema
from data.formats.cards import CardFile
from data.language.errors import Invalid, NotFound
from data.operations import assets, surveys, thermograms
from data.operations.pictures import inbox, intake
from data.records.access import Actor
from data.records.asset import Asset
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.picture import Box, Picture
from data.records.fieldwork.survey import Survey
from tests.data.formats.cameras.builders import flir_jpeg
from tests.simulated_card import DAY, SOUND_C, at, card_file


class Desk:
    """Keeps the draft's route after each change, as a page does."""

    def __init__(self, store, draft):
        self.store, self.survey = store, draft

    def take(self, *files):
        taken = list(intake.take_in(self.store, self.survey.id, files))
        self.do(inbox.sort)
        return taken

    def do(self, operation, *arguments):
        self.survey = replace(self.survey, coverage=operation(self.store, self.survey, *arguments))
        if self.survey.status == "draft":
            self.survey = surveys.save(self.store, self.survey)

    @property
    def pictures(self):
        return inbox.listed(self.store, self.survey.id)

    @property
    def hashes(self):
        return [picture.sha256 for picture in self.pictures]

    @property
    def marks(self):
        return [board.scanned for board in self.survey.coverage]

    def finish(self, dropped=(), reason=""):
        route = tuple(replace(board, scanned=True) for board in self.survey.coverage)
        self.survey = inbox.finish(self.store, replace(self.survey, coverage=route), dropped, reason)

    def files_held(self):
        with self.store.read() as connection:
            return connection.scalar(select(func.count()).select_from(schema.blobs))


@pytest.fixture
def desk(store, tug, boards):
    route = tuple(board.route_item() for board in boards)
    return Desk(store, surveys.save(store, Survey(asset_id=tug.id, date=DAY, status="draft", coverage=route)))


def test_a_bad_file_stops_nothing_and_the_same_card_adds_nothing(desk):
    card = [card_file(2, 92), CardFile("DCIM", "cut.jpg", lambda: b"\xff\xd8\xff"), card_file(1), card_file(1)]
    hot, cut, sound, copy = desk.take(*card)
    assert (hot.picture.max_c, hot.picture.taken_at, sound.picture.max_c) == (92, at(2), SOUND_C)
    assert "cut.jpg is cut off" in cut.refusal
    assert (copy.picture, copy.refusal) == (None, None)
    before = desk.pictures
    assert [picture.name for picture in before] == ["IR_0001.jpg", "IR_0002.jpg"]
    assert not any(taken.picture for taken in desk.take(*card))
    assert (desk.pictures, desk.files_held()) == (before, 2)


def test_a_copy_in_a_later_batch_and_a_full_inbox_are_told(desk, monkeypatch):
    monkeypatch.setattr(intake, "_BATCH_FILES", 1)
    monkeypatch.setattr(intake, "MOST_PICTURES", 2)
    taken = desk.take(*map(card_file, (1, 1, 2, 3)))
    assert [bool(one.picture) for one in taken] == [True, False, True, False]
    assert "at most 2 pictures" in taken[3].refusal
    assert desk.files_held() == 2


def test_a_board_counts_as_scanned_just_while_it_has_pictures(desk, boards):
    msb, esb = boards
    desk.take(card_file(1, label_of=[msb.id]), card_file(2))
    assert desk.marks == [True, None]
    desk.do(inbox.assign, desk.hashes[:1], esb.id)
    assert desk.marks == [True, True]
    desk.do(inbox.assign, desk.hashes, esb.id)
    assert desk.marks == [None, True]
    desk.do(inbox.remove, desk.hashes)
    assert (desk.marks, desk.files_held()) == ([None, None], 0)


def test_pictures_undo_no_mark_that_the_engineer_made(desk, boards):
    msb, esb = desk.survey.coverage
    desk.survey = replace(
        desk.survey, coverage=(replace(msb, scanned=True), replace(esb, scanned=False, reason="Shut"))
    )
    desk.take(card_file(1, folder="MSB"), card_file(2, folder="ESB"))
    assert desk.marks == [True, False]
    desk.do(inbox.assign, desk.hashes, boards[1].id)
    assert desk.marks == [True, True]


def test_boxes_and_settings_are_stored_with_what_they_read(desk):
    desk.take(card_file(1, 92))
    [picture] = desk.pictures
    assert picture.spot.holds(81, 43)
    inbox.mark(desk.store, desk.survey, replace(picture, reference=Box(38, 44, 40, 46)))
    [picture] = desk.pictures
    assert (picture.spot_c, picture.reference_c) == (92, SOUND_C)
    inbox.mark(desk.store, desk.survey, replace(picture, emissivity=0.7))
    [duller] = desk.pictures
    assert (duller.emissivity, duller.reference) == (0.7, picture.reference)
    assert duller.max_c == duller.spot_c > 105
    for wrong in ({"spot": Box(1, 161, 1, 5)}, {"reference": Box(0, 5, 1, 5)}, {"emissivity": 7}):
        with pytest.raises(Invalid):
            inbox.mark(desk.store, desk.survey, replace(picture, **wrong))
    assert desk.pictures == [duller]


def test_no_spot_is_proposed_outside_the_frame_of_a_zoomed_camera(desk):
    celsius = np.full((120, 160), 25.0)
    celsius[60, 39] = 98  # the last column outside the frame
    celsius[60, 40] = 66
    [taken] = desk.take(CardFile("", "zoomed.jpg", lambda: flir_jpeg(celsius, zoom=2)))
    assert (taken.picture.max_c, taken.picture.spot_c, taken.picture.spot.left) == (66, 66, 41)


def test_the_real_zoomed_fuses_are_read_and_not_what_lies_beside_them(desk, samples):
    [taken] = desk.take(CardFile("", "a.jpg", (samples / "cameras" / "FLIR_T640.jpg").read_bytes))
    assert taken.picture.spot_c == 66.1


def test_finishing_keeps_all_but_the_dropped_and_an_insurer_then_sees_them(desk, boards, database, tug):
    desk.take(card_file(1, folder="MSB"), card_file(2, folder="MSB"), card_file(3), card_file(4))
    first, second, kept, dropped = desk.hashes
    for sha256 in (first, second):
        inbox.keep_for_next_time(desk.store, desk.survey, sha256, True)
    insurer = database.acting_as(Actor("insurer", "insurer", frozenset({tug.id})))
    with pytest.raises(NotFound):
        thermograms.original(insurer, tug.id, first)
    desk.finish({dropped})
    assert [
        (one.sha256, one.equipment_id, one.for_next_time) for one in surveys.get(insurer, desk.survey.id).pictures
    ] == [
        (first, boards[0].id, False),
        (second, boards[0].id, True),
        (kept, None, False),
    ]
    assert desk.files_held() == 3
    assert thermograms.original(database.acting_as(insurer.actor), tug.id, first) == card_file(1).read()


def test_a_picture_stays_with_its_finding(desk, boards):
    desk.take(card_file(1, 92))
    [picture] = desk.pictures
    finding = Finding(equipment_id=boards[1].id, location="Q7", spot_c=92, pictures=(picture.cast(Picture),))
    desk.survey = replace(desk.survey, findings=(finding,))
    for change in ((inbox.assign, desk.hashes, boards[0].id), (inbox.remove, desk.hashes)):
        with pytest.raises(Invalid, match="shows the finding at ESB, Q7"):
            desk.do(*change)
    desk.finish(desk.hashes)
    assert [one.equipment_id for one in desk.survey.pictures] == [boards[1].id]


def test_an_amendment_changes_the_pictures_only_once_saved_and_deletes_no_evidence(desk):
    desk.take(card_file(1, folder="MSB"), card_file(2))
    desk.finish()
    final = desk.survey
    first, second = desk.hashes
    for saving in (False, True):
        desk.do(inbox.remove, [first])
        assert [bool(taken.picture) for taken in desk.take(card_file(2), card_file(3))] == [False, True]
        assert surveys.get(desk.store, final.id).pictures == final.pictures
        if not saving:
            inbox.discard(desk.store, final.id)
            assert (desk.hashes, desk.files_held()) == ([first, second], 2)
    desk.finish(reason="Wrong picture")
    assert [picture.name for picture in desk.survey.pictures] == ["IR_0002.jpg", "IR_0003.jpg"]
    assert desk.files_held() == 3


def test_a_file_that_another_ships_survey_holds_is_flagged_and_outlives_this_inbox(desk, store):
    barge = assets.save(store, Asset(name="Test Barge"))
    route = (Coverage("board", "MSB", 10),)
    other = Desk(store, surveys.save(store, Survey(asset_id=barge.id, date=DAY, status="draft", coverage=route)))
    other.take(card_file(1), card_file(2))
    desk.take(card_file(1), card_file(2), card_file(3))
    first, second, _ = desk.hashes
    assert inbox.on_other_assets(store, desk.survey.asset_id, desk.hashes) == set()
    other.finish()
    desk.finish({second})
    assert [picture.on_another_asset for picture in desk.survey.pictures] == [True, False]
    assert [thermograms.original(store, barge.id, one) for one in (first, second)]
    assert desk.files_held() == 3


def test_pictures_that_arrive_after_the_finish_are_refused(desk):
    arriving = intake.take_in(desk.store, desk.survey.id, [card_file(1)])
    desk.finish()
    with pytest.raises(Invalid, match="finished while pictures were arriving"):
        list(arriving)
    assert desk.files_held() == 0
