"""From a simulated card to findings and the report."""

import re
from dataclasses import replace
from datetime import date

import pypdfium2
import pytest
from playwright.sync_api import expect

from data.operations import assets, equipment, surveys
from data.operations.pictures import inbox
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from reports.pictures.taking_in import take_card
from tests.browser.driver import TABLET, TIMEOUT_MS
from tests.data.formats.cameras.builders import hikmicro_csv, zipped
from tests.simulated_card import DAY, HOT_JOINT, SOUND_C, SOUND_JOINT, at, breakers, card_file, write_card

LAPTOP = {"width": 1366, "height": 768}
HOT = {7: 92, 100: 71, 140: 48}


@pytest.fixture
def boards(store):
    tug = assets.save(store, Asset(name="Test Tug"))
    listed = [Equipment(asset_id=tug.id, name=f"Board {n}", joints=100, position=n) for n in range(1, 13)]
    return equipment.save_many(store, listed)


def point(tab, joint):
    stage = tab.main.locator(".tf-stage").bounding_box()
    return stage["x"] + joint[0] * stage["width"], stage["y"] + joint[1] * stage["height"]


def drag_by_finger(tab, start, end):
    screen = tab.context.new_cdp_session(tab.page)
    for kind, joints in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        touches = [dict(zip("xy", point(tab, joint), strict=True), radiusX=12, radiusY=12) for joint in joints]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})


def shows(tab, number):
    expect(tab.main.locator(".tf-viewer")).to_have_attribute("data-shown", f"IR_{number:04}.jpg")
    expect(tab.main.locator(".tf-ahead")).to_have_count(0)
    tab.settle()


def assign(tab, first, last, board):
    for number in (first, last):
        tab.main.get_by_label(f"Tick IR_{number:04}.jpg").click()
    tab.main.get_by_label("Assign to board").select_option(label=board)


def record_finding(tab, number, location, grade):
    """Returns the clicks that it took."""
    before = tab.clicks()
    tab.button(f"IR_{number:04}.jpg").click()
    shows(tab, number)
    tab.page.mouse.click(*point(tab, SOUND_JOINT))
    tab.page.keyboard.type(location)
    said = tab.main.get_by_text(f"{grade}: {HOT[number] - SOUND_C:.1f} °C over a like joint")
    for part in (
        said,
        tab.main.locator(".tf-stage"),
        tab.main.get_by_alt_text("Visible photo"),
        tab.button("Save finding"),
    ):
        expect(part).to_be_in_viewport(ratio=1)
    tab.settle()
    tab.click("L2")
    expect(tab.field("Phase")).to_have_value("L2")
    tab.click("Save finding")
    tab.sees(f"{location}, L2. {grade}: spot {HOT[number]} °C, like joint 36 °C")
    clicks = tab.clicks() - before
    tab.page.keyboard.press("Escape")
    tab.settle()
    return clicks


def test_a_card_of_150_pictures_becomes_three_findings_and_a_report(open_tab, store, boards, tmp_path):
    labels = {1 + 12 * place: boards[place].id for place in range(5)}
    folders = {number: f"board_{(number + 11) // 12:02}" for number in range(61, 121)}
    card = write_card(tmp_path / "card", 150, HOT, labels, folders)
    (card / "DCIM" / "IR_0151.jpg").write_bytes(b"\xff\xd8\xff")
    tab = open_tab(viewport=LAPTOP)
    tab.open("surveys")
    tab.count_clicks()
    tab.click("Start an itemised survey")
    tab.click("Add the camera's pictures")
    with tab.page.expect_file_chooser() as chooser:
        tab.button("Add a folder").click()
    chooser.value.set_files(card)
    expect(tab.main.get_by_role("progressbar", name="Adding pictures")).to_be_visible()
    tab.sees("150 pictures added. 1 file could not be used.")
    tab.sees("IR_0151.jpg is cut off")
    tab.sees("2 pictures have a spot more than 40 °C over their surroundings, and no finding")
    tab.sees("10 boards have pictures. 30 pictures have no board yet.")
    tab.click("Use the pictures' date")
    tab.click("Use this camera")
    assign(tab, 121, 132, "Board 11")
    assign(tab, 133, 146, "Board 12")
    tab.sees("12 boards have pictures. 4 pictures have no board yet.")

    tab.main.get_by_label("Order").click()
    tab.main.get_by_label("Order").select_option("hottest")
    tab.page.keyboard.press("Escape")
    assert tab.main.locator(".tf-figures b").all_text_contents()[:4] == ["92.0 °C", "71.0 °C", "48.0 °C", "36.0 °C"]
    assert [
        record_finding(tab, 7, "Q7 outgoing", "Repair at once"),
        record_finding(tab, 100, "Busbar link", "Repair at once"),
        record_finding(tab, 140, "Fuse 3", "Repair when possible"),
    ] == [4, 4, 4]

    tab.press("4. Finish")
    tab.sees("4 pictures have no board")
    tab.click("Tick all")
    tab.sees("The survey will keep 146 pictures. 4 will be dropped.")
    tab.click("Finalise survey")
    tab.sees("3 defects in 1,200 joints")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Survey report").click()
    assert tab.clicks() <= 28
    pages = list(pypdfium2.PdfDocument(download.value.path()))
    text = " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())
    for expected in ("Board 1, Q7 outgoing, L2", "Board 9, Busbar link, L2", "Board 12, Fuse 3, L2", "Spot 92.0 °C"):
        assert expected in text
    assert sum(isinstance(part, pypdfium2.PdfImage) for page in pages for part in page.get_objects()) == 2 * 3

    [survey] = surveys.of_assets(store, [boards[0].asset_id])
    assert (survey.date, survey.camera, len(survey.pictures)) == (DAY, "SIMULATED (1234)", 146)
    [picture] = survey.findings[0].pictures
    assert picture.spot.holds(81, 43) and picture.reference.holds(41, 43)
    tab.press("History")
    for name, title in (("Work list (PDF)", "To repair (3)"), ("Route sheet (PDF)", "3 joints to re-check")):
        with tab.page.expect_download() as download:
            tab.main.get_by_role("link", name=name).last.click()
        assert title in pypdfium2.PdfDocument(download.value.path())[0].get_textpage().get_text_range()
    tab.click("IR_0007.jpg")
    expect(tab.main.get_by_role("group", name="Like joint")).to_have_text("Like joint 36.0 °C")


