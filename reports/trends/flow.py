"""ω*, the rate at which new defects arise between surveys."""

from collections.abc import Sequence
from dataclasses import dataclass

from core import rate_interval
from core.counts.rate import failure_intensity, survival
from core.interval import Interval, split
from data.language.messages import say
from data.language.notation import number
from reports import wording
from reports.subject import Subject, simulated_note, survey_link
from reports.table import Column, Table, count_columns, text_columns
from reports.trends.forecast import trend_finding
from reports.wording import Verdict


@dataclass(frozen=True)
class Flow:
    """`rates` has one interval a period. `mean` allows for scatter, and `poisson_mean` does not."""

    subject: Subject
    confidence: float
    rates: tuple[Interval[float], ...]
    mean: Interval[float]
    poisson_mean: Interval[float]


def flow_history(subject: Subject, confidence: float) -> Flow | None:
    """None for an asset with at most a baseline."""
    if not subject.periods:
        return None
    defects = subject.totals.defects
    exposure = subject.totals.exposure
    return Flow(
        subject,
        confidence,
        tuple(split(rate_interval(subject.new_defects, subject.exposures, confidence=confidence))),
        subject.mean_rate(confidence),
        rate_interval(defects, exposure, confidence=confidence),
    )


def rate_title() -> str:
    return say("New defects per 1,000 joints a year")


def no_rate(subject: Subject) -> Verdict:
    if any(survey.too_soon for survey in subject.history):
        text = say("{asset} has no rate of new defects yet: its surveys are under 30 days apart.", asset=subject.label)
    else:
        text = say(
            "{asset} has only a baseline. A rate of new defects needs a second survey of the same equipment, "
            "or a stated period.",
            asset=subject.label,
        )
    return Verdict(text, notes=tuple(subject.rate_notes()))


def verdict(flow: Flow) -> Verdict:
    text = say(
        "{asset} averages {rate} new defects per 1,000 joints a year ({level} interval {bounds}).",
        asset=flow.subject.label,
        rate=wording.per_thousand(flow.mean.estimate),
        level=wording.level(flow.confidence),
        bounds=wording.bounds(flow.mean, wording.per_thousand),
    )
    notes = flow.subject.rate_notes() + simulated_note(flow.subject)
    if trend_finding(flow.subject.statistics.trend, flow.confidence) in ("ageing", "improving"):
        notes.insert(0, say("Its rate is changing, so this average is not its rate today."))
    return Verdict(text, notes=tuple(notes))


def table(flows: Sequence[Flow]) -> Table:
    columns = [
        *text_columns(say("Asset"), say("Period ending")),
        Column(say("Months"), wording.significant),
        *count_columns(say("New defects")),
        Column(say("Flow rate ω* per joint-year"), wording.six_decimals),
        Column(say("Chance of a sound year"), wording.reliability),
        Column(say("Intensity λ"), wording.six_decimals),
    ]
    rows = [
        (
            flow.subject.link,
            survey_link(period),
            12 * (period.years or 0),
            period.period_defects,
            rate,
            survival(rate, 1),
            failure_intensity(period.period_defects, period.inspected, (period.exposure or 0) / period.inspected),
        )
        for flow in flows
        for period, rate in zip(flow.subject.periods, flow.rates, strict=True)
    ]
    first = 0 if len(flows) > 1 else 1
    return Table(columns[first:], [row[first:] for row in rows])


def working(flow: Flow) -> list[str]:
    totals = flow.subject.totals
    lasting = flow.subject.lasting_rate
    return [
        say("ω* = new defects / exposure, and exposure is joints × years. A period's bounds are exact Poisson ones."),
        say(
            "The mean is all new defects over all exposure: {defects} / {exposure} joint-years. "
            "Assuming Poisson, that is {rate}.",
            defects=wording.whole(totals.defects),
            exposure=number(totals.exposure, ",.3f"),
            rate=wording.with_bounds(flow.poisson_mean, wording.precise),
        ),
        say(
            "Real surveys scatter more than Poisson allows, so each count is taken to be negative binomial, "
            "with weak priors on its rate and its shape k. The posterior has the median {median}, "
            "and the mean {excess} of 1/k. Its interval, widened where needed to hold Poisson's, is {bounds}.",
            median=wording.precise(lasting.median),
            excess=number(lasting.mean_excess, ".3f"),
            bounds=wording.bounds(flow.mean, wording.precise),
        ),
        say("A joint stays sound for τ years with the chance exp(−ωτ). The intensity is λ = new / ((N − new)·Δτ)."),
    ]
