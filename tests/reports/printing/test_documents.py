"""The field documents, read as their readers would read them."""

import io
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pypdfium2
import pytest
from openpyxl import load_workbook
from PIL import Image

from data.formats.logo import logo_png
from data.language.errors import Invalid
from data.operations import defects, repairs, surveys
from data.operations.admin import company
from data.records import clock
from data.records.company import Company
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.survey import Survey
from reports.evidence.dossier import Request
from reports.evidence.issuing import issue
from reports.printing.route_sheet import route_pdf
from reports.printing.survey.report import survey_pdf
from reports.printing.work_list.paper import work_list_pdf
from reports.printing.work_list.spreadsheet import work_list_xlsx
from tests.data.formats.cameras.builders import flir_jpeg, picture
from tests.reports.printing.ships import LAST_YEAR, THIS_YEAR, Ship
from tests.simulated_card import breakers

LONG_BOARD = "Щит распределительный вспомогательных механизмов машинного отделения правого борта № {}"
LONG_JOINT = "Автоматический выключатель QF{}, нижнее контактное соединение отходящего кабеля"


def pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def report(ship, survey):
    return pages(survey_pdf(survey.id, 0.9, ship.store))


def in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


def repair(ship, location, day):
    [defect] = [one for one in defects.of_assets(ship.store, [ship.asset.id]) if one.location == location]
    return repairs.record(ship.store, [defect], Repair(day, "Electrician", "Tightened"))


@pytest.fixture
def ship(store):
    """Last year Q7, Q1 and F2 were hot, and Q1 was repaired. Boards 1 to 4 are in the engine room, 5 to 8 on deck."""
    tug = Ship(store)
    hot = tug.finding(0, "Q7", 48, tug.picture(48, LAST_YEAR))
    tug.survey(LAST_YEAR, hot, tug.finding(3, "Q1", 45), tug.finding(5, "F2", 44))
    repair(tug, "Q1", date(2024, 4, 1))
    return tug


@pytest.fixture
def survey(ship):
    """Q7 is worse, Q1 is sound, nobody looked at F2, and K2 and B3 are new."""
    worse = ship.finding(0, "Q7", 92, ship.picture(92, THIS_YEAR))
    others = ship.finding(9, "K2", 38), ship.finding(6, "B3", 46), ship.finding(3, "Q1", 36.2)
    return ship.survey(THIS_YEAR, *others, worse, skipped=(11,))


def test_page_one_says_what_to_repair_before_any_statistic(ship, survey):
    first, *_ = report(ship, survey)
    assert in_order(first, "in urgent need of repair", "3 defects found in this survey")
    assert in_order(
        first[first.index("3 defects found in this survey") :],
        "3 defects found in this survey",
        "1 still open from earlier",
        "Q7, L2 56 °C over a like joint 64 °C",
        "B3, L2",
        "F2, L2",
        "as read on 2024-03-12",
        "K2, L2",
        "1 defect was repaired since the survey of 2024-03-12. Verified: 1.",
        "11 of 12 boards were scanned",
        "R* is 0.9973",
        "It counts a dangerous joint like a mild one",
    )


def test_each_defect_has_a_page_and_no_board_with_an_open_defect_is_called_clean(ship, survey):
    _, worst, second, older, mildest, last = report(ship, survey)
    for expected in (
        "Board 1, Q7, L2",
        "Repair at once: 56.0 °C over a like joint",
        "After NETA",
        "Spot 92.0 °C",
        "Like joint 36.0 °C",
        "Visible photo",
        "This joint on 2024-03-12",
        "150 A of 250 A, or 60%",
        "Rise at full load about 155.6 °C",  # 56 / 0.6²
        "2025-03-14 09:02",
        "Loose connection",
        "Re-scan",
    ):
        assert expected in worst
    assert ("B3" in second, "K2" in mildest) == (True, True)
    assert "These readings are from 2024-03-12, before this survey" in older
    for expected in ("Board 1 Defect 1-", "Board 2 Clean", "Board 6 Open from", "Board 12 Not scanned: No access"):
        assert expected in last
    assert in_order(last, "Second engineer", "Category I thermographer", "2025-01-14", "Signature")


def test_a_changed_emissivity_is_stated_and_the_picture_shows_the_printed_reading(ship):
    read = ship.picture(92, THIS_YEAR, emissivity=0.8)
    page = report(ship, ship.survey(THIS_YEAR, ship.finding(0, "Q7", 0, read)))[1]
    assert read.spot_c > 100
    assert page.count(f"Spot {read.spot_c} °C") == 2
    assert "0.8, changed from the camera's 0.95" in page
    assert "92.0" not in page
    evidence = " ".join(pages(issue(ship.store, Request((ship.asset.id,), 0.9))[1]))
    assert "The engineer set the emissivity to 0.8" in evidence


