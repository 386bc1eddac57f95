"""Users of one server share the fleet's figures, and each reads them in their own language and degrees."""

import json
import re
from dataclasses import replace

import pytest

from data.language.manner import speaking
from reports.asset.cards import open_cards
from reports.asset.grid import grid, key
from reports.asset.timeline import timeline
from reports.charts.ageing import forecast_chart
from reports.charts.defects import rise_chart
from reports.charts.fleet import course_chart, funnel_chart
from reports.charts.trends import reliability_chart, survival_chart
from reports.comparisons import caveats, two_groups
from reports.condition import words
from reports.condition.rules import condition_of
from reports.fleet import due, glance, overview, trend
from reports.fleet.filters import Filter
from reports.subject import fleet_subjects, subject
from reports.trends import ageing_working, flow, forecast, kolmogorov, reliability
from reports.trends.summary import trend_verdicts
from tests.pseudo_language import bypassing, disguised
from tests.reports.repairs.ship import Ship

USERS_TEXT = ("Test Tug", "Test Ageing", "Board")


@pytest.fixture
def ship(store, history):
    history([1, 2, 4, 9, 15, 30], "Test Ageing", days_ago=400, limit_rate=0.2, code="7")
    history([3, 2, 3, 2], "Test Ageing", kind="substation", code="8")
    ship = Ship(store)
    ship.survey(400, ship.finding("Q1", 95), ship.finding("Q2", 48))
    first, second = (replace(board.route_item(), scanned=True) for board in ship.boards)
    ship.survey(200, ship.finding("Q1", 95), coverage=(first, replace(second, scanned=False, reason="No access")))
    return ship


def tables(store):
    fleet = overview.overview(store, 0.9, Filter())
    return [fleet.table, fleet.attention_table, glance.late_table(fleet), due.due_table(fleet, due.A_YEAR)]


def chart_texts(chart):
    yield from (chart["layout"][axis]["title"]["text"] for axis in ("xaxis", "yaxis"))
    for trace in chart["data"]:
        yield from (text.replace("<br>", " ") for text in (trace["name"], *trace.get("hovertext", ())))


def everything(store, ship):
    fleet = overview.overview(store, 0.9, Filter())
    verdicts = [overview.verdict(fleet), trend.verdict(trend.course(fleet))]
    charts = [funnel_chart(fleet), course_chart(trend.course(fleet))]
    texts = overview.working(fleet)
    for one in fleet_subjects(store):
        rates, ageing = flow.flow_history(one, 0.9), forecast.ageing(one, 0.9)
        verdicts += [*trend_verdicts(one, 0.9, "exact"), kolmogorov.verdict(kolmogorov.check(one))]
        charts += [reliability_chart([reliability.reliability_history(one, 0.9)])]
        charts += [forecast_chart(ageing, rates), survival_chart(rates)]
        texts += [*ageing_working.working(ageing), *reliability.working(one.latest(), 0.9, "exact")]
    kinds = [two_groups.by_trait(store, "kind", kind) for kind in ("vessel", "substation")]
    verdicts.append(two_groups.verdict(two_groups.compare_groups(*kinds, 0.9)))
    texts += [text for said in verdicts for text in (said.text, *said.notes)]
    texts += [text for chart in charts for text in chart_texts(chart)]
    texts += [column.title for table in tables(store) for column in table.columns]
    texts += [cell for table in tables(store) for row in table.texts() for cell in row]
    texts += [cell.meaning for row in grid(store, ship.id).rows for cell in row.cells]
    texts += [text for entry in timeline(store, ship.id) for text in (entry.when, entry.what.text, entry.detail)]
    texts += [card.severity.text for card in open_cards(store, condition_of(subject(store, ship.id)))]
    return "\n".join(texts)


@pytest.mark.parametrize("english_first", [True, False])
def test_each_reader_gets_their_own_language_and_degrees_whoever_came_first(store, ship, pseudo, english_first):
    before = everything(store, ship) if english_first else None
    with speaking(pseudo, fahrenheit=True):
        foreign = everything(store, ship)
        shared = fleet_subjects(store)
    english = everything(store, ship)
    assert fleet_subjects(store) is shared
    assert bypassing(re.sub(r"\d\d\.\d\d\.\d{4}", "", foreign), USERS_TEXT) == []
    assert not re.search(r"\d{4}-\d\d", foreign)
    # 95 °C is 203 °F, and its rise of 57 °C over 38 °C is one of 102.6 °F.
    assert "(103 °F " in foreign
    assert " 203 °F " in foreign
    assert "°C" not in foreign
    assert "(57 °C over a like joint)" in english
    assert "Test Ageing (code 7)" in english
    assert "°F" not in english
    assert disguised("e") not in english
    assert before in (None, english)


def test_the_fleets_downloads_stay_english(store, ship, pseudo):
    with speaking(pseudo):
        foreign = [table.to_csv() for table in tables(store)]
    assert foreign == [table.to_csv() for table in tables(store)]


def test_the_grid_and_a_joints_chart_follow_the_degrees(store, ship):
    with speaking("en", fahrenheit=True):
        assert grid(store, ship.id).rows[0].cells[0].text == "■ 103° +1"
        assert "in °F; “at 203°”" in key()
        chart = rise_chart(ship.story(ship.defect("Q1")))
    assert chart["data"][0]["y"] == [102.6, 102.6]
    assert chart["layout"]["yaxis"]["title"]["text"] == "Temperature rise, °F"


def test_21_is_not_told_as_one(store, pseudo):
    """Russian's singular also serves 21."""
    ship = Ship(store)
    unsurveyed = subject(store, ship.id)
    ship.survey(1, *(ship.finding(f"Q{n}", 95) for n in range(21)))
    with speaking(pseudo):
        assert disguised("are left out") in caveats.without_rate([unsurveyed] * 21)[0]
        assert disguised("starting with") in words.verdict(condition_of(subject(store, ship.id))).text


@pytest.mark.parametrize("arguments", [("trend", "Test Tug"), ("compare", "--groups", "kind", "vessel", "substation")])
def test_json_is_english_and_celsius(run, ship, pseudo, arguments):
    with speaking(pseudo, fahrenheit=True):
        foreign = json.loads(run(*arguments, "--json").stdout)
    assert foreign == json.loads(run(*arguments, "--json").stdout)
