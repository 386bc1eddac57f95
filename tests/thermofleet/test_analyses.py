import pytest
from pytest import approx

pytestmark = pytest.mark.usefixtures("imported")
# Date, defects, new defects, R* with its 90% exact bounds, and ω*.
PS_200 = [
    ("1989-06-13", 3, 3, 0.996462, 0.990882, 0.999035, 0.003538),
    ("1990-11-16", 7, 7, 0.991745, 0.984551, 0.996120, 0.005787),
    ("1991-12-03", 8, 8, 0.990566, 0.983043, 0.995297, 0.009020),
    ("1993-10-08", 28, 22, 0.966981, 0.955008, 0.976433, 0.014038),
    ("1994-02-27", 2, 0, 0.997642, 0.992594, 0.999581, 0),
    ("1995-11-03", 6, 5, 0.992925, 0.986083, 0.996914, 0.003507),
    ("1996-11-14", 13, 10, 0.984670, 0.975737, 0.990909, 0.011425),
    ("1998-05-22", 8, 7, 0.990566, 0.983043, 0.995297, 0.005442),
    ("2000-06-08", 6, 6, 0.992925, 0.986083, 0.996914, 0.003455),
    ("2001-09-10", 6, 5, 0.992925, 0.986083, 0.996914, 0.004692),
]


def ends(interval):
    return interval["estimate"], interval["lower"], interval["upper"]


def test_trend_of_ps200(figures):
    trend = figures("trend", "ps-200")
    for survey, (day, defects, new, *expected) in zip(trend["surveys"], PS_200, strict=True):
        assert [survey[key] for key in ("date", "inspected", "defects", "new_defects")] == [day, 848, defects, new]
        assert [*ends(survey["reliability"]), survey["flow_rate"]["estimate"]] == approx(expected, abs=5e-7)
    assert ends(trend["flow_rate"]) == approx((0.00650008, 0.004609, 0.008977), rel=0.01)
    assert ends(trend["flow_rate_poisson"]) == approx((0.00650008, 0.00530134, 0.00789759), abs=5e-9)
    assert (trend["next_count"]["lower"], trend["next_count"]["upper"]) == (1, 13)


def test_a_baseline_has_no_flow_rate_and_a_year_stays_a_year(figures):
    trend = figures("trend", "Alferas")
    (survey,) = trend["surveys"]
    assert (survey["date"], survey["flow_rate"], trend["flow_rate"]) == ("2012", None, None)


def test_confidence_and_method_reach_the_bounds(figures):
    latest = figures("trend", "GES-12", "--confidence", 0.95)["surveys"][-1]["reliability"]
    assert (1 - latest["upper"], 1 - latest["lower"]) == approx((0.00502926, 0.03564402), abs=5e-9)
    normal = figures("trend", "Alferas", "--method", "normal")["surveys"][0]["reliability"]
    assert 1 - normal["lower"] == approx(0.01566327, abs=5e-9)


def test_compare_takes_the_latest_surveys_or_those_chosen(figures):
    result = figures("compare", "Desna", "SPK-395")
    test = result["surveys"]
    assert (test["p_less"], test["p_greater"], test["p_value"]) == approx((0.16829325, 0.94727217, 0.3365865), abs=1e-8)
    assert result["histories"] is None
    dated = figures("compare", "GES-12", "GES-12", "--dates", 1994, 2000)
    assert dated["surveys"]["p_less"] == approx(0.01027117, abs=5e-9)


def test_fire_risk_of_desna(figures):
    risk = figures("fire-risk", "Desna")
    assert (risk["claim"], risk["carried"]) == ("not shown", None)
    assert ends(risk["ratio"]) == approx((0.428571, 0.088692, 2.455437), abs=5e-7)
    assert ends(risk["ratio_poisson"]) == approx((0.428571, 0.095608, 1.542099), abs=5e-7)
    assert ends(risk["reduction_poisson"]) == approx((0.10286, -0.09758, 0.16279), abs=5e-6)
    assert risk["claims_avoided"]["estimate"] == approx(2777, abs=0.5)


def test_a_rise_is_a_negative_reduction(figures):
    assert figures("fire-risk", "GES-12")["reduction"]["estimate"] == approx(0.18 * (1 - 5 / 1))


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["trend", "PS-200"], "1993-10-08"),
        (["compare", "Desna", "SPK-395"], "0.168"),
        (["fire-risk", "Desna"], "a reduction of about 10%, but do not prove it"),
    ],
)
def test_plain_output(run, arguments, shown):
    assert shown in run(*arguments).stdout
