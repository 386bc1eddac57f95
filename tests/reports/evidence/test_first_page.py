"""The headline on a report's first page: its frozen form, that it is always printed, and that it cannot be hidden."""

import hashlib
import io
from dataclasses import replace
from datetime import date
from pathlib import Path

import msgspec
import pypdfium2
import pytest
import typst

from data.language.errors import UserError
from data.operations import assets, surveys
from data.operations.admin import reports
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.evidence import documents
from reports.evidence.checking.first_page import page_faults
from reports.evidence.checking.headline import Line, headline
from reports.evidence.dossier import ATTACHMENT, Dossier, Request
from reports.evidence.issuing import issue
from reports.evidence.verification import verify
from reports.pdf.checking import open_signed
from reports.pdf.document import Document, Pinned
from reports.pdf.render import render

RELEASED = Path(__file__).parents[2] / "released" / "0.1.0" / "evidence.pdf"
LINES = [Line("Period", ("[2024]",)), Line("Assets", ("[Tug 1]",)), Line("Surveys", ("[3 / 5]",))]
ENTRIES = '#"[2024] Assets [Tug 1] Surveys [3 / 5]"'


@pytest.fixture(scope="module")
def dossier():
    return msgspec.json.decode(open_signed(RELEASED.read_bytes(), ATTACHMENT)[1], type=Dossier)


def entries(dossier):
    return [entry for line in headline(dossier) for entry in line.entries]


def with_names(dossier, names):
    [records] = dossier.assets
    return replace(dossier, assets=tuple(replace(records, asset=Asset(name=name)) for name in names))


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:8]


def test_the_entries_of_format_2_never_change(dossier):
    """The figures are those on the printed first page of that report, with the two that format 2 adds."""
    added = {"tally/1/urgent": 1, "fire_risk/1/claim": "reduction"}
    assert entries(replace(dossier, figures=dossier.figures | added)) == [
        "[2022-01-01 … 2026-12-21]",
        "[Simulated Буксир, S-1]",
        "[SIMULATED DATA]",
        "[1]",
        "[3 / 5]",
        "[1200 / 1200]",
        "[10 / 1 / 1]",
        "[2022: 0.9800]",
        "[2025-03-10: 0.9975]",
        "[reduction]",
        "[15.8% (4.5% … 17.9%)]",
        "[90%]",
    ]


def test_the_entries_of_a_fleet_never_change(dossier):
    long_name = "А" * 30 + "Б" * 30
    fleet = with_names(dossier, [long_name, "海 [2]", *["Tug"] * 48, "Last"])
    figures = {"tally/1/surveys made": 2, "tally/51/surveys made": 3, "tally/2/a/b/open": 4}
    figures |= {f"common_fire_risk/reduction/{part}": value for part, value in (("estimate", -0.25), ("upper", -1e-9))}
    assert entries(replace(fleet, figures=figures))[1:] == [
        f"[{'А' * 25}…{'Б' * 25} #{digest(long_name)}]",
        f"[? (2) #{digest('海 [2]')}]",
        *["[Tug]"] * 48,
        f"[+1 #{digest('Last, , ')}]",
        "[0]",
        "[5 / 0]",
        "[0 / 0]",
        "[0 / 0 / 4]",
        "[–]",
        "[−25.0% (−∞ … 0.0%)]",
        "[90%]",
    ]


def test_every_letter_that_a_name_may_hold_reads_back(dossier):
    letters = "".join(map(chr, [*range(0x21, 0x530), *range(0x1E00, 0x2120)]))
    names = [letters[start : start + 200] for start in range(0, len(letters), 200)]
    lines = headline(with_names(dossier, names))
    box = Pinned("", [(line.label, " ".join(line.entries)) for line in lines])
    assert page_faults(render(Document("", "", "", [], pinned=box)), lines) == []


