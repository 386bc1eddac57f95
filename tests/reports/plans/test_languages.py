import pytest

from data.language.errors import Invalid
from data.language.manner import in_english, speaking
from data.records.machines.plan import Resources
from reports.plans import evaluation, priors, typed
from reports.plans.brief import design, design_all, make_brief
from tests.pseudo_language import bypassing


def timed(**asked):
    return make_brief(Resources(), **{"timed": True, "limit": 1000} | asked)


def counted(**asked):
    return make_brief(Resources(), **{"timed": False, "limit": 0.1} | asked)


@pytest.mark.parametrize(
    ("attempt", "english"),
    [
        (lambda: timed(limit=-0.5), "The limit MTBF is -0.5, but must be one finite number above 0."),
        (lambda: timed(target=900.5), "The target MTBF is 900.5, but must be above the limit MTBF, 1000."),
        (lambda: timed(prior=(0, 5)), "Prior is 0, but must be one finite number above 0."),
        (lambda: timed(allowed_failures=400), "Failures allowed is 400, but must be from 0 to 399."),
        (lambda: timed(producer_risk=0.1), "The producer's risk is 0.1, but needs a target or a prior"),
        (lambda: counted(limit=1.5), "Limit is 1.5, but must be a fraction above 0 and below 1."),
        (lambda: counted(target=0.2), "Target is 0.2, but must be below limit, 0.1."),
        (lambda: typed.from_lists(True, " ", ""), "Accept at has too few values"),
        (lambda: typed.from_lists(True, "1 " * 401, ""), "too many values: 401, where the most is 400."),
        (lambda: typed.from_lists(True, "1 2", "0"), "but have 2 and 1."),
        (lambda: typed.from_lists(True, "0", ""), "Accept at[0] is 0, but must be above 0."),
        (lambda: typed.from_lists(True, "3 2.5", ""), "Accept at[1] is 2.5, but must be at least the value before it."),
        (lambda: typed.from_lists(True, "1 2", "0 3"), "Reject until[1] is 3, but must be from 0 to its accept at."),
        (lambda: typed.from_lists(False, "1.5", ""), "Accept at[0] is 1.5, but must be a whole number, 0 or more."),
        (lambda: typed.from_stages("30000 0 1"), "Accept at[0] is 30000, but must be at most 20,000."),
        (lambda: typed.from_stages("13 0 2"), "the last stage must decide."),
        (lambda: design(counted(limit=1e-6), "fixed"), "more than 20,000 items. A limit of 0.0002 would be enough."),
        (lambda: design(timed(), "equal-exit"), "The equal-exit rule needs a target and a producer's risk."),
        (lambda: design(timed(target=9000, producer_risk=0.1, looks=(2.5,)), "staged"), "ends at 2.5, keeps the"),
    ],
)
def test_what_core_refuses_is_said_in_the_users_language(pseudo, attempt, english):
    with pytest.raises(Invalid) as refusal:
        attempt()
    assert english in str(refusal.value)
    with speaking(pseudo), pytest.raises(Invalid) as refusal:
        attempt()
    assert bypassing(str(refusal.value)) == []


def test_a_reason_that_several_kinds_share_is_given_once_in_any_language(pseudo):
    with speaking(pseudo):
        plans, missing = design_all(timed())
    assert list(plans) == ["fixed"]
    assert [in_english(reason)[:18] for reason in missing] == ["Only a fixed plan ", "No equal-exit plan"]


def test_plans_are_compared_in_each_readers_language_and_downloaded_in_english(pseudo):
    brief = make_brief(Resources(cost=2.5), timed=True, limit=1000, target=3000)
    plans = {"fixed": design(brief, "fixed"), "typed": typed.from_lists(True, "26.7 43.2", "0 3.6")}

    def tables():
        return evaluation.comparison(plans, brief), evaluation.decision_table(plans["typed"])

    english = [table.to_csv() for table in tables()]
    with speaking(pseudo):
        assert [table.to_csv() for table in tables()] == english
        assert bypassing(str([table.texts() for table in tables()]).replace("\\xa0", " ")) == []
    # With no failure allowed, the test lasts 1000 · ln 10 hours.
    assert tables()[0].texts()[1][:2] == ["Longest", "2,303 h (95.9 days, USD 5,756)"]


def test_the_account_of_a_prior_keeps_its_english_for_the_record(pseudo):
    records = [priors.Evidence("a", "№1", 2, 1500), priors.Evidence("b", "№2", 1, 9000)]
    with speaking(pseudo):
        _, account = priors.build(True, "ДГ", records, ["b"], "Збій", 0.5)
    assert bypassing(account) == []
    assert in_english(account) == "ДГ: 2 failures in 1,500 hours, with weight 0.5. Left out: №2. Reason: Збій"
