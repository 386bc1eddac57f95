"""Groups in which some runs ended without a failure."""

import csv
from pathlib import Path

import pytest

from core.samples.survival import Runs
from reports.charts.units import distributions_chart

RUNS = Path(__file__).parents[2] / "logs" / "verdicts" / "runs.csv"
HEADER = "unit,hours,failed"


def mtbf(*names):
    with RUNS.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["unit"] in names]
    return sum(float(row["hours"]) for row in rows) / sum(row["failed"] == "yes" for row in rows)


@pytest.mark.parametrize(
    ("group", "name", "direction", "failures", "expected", "hours", "rest"),
    [
        ("Pumps", "Pump T", "shorter", 20, 1.8251, 265, [f"Pump {letter}" for letter in "PQRS"]),
        ("Generators", "Generator E", "longer", 4, 15.0654, 10_055, [f"Generator {letter}" for letter in "ABCD"]),
    ],
)
def test_the_odd_unit_is_found_and_leaves_the_group(run, ask, group, name, direction, failures, expected, hours, rest):
    run("import", RUNS)
    (screened,) = ask(group)["groups"]
    first, *others = screened["units"]
    assert f"{name} ({direction} runs)" in screened["verdict"]
    for unit in (first, *ask("--unit", name)["units"]):
        assert [unit[key] for key in ("unit", "verdict", "direction")] == [name, "differs", direction]
        assert (unit["failures"], unit["expected_failures"]) == (failures, pytest.approx(expected, abs=5e-5))
        assert unit["plan_with"]["estimate"] == pytest.approx(hours, abs=0.5)
    for unit in (*others, *ask("--unit", rest[0])["units"]):
        assert (unit["verdict"], unit["lean"], unit["method"]) == ("undecided", None, "log-rank")
        assert unit["plan_with"]["estimate"] == pytest.approx(mtbf(*rest))


def test_head_to_head_counts_the_runs_that_did_not_fail(run, ask):
    """Generator E's four failures are the group's earliest, so its completed runs alone would condemn it."""
    run("import", RUNS)
    pumps = ask("--unit", "Pump P", "--against", "Pump T")
    assert pumps["pairs"][0]["ks_p"] > 0.1 > 0.01 > pumps["pairs"][0]["p_adjusted"]
    assert "Pump T has shorter runs than Pump P" in pumps["verdict"]
    generators = ask("--unit", "Generator E", "--against", "Generator B")
    assert "Generator B has shorter runs than Generator E" in generators["verdict"]


def test_the_only_unit_that_fails_is_found(load, ask):
    sound = [f"{name},500,no,sea" for name in "BCD" for _ in range(8)]
    load(f"{HEADER},mode", *(f"A,{hours},yes,port" for hours in range(100, 180, 10)), *sound)
    (group,) = ask()["groups"]
    assert [unit["unit"] for unit in group["units"] if unit["verdict"] == "differs"] == ["A"]
    # 12,000 h with no failure, over ln 20.
    assert "plan it with 135 hours between failures. Plan the rest with at least 4,006 hours" in group["verdict"]
    assert "port has shorter runs than sea" in ask("--by", "mode")["verdict"]
    assert ask("--unit", "B", "--against", "C")["pairs"][0]["p_value"] == 1


def test_a_unit_that_fails_only_where_no_peer_has_gone_is_still_pointed_out(load, ask):
    load(HEADER, *(f"A,{hours},yes" for hours in range(200, 210)), *["B,100,no", "C,100,no"] * 100)
    (group,) = ask()["groups"]
    assert "A stands out most, with shorter runs" in group["verdict"]
    assert "only 204 hours between failures" in ask("--unit", "A")["notes"][0]


@pytest.mark.parametrize("arguments", [(), ("--unit", "A"), ("--unit", "A", "--against", "B"), ("--by", "asset")])
def test_the_assets_condition_comes_first(load, run, arguments):
    run("import", *RUNS.parent.glob("[!r]*.csv"))
    load(f"asset,{HEADER}", "Test One Hot,A,5,yes", "Test One Hot,B,9,no")
    assert run("units", *arguments).output.startswith("Test One Hot is in urgent need of repair.")


def test_the_curve_ends_at_the_share_that_failed_and_marks_the_rest():
    picture = distributions_chart({"A": Runs.of([1, 5, 5, 5], [True, False, False, False])}, 0.9)
    _, curve, marks = picture["data"]
    assert (curve["x"], curve["y"]) == ([0, 1, 5], [0, 0.25, 0.25])
    assert (marks["x"], marks["y"]) == ([5], [0.25])