@pytest.mark.parametrize(
    "names",
    [
        [f"{'Щ' * 197}{number:03}" for number in range(52)],
        [f"Большой морозильный рыболовный траулер «Северо-Западный-{number}» проекта 1288" for number in range(50)],
        ["Tug 1", "Tug 12", "Tug 1] [Tug 12", "[[", "海洋一号", "ناقلة ١", "אניה", "e\u0301 🚢 ﬁ", "a-b " * 49 + "c"],
        ["i" * 200, "." * 200, "'" * 200, "-" * 200, "Ж " * 99 + "Ж", "l" * 20, "_" * 200],
    ],
    ids=["widest", "wrapped", "odd", "narrow"],
)
def test_an_issued_report_passes_whatever_its_assets_are_called(store, names):
    saved = [assets.save(store, Asset(name=name, code=name[::-1])) for name in names]
    for year, defects in ((2020, 1), (2021, 9)):
        surveys.save(store, Survey(asset_id=saved[0].id, date=date(year, 3, 1), inspected=400, defects=defects))
    _, pdf = issue(store, Request(tuple(asset.id for asset in saved), 0.9))
    assert verify(pdf).first_page_checked


def test_a_report_that_would_fail_is_not_issued(store, monkeypatch):
    tug = assets.save(store, Asset(name="Test Tug"))
    monkeypatch.setattr(documents, "headline", lambda dossier, language: [])
    with pytest.raises(UserError, match="not issued"):
        issue(store, Request((tug.id,), 0.9))
    assert not reports.listed(store)


@pytest.mark.parametrize(
    "page",
    [
        ENTRIES,
        f"#set text(7pt, luma(90))\n#box(width: 9mm, fill: luma(235))[{ENTRIES}]",
        '#"Tug [7 Період [2024] Судна [Tug 1] Огляди [3 / 5] [more]"',
    ],
)
def test_layout_and_labels_are_free(page):
    assert page_faults(typst.compile(page.encode()), LINES) == []


@pytest.mark.parametrize(
    ("page", "fault"),
    [
        (ENTRIES.replace("Tug 1", "Tug 12"), "[Tug 1]"),
        (ENTRIES.replace("3 / 5", "13 / 5"), "[3 / 5]"),
        (f"Cover #pagebreak() {ENTRIES}", "does not show"),
        (ENTRIES.replace("[Tug 1]", "[Tug 1] [Tug 2]"), "others stand among them"),
        ('#"[2024] [3 / 5] [Tug 1]"', "out of order"),
        (f"#text(white)[{ENTRIES}]", "hidden"),
        (f"#text(luma(235))[{ENTRIES}]", "hidden"),
        (f"#text(rgb(0, 0, 0, 1))[{ENTRIES}]", "hidden"),
        (f"#text(2pt)[{ENTRIES}]", "hidden"),
        (f"#scale(x: 20%)[{ENTRIES}]", "hidden"),
        (f"#place(dx: -600pt)[{ENTRIES}]", "hidden"),
        (f"#place[{ENTRIES}] #place(dy: -5pt, rect(width: 100%, height: 20pt, fill: white))", "hidden"),
        (f"#place[{'M' * 40}] #place(text(rgb(0, 0, 0, 1))[{ENTRIES}])", "hidden"),
        (f"#set page(width: 3000pt, height: 3000pt)\n{ENTRIES}", "hidden"),
    ],
)
def test_a_page_that_does_not_show_the_entries_fails(page, fault):
    assert fault in page_faults(typst.compile(page.encode()), LINES)[0]


def test_text_in_the_invisible_mode_fails():
    with pypdfium2.PdfDocument(typst.compile(ENTRIES.encode())) as document:
        page = document[0]
        for text in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT]):
            pypdfium2.raw.FPDFTextObj_SetTextRenderMode(text, pypdfium2.raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        page.gen_content()
        document.save(written := io.BytesIO())
    assert "hidden" in page_faults(written.getvalue(), LINES)[0]
