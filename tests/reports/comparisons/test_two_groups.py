import pytest
from pytest import approx

LOW, HIGH = ["L1", "L2", "L3", "L4"], ["H1", "H2", "H3", "H4"]


@pytest.fixture(autouse=True)
def two_classes(history):
    """Each asset's totals are one period of a pair of histories whose right results are known."""
    for name, total in zip(LOW, (380, 260, 410, 290), strict=True):
        history([100, total - 100], name, 25_000, voltage="380 V", operator="North")
    for name, total in zip(HIGH, (4, 3, 5, 4), strict=True):
        history([total], name, 200, voltage="150 kV", operator="South")


def against(names):
    return [word for name in names for word in ("--against", name)]


def test_two_voltage_classes(compare):
    result = compare("--groups", "voltage", "380 v", "150 kV")
    groups = result["groups"]
    assert (groups["pooling"], groups["p_value"]) == ("differ", approx(0.012, abs=5e-4))
    assert (groups["ratio"]["lower"], groups["ratio"]["upper"]) == approx((0.192, 0.665), rel=0.01)
    assert (groups["a"]["name"], [asset["name"] for asset in groups["a"]["assets"]]) == ("380 V", LOW)
    assert "as often for the “150 kV” group as for the “380 V” group" in result["verdict"]
    assert "one unusual asset can make the difference" in " ".join(result["notes"])


def test_naming_ordering_repeating_and_swapping_change_nothing(compare):
    expected = compare("--groups", "operator", "North", "South")["groups"]
    by_hand = compare(*LOW[::-1], "L1", *against(HIGH[::-1]))["groups"]
    swapped = compare(*HIGH, *against(LOW))["groups"]
    assert by_hand["ratio"] == approx(expected["ratio"])
    assert swapped["p_value"] == approx(expected["p_value"])
    assert swapped["ratio"]["lower"] == approx(1 / expected["ratio"]["upper"])


def test_a_group_of_one_and_an_asset_without_a_rate_are_told(history, compare):
    history([], "New")
    notes = " ".join(compare("H1", "New", *against(LOW))["notes"])
    assert "Only H1 stands for the first group" in notes
    assert "New is left out" in notes


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["L1", "L2", "--against", "L2"], 1, "Both groups hold L2"),
        (["New", "--against", "L2"], 1, "No asset of the first group has a rate"),
        (["--groups", "voltage", "380 V", "6 kV"], 1, "The Registry has 150 kV and 380 V"),
        (["L1", "--groups", "voltage", "380 V", "150 kV"], 2, "chooses its own assets"),
        (["--against", "L1"], 2, "name the assets of the first group"),
    ],
)
def test_groups_that_cannot_be_compared_are_refused(history, run, arguments, status, message):
    history([], "New")
    assert message in run("compare", *arguments, status=status).output
