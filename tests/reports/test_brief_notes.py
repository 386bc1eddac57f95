from reports import wording
from reports.condition import words
from reports.condition.rules import condition_of
from reports.subject import subject
from tests.reports.repairs.ship import Ship


def test_the_one_note_in_view_is_a_further_danger_and_not_the_worst_joints_reading(store):
    ship = Ship(store)
    ship.survey(10, ship.finding("Q1", 95), ship.finding("Q2", 90))
    ship.repair("Q2", 5)
    condition = condition_of(subject(store.database.acting_as(), ship.id), 0.9)
    brief = words.in_brief(condition)
    assert "is not verified" in brief.notes[0]
    assert sorted(brief.notes) == sorted(words.verdict(condition).notes)


def test_a_tiny_p_value_does_not_read_as_zero():
    assert [wording.precise_p(value) for value in (0.0123, 8.1e-14)] == ["0.0123000", "8.10e−14"]