def test_a_typed_reading_is_not_passed_off_as_the_pictures(ship):
    bare = replace(ship.picture(92, THIS_YEAR), spot=None, reference=None, spot_c=60, reference_c=36)
    page = report(ship, ship.survey(THIS_YEAR, ship.finding(0, "Q7", 0, bare)))[1]
    assert in_order(page, "Hottest 92.0 °C", "No box is on record", "Spot 60.0 °C")


def test_an_old_report_does_not_hide_what_has_happened_since(ship, survey):
    [old, _] = surveys.of_assets(ship.store, [ship.asset.id])
    first, *rest = report(ship, old)
    assert in_order(first, "Q7, L2 12 °C", "On 2025-03-14: Repair at once", "Repaired since this survey", "Q1, L2")
    assert "L2 Repair at once, by the later reading of 2025-03-14" in rest[0]
    assert "Q1, L2 Repaired 2024-04-01, verified" in rest[2]
    assert "K2" not in " ".join([first.partition("What to repair")[2], *rest])


def test_a_hot_picture_with_no_finding_is_on_page_one_and_its_board_is_not_clean(store):
    ship = Ship(store)
    hot, heater = (replace(ship.picture(92, LAST_YEAR), equipment_id=board.id) for board in ship.boards[:2])
    first, *_ = printed = report(ship, ship.survey(LAST_YEAR, pictures=(hot, replace(heater, not_a_joint=True))))
    assert in_order(first, "Look at 1 hot picture", "Board 1, IR_0001.jpg: 92.0 °C", "What to repair")
    for expected in ("Board 1 Hot picture", "Board 2 Clean", "as no joint: IR_0002.jpg (92.0 °C)"):
        assert expected in " ".join(printed)


def test_a_hot_picture_with_no_finding_gives_no_all_clear_until_its_board_is_scanned_again(store):
    ship = Ship(store)
    today = clock.today()
    hot = replace(ship.picture(92, today - timedelta(80)), equipment_id=ship.boards[0].id)
    unknown = {"calibrated_on": None}
    ship.survey(today - timedelta(80), pictures=(hot,), **unknown)
    ship.survey(today - timedelta(40), skipped=(0,), **unknown)
    asset_id = ship.asset.id
    for pdf in (work_list_pdf(store, asset_id), route_pdf(store, asset_id), issue(store, Request((asset_id,), 0.9))[1]):
        assert "needs attention. Look at 1 hot picture" in pages(pdf)[0]
        assert "IR_0001.jpg" in " ".join(pages(pdf))
    assert "Not scanned last time: No access" in pages(route_pdf(store, asset_id))[0]
    assert "IR_0001.jpg" in str(list(load_workbook(io.BytesIO(work_list_xlsx(store, None))).active.values))
    ship.survey(today, **unknown)
    assert "hot picture" not in pages(work_list_pdf(store, asset_id))[0]


def test_a_safety_note_reaches_the_electrician_on_paper_and_in_the_spreadsheet(store):
    ship = Ship(store)
    long_note = "Do not switch it on. " * 20
    ship.survey(LAST_YEAR, ship.finding(0, "Q1", 45, notes="Fed from two sources."), ship.finding(1, "Q2", 45))
    ship.survey(THIS_YEAR, ship.finding(0, "Q1", 46), ship.finding(1, "Q2", 40, notes=long_note, load_a=40))
    sheet = str(list(load_workbook(io.BytesIO(work_list_xlsx(store, ship.asset.id))).active.values))
    for text in (" ".join(pages(work_list_pdf(store, ship.asset.id))), sheet):
        assert all(part in text for part in ("Fed from two sources.", long_note.strip(), "look milder"))


def test_a_draft_an_amendment_and_a_voiding_are_stamped_on_every_page(ship):
    draft = ship.survey(THIS_YEAR, ship.finding(1, "Q9", 92), status="draft")
    printed = report(ship, draft)
    assert all("DRAFT" in page for page in printed)
    assert "New defect: Board 2, Q9" in printed[1]
    assert "R* is" not in printed[0]
    final = surveys.save(ship.store, replace(draft, status="final"))
    assert "AMENDED" not in report(ship, final)[0]
    amended = surveys.amend(ship.store, replace(final, load_percent=20), "Load was misread")
    printed = report(ship, amended)
    assert all("AMENDED" in page for page in printed)
    assert in_order(printed[0], "Load was misread", "defects may have been missed")
    assert "60 → 20" in printed[-1]
    printed = report(ship, surveys.void(ship.store, amended, "Wrong ship"))
    assert all("VOID" in page for page in printed)
    assert "Wrong ship" in printed[-1]


def test_a_clean_survey_has_a_report_and_one_by_counts_is_not_called_clean(store):
    ship = Ship(store)
    [only] = report(ship, ship.survey(LAST_YEAR))
    assert "found no defect" in only
    assert only.count("Clean") == 12
    counted = surveys.save(store, Survey(asset_id=ship.asset.id, date=THIS_YEAR, inspected=1200, defects=4))
    [only] = report(ship, counted)
    assert "cannot say which joints to repair" in only
    assert "found no defect" not in only
    assert "counted 4 defects without saying where" in pages(work_list_pdf(store, ship.asset.id))[0]


