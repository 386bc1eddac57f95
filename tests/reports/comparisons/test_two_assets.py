import pytest
from pytest import approx

from reports.comparisons import histories, survey_words, surveys
from reports.comparisons.surveys import Side

STEADY = [60, 55, 62, 58, 64, 57]


def of_histories(a, b):
    return histories.verdict(histories.compare_two(a, b, 0.9))


@pytest.mark.usefixtures("verdict_samples")
def test_the_made_up_histories_get_their_verdicts_either_way_round(compare):
    for a, b, expected in (("Test Rising", "Test Clean", "differ"), ("Test Even", "Test Fewer", "cannot tell")):
        forward, backward = compare(a, b), compare(b, a)
        for result in (forward, backward):
            assert result["surveys"]["pooling"] == result["histories"]["pooling"] == expected
            assert "may be pooled" not in result["verdict"]
        assert forward["histories"]["p_value"] == approx(backward["histories"]["p_value"])
    rising = compare("Test Clean", "Test Rising")["histories"]
    assert 1 / rising["ratio"]["upper"] == approx(9.9, rel=0.01)
    assert "times as often for Test Rising as for Test Clean" in rising["verdict"]


@pytest.mark.usefixtures("verdict_samples")
def test_the_command_opens_with_the_gravest_condition_and_ends_with_the_published_verdicts(run):
    for others in (["Test Even"], ["Test Even", "Test Hot"], ["Test Even", "--against", "Test Hot", "--against"]):
        assert run("compare", *others, "Test Severe").stdout.startswith("Test Severe is in urgent need of repair.")
    ours, published = run("compare", "Test Even", "Test Fewer").stdout.split("Published method")
    assert "may be pooled" not in ours
    assert published.count("may be pooled") >= 3


def test_the_keys_of_the_first_release_remain(history, compare):
    for name in "ABC":
        history([3, 5], name)
    tails = {"p_less", "p_greater", "p_value", "p_minlike", "differ", "verdict"}
    two, many = compare("A", "B"), compare()
    assert set(two["surveys"]) >= tails | {"a", "b", "odds_ratio", "point_probability"}
    assert set(two["surveys"]["a"]) >= {"asset", "date", "inspected", "defects"}
    assert set(two["histories"]) >= tails | {"ratio", "scatter", "p_value_poisson", "ratio_poisson", "curve_tests"}
    assert set(many["pairs"][0]["surveys"]) >= {"p_less", "p_greater", "p_value", "p_adjusted", "differ"}
    assert set(many["pairs"][0]["histories"]) >= {"p_value", "p_adjusted", "differ"}
    assert set(many["group"]) >= {"p_value", "chi_square", "p_value_poisson", "pooled_rate", "higher", "lower"}


def test_ample_and_like_data_may_be_pooled(history, compare):
    history(STEADY, "A")
    history(STEADY[::-1], "B")
    result = compare("A", "B")
    for part in ("surveys", "histories"):
        assert result[part]["pooling"] == "alike"
        assert result[part]["verdict"].endswith("they may be pooled.")


@pytest.mark.parametrize(
    ("defects", "details", "reason"),
    [
        ([45, 50, 56, 63, 70, 78], {}, "B is ageing"),
        ([78, 70, 63, 56, 50, 45], {}, "getting rarer on B"),
        (STEADY, {"scheme_id": "rd-34.45"}, "different severity schemes"),
    ],
)
def test_like_averages_are_kept_apart_for_a_trend_or_another_scheme(history, defects, details, reason):
    said = of_histories(history(STEADY, "A"), history(defects, "B", **details))
    assert "within a factor of two, but keep their figures apart" in said.text
    assert reason in said.notes[0]


def test_a_partial_survey_is_marked_and_never_pooled(history, cut_short):
    a, b = history([120] * 2, "A"), cut_short(history([120] * 2, "B", days_ago=365))
    result = surveys.compare_surveys(Side(a, a.latest()), Side(b, b.latest()), 0.9)
    said = survey_words.verdict(result)
    assert (result.pooling, result.pooled) == ("alike", None)
    assert "(partial)" in said.text
    assert "keep their figures apart" in said.text
    assert "includes the partial survey" in " ".join(of_histories(a, b).notes)


def test_a_short_clean_record_is_not_called_the_better(history):
    clean, other = history([0], "A", joints=100), history([4, 6], "B")
    assert of_histories(clean, other).notes[0] == of_histories(other, clean).notes[0]
    assert "no new defect for A, but too few joints and years" in of_histories(clean, other).notes[0]
    assert "cannot show them alike" in of_histories(clean, history([0] * 9, "C")).text


def test_histories_of_different_years_say_so(history):
    said = of_histories(history([4, 5], "A"), history([4, 5], "B", days_ago=3650))
    assert any("the history of B ends" in note for note in said.notes)


def test_a_narrow_difference_on_few_defects_warns_of_bursts(history):
    clean = history([0, 0], "A")
    narrow, gross = (of_histories(clean, history(found, name)) for found, name in (([6, 5], "B"), ([60, 70], "C")))
    assert "They differ" in narrow.text
    assert "bursts" in narrow.notes[0]
    assert "bursts" not in " ".join(gross.notes)
