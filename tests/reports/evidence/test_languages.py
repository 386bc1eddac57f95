"""A report in any language holds the same records, and passes or fails alike whoever checks it."""

import json
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path

import msgspec
import pytest

from data.language import messages
from data.language.manner import LANGUAGES, speaking
from data.operations import surveys
from data.operations.admin import reports
from reports.evidence.checking.first_page import page_faults
from reports.evidence.checking.headline import headline
from reports.evidence.checking.notations import NOTATIONS
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import ATTACHMENT, Dossier, Request, gather
from reports.evidence.issuing import issue
from reports.evidence.parts.changes import shown_change
from reports.evidence.review import figures, review
from reports.evidence.verification import PageDisagrees, verify
from reports.pdf.checking import open_signed
from reports.pdf.document import Document, Pinned
from reports.pdf.render import render
from reports.pdf.signing import sign
from tests.pseudo_language import bypassing
from tests.reports.printing.ships import LAST_YEAR, THIS_YEAR, Ship, english_left

RELEASED = Path(__file__).parents[2] / "released" / "0.1.0" / "evidence.pdf"


@pytest.fixture(scope="module")
def dossier():
    released = msgspec.json.decode(open_signed(RELEASED.read_bytes(), ATTACHMENT)[1], type=Dossier)
    return replace(released, figures=released.figures | {"tally/1/urgent": 1, "fire_risk/1/claim": "reduction"})


@pytest.fixture
def tugs(store):
    """Two surveys, of which the second was amended. A third, after the period, found a dangerous joint."""
    tug = Ship(store, name="Буксир")
    tug.survey(LAST_YEAR, tug.finding(0, "Q7", 48))
    second = tug.survey(THIS_YEAR, tug.finding(3, "Q1", 45))
    surveys.amend(store, replace(second, load_percent=62.5), "Misread")
    tug.survey(date(2025, 9, 1), tug.finding(5, "F2", 95))
    return Request((tug.asset.id,), 0.9, end=date(2025, 6, 30))


@contextmanager
def real_catalogues(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(messages, "CATALOGUES", Path(messages.__file__).with_name("catalogues"))
        yield


def records_in(pdf):
    return json.loads(open_signed(pdf, ATTACHMENT)[1]) | {"report_id": None, "issued_at": None}


def test_every_language_has_a_notation():
    assert set(NOTATIONS) >= set(LANGUAGES)


@pytest.mark.parametrize(
    ("language", "simulated", "claims"),
    [
        ("ru", "СМОДЕЛИРОВАННЫЕ ДАННЫЕ", ["снижение", "рост", "не установлено", "не заявляется"]),
        ("uk", "ЗМОДЕЛЬОВАНІ ДАНІ", ["зниження", "зростання", "не доведено", "не заявляється"]),
    ],
)
def test_the_entries_of_a_language_never_change(dossier, language, simulated, claims):
    lines = headline(dossier, language)
    assert [entry for line in lines for entry in line.entries] == [
        "[01.01.2022 … 21.12.2026]",
        "[Simulated Буксир, S-1]",
        f"[{simulated}]",
        "[1]",
        "[3 / 5]",
        "[1200 / 1200]",
        "[10 / 1 / 1]",
        "[2022: 0,9800]",
        "[10.03.2025: 0,9975]",
        f"[{claims[0]}]",
        "[15,8% (4,5% … 17,9%)]",
        "[90%]",
    ]
    assert list(map(NOTATIONS[language].claim, ["reduction", "rise", "not shown", "withheld"])) == claims


def test_a_signed_change_is_read_in_the_readers_language_but_for_users_words(pseudo):
    recorded = (
        "Camera calibrated on: 2024-01-12 → empty; Notes: air vent → v1.5; "
        "Щит: about 1,200 joints, scanned → 1 joint, not scanned (No access); "
        "Щит, Q1: Repair at once, spot 92.5 °C, load 150 A, Cable lug → Observation (Investigate)"
    )
    with speaking(pseudo):
        shown = shown_change(recorded)
    assert bypassing(shown, ["air vent", "v1.5", "12.01.2024"]) == []
    assert all(part in shown for part in ("12.01.2024", "air vent → v1.5", "1\N{NO-BREAK SPACE}200", "92,5 °C"))
    assert shown_change(recorded) == recorded


def test_a_page_cannot_mix_notations(dossier):
    english, russian = headline(dossier), headline(dossier, "ru")
    box = Pinned("", [(line.label, " ".join(line.entries)) for line in [english[0], *russian[1:]]])
    assert page_faults(render(Document("", "", "", [], pinned=box)), english, russian)


def test_the_records_are_the_same_and_verify_whatever_the_language_of_either_side(store, tugs, pseudo, monkeypatch):
    steps = []
    _, english = issue(store, tugs)
    with real_catalogues(monkeypatch):
        _, ukrainian = issue(store, tugs, language="uk")
        # It checks its own report, which a square bracket in a translated label would fail.
        issue(store, tugs, language="ru")
    with speaking(pseudo, fahrenheit=True):
        _, russian = issue(store, tugs)
        assert all(verify(pdf).first_page_checked for pdf in (english, ukrainian, russian))
        assert verify(RELEASED.read_bytes()).checked
    issue(store, tugs, progress=lambda done, step: steps.append(step), language=pseudo)
    assert "Setting the pages" in steps
    assert records_in(english) == records_in(ukrainian) == records_in(russian)
    assert "60 → 62.5" in records_in(russian)["assets"][0]["events"][2]["changed"]
    assert {one.name for one in reports.listed(store)} == {"Буксир"}
    # The real catalogue stands for a later release, which words everything differently.
    for language in LANGUAGES:
        with real_catalogues(monkeypatch), speaking(language):
            assert verify(russian).first_page_checked


@pytest.mark.parametrize(("language", "verifier"), [("ru", "en"), ("uk", "ru")])
def test_a_forged_figure_is_caught_in_the_reports_own_notation(store, tugs, language, verifier):
    result = review(gather(store, tugs))
    true = replace(result.dossier, figures=figures(result))
    forged = replace(true, figures=true.figures | {"reliability/1/2025-03-14/estimate": 0.9999})
    with speaking(language):
        document = evidence_document(store, replace(result, dossier=forged))
        pdf, _ = sign(render(document, (ATTACHMENT, msgspec.json.encode(true, enc_hook=float))))
    with speaking(verifier), pytest.raises(PageDisagrees) as failure:
        verify(pdf)
    # One of 1,200 joints was hot, and the one from the year before was not seen again.
    [fault] = failure.value.checked.page_faults
    assert "[14.03.2025: 0,9992]" in fault


def test_the_commands_take_a_language_and_json_stays_english(run, tugs, pseudo, tmp_path):
    file, reprint = tmp_path / "report.pdf", tmp_path / "reprint.pdf"
    run("report", "Буксир", "--to", "2025-03-13", "-o", file, "--language", pseudo, "--json")
    assert b"/Lang(ru)" in file.read_bytes().replace(b"/Lang (", b"/Lang(")
    assert run("verify", file, "--json", "--language", pseudo).stdout == run("verify", file, "--json").stdout
    said = run("verify", file, "--language", pseudo, "--reprint", reprint).stdout
    assert english_left(said, ["Board", "installation"], verify(file.read_bytes()).signer.fingerprint) == []
    assert b"/Lang(ru)" in reprint.read_bytes().replace(b"/Lang (", b"/Lang(")
    assert "always in °C" in run("report", "Буксир", "-o", file, "--degrees", "f", status=2).stderr
