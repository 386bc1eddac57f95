"""The trend of new defects and the residual life, in words and tables."""

from typing import Any

from core.ageing import sudden
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.language.notation import number
from data.records.clock import as_years, from_years
from reports import wording
from reports.subject import Subject, simulated_note
from reports.table import Table, facts
from reports.trends.forecast import Ageing, Finding, scatter_check, yearly_change
from reports.trends.schedule import next_count_text, next_survey_text
from reports.wording import Verdict

_FINDINGS: dict[Finding, str] = {
    "ageing": for_later("ageing"),
    "improving": for_later("improving"),
    "no trend shown": for_later("no trend shown"),
    "too little data": for_later("too little data"),
}
# One or two defects left over are no backlog, even if they are most of what was found.
_LEAST_BACKLOG = 3
_MOST_RATES_LISTED = 8


def finding_name(finding: Finding) -> str:
    return say(_FINDINGS[finding])


def backlog(subject: Subject) -> tuple[int, int] | None:
    """The defects carried over at the latest survey, and all of its defects, if that is most of them."""
    if not subject.has_counts:
        return None
    latest = subject.latest()
    carried = latest.defects - latest.new_defects
    return (carried, latest.defects) if 2 * carried > latest.defects and carried >= _LEAST_BACKLOG else None


def headline(result: Ageing) -> str:
    subject = result.subject
    if result.finding == "ageing":
        return say(
            "{asset} is ageing: new defects arise faster than they did. Look for the cause.", asset=subject.label
        )
    if result.finding == "too little data":
        return say("{asset} has too little data for a trend.", asset=subject.label)
    if result.finding == "improving":
        return _improving_text(subject)
    odd = scatter_check(subject, result.confidence)[1]
    if odd is None:
        return say("{asset}: no trend shown in its rate of new defects.", asset=subject.label)
    if _leapt_last(result) and not subject.asset.closed:
        return say(
            "The last survey of {asset} found far more new defects than usual. "
            "One survey is no trend, but look for the cause, and survey again early.",
            asset=subject.label,
        )
    alone = sum(survey.date.year == odd.date.year for survey in subject.history) == 1
    when = odd.date.year if alone else odd.shown_when
    return say("{asset}: no trend shown, {when} stands out.", asset=subject.label, when=when)


def _leapt_last(result: Ageing) -> bool:
    subject = result.subject
    odd = scatter_check(subject, result.confidence)[1] if result.finding == "no trend shown" else None
    if odd is None or odd != subject.periods[-1]:
        return False
    return odd.period_defects / subject.exposures[-1] > subject.totals.defects / subject.totals.exposure


def _improving_text(subject: Subject) -> str:
    if behind := backlog(subject):
        carried, defects = behind
        return say_count(
            "Repairs on {asset} are not keeping up: {carried} of its {count} defect were carried over, "
            "though fewer new ones arise.",
            "Repairs on {asset} are not keeping up: {carried} of its {count} defects were carried over, "
            "though fewer new ones arise.",
            defects,
            asset=subject.label,
            carried=wording.whole(carried),
        )
    return say("{asset} is improving: new defects arise more slowly than they did.", asset=subject.label)


def _why_too_little(subject: Subject) -> str:
    if not subject.periods:
        return say_count(
            "A trend needs {count} period between surveys, and it has none yet.",
            "A trend needs {count} periods between surveys, and it has none yet.",
            sudden.LEAST_PERIODS,
        )
    if len(subject.periods) < sudden.LEAST_PERIODS:
        return say_count(
            "It has {count} period between surveys, and a trend needs {least}.",
            "It has {count} periods between surveys, and a trend needs {least}.",
            len(subject.periods),
            least=sudden.LEAST_PERIODS,
        )
    return say_count(
        "It has had {count} new defect, and a trend needs {least} or more.",
        "It has had {count} new defects, and a trend needs {least} or more.",
        subject.totals.defects,
        least=sudden.LEAST_DEFECTS,
    )


def change_text(result: Ageing) -> str:
    """What the finding rests on."""
    subject = result.subject
    if result.finding == "too little data":
        return _why_too_little(subject)
    change = yearly_change(result)
    if change and result.finding == "no trend shown":
        return say(
            "The rate of new defects may be changing by anything from {lower} to {upper} a year ({level} interval).",
            level=wording.level(result.confidence),
            lower=wording.signed_percent(change.lower),
            upper=wording.signed_percent(change.upper),
        )
    if change:
        return say(
            "The rate of new defects changes by {change} a year ({level} interval {bounds}).",
            change=wording.signed_percent(change.estimate),
            level=wording.level(result.confidence),
            bounds=wording.bounds(change, wording.signed_percent),
        )
    rates = [defects / exposure for defects, exposure in zip(subject.new_defects, subject.exposures, strict=True)]
    listed = say(
        "New defects per 1,000 joints a year, in its latest periods: {rates}.",
        rates=joined("; ", map(wording.per_thousand, rates[-_MOST_RATES_LISTED:])),
    )
    if result.finding != "no trend shown":
        return listed
    doubt = say("So short or uneven a history proves only a steep change, and a slower one may be under way.")
    return joined(" ", [listed, doubt])