def test_the_viewer_on_a_tablet_answers_at_once_and_forgets_nothing(open_tab, store, boards, tmp_path):
    tug = assets.get(store, boards[0].asset_id)
    old = card_file(50, 40, folder="Board 1", taken_at=at(0, date(2024, 3, 1)))
    last = take_card(store, tug, [old], lambda *_: None).survey
    inbox.finish(store, replace(last, coverage=last.coverage[:1]), ())
    files = [card_file(1, 92, folder="Board 1"), card_file(2, folder="Board 2", zoom=1.6)]
    draft = take_card(store, tug, files, lambda *_: None).survey
    tab = open_tab(viewport=TABLET, has_touch=True)
    tab.open("surveys?step=pictures")
    tab.button("IR_0001.jpg").tap()
    shows(tab, 1)
    tab.sees("Last time, 2024-03-01: hottest 40.0 °C")
    spot, like = (tab.main.get_by_role("group", name=name) for name in ("Spot", "Like joint"))
    expect(spot).to_have_text("Spot 92.0 °C")
    tab.page.mouse.move(*point(tab, (0.05, 0.05)))
    expect(tab.main.locator(".tf-probe")).to_have_text(re.compile(r"2[78]\.\d °C"))
    colours = tab.main.locator(".tf-stage canvas")
    in_iron = colours.evaluate("canvas => canvas.toDataURL()")
    tab.main.get_by_label("Palette").select_option("grey")
    in_grey = colours.evaluate("canvas => canvas.toDataURL()")
    tab.fill({"Hot end of the colours": "40,5"})
    assert len({in_iron, in_grey, colours.evaluate("canvas => canvas.toDataURL()")}) == 3

    tab.page.touchscreen.tap(*point(tab, (0.1, 0.35)))
    expect(like).to_have_text(re.compile(r"Like joint 28\.\d °C"))
    tab.sees("Check that its box is on a joint")
    size = like.bounding_box()["width"]
    drag_by_finger(tab, (0.1, 0.35), SOUND_JOINT)
    assert like.bounding_box()["width"] == pytest.approx(size, abs=1)
    tab.sees("Repair at once: 56.0 °C over a like joint")
    for part in (spot, tab.button("Save finding")):
        expect(part).to_be_in_viewport(ratio=1)
    tab.fill({"Location": "<b>Q7</b>"})
    tab.press("Emissivity 0.95, and other settings")
    tab.fill({"Emissivity": "7,5"})
    tab.sees("The settings were not changed")
    tab.fill({"Emissivity": "0,09"})
    tab.sees("a surface mostly mirrors its surroundings")
    tab.fill({"Emissivity": "0,7"})
    expect(spot).to_have_text(re.compile(r"Spot 1\d\d\.\d °C"))
    reading = spot.text_content()
    tab.sees(f"{reading}, like joint")

    tab.page.keyboard.press("ArrowRight")
    shows(tab, 2)
    expect(tab.main.get_by_text("What the camera showed", exact=True)).to_be_visible()
    expect(tab.field("Location")).to_have_value("")
    tab.click("keep as the board's reference")
    tab.page.reload()
    shows(tab, 2)
    tab.page.keyboard.press("ArrowLeft")
    shows(tab, 1)
    expect(spot).to_have_text(reading)
    expect(tab.field("Location")).to_have_value("<b>Q7</b>")
    first, second = inbox.listed(store, draft.id)
    assert first.spot.holds(int(160 * HOT_JOINT[0]) + 1, 43)
    assert (first.emissivity, second.for_next_time) == (0.7, True)

    tab.press("4. Finish")
    tab.sees("1 picture shows a defect that is not saved as a finding")
    tab.sees("Finish although 1 picture may show a defect")
    tab.click("Open the first")
    shows(tab, 1)
    tab.click("Save finding")
    tab.sees("Saved: Board 1, <b>Q7</b>. Repair at once")
    tab.press("Emissivity 0.7. The camera's settings were changed.")
    tab.fill({"Emissivity": ""})
    tab.click("Update it to 92.0 °C")
    tab.sees("Repair at once: spot 92 °C, like joint 36 °C")
    tab.main.get_by_label("Board", exact=True).select_option(label="Board 5")
    expect(tab.main.get_by_text("stays where it is")).to_be_in_viewport(ratio=1)

    table = hikmicro_csv(breakers(92) * 1.8 + 32, unit="화씨?", encoding="utf-8")
    (tmp_path / "more.zip").write_bytes(zipped({"Board 3/table.csv": table, "old.jpg": old.read()}))
    tab.click("All pictures")
    tab.upload(tmp_path / "more.zip")
    tab.sees("Picture used before (1)")
    tab.click("table.csv")
    tab.click("°F")
    tab.sees("Spot 92.0 °C. Tap a like joint")
    tab.fill({"Location": "Q1"})
    tab.click("Save finding")
    tab.sees("It cannot be graded yet")
    tab.click("Not a joint")
    tab.sees("The reports will say so")
    tab.main.get_by_label("Board", exact=True).select_option(label="Board 9")
    tab.click("Undo")
    assert [one.equipment_id for one in inbox.listed(store, draft.id) if one.name == "table.csv"] == [boards[2].id]


