import html
import re
from dataclasses import replace
from datetime import date

import pytest

from data.operations import assets, defects, equipment, repairs, surveys
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from pages.record.itemised.route import boards
from pages.record.itemised.worksheet import Worksheet


@pytest.fixture
def tug(store):
    asset = assets.save(store, Asset(name="Test Tug"))
    boards = [
        Equipment(asset_id=asset.id, name=f"Board {number}", area=f"Deck {number // 40}", joints=100)
        for number in range(120)
    ]
    equipment.save_many(store, boards)
    return asset


def walked(store, asset, day, scanned=range(120), hot=(), **details):
    """`hot` gives a board's place and its spot temperature, beside a like joint at 38 °C."""
    route = [item.route_item() for item in equipment.of_assets(store, [asset.id])]
    marked = [
        replace(board, scanned=True) if place in scanned else replace(board, scanned=False, reason="Locked")
        for place, board in enumerate(route)
    ]
    findings = [
        Finding(equipment_id=route[place].equipment_id, location="Q7", spot_c=spot, reference_c=38)
        for place, spot in hot
    ]
    return Survey(asset_id=asset.id, date=day, coverage=tuple(marked), findings=tuple(findings), **details)


def boxes(app):
    """The tone and the lines of each, from the top of the page down."""
    found = []
    for element in app.main:
        if element.type == "info":
            found.append(("neutral", element.value.replace("\\", "")))
        elif element.type == "html":
            for tone, markup in re.findall(r'"tf-verdict tf-(\w+)".*?>(.*?)</div>', element.proto.body, re.S):
                found.append((tone, html.unescape(re.sub(r"<.*?>", "", markup.replace("<li>", "\n- ")))))
    return found


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def test_an_older_urgent_defect_comes_first_and_nothing_is_green_until_it_is_repaired(store, tug, visit):
    surveys.save(store, walked(store, tug, date(2024, 3, 1), hot=[(5, 95)]))
    clean = surveys.save(store, walked(store, tug, date(2025, 3, 1)))
    condition, *shown = boxes(visit("surveys", saved=clean.id))
    assert condition[0] == shown[0][0] == "bad"
    assert "Board 5, Q7: 95 °C" in shown[0][1]
    assert "Found hot on 2024-03-01, and still open" in shown[0][1]
    assert "meets its target" in shown[-1][1]
    assert "good" not in dict(shown)

    repairs.record(store, defects.of_assets(store, [tug.id]), Repair(date(2024, 3, 2)))
    assert "bad" not in dict(boxes(visit("surveys", saved=clean.id)))


def test_the_finish_names_the_urgent_then_the_rest_then_a_partial_coverage(store, tug, visit):
    surveys.save(store, walked(store, tug, date(2025, 3, 1), range(40), [(1, 45), (2, 95)], status="draft"))
    condition, urgent, other, covered = (text for _, text in boxes(visit("surveys", step="finish")))
    assert "Repair 1 joint at once: Board 2, Q7" in condition
    assert "Board 2, Q7" in urgent
    assert "Board 1," not in urgent
    assert "Board 1, Q7" in other
    assert "40 of 120 boards scanned. It is a partial survey, of 33%" in covered
    assert "Locked: Deck 1 (40) and Deck 2 (40)" in covered


def test_an_area_counts_only_its_scanned_boards(store, tug, visit):
    surveys.save(store, walked(store, tug, date(2025, 3, 1), range(70), status="draft"))
    labels = [button.label.replace("\\", "") for button in visit("surveys", step="route").button]
    assert labels[:3] == ["Deck 0 · 40/40", "Deck 1 · 30/40", "Deck 2 · not scanned"]


def test_what_blocks_the_finish_is_summed_up(store, tug, visit):
    draft = walked(store, tug, date(2025, 3, 1), status="draft")
    unmarked = [replace(board, scanned=None) for board in draft.coverage[1:]]
    surveys.save(store, replace(draft, coverage=(replace(draft.coverage[0], scanned=False), *unmarked)))
    app = visit("surveys", step="finish")
    assert boxes(app)[-1][1].splitlines()[1:] == [
        "- 119 boards are not yet marked in step 2: Deck 0 (39), Deck 1 (40) and Deck 2 (40).",
        "- 1 board that was not scanned needs a reason in step 2: Board 0.",
    ]
    assert next(button for button in app.button if button.label == "Finalise survey").disabled


