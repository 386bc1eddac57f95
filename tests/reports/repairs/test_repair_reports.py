import io
from dataclasses import replace

import pytest
from PIL import Image

from data.derived.grading import grade
from data.operations import defects, thermograms
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from reports.charts.defects import rise_chart
from reports.fieldwork.repairs import listing, one_joint, rescans, telling
from reports.fieldwork.repairs.before_after import on_one_scale
from reports.fieldwork.repairs.story import absorbed_by, before_and_after
from reports.fieldwork.repairs.times import repair_times
from tests.reports.repairs.ship import Ship, ago


@pytest.fixture
def ship(store):
    return Ship(store)


def list_verdict(ship):
    return listing.verdict(listing.listing(ship.store, ship.id))


def test_what_must_be_repaired_at_once_is_named_first_and_the_hottest_leads(ship):
    ship.survey(40, ship.finding("Q1", 40), ship.finding("Q2", 60), ship.finding("Q3", 95, 1), ship.finding("Q4", 48))
    found = listing.listing(ship.store, ship.id)
    assert [line.state.place for line in found.to_do] == ["Q3", "Q2", "Q4", "Q1"]
    lead, first, second = list_verdict(ship).text.splitlines()
    assert lead == "2 joints need repair at once:"
    assert first.startswith("Board 2, Q3 (57 °C over a like joint")
    assert second.startswith("Board 1, Q2 (22 °C")
    assert "4 defects are open. 3 are past their due dates." in list_verdict(ship).notes[0]
    assert listing.table(found.to_do, False).texts()[0][1] == "Board 2, Q3\nDeck 1"


def test_the_list_is_green_only_once_the_repair_is_verified(ship):
    ship.survey(40, ship.finding("Q1", 95))
    assert list_verdict(ship).tone == "bad"
    ship.repair("Q1", 30)
    assert list_verdict(ship).tone == "caution"
    assert "Board 1, Q1" in list_verdict(ship).text
    ship.survey(20)
    assert [line.state.status for line in listing.listing(ship.store, ship.id).to_do] == ["not seen again"]
    ship.rescan("Q1", 10, 38, load_a=20)
    assert list_verdict(ship).tone == "caution"
    assert "too low to be sure" in listing.table(listing.listing(ship.store, ship.id).to_do, False).texts()[0][-1]
    ship.rescan("Q1", 5, 38)
    assert list_verdict(ship).tone == "good"
    assert telling.verdict(ship.story(ship.defect("Q1"))).tone == "good"


def test_a_mild_open_defect_is_not_green(ship):
    ship.survey(1, ship.finding("Q1", 40))
    assert (list_verdict(ship).tone, list_verdict(ship).text) == ("neutral", "1 defect is open.")


@pytest.mark.parametrize(
    ("load", "doubt"),
    [
        ({"load_a": None}, "load was not given"),
        ({"load_a": 50}, "At 20% of the rated current, the load is too low to tell"),
        # 48% of rated is no low load, but half the current gives a quarter of the heat.
        ({"load_a": 120}, "far below the 240 A at which the joint was found hot: the same fault would show about 25%"),
        ({"load_a": 120, "rated_a": None}, "far below the 240 A"),
        ({"load_a": 200}, None),
    ],
)
def test_a_doubtful_load_is_said_before_and_after_saving(ship, load, doubt):
    ship.survey(40, ship.finding("Q1", 95, load_a=240))
    episode = ship.story(ship.repair("Q1", 30)).episode
    typed = ship.finding("Q1", 38, **load)
    before = rescans.preview(replace(typed, grade=grade(typed, DEFAULT_SCHEME)), episode)
    after = telling.verdict(ship.story(ship.rescan("Q1", 20, 38, **load)))
    assert ("only at a low load" if load["load_a"] == 50 else "Saving will verify the repair") in before.text
    for verdict in (before, after):
        assert verdict.tone == ("caution" if doubt else "good")
        assert doubt in verdict.text if doubt else "load" not in verdict.text


@pytest.mark.parametrize(
    ("load", "urgent"),
    [({"load_a": 25}, True), ({"load_a": 120, "rated_a": None}, True), ({"load_a": 200}, False)],
)
def test_a_warm_rescan_at_a_light_load_does_not_take_a_joint_off_the_urgent_list(ship, load, urgent):
    ship.survey(40, ship.finding("Q1", 95, load_a=240))
    episode = ship.story(ship.repair("Q1", 30)).episode
    typed = ship.finding("Q1", 40, **load)
    before = rescans.preview(replace(typed, grade=grade(typed, DEFAULT_SCHEME)), episode)
    state = ship.story(ship.rescan("Q1", 20, 40, **load)).state
    assert ("It keeps the grade “Repair at once”" in before.text) == urgent
    assert ("needs repair at once" in list_verdict(ship).text) == urgent
    assert (state.status, state.failed_repairs) == ("open", 1)
    assert (state.spot_c, state.last_seen) == ((95, ago(40)) if urgent else (40, ago(20)))


def test_a_rescan_against_the_air_alone_asks_for_a_like_joint(ship):
    ship.survey(40, ship.finding("Q1", 95))
    typed = ship.finding("Q1", 38, reference_c=None)
    episode = ship.story(ship.repair("Q1", 30)).episode
    text = rescans.preview(replace(typed, grade=grade(typed, DEFAULT_SCHEME)), episode).text
    assert "open the defect again" in text
    assert "Give a like joint's temperature" in text


