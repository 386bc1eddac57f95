import json

import pytest
from scipy.stats import fisher_exact
from statsmodels.stats.multitest import multipletests

from reports.charts.comparisons import heat_map
from reports.comparisons import group, pair_words, pairs


def test_all_pairs_of_the_command_are_holm_adjusted_exact_tests(history, run):
    counts = {"A": 2, "B": 3, "C": 25}
    for name, defects in counts.items():
        history([defects] * 3, name)
    result = json.loads(run("compare", "--json").stdout)
    tables = [
        [[counts[pair[side]["name"]], 1000 - counts[pair[side]["name"]]] for side in "ab"] for pair in result["pairs"]
    ]
    expected = multipletests([fisher_exact(table).pvalue for table in tables], method="holm")[1]
    assert [pair["surveys"]["p_adjusted"] for pair in result["pairs"]] == pytest.approx(expected)
    assert [pair["histories"]["differ"] for pair in result["pairs"]] == [False, True, True]
    assert ([one["name"] for one in result["group"]["higher"]], result["group"]["pooled_rate"]) == (["C"], None)


def test_a_cell_of_the_heat_map_says_how_its_row_compares(history):
    worse, better = heat_map(pairs.of_years(history([2, 2, 40, 2]), 0.9))["data"][:2]
    assert (set(worse["y"]), set(worse["x"]), set(better["x"])) == ({2}, {0, 1, 3}, {2})


def test_a_screen_names_the_worse_and_marks_what_is_partial(history, cut_short):
    fleet = [history([2] * 3, "A"), history([40] * 3, "B"), cut_short(history([3] * 3, "C", days_ago=365))]
    latest = pairs.of_latest_surveys(fleet, 0.9)
    assert latest.labels == ["A", "B", "C (partial)"]
    whole = pair_words.verdict(pairs.of_histories(fleet, 0.9))
    assert whole.text == "A difference is shown in 2 of 3 pairs of histories. Most often the worse: B."
    assert "The rate of C includes a partial survey" in " ".join(whole.notes)


def test_a_group_that_passes_gets_an_average_and_no_licence_to_pool(history):
    result = group.compare_group(
        [history(found, name) for name, found in (("A", [3, 6]), ("B", [5, 4]), ("C", [4, 5]))], 0.9
    )
    said = group.verdict(result)
    assert result.average.estimate == pytest.approx(27 / 6000, rel=1e-3)
    assert "On average they have 4.50" in said.text
    assert "pool" not in said.text
    assert "does not show them alike" in said.notes[0]


def test_a_group_is_not_passed_while_one_of_its_pairs_differs(history):
    # Four periods have too few orders for any shuffle to be rare.
    fleet = [history([2, 1], "A"), history([150], "B"), history([20], "C")]
    for order in (fleet, fleet[::-1]):
        result = group.compare_group(order, 0.9)
        assert result.test.p_value > 0.1
        assert group.verdict(result).text == "Do not pool these 3 assets: new defects arise more often on B than on A."
        assert "Tested singly against the rest, B and C have" in group.verdict(result).notes[1]


def test_a_group_tells_of_its_trends(history):
    fleet = [history([2, 4, 8, 16, 32], "A"), history([32, 16, 8, 4, 2], "B"), history([12] * 5, "C")]
    notes = " ".join(group.verdict(group.compare_group(fleet, 0.9)).notes)
    assert "A is ageing" in notes
    assert "getting rarer on B" in notes