def test_a_draft_takes_in_boards_counts_and_areas_registered_since(store, tug, visit, said):
    draft = surveys.save(store, walked(store, tug, date(2025, 3, 1), range(119), status="draft"))
    first, *_, last = equipment.of_assets(store, [tug.id])
    winch = Equipment(asset_id=tug.id, name="Winch", joints=7)
    equipment.save_many(store, [replace(first, joints=250, area="Bridge"), replace(last, retired=True), winch])
    app = visit("surveys", step="route")
    assert "now on this route: Winch" in said(app)
    press(app, "Mark the rest as scanned")
    now = surveys.get(store, draft.id)
    assert now.counts == (250 + 118 * 100 + 7, 0)
    assert now.coverage[0].area == "Bridge"
    assert "Board 119" not in [board.name for board in now.coverage]


def test_a_new_survey_takes_its_details_from_the_last_final_one(store, tug, visit):
    details = {"inspector": "Second engineer", "camera": "Test camera", "calibrated_on": date(2024, 1, 5)}
    surveys.save(store, walked(store, tug, date(2024, 3, 1), load_percent=80, **details))
    mistake = surveys.save(store, walked(store, tug, date(2025, 3, 1), inspector="Of another ship"))
    surveys.void(store, mistake, "Wrong ship")
    press(visit("surveys"), "Start an itemised survey")
    draft = surveys.of_assets(store, [tug.id])[-1]
    assert {name: getattr(draft, name) for name in details} == details
    assert (draft.status, draft.load_percent) == ("draft", None)


def test_a_survey_of_uncounted_boards_alone_still_names_its_urgent_joint(store, visit):
    asset = assets.save(store, Asset(name="Test Barge"))
    equipment.add_to_route(store, Equipment(asset_id=asset.id, name="MSB"))
    saved = surveys.save(store, walked(store, asset, date(2025, 3, 1), hot=[(0, 95)]))
    _, *shown = boxes(visit("surveys", saved=saved.id))
    assert "MSB, Q7: 95 °C" in shown[0][1]
    assert "has no R*" in shown[-1][1]


def test_history_joins_the_two_halves_of_a_round(store, tug, visit, said):
    surveys.save(store, walked(store, tug, date(2025, 3, 1), range(70), [(1, 95)]))
    surveys.save(store, walked(store, tug, date(2025, 3, 5), range(60, 120)))
    app = visit("surveys", view="history")
    section = "section:One round? Join the surveys of 2025-03-01 and 2025-03-05"
    app.session_state[section] = True
    app.run()
    assert "10 boards were scanned in both" in said(app)
    next(field for field in app.text_input if field.label == "Reason for joining").set_value("One round")
    app.session_state[section] = True
    press(app, "Join the two surveys")
    joined, voided = surveys.of_assets(store, [tug.id])
    assert (joined.counts, joined.ended_on, voided.status) == ((12_000, 1), date(2025, 3, 5), "void")
    assert not any("Board 100" in page.proto.body for page in app.get("html"))


def test_a_draft_that_a_colleague_ends_does_not_vanish_without_a_word(store, tug, visit, said):
    surveys.save(store, walked(store, tug, date(2025, 3, 1), status="draft"))
    mine, theirs = visit("surveys", step="route"), visit("surveys", step="finish")
    press(theirs, "Finalise survey")
    assert "by a colleague" not in said(theirs) + said(theirs.run())
    assert "The draft of 2025-03-01 was finalised by a colleague" in said(mine.run())
    assert "by a colleague" not in said(mine.run())

    draft = surveys.save(store, walked(store, tug, date(2025, 9, 1), status="draft"))
    mine.run()
    surveys.discard(store, draft)
    assert "was discarded by a colleague" in said(mine.run())


def test_a_tap_that_is_sent_again_does_not_undo_a_later_mark(store, tug):
    draft = surveys.save(store, walked(store, tug, date(2025, 3, 1), range(1, 120), status="draft"))
    sheet = Worksheet(store, tug, draft)
    tap = {"kind": "mark", "board": draft.coverage[0].equipment_id, "now": [True, ""]}
    boards._handle(sheet, tap | {"was": [None, ""]})
    assert surveys.get(store, draft.id).coverage[0].scanned is False
    boards._handle(sheet, tap | {"was": [False, "Locked"]})
    assert surveys.get(store, draft.id).coverage[0].scanned is True
