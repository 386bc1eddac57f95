import tomllib
from dataclasses import replace
from pathlib import Path

from reports.asset import glance
from reports.asset.cards import open_cards
from reports.asset.grid import grid
from reports.asset.timeline import timeline
from reports.condition import words
from reports.condition.rules import condition_of
from reports.palette import TONE_COLOURS
from reports.subject import subject
from tests.reports.repairs.ship import Ship


def condition(store, ship):
    return condition_of(subject(store, ship.id), 0.9)


def test_a_board_that_was_not_scanned_never_looks_clean(store):
    ship = Ship(store, 3)
    ship.survey(400, ship.finding("Q1", 45), ship.finding("Q2", 95), ship.finding("Q3", 38.2, 1))
    first, second, _ = (replace(board.route_item(), scanned=True) for board in ship.boards)
    ship.survey(30, coverage=(first, replace(second, scanned=False, reason="No access")))
    ship.survey(1, ship.finding("Q8", 99, 2), status="draft")
    rows = grid(store, ship.id).rows
    assert [[cell and cell.text for cell in row.cells] for row in rows] == [["■ 57° +1", "?"], ["✓", "–"], ["✓", None]]
    assert rows[1].cells[1].meaning == "Not scanned: No access"
    assert [row.always_clean for row in rows] == [False, False, True]


def test_a_board_with_an_open_defect_looks_clean_only_once_that_is_repaired(store):
    ship = Ship(store, 1)
    ship.survey(400, ship.finding("Q1", 45))
    ship.survey(30)
    assert grid(store, ship.id).rows[0].cells[1].meaning == "Nothing new, but 1 open defect was not re-checked: Q1"
    ship.repair("Q1", 300)
    assert grid(store, ship.id).rows[0].cells[1].tone == "good"


def test_a_very_hot_joint_that_could_not_be_graded_is_not_buried_under_serious_ones(store):
    ship = Ship(store, 1)
    bare = {"reference_c": None, "ambient_c": None}
    ship.survey(90, ship.finding("Serious", 48), ship.finding("Hot", 95, **bare), ship.finding("Warm", 41, **bare))
    now = condition(store, ship)
    assert [card.joint.text for card in open_cards(store, now)] == ["Board 1, Hot", "Board 1, Serious", "Board 1, Warm"]
    assert "Board 1, Hot (95 °C)" in words.verdict(now).text
    assert grid(store, ship.id).rows[0].cells[0].text == "▲ at 95° +2"


def test_a_good_condition_says_when_the_last_count_is_under_the_target(history):
    def notes(defects):
        return " ".join(words.verdict(condition_of(history([defects], f"Test {defects}", days_ago=10), 0.9)).notes)

    # 1,000 joints and a target of 99% allow 10 defects.
    assert "under its target of 99%" in notes(12)
    assert "target" not in notes(10)


def test_cards_put_the_worst_first_with_the_picture_that_last_showed_it_hot(store):
    ship = Ship(store)
    first, latest = ship.thermogram(95), ship.thermogram(80)
    ship.survey(40, ship.finding("Mild", 40), ship.finding("Hot", 95, pictures=(first,)), ship.finding("Mended", 99))
    ship.repair("Mended", 39)
    ship.repair("Hot", 39)
    ship.rescan("Hot", 38, 80, pictures=(latest,))
    ship.survey(0, ship.finding("Drafted", 90, 1), status="draft")
    cards = open_cards(store, condition(store, ship))
    assert [card.joint.text for card in cards] == ["Board 1, Hot", "Board 2, Drafted", "Board 1, Mild"]
    assert cards[0].picture.sha256 == latest.sha256
    assert "42" in cards[0].rise
    details = [entry.detail for entry in timeline(store, ship.id)]
    assert details[0] == "It is not counted until it is finalised."
    assert any(detail.startswith("It failed") for detail in details)


def test_an_asset_known_by_counts_is_not_said_to_have_no_open_defect(history):
    figures = glance.key_figures(condition_of(history([5, 7]), 0.9))
    assert (figures[0].value, figures[0].label.text) == ("7", "defects at the last survey")
    assert not any("open" in figure.label.text or "late" in figure.label.text for figure in figures)


def test_the_theme_has_the_colours_of_charts_and_documents():
    theme = tomllib.loads((Path(__file__).parents[3] / ".streamlit/config.toml").read_text(encoding="utf-8"))["theme"]
    names = {"bad": "redColor", "caution": "yellowColor", "good": "greenColor", "neutral": "blueColor"}
    assert {tone: theme[name] for tone, name in names.items()} == TONE_COLOURS
