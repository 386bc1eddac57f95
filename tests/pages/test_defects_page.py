import re

import pytest

from data.operations import defects, surveys
from data.records.access import Actor
from data.records.fieldwork.diagnosis import Diagnosis
from data.security import sessions
from tests.reports.repairs.ship import Ship, ago


@pytest.fixture
def ship(store):
    ship = Ship(store)
    hot = ship.finding("Q7 outgoing", 95, pictures=(ship.thermogram(95),))
    ship.survey(40, hot, ship.finding("Q1", 48), ship.finding("Q2", 45))
    return ship


@pytest.fixture
def open_defect(visit, ship):
    return lambda location: visit("defects", view="defect", defect=ship.defect(location).id)


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.replace("\\", "").startswith(label))


def fill(app, values):
    for label, text in values.items():
        labelled(app.text_input, label).set_value(str(text))
    app.run()


def click(app, label):
    labelled(app.button, label).click().run()
    assert not app.exception
    assert not any("Something went wrong" in error.value for error in app.error)


def markup(app):
    return " ".join(element.proto.body for element in app.get("html"))


def test_a_repair_and_a_failed_rescan_are_saved_in_one_step_and_taken_back_in_two(ship, open_defect, said):
    app = open_defect("Q1")
    labelled(app.checkbox, "I have re-scanned").check().run()
    assert (labelled(app.text_input, "Rated").value, labelled(app.text_input, "Load").value) == ("250", "")
    fill(app, {"Work done": "Tightened", "Spot": "47,5", "Like joint": 38})
    assert "Saving will open the defect again" in said(app)
    click(app, "Save repair and re-scan")
    [rescan] = ship.defect("Q1").rescans
    assert (ship.status("Q1"), rescan.repair.work, rescan.finding.spot_c) == ("open", "Tightened", 47.5)
    assert labelled(app.text_input, "Work done").value == ""
    click(app, "Take back the re-scan")
    assert ship.status("Q1") == "repaired"
    click(app, "It was not repaired")
    assert ship.status("Q1") == "open"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"Spot": "warm"}, "Spot, °C:"),
        ({"Spot": ""}, "cannot be graded"),
        ({"Re-scan date": ""}, "Re-scan date is empty"),
        ({"Re-scan date": ago(35)}, "before the repair"),
    ],
)
def test_a_bad_rescan_is_refused_and_stays_typed(ship, open_defect, said, typed, cause):
    ship.repair("Q1", 30)
    app = open_defect("Q1")
    fill(app, {"Spot": 38, "Like joint": 38} | typed)
    click(app, "Save re-scan")
    assert cause in said(app)
    assert ship.status("Q1") == "repaired"
    assert labelled(open_defect("Q1").text_input, "Like joint").value == "38"


@pytest.mark.parametrize("refreshed", [False, True])
@pytest.mark.parametrize(("choice", "kept"), [("Keep theirs", "Their lug"), ("Go on with mine", "My lug")])
def test_a_stale_repair_shows_both_versions(ship, open_defect, refreshed, choice, kept):
    app = open_defect("Q1")
    fill(app, {"Work done": "My lug"})
    ship.repair("Q1", 3, work="Their lug")
    app = open_defect("Q1") if refreshed else app
    click(app, "Record repair")
    assert ship.defect("Q1").repair == "Their lug"
    assert re.search(r">My lug(<[^>]*>)+Their lug<", markup(app))
    click(app, choice)
    if choice == "Go on with mine":
        click(app, "Record repair")
    assert ship.defect("Q1").repair == kept
    assert labelled(app.button, "Save re-scan")


def with_diagnosis_open(app, ship):
    app.session_state[f"diagnosis:{ship.defect('Q1').id}"] = True
    return app.run()