def _spike_text(result: Ageing) -> str | None:
    """A straight line through one bad year in the middle slopes whichever way that year lies."""
    defects = result.subject.new_defects
    if result.finding not in ("ageing", "improving"):
        return None
    peak = defects.index(max(defects))
    if peak in (0, len(defects) - 1) or 2 * defects[peak] <= sum(defects):
        return None
    return say(
        "Most of its new defects came in the one survey of {day}, so this may be a single event and no trend.",
        day=result.subject.periods[peak].shown_when,
    )


def life_text(result: Ageing) -> str:
    life = result.life
    limit = result.subject.asset.limit_rate
    horizon = from_years(result.horizon)
    if result.finding != "ageing":
        return say("No residual life is given, since ageing is not shown.")
    if result.forecast is None:
        return say("The history is too short or too sudden for a forecast or a residual life.")
    if life is None or limit is None:
        return say("For a residual life, set this asset's limit rate in the Registry.")
    if life.years == 0:
        return say(
            "No residual life is left: the fitted rate has passed the limit of {limit} new defects per 1,000 joints "
            "a year.",
            limit=wording.per_thousand(limit),
        )
    if life.earliest_years is None:
        return say(
            "No residual life is given: the limit rate would be reached after {day}, "
            "and a forecast may reach no further ahead than the history is long.",
            day=horizon,
        )
    if life.years is None and life.earliest_years:
        message = for_later("Residual life is at least {earliest} years. A forecast cannot reach beyond {day}.")
    elif life.years is None:
        message = for_later("The limit rate may already be reached, though the best estimate lies beyond {day}.")
    elif life.earliest_years:
        message = for_later(
            "Residual life is about {years} years (at the earliest {earliest}): "
            "the time until new defects reach its limit rate."
        )
    else:
        message = for_later("Residual life is about {years} years (though the limit may already be reached).")
    return say(message, years=number(life.years or 0, ".1f"), earliest=number(life.earliest_years, ".1f"), day=horizon)


def verdict(result: Ageing) -> Verdict:
    subject = result.subject
    worsening = result.finding == "ageing"
    notes = (
        _spike_text(result),
        change_text(result),
        life_text(result) if worsening else None,
        next_survey_text(result),
        next_count_text(result),
        scatter_text(result),
        *subject.rate_notes(),
        *simulated_note(subject),
    )
    behind = result.finding == "improving" and backlog(subject)
    worrying = worsening or behind or _leapt_last(result)
    return Verdict(headline(result), "caution" if worrying else "neutral", tuple(filter(None, notes)))


def scatter_text(result: Ageing) -> str | None:
    """Only where no trend explains the differences between periods."""
    subject = result.subject
    if result.finding in ("ageing", "improving") or not (odd := scatter_check(subject, result.confidence)[1]):
        return None
    expected = (odd.exposure or 0) * subject.totals.defects / subject.totals.exposure
    return say_count(
        "Its periods vary more than chance explains. "
        "The survey of {day} is furthest out, with {count} new defect where the mean rate gives {expected}.",
        "Its periods vary more than chance explains. "
        "The survey of {day} is furthest out, with {count} new defects where the mean rate gives {expected}.",
        odd.period_defects,
        day=odd.shown_when,
        expected=number(expected, ",.1f"),
    )


def table(result: Ageing) -> Table:
    change = yearly_change(result)
    line = result.forecast
    fitted = line and line.rate_at(as_years(result.subject.latest().date), result.confidence)
    rows = [
        (say("Trend"), finding_name(result.finding)),
        (say("Change in the rate, a year"), change and wording.with_bounds(change, wording.signed_percent)),
        (
            say("Fitted new defects per 1,000 joints a year, at the last survey"),
            fitted and wording.with_bounds(fitted, wording.per_thousand),
        ),
        (say("Residual life"), life_text(result)),
        (say("Next survey"), next_survey_text(result)),
    ]
    return facts([row for row in rows if row[1]])


def figures(result: Ageing) -> dict[str, Any]:
    test, odd = scatter_check(result.subject, result.confidence)
    due = result.next_survey
    months = result.subject.asset.survey_interval_months
    band = result.next_count(months)
    return {
        "trend": {
            "finding": result.finding,
            "slope": result.trend.regression.slope,
            "p_value": result.trend.p_value,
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
        "next_count": band and {"lower": band[0], "upper": band[1], "months": months},
    }