def test_sixty_defects_with_long_names_leave_page_one_whole_and_nothing_outside_the_margins(store):
    ship = Ship(store, 150, board_name=LONG_BOARD)
    survey = ship.survey(THIS_YEAR, *(ship.finding(2 * n, LONG_JOINT.format(n), 38 + n) for n in range(60)))
    pdf = survey_pdf(survey.id, 0.9, store)
    printed = pages(pdf)
    assert all(part in printed[0] for part in ("QF59,", "150 of 150 boards", "R* is"))
    own_pages = [page for page in printed if "Rise at full load" in page]
    assert len(own_pages) == 60
    assert all("Re-scan" in page for page in own_pages)
    for document in (pdf, work_list_pdf(store, ship.asset.id), route_pdf(store, ship.asset.id)):
        for page in pypdfium2.PdfDocument(document):
            text = page.get_textpage()
            assert max(text.get_rect(place)[2] for place in range(text.count_rects())) < page.get_width() - 48


def test_thirty_defects_with_noisy_pictures_fit_a_ships_mail(store):
    ship = Ship(store, 30)
    random = np.random.default_rng(0)

    def noisy(day):
        celsius = breakers(60, (640, 480)) + random.uniform(-8, 8, (480, 640))
        photo = Image.fromarray(random.integers(0, 255, (480, 640), np.uint8))
        return ship.picture(60, day, (640, 480), flir_jpeg(celsius, photo=photo, png=False))

    survey = ship.survey(THIS_YEAR, *(ship.finding(n, "Q1", 0, noisy(THIS_YEAR)) for n in range(30)))
    assert 1e6 < len(survey_pdf(survey.id, 0.9, store)) < 5e6


def test_the_work_list_goes_by_urgency_and_then_by_area_and_leaves_out_no_danger(ship, survey):
    repair(ship, "K2", date(2025, 4, 1))
    ship.survey(date(2025, 6, 1), ship.finding(10, "=Drafted", 120), ship.finding(11, "Mild", 38), status="draft")
    text = " ".join(pages(work_list_pdf(ship.store, ship.asset.id))).partition("To repair (4)")[2]
    assert in_order(
        text,
        "Repair at once · Engine room",
        "Q7, L2",
        "Clean and tighten to torque",
        "Repair at once · Bridge",
        "In a draft survey",
        "Repair when possible · Deck",
        "B3, L2",
        "F2, L2",
        "to verify by a re-scan",
        "K2, L2",
    )
    assert not any(done in text for done in ("Q1", "Mild"))
    by_area = ["Q7, L2", "=Drafted, L2", "B3, L2", "F2, L2"]
    hottest_first = ["=Drafted, L2", "Q7, L2", "B3, L2", "F2, L2"]
    for asset_id, expected in ((ship.asset.id, by_area), (None, hottest_first)):
        header, *rows = load_workbook(io.BytesIO(work_list_xlsx(ship.store, asset_id))).active.iter_rows()
        joints = [row[[cell.value for cell in header].index("Joint")] for row in rows]
        assert [cell.value for cell in joints] == expected
        assert {cell.data_type for cell in joints} == {"s"}


def test_the_route_sheet_puts_each_joint_to_re_check_under_its_board(ship, survey):
    repair(ship, "K2", date(2025, 4, 1))
    text = " ".join(pages(route_pdf(ship.store, ship.asset.id))).partition("Take readings at the 4 joints")[2]
    assert in_order(
        text,
        "Board 1, rated",
        "Re-check Board 1, Q7",
        "spot 92 °C",
        "Board 2, rated",
        "K2",
        "not yet verified",
        "Board 12,",
    )
    assert "Q1" not in text


def test_the_company_heads_every_document(ship, survey):
    company.save(ship.store, Company("Линии #1 *Test*", logo_png(picture("JPEG", (3000, 400)), "logo.jpg")))
    store, asset_id = ship.store, ship.asset.id
    evidence = issue(store, Request((asset_id,), 0.9))[1]
    for pdf in (
        survey_pdf(survey.id, 0.9, store),
        work_list_pdf(store, asset_id),
        route_pdf(store, asset_id),
        evidence,
    ):
        assert all("Линии #1 *Test*" in page for page in pages(pdf))
        images = pypdfium2.PdfDocument(pdf)[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
        assert (720, 96) in [image.get_px_size() for image in images]


@pytest.mark.parametrize("content", [b"", b"<svg/>", picture("PNG")[:-30]])
def test_a_logo_that_cannot_be_read_is_refused_by_name(content):
    with pytest.raises(Invalid, match=r"mark\.png cannot be read as a logo"):
        logo_png(content, "mark.png")
