"""Each kind of PDF is wholly in its language, and field documents follow the chosen degrees."""

import re
from dataclasses import replace
from datetime import date

import pypdfium2
import pytest
from openpyxl import load_workbook

from data.language.manner import speaking
from data.operations import assets, defects, repairs, surveys
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from reports.charts.style import BLUE, chart, points
from reports.evidence.checking.reprint import reprint
from reports.evidence.dossier import Request
from reports.evidence.issuing import issue
from reports.evidence.verification import verify
from reports.pdf.document import Document, Heading, Paragraph
from reports.pdf.drawing import chart_svg
from reports.pdf.render import render
from reports.printing.labels import labels_pdf
from reports.printing.route_sheet import route_pdf
from reports.printing.survey.report import survey_pdf
from reports.printing.work_list.paper import work_list_pdf
from tests.reports.printing.ships import LAST_YEAR, THIS_YEAR, Ship, english_left


def text_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return " ".join(" ".join(page.get_textpage().get_text_range().split()) for page in document)


@pytest.fixture
def tug(store):
    """All that its users typed is in Cyrillic. Q7 got worse, Q1 was repaired, and nobody looked at F2 again."""
    tug = Ship(store, name="Буксир", board_name="Щит {}", areas=("Машина", "Палуба"))
    people = {"inspector": "Механик", "qualification": "Первая", "camera": "Камера"}
    hot = tug.finding(0, "Q7", 48, tug.picture(48, LAST_YEAR))
    tug.survey(LAST_YEAR, hot, tug.finding(3, "Q1", 45), tug.finding(5, "F2", 44), **people)
    [defect] = [one for one in defects.of_assets(store, [tug.asset.id]) if one.location == "Q1"]
    repairs.record(store, [defect], Repair(date(2024, 4, 1), "Электрик", "Затянуто"))
    first = surveys.of_assets(store, [tug.asset.id])[0]
    hotter = replace(first.findings[1], spot_c=45.5)
    changes = {
        "findings": (first.findings[0], hotter, *first.findings[2:]),
        "load_percent": 62.5,
        "calibrated_on": None,
    }
    surveys.amend(store, replace(first, **changes), "Ошибка")
    worse = tug.finding(0, "Q7", 92, tug.picture(92, THIS_YEAR))
    others = tug.finding(6, "B3", 46.5, load_a=62.5), tug.finding(3, "Q1", 36.2)
    tug.last = tug.survey(THIS_YEAR, worse, *others, skipped=(11,), **people)
    return tug


def test_no_english_is_left_in_any_kind_of_pdf(store, tug, pseudo):
    other = assets.save(store, Asset(name="Баржа", code="Б-1"))
    with speaking(pseudo, fahrenheit=True):
        report, evidence = issue(store, Request((tug.asset.id,), 0.9))
        _, of_fleet = issue(store, Request((tug.asset.id, other.id), 0.9))
        checked = verify(evidence)
        made = {
            "evidence": evidence,
            "evidence of a fleet": of_fleet,
            "reprint": reprint(checked),
            "survey": survey_pdf(tug.last.id, 0.9, store),
            "amended survey": survey_pdf(surveys.of_assets(store, [tug.asset.id])[0].id, 0.9, store),
            "route": route_pdf(store, tug.asset.id),
            "work list": work_list_pdf(store, tug.asset.id),
            "labels": labels_pdf(store, tug.asset.id),
        }
    own = [
        "SIMULATED (1234)",
        "installation",
        "IR_0001.jpg",
        "IR_0002.jpg",
        *(one.label for one in defects.of_assets(store, [tug.asset.id])),
    ]
    texts = {kind: text_of(pdf) for kind, pdf in made.items()}
    for kind, text in texts.items():
        assert english_left(text, own, report.fingerprint) == [], kind
    assert all(re.search(rb"/Lang ?\(ru\)", pdf) for pdf in made.values())
    assert [kind for kind, text in texts.items() if "°F" in text] == ["survey", "amended survey", "route", "work list"]
    assert [kind for kind, text in texts.items() if "°C" in text] == ["evidence", "evidence of a fleet", "reprint"]


def test_the_commands_print_in_fahrenheit(run, tug, tmp_path):
    """B3 was at 46.5 °C, which is 115.7 °F. Beside a like joint at 36 °C, that is a rise of 18.9 °F."""
    run("report", "Буксир", "--survey", THIS_YEAR, "--degrees", "f", "-o", tmp_path / "survey.pdf")
    text = text_of(tmp_path / "survey.pdf")
    assert "Spot 115.7 °F" in text
    assert "Rise over a like joint 18.9 °F" in text
    run("print", "work-list", "Буксир", "--degrees", "F", "-o", tmp_path / "list.xlsx")
    header, *rows = load_workbook(tmp_path / "list.xlsx").active.values
    [row] = [dict(zip(header, row, strict=True)) for row in rows if "B3" in row[6]]
    assert (row["Spot, °F"], row["Over a like joint, °F"]) == pytest.approx((115.7, 18.9))
    run("print", "labels", "Буксир", "--language", "uk", "-o", tmp_path / "labels.pdf")
    assert re.search(rb"/Lang ?\(uk\)", (tmp_path / "labels.pdf").read_bytes())


def test_the_fonts_hold_russian_and_ukrainian():
    letters = "ґ є і ї Ґ Є І Ї ё Ё ы э ъ № «м’який» 1\N{NO-BREAK SPACE}200"
    with speaking("uk"):
        pdf = render(Document("", "", "", [Heading(letters), Paragraph(letters)]))
        svg = chart_svg(chart([points("", [0], [0], BLUE)], letters, "")).decode()
    assert text_of(pdf).count(" ".join(letters.split())) == 2
    assert not re.search(rb"/BaseFont ?/\w+\+(?!Libertinus)", pdf)
    assert "ґ є і ї" in svg
    assert "□" not in svg


def test_a_chart_has_the_languages_numbers_and_dates():
    marks = points("", [date(2025, 3, 1), date(2025, 3, 5)], [0.25, 0.5], BLUE)
    with speaking("ru"):
        svg = chart_svg(chart([marks], {"title": "", "type": "date"}, "")).decode()
    assert {"03.03.2025", "0,30"} <= set(re.findall(r"<!-- (.+?) -->", svg))