def test_a_failed_repair_stays_in_the_story(ship):
    ship.survey(40, ship.finding("Q1", 95))
    ship.repair("Q1", 30, work="Tightened")
    failed = ship.story(ship.rescan("Q1", 30, 70))
    assert telling.verdict(failed).tone == "bad"
    assert [[one.finding.spot_c for one in side] for side in before_and_after(failed)] == [[95], [70]]
    ship.repair("Q1", 20, work="New lug")
    told = ship.story(ship.rescan("Q1", 10, 38))
    assert [row[2:] for row in telling.repairs_table(told).rows] == [
        ("Tightened", f"Failed: still hot on {ago(30)}"),
        ("New lug", f"Verified on {ago(10)}"),
    ]
    assert [[one.finding.spot_c for one in side] for side in before_and_after(told)] == [[95, 70], [38, 70]]
    traces = rise_chart(told)["data"]
    assert traces[0]["y"] == [57, 32, 0]
    assert [trace["x"][0] for trace in traces if trace["name"] == "Repair"] == [ago(30), ago(20)]
    assert [trace["x"] for trace in traces if trace["name"] == "Re-scan"] == [[ago(30), ago(10)]]


def test_a_verified_repair_is_not_green_once_its_joint_is_hot_again(ship):
    ship.survey(400, ship.finding("Q1", 60))
    ship.repair("Q1", 390)
    first = ship.rescan("Q1", 380, 38)
    ship.survey(10, ship.finding("Q1", 90))
    second = ship.defect("Q1")
    verdict = telling.verdict(ship.story(first))
    assert verdict.tone == "bad"
    assert f"hot again on {ago(10)}, as defect {second.label}" in verdict.text
    assert second.id in telling.other_faults_table(ship.story(first)).rows[0][0].address
    assert first.id in telling.other_faults_table(ship.story(second)).rows[0][0].address
    assert [row[2] for row in telling.readings_table(ship.story(second)).rows] == [60, 38, 90]


def brightest(panel):
    return Image.open(io.BytesIO(panel.jpeg)).convert("L").getextrema()[1]


def test_a_cool_joint_looks_cool_beside_a_hot_one(ship):
    hot, cool = ship.thermogram(95), ship.thermogram(38)
    (before, after), scale = on_one_scale(ship.store, ship.id, (hot, cool))
    assert scale == pytest.approx((29.8, 95), abs=0.2)
    # On a scale of its own, the sound joint would glow as brightly as the fault did.
    [alone], _ = on_one_scale(ship.store, ship.id, (cool,))
    assert min(brightest(before), brightest(alone)) > 200
    assert brightest(after) < 60


def test_a_photo_and_a_missing_picture_say_so_and_have_no_scale(ship):
    written = io.BytesIO()
    Image.new("RGB", (40, 30), "white").save(written, "PNG")
    photo = thermograms.add(ship.store, ship.id, "photo.png", written.getvalue())
    (shown, missing), scale = on_one_scale(ship.store, ship.id, (photo, Picture("0" * 64, "gone.jpg")))
    assert (scale, missing.jpeg, brightest(shown)) == (None, None, 255)
    assert "no temperatures" in shown.remark
    assert "not in this database" in missing.remark


def test_only_a_like_name_on_the_same_board_is_a_near_match(ship):
    ship.survey(200, ship.finding("Q7 outgoing", 60), ship.finding("Q7 outgoing.", 60, 1), ship.finding("Q8", 60))
    ship.survey(10, ship.finding("Q7 out", 90))
    new, old = ship.defect("Q7 out"), ship.defect("Q7 outgoing")
    assert [one.defect.id for one in one_joint.near_matches(ship.store, ship.story(new))] == [old.id]
    defects.declare_one_joint(ship.store, new, old.id, "Same lug")
    assert absorbed_by(ship.store, new).defect.id == old.id
    assert one_joint.near_matches(ship.store, ship.story(old)) == []
    [(holder, text)] = one_joint.declarations(ship.store, ship.story(old))
    assert holder.id == new.id
    assert "Reason: Same lug" in text


def test_time_to_repair_gives_no_credit_for_repairs_that_failed(ship):
    ship.survey(100, *(ship.finding(name, 48) for name in ("Q1", "Q2", "Q3")))
    for name in ("Q1", "Q2", "Q3"):
        ship.repair(name, 99)
    ship.rescan("Q1", 98, 48)
    ship.rescan("Q2", 98, 48)
    ship.survey(70, ship.finding("Q3", 48))
    assert "Every repair on record has failed" in repair_times(ship.store, ship.id, 0.9)[0].text
    ship.repair("Q1", 60)
    verdict, table = repair_times(ship.store, ship.id, 0.9)
    assert verdict.text == "The one repair took 40 days."
    # Q1 is repaired, late and unverified. Q3 failed again, and its new defect is open, as is Q2.
    assert table.rows[0][:6] == ("All", 1, 0, 0, 1, 2)
    assert "2 repairs failed their re-scans" in " ".join(verdict.notes)


@pytest.mark.parametrize(("load", "doubted"), [(60, False), (10, True)])
def test_a_recheck_with_no_load_of_its_own_takes_the_surveys(ship, load, doubted):
    ship.survey(200, ship.finding("Q1", 95))
    ship.repair("Q1", 190)
    sound = Finding(equipment_id=ship.boards[0].id, location="Q1", sound=True)
    ship.survey(20, sound, load_percent=load)
    told = ship.story(ship.defect("Q1"))
    assert (told.state.sound_at_low_load, bool(telling.doubts(told))) == (doubted, doubted)
    assert len(listing.listing(ship.store, ship.id).to_verify) == doubted


def test_the_list_says_that_a_joint_is_hot_again(ship):
    ship.survey(200, ship.finding("Q1", 45))
    ship.repair("Q1", 190)
    ship.survey(20, ship.finding("Q1", 45))
    assert "is hot again" in listing.table(listing.listing(ship.store, ship.id).to_do, False).texts()[0][-1]
