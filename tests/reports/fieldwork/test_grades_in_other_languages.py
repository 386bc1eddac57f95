"""Stored grades and reasons, as users of other languages and of °F read them."""

import re
from dataclasses import replace

import pytest

from data.derived.grading import grade
from data.language.manner import in_english, speaking
from data.records import reasons
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.scheme import BUILT_IN, DEFAULT_SCHEME, shown
from reports.fieldwork.findings import finding_text, findings_table, grade_verdict, scheme_table
from reports.fieldwork.grades import shown_grade
from reports.fieldwork.repairs import listing, telling, times
from tests.pseudo_language import bypassing
from tests.reports.repairs.ship import Ship


def finding(**readings):
    return Finding(equipment_id="board", location="Q7", **readings)


@pytest.mark.parametrize("scheme", BUILT_IN, ids=lambda scheme: scheme.id)
def test_every_kind_of_grade_is_translated(scheme, pseudo):
    for one in (
        finding(),
        finding(sound=True),
        finding(spot_c=30.5, reference_c=40),
        finding(spot_c=55.5, ambient_c=30, load_a=10, rated_a=100),
        finding(spot_c=45.5, reference_c=40, load_a=120, rated_a=100),
        finding(spot_c=145.5, reference_c=40),
    ):
        stored = grade(one, scheme)
        assert shown_grade(stored, one) == replace(stored, basis=stored.basis.replace("-", "−"))
        with speaking(pseudo):
            verdict = grade_verdict(stored)
            said = [verdict.text, *verdict.notes, *shown_grade(stored).warnings, finding_text(one)]
        assert not bypassing(" ".join(said))


def test_rises_have_no_offset_and_are_rounded_once():
    hot = finding(spot_c=40 + 48 / 1.8, reference_c=40)
    stored = grade(hot, DEFAULT_SCHEME)
    assert stored.basis == "26.7 °C over a like joint (band: over 15 °C)"
    with speaking("en", fahrenheit=True):
        assert shown_grade(stored, hot).basis == "48.0 °F over a like joint (band: over 27 °F)"
        assert finding_text(hot) == "Not graded, spot 152 °F, reference 104 °F"
        assert scheme_table(DEFAULT_SCHEME).rows[-1][1:3] == ("over 27", "over 72")
        assert list(finding(ambient_c=200, rise_over_air_c=4000).problems()) == [
            "Ambient temperature is 392 °F, but must be from -130 to 302 °F.",
            "Rise over the air is 7200 °F, but must be from -360 to 5,400 °F.",
        ]


def test_a_defect_is_told_in_the_users_language_and_degrees(store, pseudo):
    ship = Ship(store)
    survey = ship.survey(40, ship.finding("Q7", 60.5))
    ship.repair("Q7", 30)
    ship.rescan("Q7", 29, 58.5)
    with speaking(pseudo, fahrenheit=True):
        told = ship.story(ship.defect("Q7"))
        found = listing.listing(store, ship.id)
        readings = telling.readings_table(told)
        tables = [readings, telling.repairs_table(told), listing.table(found.to_do, False), findings_table(survey)]
        tables.append(times.repair_times(store, ship.id, 0.95)[1])
        said = [cell for table in tables for row in table.texts() for cell in row]
        said += [column.title for table in tables for column in table.columns]
        said += [text for one in (telling.verdict(told), listing.verdict(found)) for text in (one.text, *one.notes)]
        assert readings.texts()[0][2:5] == ["140,9", "40,5", "54,9"]
    assert not bypassing(re.sub(r"\d\d\.\d\d\.\d{4}", "", "\n".join(said)), ["Board 1", "Deck 1", told.state.label])
    assert "°C" not in "".join(said)


def test_only_our_own_words_are_translated(pseudo):
    ours = "The same survey was entered in another database, and voided there: Entered twice; the other entry is kept. "
    with speaking(pseudo):
        assert bypassing(reasons.shown(f"{ours}Wrong {{ship}}")) == ["Wrong", "ship"]
        assert in_english(reasons.shown(f"{ours}Wrong")) == f"{ours}Wrong"
        assert reasons.shown("From the paper log", "survey") == "From the paper log"
        assert shown("Name") == "Name"
