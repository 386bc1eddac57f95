"""The ageing verdict, residual life and next survey, in words and tables."""

from typing import Any

from core.ageing.forecast import longest_wait
from core.ageing.trend import LEAST_PERIODS
from data.language.messages import for_later, say
from data.language.text import plural
from data.records import clock
from data.records.clock import as_years, from_years
from reports import wording
from reports.subject import Subject, simulated_note
from reports.table import Table, facts
from reports.trends.flow import RATE_UNIT
from reports.trends.forecast import Ageing, Finding, scatter_check, yearly_change
from reports.wording import Tone, Verdict

_TONES: dict[Finding, Tone] = {
    "ageing": "bad",
    "improving": "good",
    "no trend shown": "neutral",
    "too little data": "neutral",
}


def _why_too_little(subject: Subject) -> str:
    if len(subject.periods) < LEAST_PERIODS:
        return f"It has {plural(len(subject.periods), 'period')} between surveys, and a trend needs {LEAST_PERIODS}."
    if not any(subject.new_defects):
        return "No new defect has been found, so there is no rate to follow."
    return "All its new defects fall in the first or the last period, so no trend can be fitted. Watch the next survey."


def headline(result: Ageing) -> str:
    """Such as “PS-200: no trend shown, 1993 stands out.”"""
    subject = result.subject
    odd = scatter_check(subject, result.confidence)[1] if result.finding == "no trend shown" else None
    if result.finding == "too little data":
        return say("{asset}: too little data for a trend.", asset=subject.label)
    if odd is None:
        return f"{subject.label}: {result.finding}."
    alone = sum(survey.date.year == odd.date.year for survey in subject.history) == 1
    return f"{subject.label}: {result.finding}, {odd.date.year if alone else odd.when} stands out."


def life_text(result: Ageing) -> str:
    life = result.life
    limit = result.subject.asset.limit_rate
    if result.finding != "ageing":
        return "No residual life is given, since ageing is not shown."
    if life is None or limit is None:
        return "For a residual life, set this asset's limit rate in the Registry."
    if life.years == 0:
        shown_limit = wording.per_thousand(limit)
        return f"No residual life is left: the fitted rate has passed the limit of {shown_limit} {RATE_UNIT}."
    beyond = f"after {from_years(result.horizon)}, and a forecast may reach no further ahead than the history is long"
    if life.earliest_years is None:
        return f"No residual life is given: the limit rate would be reached {beyond}."
    earliest = (
        f"at the earliest {life.earliest_years:.1f}"
        if life.earliest_years
        else "though the limit may already be reached"
    )
    if life.years is None:
        return f"Residual life in years: {earliest}. The best estimate lies {beyond}."
    return f"Residual life is about {life.years:.1f} years ({earliest})."


def next_survey_text(result: Ageing) -> str:
    due = result.next_survey
    target = f"the target of {result.subject.asset.target_reliability:g}"
    cause = {
        "policy": "the policy interval",
        "baseline only": "the policy interval, as there is only a baseline",
        "mean rate": f"the longest wait that keeps {target} at the upper bound of the mean rate",
        "fitted rate": f"the longest wait that keeps {target} at the upper bound of today's fitted rate",
        "one-month minimum": f"the one-month minimum, which is still too long to be sure of {target}",
    }[due.set_by]
    tense = "was due" if due.date < clock.today() else "is due"
    return f"The next survey {tense} {due_text(result)}, {due.months:.1f} months after the last: {cause}."


def due_text(result: Ageing) -> str:
    due = result.next_survey.date
    return f"about {due:%B %Y}" if result.subject.latest().year_only else f"by {due}"


