"""The printed report's order and pictures, and the warning before it is issued."""

import json
from dataclasses import replace

import pypdfium2
import pytest

from data.language.manner import speaking
from data.records.company import Company
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import Request, gather
from reports.evidence.forewarning import before_issuing
from reports.evidence.review import figures, review
from reports.pdf.document import Card, EndOfOpening
from reports.pdf.reading import first_page_letters
from reports.pdf.render import render
from tests.reports.repairs.ship import Ship, ago


def reviewed(store, *ships):
    result = review(gather(store, Request(tuple(ship.id for ship in ships), 0.9)))
    return replace(result, dossier=replace(result.dossier, figures=figures(result)))


def with_urgent_joints(store, name="Test Tug", place="Bus link"):
    ship = Ship(store, name=name)
    ship.survey(900, ship.finding("Q1", 44), load_percent=20)
    ship.repair("Q1", 700)
    ship.survey(30, *(ship.finding(f"{place} {number}", 95 - number) for number in range(5)))
    return ship


def test_the_first_page_holds_facts_and_then_the_claim_even_with_long_names(store):
    name = "Большой морозильный рыболовный траулер «Капитан Александр Северо-Западный» проекта 1288"
    ship = with_urgent_joints(store, name, "Автоматический выключатель питания брашпиля и швартовных лебёдок")
    document = replace(evidence_document(store, reviewed(store, ship)), company=Company("Test Shipping"))
    with pypdfium2.PdfDocument(render(document)) as pdf:
        page = " ".join(pdf[0].get_textpage().get_text_bounded().split())
    parts = [
        "лебёдок 0",
        "made on time",
        "joints scanned",
        "load or more",
        "their due date",
        "verified as sound",
        "Hot-joint days",
        "the shaded area",
        "No reduction of the fire risk",
        "Before you rely on this",
    ]
    places = [page.index(part) for part in parts]
    assert places == sorted(places)


@pytest.mark.parametrize(("language", "count"), [("uk", 1), ("ru", 6)])
def test_the_opening_ends_on_the_first_page_in_a_language_of_long_words(store, language, count):
    name = "Змодельований рефрижераторний суховантаж «Гетьман Петро Конашевич-Сагайдачний»"
    ships = [with_urgent_joints(store, name, "Автомат живлення брашпиля, нижній затискач кабелю")]
    ships += [with_urgent_joints(store, f"Буксир {number}") for number in range(1, count)]
    with speaking(language):
        document = replace(evidence_document(store, reviewed(store, *ships)), company=Company("Test Shipping"))
        end = next(place for place, block in enumerate(document.blocks) if isinstance(block, EndOfOpening))
        pdf = render(replace(document, blocks=document.blocks[: end + 1]))
    last_words = "".join(document.blocks[end - 1].text.split())
    assert last_words in "".join(first_page_letters(pdf).values())


def test_open_defects_come_first_and_only_severe_repairs_have_pictures(store):
    ship = Ship(store)
    spots = {"Checked": 95, "Unchecked": 90, "Mild": 44, "Open": 43}
    ship.survey(100, *(ship.finding(name, spot, pictures=(ship.thermogram(spot),)) for name, spot in spots.items()))
    for name in ("Checked", "Unchecked", "Mild"):
        ship.repair(name, 90)
    ship.rescan("Checked", 80, 38, pictures=(ship.thermogram(38),))
    blocks = evidence_document(store, reviewed(store, ship)).blocks
    cards = {block.title.split(", ")[-1]: block for block in blocks if isinstance(block, Card)}
    assert next(iter(cards)) == "Open"
    assert set(cards) == {"Open", "Checked", "Unchecked"}
    assert [(photo.picture.name, photo.caption) for photo in cards["Checked"].photos] == [
        ("simulated-95.jpg", f"Before the repair, {ago(100)}"),
        ("simulated-38.jpg", f"After the repair, {ago(80)}"),
    ]
    assert "No picture shows this joint sound after its repair." in cards["Unchecked"].lines


def test_the_command_warns_of_a_withheld_claim_and_keeps_its_json_whole(store, run, tmp_path):
    with_urgent_joints(store)
    result = run("report", "Test Tug", "-o", tmp_path / "evidence.pdf", "--json")
    assert set(json.loads(result.stdout)) == {"file", "fingerprint"}
    assert "no reduction of the fire risk can be claimed" in result.stderr
    assert "5 joints to repair at once. Nothing can be claimed until every such repair is made" in result.stderr


def test_the_warning_names_an_asset_whose_one_survey_stops_the_common_claim(store):
    clean, hot = Ship(store, name="Test Clean"), Ship(store, name="Test Hot")
    for days_ago in (400, 30):
        clean.survey(days_ago)
    hot.survey(30, hot.finding("Q1", 95))
    assert before_issuing(store, reviewed(store, clean)) == []
    [warning] = before_issuing(store, reviewed(store, clean, hot))
    assert [note.split(":")[0] for note in warning.notes] == ["Test Hot"]


def test_the_owner_is_warned_of_a_dangerous_joint_that_is_only_in_a_draft(store):
    ship = Ship(store)
    ship.survey(100)
    ship.survey(1, ship.finding("Q1", 95), status="draft")
    [warning] = before_issuing(store, reviewed(store, ship))
    assert "still in a draft" in warning.text
