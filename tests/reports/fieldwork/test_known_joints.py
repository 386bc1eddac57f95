from dataclasses import replace
from datetime import date

import pytest

from data.derived.grading import grade
from data.operations import assets, defects, equipment, repairs, surveys
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from reports.fieldwork.joint_questions import in_place_of, matches, meaning, offer_text
from reports.fieldwork.known_joints import by_area, known_joints, offered_joints, offered_phases, rechecks
from reports.fieldwork.recheck_wording import last_readings_text, progress_text, repair_date_problems, standing_text

JANUARY, FEBRUARY, MARCH, JULY, AUGUST = (date(2024, month, 10) for month in (1, 2, 3, 7, 8))


class Ship:
    def __init__(self, store):
        self.store = store
        self.id = assets.save(store, Asset(name="Test Tug")).id
        areas = {"MSB": "Engine room", "Galley": "Deck"}
        items = [Equipment(asset_id=self.id, name=name, area=area, joints=50) for name, area in areas.items()]
        self.boards = {item.name: item for item in equipment.save_many(store, items)}

    def finding(self, location, spot_c=90, board="MSB", **more):
        readings = {"spot_c": spot_c, "reference_c": None if spot_c is None else 40}
        finding = Finding(equipment_id=self.boards[board].id, location=location, **readings | more)
        return replace(finding, grade=grade(finding, DEFAULT_SCHEME))

    def draft(self, day, *findings, **more):
        route = tuple(replace(item.route_item(), scanned=True) for item in self.boards.values())
        return Survey(asset_id=self.id, date=day, status="draft", coverage=route, findings=findings, **more)

    def survey(self, day, *findings, **more):
        return surveys.save(self.store, replace(self.draft(day, *findings, **more), status="final"))

    def defect(self, location):
        return next(one for one in defects.of_assets(self.store, [self.id]) if one.location == location)

    def repair(self, location, day):
        repairs.record(self.store, [self.defect(location)], Repair(day))

    def rescan(self, location, day, spot_c, **more):
        repairs.rescan(self.store, self.defect(location), day, self.finding(location, spot_c, **more))

    def known(self, survey):
        stored = surveys.of_assets(self.store, [self.id])
        return known_joints(survey, stored, defects.of_assets(self.store, [self.id]), 12)

    def listed(self, survey):
        return rechecks(survey, self.known(survey))

    def statuses(self, survey):
        return {recheck.joint.place: recheck.fault.state.status for recheck in self.listed(survey)}

    def questions(self, survey, typed):
        return [near.question for near in matches(typed, survey, self.known(survey)).near]


@pytest.fixture
def ship(store):
    return Ship(store)


def test_every_joint_is_listed_until_it_is_verified_at_enough_load(ship):
    ship.survey(JANUARY, *map(ship.finding, ("open", "unseen", "fresh", "verified", "idle")), ship.finding("cool", 40))
    for location in ("unseen", "verified", "idle"):
        ship.repair(location, FEBRUARY)
    ship.rescan("verified", FEBRUARY, 40)
    ship.rescan("idle", FEBRUARY, 40, load_a=5, rated_a=100)
    ship.survey(MARCH)
    ship.repair("fresh", date(2024, 4, 1))
    draft = ship.draft(JULY)
    assert ship.statuses(draft) == {"open": "open", "unseen": "not seen again", "fresh": "repaired", "idle": "verified"}
    [idle] = [recheck for recheck in ship.listed(draft) if recheck.joint.place == "idle"]
    assert "too low a load" in standing_text(idle.fault)


def test_a_survey_entered_late_sees_the_joints_as_they_stood_then(ship):
    ship.survey(JANUARY, ship.finding("Q1"), ship.finding("Q2"))
    ship.repair("Q1", JULY)
    ship.rescan("Q1", JULY, 40)
    ship.repair("Q2", FEBRUARY)
    ship.survey(AUGUST, ship.finding("Q2", 120), ship.finding("Q3"))
    late = ship.draft(MARCH)
    assert ship.statuses(late) == {"Q1": "open", "Q2": "repaired"}
    assert all("2024-01-10. Repair at once: spot 90 °C" in last_readings_text(one.fault) for one in ship.listed(late))
    assert "Q3 · recorded 2024-08-10" in map(offer_text, ship.known(late))


