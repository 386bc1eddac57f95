"""What a comparison of two surveys means. It is about those two, and never about the assets."""

from collections.abc import Iterator
from typing import Any

from data.language.messages import for_later, say
from data.language.notation import number
from reports import wording
from reports.comparisons.caveats import scheme_notes
from reports.comparisons.surveys import Side, SurveyComparison
from reports.condition.rules import condition_of
from reports.subject import partial_text, simulated_note, survey_name
from reports.table import Column, Table, count_columns, facts
from reports.wording import Verdict


def verdict(result: SurveyComparison) -> Verdict:
    against_pooling = [*_partial_notes(result), *scheme_notes(result.a.subject, result.b.subject)]
    notes = [*against_pooling, _scope(result), *simulated_note(result.a.subject, result.b.subject)]
    if result.pooling == "differ":
        return Verdict(_difference(result), "caution", tuple(notes))
    if result.pooling == "cannot tell":
        text = _say_of_both(
            result,
            for_later(
                "No difference shown between the surveys of {asset} of {first_day} and {second_day}, "
                "but the counts cannot show them alike. Keep their figures apart."
            ),
            for_later(
                "No difference shown between the surveys of {first} of {first_day} and {second} of {second_day}, "
                "but the counts cannot show them alike. Keep their figures apart."
            ),
        )
        return Verdict(text, notes=(_doubt(result), *notes))
    if against_pooling:
        text = _say_of_both(
            result,
            for_later(
                "The shares of defects in the surveys of {asset} of {first_day} and {second_day} "
                "are within a factor of two, but keep their figures apart, for the reason below."
            ),
            for_later(
                "The shares of defects in the surveys of {first} of {first_day} and {second} of {second_day} "
                "are within a factor of two, but keep their figures apart, for the reason below."
            ),
        )
        return Verdict(text, notes=(*notes, _doubt(result)))
    text = _say_of_both(
        result,
        for_later(
            "The shares of defects in the surveys of {asset} of {first_day} and {second_day} "
            "are alike, within a factor of two, so they may be pooled."
        ),
        for_later(
            "The shares of defects in the surveys of {first} of {first_day} and {second} of {second_day} "
            "are alike, within a factor of two, so they may be pooled."
        ),
    )
    return Verdict(text, notes=(_doubt(result), *notes))


def _say_of_both(result: SurveyComparison, of_one_asset: str, of_two_assets: str) -> str:
    days = {"first_day": survey_name(result.a.survey), "second_day": survey_name(result.b.survey)}
    if result.of_one_asset:
        return say(of_one_asset, asset=result.a.subject.label, **days)
    return say(of_two_assets, first=result.a.subject.label, second=result.b.subject.label, **days)


def _difference(result: SurveyComparison) -> str:
    worse, better = (result.a, result.b) if result.test.p_greater < result.test.p_less else (result.b, result.a)
    if result.of_one_asset:
        return say(
            "These surveys differ, so do not pool them: "
            "on {asset}, that of {worse} found a larger share of defects than that of {better}.",
            asset=worse.subject.label,
            worse=survey_name(worse.survey),
            better=survey_name(better.survey),
        )
    return say(
        "These surveys differ, so do not pool them: {worse} found a larger share of defects than {better}.",
        worse=worse.label,
        better=better.label,
    )


def _doubt(result: SurveyComparison) -> str:
    odds = result.odds_ratio
    if odds is None:
        return say("With these counts the test could not have shown any difference.")
    for side in (result.a, result.b):
        if not side.survey.defects:
            return say(
                "The survey of {survey} found no defect, but on too few joints to show that it is the better one.",
                survey=side.label,
            )
    return say(
        "They need not be the same: with {confidence} confidence, "
        "the odds of a defect in the first are {bounds} times those in the second.",
        confidence=wording.level(result.confidence),
        bounds=wording.bounds(odds, wording.significant),
    )


def _scope(result: SurveyComparison) -> str:
    if result.of_one_asset:
        return say("Counts swing from survey to survey, so two cannot show a lasting change. Trends tests for that.")
    return say("This is about these two surveys. Whether the assets differ is for their whole histories to say.")


def _partial_notes(result: SurveyComparison) -> Iterator[str]:
    for side in (result.a, result.b):
        if side.survey.partial:
            yield say(
                "{asset}: {partial} It says nothing of the joints that it left out.",
                asset=side.subject.label,
                partial=partial_text(side.survey),
            )


def table(result: SurveyComparison) -> Table:
    """The share of both together is given only where they may be pooled."""
    columns = [
        Column(say("Survey")),
        *count_columns(say("Defective"), say("Sound"), say("Joints")),
        Column(say("Defects per 1,000 joints"), wording.significant, 1000),
    ]
    sides = (result.a, result.b)
    counts = [(one.survey.defects, one.survey.inspected - one.survey.defects, one.survey.inspected) for one in sides]
    rows = [(side.link, *row, side.share(result.confidence)) for side, row in zip(sides, counts, strict=True)]
    return Table(columns, [*rows, (say("Both"), *map(sum, zip(*counts, strict=True)), result.pooled)])


def test_table(result: SurveyComparison) -> Table:
    test = result.test
    odds = result.odds_ratio
    return facts(
        [
            (say("Chance of so few defects in the first, or fewer (p_less)"), wording.precise(test.p_less)),
            (say("Chance of so many, or more (p_greater)"), wording.precise(test.p_greater)),
            (say("Deciding p-value: twice the smaller"), wording.precise_p(test.p_value)),
            (say("Two-sided p-value as R and SciPy print it (p_minlike)"), wording.precise(test.p_minlike)),
            (say("Odds ratio, first over second"), odds and wording.with_bounds(odds, wording.significant)),
        ]
    )


def working(result: SurveyComparison) -> list[str]:
    a, b = result.a.survey, result.b.survey
    total = a.defects + b.defects
    joints = a.inspected + b.inspected
    return [
        say(
            "Fisher's exact test. If the surveys are alike, the defects of both fall at random among all the joints, "
            "and the number k in the first is hypergeometric: {formula}. Here k = {found}.",
            formula=f"P(k) = C({a.inspected}, k)·C({b.inspected}, {total} − k) / C({joints}, {total})",
            found=wording.whole(a.defects),
        ),
        say(
            "The surveys differ if twice the smaller tail is at most {level}. They are alike if not, "
            "and the whole interval of the odds ratio lies between ½ and 2. Otherwise the counts cannot tell.",
            level=number(1 - result.confidence, ".6g"),
        ),
    ]


def figures(result: SurveyComparison) -> dict[str, Any]:
    def side(one: Side) -> dict[str, Any]:
        return {
            "asset": one.subject.identity,
            "condition": condition_of(one.subject, result.confidence).figures(),
            "date": one.survey.when,
            "partial": one.survey.partial,
            "inspected": one.survey.inspected,
            "defects": one.survey.defects,
        }

    return vars(result.test) | {
        "a": side(result.a),
        "b": side(result.b),
        "differ": result.pooling == "differ",
        "pooling": result.pooling,
        "odds_ratio": result.odds_ratio,
        "point_probability": result.point_probability,
        "verdict": verdict(result).text,
    }