def verdict(result: Ageing) -> Verdict:
    subject = result.subject
    change = yearly_change(result)
    if change is None or result.trend.p_value is None:
        detail = _why_too_little(subject)
    else:
        detail = (
            f"The rate of new defects changes by {wording.signed_percent(change.estimate)} a year "
            f"({wording.level(result.confidence)} interval {wording.bounds(change, wording.signed_percent)}; "
            f"{wording.p_is(result.trend.p_value)})."
        )
    notes = [next_survey_text(result), scatter_text(result), *subject.rate_notes(), *simulated_note(subject)]
    if result.finding == "ageing":
        detail += f" {life_text(result)}"
    else:
        notes.insert(1, life_text(result))
    return Verdict(f"{headline(result)} {detail}", _TONES[result.finding], tuple(filter(None, notes)))


def scatter_text(result: Ageing) -> str:
    subject = result.subject
    test, odd = scatter_check(subject, result.confidence)
    if test is None or test.p_value is None or not any(subject.new_defects):
        return ""
    if odd is None:
        return f"Its periods vary no more than chance explains ({wording.p_is(test.p_value)})."
    expected = (odd.exposure or 0) * subject.totals.defects / subject.totals.exposure
    return (
        f"Its periods vary more than chance explains ({wording.p_is(test.p_value)}). "
        f"The survey of {odd.when} is furthest out, "
        f"with {odd.period_defects:,} new defects where the mean rate gives {expected:,.1f}."
    )


def table(result: Ageing) -> Table:
    line = result.trend.line
    change = yearly_change(result)
    due = result.next_survey
    fitted = line and line.rate_at(as_years(result.subject.latest().date), result.confidence)
    rows = [
        ("Trend", result.finding),
        ("Change in the rate, a year", change and wording.with_bounds(change, wording.signed_percent)),
        (f"Fitted {RATE_UNIT}, at the last survey", fitted and wording.with_bounds(fitted, wording.per_thousand)),
        ("Residual life", life_text(result)),
        ("Next survey", f"{due_text(result)} (set by: {due.set_by})"),
    ]
    return facts([row for row in rows if row[1]])


def working(result: Ageing) -> list[str]:
    steps = ["New defects are fitted to each period's mid-time by Poisson regression, with log exposure as the offset."]
    if (line := result.trend.line) and result.trend.p_value is not None:
        steps.append(
            f"The slope is {line.slope:.6f} a year, with a Poisson error of {line.slope_error:.6f}. "
            f"Scatter about the fit is φ = {line.scatter:.5f} on {line.degrees} degrees. "
            "Where φ > 1 the error is multiplied by √φ and Student's t is used: "
            f"p = {wording.precise(result.trend.p_value)}, against a level of {1 - result.confidence:.6g}."
        )
    test = scatter_check(result.subject, result.confidence)[0]
    if test and test.p_value is not None:
        if test.simulated:
            message = for_later(
                "Against the mean rate, Pearson's χ² is {chi_square} on {degrees} degrees: "
                "p = {p_value}, simulated since the counts are small."
            )
        else:
            message = for_later(
                "Against the mean rate, Pearson's χ² is {chi_square} on {degrees} degrees: p = {p_value}."
            )
        steps.append(
            say(
                message,
                chi_square=f"{test.chi_square:.4f}",
                degrees=len(result.subject.periods) - 1,
                p_value=wording.significant(test.p_value),
            )
        )
    if upper := result.next_survey.upper_rate:
        asset = result.subject.asset
        steps.append(
            f"The target allows a wait of −ln({asset.target_reliability:g}) / {upper:.6f} "
            f"= {12 * longest_wait(upper, asset.target_reliability):.1f} months, "
            f"kept between 1 and {asset.survey_interval_months:g}."
        )
    return steps


def figures(result: Ageing) -> dict[str, Any]:
    test, odd = scatter_check(result.subject, result.confidence)
    trend = result.trend
    due = result.next_survey
    return {
        "trend": {
            "finding": result.finding,
            "slope": trend.slope,
            "p_value": trend.p_value,
            "yearly_change": yearly_change(result),
        },
        "scatter_check": test
        and {
            "factor": result.subject.totals.scatter.factor,
            "chi_square": test.chi_square,
            "p_value": test.p_value,
            "stands_out": odd and odd.when,
        },
        "residual_life": result.life,
        "next_survey": {"date": due.date, "months": due.months, "set_by": due.set_by},
    }