def test_an_amendment_does_not_take_its_own_findings_for_history(ship):
    ship.survey(JANUARY, ship.finding("Q1"))
    ship.repair("Q1", FEBRUARY)
    amended = ship.survey(JULY, ship.finding("Q1"), ship.finding("Q2"))
    [recheck] = ship.listed(amended)
    assert (recheck.fault.state.status, recheck.finding) == ("repaired", amended.findings[0])
    assert [joint.place for joint in ship.known(amended)] == ["Q1"]


def test_a_failed_rescan_gives_the_last_readings_and_an_earlier_picture_stays(ship):
    picture = Picture("0" * 64, "hot.jpg")
    ship.survey(JANUARY, ship.finding("Q1", pictures=(picture,)))
    ship.repair("Q1", FEBRUARY)
    ship.rescan("Q1", MARCH, 71)
    [recheck] = ship.listed(ship.draft(JULY))
    assert "spot 71 °C" in last_readings_text(recheck.fault)
    assert "still hot after a repair" in standing_text(recheck.fault)
    assert recheck.fault.last_picture == picture


def test_the_worst_come_first_within_each_area_and_skipped_boards_are_left_out(ship):
    ship.survey(JANUARY, ship.finding("a", 45), ship.finding("b", 99, "Galley"), ship.finding("c", 80))
    draft = ship.draft(JULY, ship.finding("A", 46))
    areas = by_area(draft, ship.listed(draft))
    assert [(area, [one.joint.place for one in there]) for area, there in areas.items()] == [
        ("Engine room", ["c", "a"]),
        ("Deck", ["b"]),
    ]
    assert progress_text(ship.listed(draft)) == "1 of 3 joints re-checked"
    route = (replace(draft.coverage[0], scanned=False), replace(draft.coverage[1], scanned=None))
    assert list(ship.statuses(replace(draft, coverage=route))) == ["b"]


def test_two_names_declared_one_joint_are_one_entry_under_either_name(ship):
    ship.survey(JANUARY, ship.finding("Pump feeder"))
    ship.survey(FEBRUARY, ship.finding("Q7"))
    defects.declare_one_joint(ship.store, ship.defect("Q7"), ship.defect("Pump feeder").id, "Relabelled")
    draft = ship.draft(JULY, ship.finding("pump feeder"))
    [recheck] = ship.listed(draft)
    assert (recheck.joint.place, recheck.finding) == ("Q7", draft.findings[0])
    assert matches(ship.finding("Q7"), draft, ship.known(draft)).twin == draft.findings[0]
    assert ship.questions(ship.draft(JULY), ship.finding("Pump feed")) == ["Is this Q7, open since 2024-01-10?"]


@pytest.mark.parametrize(
    ("typed", "phase", "board", "asked"),
    [
        ("Q7 out", "", "MSB", True),
        ("Q7 outgoing", "B", "MSB", True),
        ("q7 OUTGOING", "l2", "MSB", False),
        ("Q7 out", "L1", "MSB", False),
        ("Q7 out", "L2", "Galley", False),
        ("", "", "MSB", False),
    ],
)
def test_only_a_near_match_on_the_same_board_is_a_question(ship, typed, phase, board, asked):
    ship.survey(JANUARY, ship.finding("Q7 outgoing", phase="L2"))
    ship.repair("Q7 outgoing", FEBRUARY)
    questions = ship.questions(ship.draft(JULY), ship.finding(typed, board=board, phase=phase))
    assert questions == (["Is this Q7 outgoing, L2, repaired on 2024-02-10?"] if asked else [])


def test_a_near_match_within_the_survey_is_a_question_but_a_finding_is_not_its_own(ship):
    draft = ship.draft(JULY, ship.finding("Q7 outgoing"))
    [question] = ship.questions(draft, ship.finding("Q7 out"))
    assert "Q7 outgoing, which already has a finding" in question
    assert ship.questions(draft, replace(draft.findings[0], location="Q7 out")) == []