def test_saving_a_diagnosis_does_not_outdate_a_half_typed_repair(ship, open_defect):
    app = open_defect("Q1")
    fill(app, {"Work done": "New lug"})
    labelled(with_diagnosis_open(app, ship).selectbox, "Probable cause").select("Bad crimp")
    labelled(with_diagnosis_open(app, ship).button, "Save diagnosis").click()
    with_diagnosis_open(app, ship)
    click(app, "Record repair")
    assert (ship.defect("Q1").repair, ship.defect("Q1").diagnosis.cause) == ("New lug", "Bad crimp")


def test_an_untouched_form_follows_what_someone_else_saves(ship, open_defect):
    app = with_diagnosis_open(open_defect("Q1"), ship)
    defects.diagnose(ship.store, ship.defect("Q1"), Diagnosis(cause="Salt spray"))
    assert labelled(with_diagnosis_open(app, ship).selectbox, "Probable cause").value == "Salt spray"


def test_the_page_stays_on_the_defect_that_was_repaired(ship, visit, said):
    app = visit("defects", view="defect")
    click(app, "Record repair")
    assert "Q7 outgoing: Repaired" in said(app)


def test_a_repair_of_several_saves_none_if_one_was_changed(ship, visit, said):
    app = visit("defects")
    for joint in ("Q1", "Q2"):
        labelled(app.checkbox, f"Tick Board 1, {joint}").check().run()
    fill(app, {"Work done": "Torqued"})
    ship.repair("Q2", 3, work="Their lug")
    app = visit("defects")
    click(app, "Record repair of 2 defects")
    assert "both versions" in said(app)
    assert ship.status("Q1") == "open"
    click(app, "Keep theirs")
    click(app, "Record repair of 1 defect")
    assert [ship.defect(joint).repair for joint in ("Q1", "Q2", "Q7 outgoing")] == ["Torqued", "Their lug", ""]
    assert markup(app).count("awaiting a re-scan") == 2
    assert not said(app, "good")


def test_the_list_is_narrowed_but_its_verdict_is_not(ship, visit, said):
    app = visit("defects", find="q1")
    assert [box.label.replace("\\", "") for box in app.checkbox] == ["Tick Board 1, Q1"]
    assert "Q7 outgoing" in said(app)


def test_a_near_match_is_asked_declared_followed_by_its_link_and_taken_back(ship, visit, open_defect, said):
    ship.survey(5, ship.finding("Q7 out", 90))
    assert "Is it the same joint as “Q7 out”?" in markup(visit("defects"))
    app = open_defect("Q7 out")
    click(app, "Yes, one joint")
    assert "Reason is empty" in said(app)
    fill(app, {"Why they are one joint": "Same lug"})
    click(app, "Yes, one joint")
    app = open_defect("Q7 out")
    assert f"same fault as defect {ship.defect('Q7 outgoing').label}, which took it in" in said(app)
    assert "Same lug" in said(app)
    click(app, "They are not one joint")
    assert len(defects.states(ship.store, ship.id, True)) == 4
    click(app, "No, two joints")
    assert "Is it the same joint" not in markup(visit("defects"))


def test_a_link_to_a_defect_that_is_gone_does_not_pass_another_off_as_it(ship, visit, open_defect, said):
    surveys.void(ship.store, ship.survey(5, ship.finding("Q9", 90)), "Wrong ship")
    assert "no longer followed" in said(open_defect("Q9"))
    assert "here is another" in said(visit("defects", view="defect", defect="unknown"))


def test_an_insurer_reads_everything_and_changes_nothing(ship, visit, open_defect, said, monkeypatch):
    ship.repair("Q7 outgoing", 30, work="New lug")
    ship.rescan("Q7 outgoing", 20, 38, pictures=(ship.thermogram(38),))
    insurer = Actor("underwriter", "insurer", frozenset({ship.id}))
    monkeypatch.setattr(sessions, "identify", lambda *_: insurer)
    app = open_defect("Q7 outgoing")
    assert "by a re-scan" in said(app)
    assert markup(app).count("data:image/jpeg") == 2
    assert "New lug" in markup(app)
    for page in (app, open_defect("Q1"), visit("defects")):
        assert not page.button
        assert not page.checkbox
