import pytest

HEADER = "unit,hours"


def rows(unit, hours, *more):
    return [",".join(map(str, (unit, run, *more))) for run in hours]


def test_aircraft_7912_differs_alone_and_only_leans_in_the_screen(run, ask, samples):
    file = samples / "runs" / "air-conditioning.csv"
    run("import", file)
    assert "Added nothing" in run("import", file).output
    (group,) = ask()["groups"]
    first = group["units"][0]
    assert (len(group["units"]), sum(unit["runs"] for unit in group["units"])) == (13, 213)
    assert [first[key] for key in ("unit", "verdict", "lean", "direction")] == [
        "7912",
        "undecided",
        "differs",
        "shorter",
    ]
    assert (first["distance"], first["p_value"]) == pytest.approx((0.261033, 0.00843577), rel=1e-5)
    assert first["p_adjusted"] == pytest.approx(0.110, abs=5e-4)
    assert "7912 stands out most, with shorter runs" in group["verdict"]
    hours = [float(line.split(",")[2]) for line in file.read_text().splitlines()[1:]]
    assert first["plan_with"]["estimate"] == pytest.approx(sum(hours) / 213)
    (alone,) = ask("--unit", "7912")["units"]
    assert (alone["verdict"], alone["direction"], alone["plan_with"]) == ("differs", "shorter", alone["mean"])


def test_only_a_unit_that_differs_is_planned_with_its_own_mean(load, units):
    load(
        HEADER,
        *rows("A", range(1, 6)),
        *(row for n, name in enumerate("BCDEF") for row in rows(name, range(100 + n, 125, 5))),
    )
    screen = units()
    assert [name for name, unit in screen.items() if unit["verdict"] == "differs"] == ["A"]
    assert screen["A"]["plan_with"]["estimate"] == 3
    assert screen["B"]["plan_with"]["estimate"] == pytest.approx((15 + sum(range(100, 125))) / 30)


@pytest.mark.parametrize(
    ("lines", "sentence"),
    [
        ([HEADER, "A,8", *rows("B", [5, 7, 9, 11])], "one run says too little"),
        ([HEADER, *rows("A", [5, 5]), *rows("B", [5, 5, 5])], "All 5 completed runs are equally long"),
        ([HEADER, *rows("A", [0, 0]), *rows("B", [0])], "All 3 completed runs are equally long"),
        ([HEADER, *rows("A", [0, 6]), *rows("B", [0, 7])], "2 of the runs have zero length"),
        ([HEADER, *rows("A", [3, 6, 9])], "A is alone in its group"),
        ([HEADER, "A,3"], "A is alone in its group"),
        ([HEADER, *rows("A", [90] * 4), *rows("B", [5, 7, 9])], "all its runs are the group's longest"),
        (["unit,hours,failed", "A,9,no", "B,5,yes", "C,7,yes"], "no failure"),
        (["unit,hours,failed", "A,9,no", "B,5,no"], "None of these units has had a failure"),
    ],
)
def test_thin_data_gets_a_sentence_in_the_screen_and_alone(load, run, ask, lines, sentence):
    load(*lines)
    assert sentence in " ".join(run("units").output.split())
    alone = ask("--unit", "A")
    assert sentence in " ".join([alone["verdict"], *alone["notes"]])


def test_a_unit_that_never_starts_has_no_mean_to_plan_with(load, ask):
    load(HEADER, *rows("A", [0] * 3), *rows("B", range(5, 15)))
    answer = ask("--unit", "A")
    assert (answer["units"][0]["verdict"], answer["units"][0]["plan_with"]) == ("differs", None)
    assert "no mean to plan with" in answer["verdict"]


def test_a_unit_with_no_failure_has_a_lower_bound_and_its_hours_count(load, units):
    """With no failure in T hours, the 95% lower bound is T / ln 20."""
    load("unit,hours,failed", "A,1000,no", "B,5,yes", "C,7,yes")
    unit = units()["A"]
    assert unit["mtbf"] == {"estimate": None, "lower": pytest.approx(333.808, abs=1e-3), "upper": None}
    assert (unit["verdict"], unit["plan_with"]["estimate"]) == ("undecided", 1012 / 2)


def test_no_sentence_leans_to_what_is_likelier_wrong(load, run, units):
    load(HEADER, *rows("A", [10, 50, 90]), *rows("B", [20, 60, 80]), *rows("C", [30, 40, 70, 100]))
    assert any(unit["risk"] > 0.5 for unit in units().values())
    said = run("units").output + run("units", "--unit", "A").output
    assert "no difference shown" in said
    assert "like fleet" not in said


def test_early_failures_with_a_long_mean_are_not_called_plainly_shorter(load, ask):
    load(HEADER, *rows("A", [*range(1, 10), 90_000]), *rows("B", range(100, 130)))
    assert "more short runs, yet a longer mean" in ask("--unit", "A")["verdict"]
    assert "neither is plainly worse" in ask("--unit", "A", "--against", "B")["verdict"]


def test_the_trend_follows_the_dates_and_not_the_rows(load, ask):
    load("unit,hours,date", *(f"A,{2**age},{2020 - age}-01-15" for age in range(8)))
    assert "Its runs are shortening" in ask("--unit", "A")["verdict"]


def test_head_to_head_and_by_duty_mode(load, ask):
    """Five runs all below five others: 2 ways in C(10, 5)."""
    load("unit,hours,mode", *rows("A", range(11, 16), "sea"), *rows("B", range(1, 6), "port"))
    pair = ask("--unit", "A", "--against", "B")
    modes = ask("--by", "mode")
    assert [answer["pairs"][0]["ks_p"] for answer in (pair, modes)] == pytest.approx([2 / 252] * 2)
    assert "B has shorter runs than A" in pair["verdict"]
    assert "port has shorter runs than sea" in modes["verdict"]
    assert "two different assets" in ask("--by", "asset")["verdict"]


def test_unknown_names_and_mismatched_options_are_refused(load, run):
    assert "No runs are recorded" in run("units").output
    load(HEADER, "A,5", "B,7")
    assert "The groups are: Unassigned units" in run("units", "Pumps", status=1).output
    assert "There is no unit" in run("units", "--unit", "Z", status=1).output
    assert "--against goes with --unit" in run("units", "--against", "A", status=2).output