def test_a_known_name_can_take_over_a_finding_that_was_saved_under_a_near_one(ship):
    ship.survey(JANUARY, ship.finding("Q7 outgoing"))
    picture = Picture("0" * 64, "hot.jpg")
    stray = ship.finding("Q7 out", notes="Smells", pictures=(picture,), diagnosis=Diagnosis("Cable lug"))
    draft = ship.draft(JULY, stray)
    typed = ship.finding("Q7 outgoing", 95)
    assert len(ship.questions(draft, typed)) == 1
    merged = in_place_of(matches(typed, draft, ship.known(draft), stray.id).twin, typed)
    assert merged == replace(stray, location="Q7 outgoing", spot_c=95, grade=typed.grade)


def test_offers_narrow_as_the_location_is_typed(ship):
    hot = [ship.finding("Q7 outgoing", phase="ф. А"), ship.finding("Q8 outgoing", board="Galley")]
    ship.survey(JANUARY, ship.finding("Bus link", 40), *hot)
    draft = ship.draft(JULY)

    def offered(text):
        return [offer_text(joint) for joint in offered_joints(ship.known(draft), ship.finding(text))]

    assert offered("") == ["Q7 outgoing, ф. А · open", "Bus link · recorded 2024-01-10"]
    assert offered("OUT") == ["Q7 outgoing, ф. А · open"]
    assert offered("Q9") == []
    assert offered_phases(draft, ship.known(draft)) == ["ф. А", "B", "C", "N"]
    assert offered_phases(draft, []) == ["L1", "L2", "L3", "N"]


@pytest.mark.parametrize(
    ("repaired_on", "readings", "said", "statuses"),
    [
        (None, {}, "still open since 2024-01-10", ["open"]),
        (None, {"spot_c": None, "sound": True}, "stays open until its repair is recorded", ["open"]),
        (FEBRUARY, {}, "has failed again", ["failed again", "open"]),
        (FEBRUARY, {"spot_c": 40}, "verifies the repair", ["verified"]),
        (FEBRUARY, {"spot_c": None, "sound": True}, "verifies the repair", ["verified"]),
        (FEBRUARY, {"spot_c": 40, "load_a": 5, "rated_a": 100}, "too low a load", ["verified"]),
        (FEBRUARY, {"observation": True}, "verifies no repair", ["repaired"]),
        (date(2024, 7, 12), {}, "before its repair", ["repaired"]),
        (date(2024, 7, 12), {"after_repair_on": date(2024, 7, 12)}, "has failed again", ["failed again", "open"]),
        (AUGUST, {"spot_c": 40}, "before its repair", ["repaired"]),
    ],
)
def test_what_a_finding_is_said_to_mean_is_what_finalising_does(ship, repaired_on, readings, said, statuses):
    ship.survey(JANUARY, ship.finding("Q7"))
    if repaired_on:
        ship.repair("Q7", repaired_on)
    draft = ship.draft(JULY, ship.finding("Q7", **readings), ended_on=date(2024, 7, 15))
    [recheck] = ship.listed(draft)
    assert said in meaning(recheck.fault, recheck.finding, draft).text
    assert bool(recheck.fault.repair_within(draft)) == (repaired_on == date(2024, 7, 12))
    assert recheck.lacks_repair == ("stays open" in said)
    surveys.save(ship.store, replace(draft, status="final"))
    assert sorted(state.status for state in defects.states(ship.store, ship.id, False)) == statuses


def test_the_repair_of_a_joint_found_sound_cannot_precede_its_last_hot_reading(ship):
    ship.survey(JANUARY, ship.finding("Q7"))
    ship.survey(MARCH, ship.finding("Q7"))
    [recheck] = ship.listed(ship.draft(JULY))
    [problem] = repair_date_problems(recheck.fault, FEBRUARY, False)
    assert "still hot on 2024-03-10" in problem
    assert list(repair_date_problems(recheck.fault, MARCH, False)) == []