def test_a_slow_answer_undoes_no_setting_typed_after_it(open_tab, store, boards):
    tug = assets.get(store, boards[0].asset_id)
    draft = take_card(store, tug, [card_file(1, 92, folder="Board 1")], lambda *_: None).survey
    tab = open_tab()
    tab.open("surveys?step=pictures")
    tab.click("IR_0001.jpg")
    shows(tab, 1)
    tab.press("Emissivity 0.95, and other settings")
    spot, reflected = tab.main.get_by_role("group", name="Spot"), tab.main.locator(".tf-setting").last
    held = {}
    tab.page.route(re.compile(r"emissivity=0%2C[17]$"), lambda route: held.update(route=route))

    def type_emissivity_and_hold_the_answer(text):
        tab.fill({"Emissivity": text})
        for _ in range(TIMEOUT_MS // 20):
            if held:
                break
            tab.page.wait_for_timeout(20)
        return held.pop("route")

    overtaken = type_emissivity_and_hold_the_answer("0,1")
    latest = type_emissivity_and_hold_the_answer("0,7")
    reflected.press_sequentially("3")
    latest.continue_()
    expect(spot).to_have_text(re.compile(r"Spot 1\d\d\.\d °C"))
    with tab.page.expect_request_finished(lambda request: "0%2C1" in request.url):
        overtaken.continue_()
    tab.settle()
    reflected.press_sequentially("5")
    expect(reflected).to_have_value("35")
    before = spot.text_content()
    reflected.blur()
    expect(spot).not_to_have_text(before)
    tab.settle()
    (stored,) = inbox.listed(store, draft.id)
    assert (stored.emissivity, stored.reflected_c) == (0.7, 35)


def test_the_viewer_shows_and_reads_the_users_degrees_and_decimal_mark(open_tab, store, boards):
    tug = assets.get(store, boards[0].asset_id)
    draft = take_card(store, tug, [card_file(1, 92, folder="Board 1")], lambda *_: None).survey
    tab = open_tab(viewport=LAPTOP)
    tab.open("surveys?step=pictures&lang=ru&degrees=f")
    expect(tab.main.locator(".tf-figures b")).to_have_text("197,6 °F")
    tab.button("IR_0001.jpg").click()
    shows(tab, 1)
    hot_end = tab.main.locator(".tf-end").last
    expect(hot_end).to_have_value("197,6")
    for typed, shown in (("150,5", "150,5"), ("50 C", "122,0")):
        hot_end.fill(typed)
        hot_end.press("Enter")
        expect(hot_end).to_have_value(shown)

    tab.main.locator(".tf-settings summary").click()
    emissivity, reflected = tab.main.locator(".tf-setting").all()
    expect(reflected).to_have_attribute("placeholder", re.compile(r" 68$"))
    for field, typed, fact in ((reflected, "80,5", "80,5 °F"), (emissivity, "0,7", "0,7")):
        field.fill(typed)
        field.press("Enter")
        expect(tab.main.locator(".tf-facts")).to_contain_text(fact)
        tab.settle()
    [picture] = inbox.listed(store, draft.id)
    assert (picture.emissivity, picture.reflected_c) == (0.7, 26.944444444)
