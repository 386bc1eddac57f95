"""Made-up histories on which a plausible method gives a misleading verdict."""

import json
from datetime import date
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from data.records import clock
from thermofleet.cli import cli

LOGS = sorted((Path(__file__).parents[1] / "logs" / "verdicts").glob("*.csv"))


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    database = str(tmp_path_factory.mktemp("verdicts") / "fleet.db")

    def invoke(*arguments):
        result = CliRunner().invoke(cli, ["--db", database, *map(str, arguments)], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    with pytest.MonkeyPatch.context() as monkeypatch:
        monkeypatch.setattr(clock, "today", lambda: date(2026, 12, 21))
        invoke("import", *LOGS)
        yield invoke


@pytest.fixture
def told(said):
    return lambda *arguments: json.loads(said(*arguments, "--json"))


@pytest.mark.parametrize("command", ["trend", "fire-risk"])
def test_a_joint_to_repair_at_once_is_said_first(said, told, command):
    assert said(command, "Test Severe").startswith("Test Severe is in urgent need of repair. Repair 3 joints at once")
    assert told(command, "Test Severe")["condition"]["urgent_open"] == 3


def test_one_hot_joint_is_urgent_whatever_the_share_of_sound_ones(told):
    trend = told("trend", "Test One Hot")
    assert trend["surveys"][-1]["reliability"]["estimate"] > 0.99
    assert (trend["condition"]["level"], trend["next_survey"]["set_by"]) == ("urgent", "severe defect")


@pytest.mark.parametrize(
    ("asset", "claim", "because"),
    [
        ("Test Severe", "withheld", "urgent defect open"),
        ("Test Partial", "withheld", "not comparable"),
        ("Test Two Days", "withheld", "under nine months"),
        ("Test Prompt", "reduction", None),
        ("Test Slow", "not shown", None),
        ("Test Lucky", "not shown", None),
        ("Test Clean Start", "rise", None),
    ],
)
def test_only_a_reduction_that_is_shown_is_stated_or_priced(said, told, asset, claim, because):
    risk = told("fire-risk", asset)
    assert (risk["claim"], next(iter(risk["withheld_because"]), None)) == (claim, because)
    text = said("fire-risk", asset)
    assert ("shows a reduction of" in text) == ("USD" in text) == (claim == "reduction")


@pytest.mark.parametrize(
    ("asset", "days", "ratio"),
    [("Test Prompt", 1749, (0.1995, 0.0616, 0.6706)), ("Test Slow", 5844, (0.6665, 0.3686, 1.6468))],
)
def test_repairs_are_counted(told, asset, days, ratio):
    carried = told("fire-risk", asset)["carried"]
    assert carried["defect_days"] == approx(days, abs=0.5)
    assert tuple(carried["ratio"].values()) == approx(ratio, abs=2e-4)
    assert sum(part["defect_days"] for part in carried["by_severity"]) == approx(carried["defect_days"])


def test_a_slow_ship_is_told_that_faster_repairs_would_show_a_reduction(said):
    assert "Repair sooner" in said("fire-risk", "Test Slow")


def test_a_partial_survey_is_marked_and_does_not_reset_the_due_date(told):
    trend = told("trend", "Test Partial")
    *_, whole, partial = trend["surveys"]
    assert (whole["partial"], partial["partial"]) == (False, True)
    assert (date.fromisoformat(trend["next_survey"]["date"]) - date.fromisoformat(whole["date"])).days <= 366


@pytest.mark.parametrize(("asset", "months"), [("Test Even", 12), ("Test Fewer", 12), ("Test Hot", 4.1)])
def test_fewer_defects_do_not_bring_the_next_survey_forward(told, asset, months):
    assert told("trend", asset)["next_survey"]["months"] == approx(months, abs=0.05)


@pytest.mark.parametrize("asset", ["Test Worsening", "Test Sudden"])
def test_short_and_sudden_histories_get_a_trend(told, asset):
    trend = told("trend", asset)
    assert (trend["trend"]["finding"], trend["residual_life"]) == ("ageing", None)


def test_a_backlog_is_said_before_any_improvement(said):
    first = said("trend", "Test Backlog").splitlines()[0]
    assert first.startswith("Test Backlog needs attention. Repairs are not keeping up: 46 of its 48")


def test_two_surveys_in_two_days_give_no_rate_and_can_be_joined(said, told):
    assert told("trend", "Test Two Days")["flow_rate"] is None
    assert "join them" in said("trend", "Test Two Days")
