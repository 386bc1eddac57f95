"""ω*, the rate at which new defects arise between surveys."""

from collections.abc import Sequence
from dataclasses import dataclass

from core import rate_interval
from core.counts.rate import failure_intensity, survival
from core.counts.scatter import Scatter
from core.interval import Interval, split
from reports import wording
from reports.subject import Subject, simulated_note, survey_name
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Verdict

RATE_UNIT = "new defects per 1,000 joints a year"


@dataclass(frozen=True)
class Flow:
    """`rates` has one interval a period. `mean` allows for scatter, and `poisson_mean` does not."""

    subject: Subject
    confidence: float
    rates: tuple[Interval[float], ...]
    mean: Interval[float]
    poisson_mean: Interval[float]
    scatter: Scatter


def flow_history(subject: Subject, confidence: float) -> Flow | None:
    """None for an asset with at most a baseline."""
    if not subject.periods:
        return None
    defects = subject.totals.defects
    exposure = subject.totals.exposure
    spread = subject.totals.scatter
    return Flow(
        subject,
        confidence,
        tuple(split(rate_interval(subject.new_defects, subject.exposures, confidence=confidence))),
        subject.mean_rate(confidence),
        rate_interval(defects, exposure, confidence=confidence),
        spread,
    )


def no_rate(subject: Subject) -> Verdict:
    return Verdict(
        f"{subject.label} has only a baseline. A rate of new defects needs a second survey, or a stated period."
    )


def verdict(flow: Flow) -> Verdict:
    basis = "assuming Poisson" if flow.scatter.factor is None else "allowing for scatter"
    text = (
        f"{flow.subject.label} averages {wording.per_thousand(flow.mean.estimate)} {RATE_UNIT} "
        f"({wording.level(flow.confidence)} interval {wording.bounds(flow.mean, wording.per_thousand)}, {basis})."
    )
    notes = flow.subject.rate_notes() + simulated_note(flow.subject)
    if flow.scatter.discount(flow.confidence) > 1:
        poisson = wording.bounds(flow.poisson_mean, wording.per_thousand)
        notes.insert(
            0, f"Assuming Poisson (pure chance, with no scatter between surveys) the interval would be {poisson}."
        )
    return Verdict(text, notes=tuple(notes))


def table(flows: Sequence[Flow]) -> Table:
    columns = [
        *text_columns("Asset", "Period ending"),
        Column("Months", wording.significant),
        *count_columns("New defects"),
        Column("Flow rate ω* per joint-year", wording.six_decimals),
        Column("Chance of a sound year", wording.reliability),
        Column("Intensity λ", wording.six_decimals),
    ]
    rows = [
        (
            flow.subject.label,
            survey_name(period),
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
    spread = flow.scatter
    steps = [
        "ω* = new defects / exposure, and exposure is joints × years. Its bounds are the exact Poisson (χ²) ones.",
        "The mean is all new defects over all exposure: "
        f"{sum(flow.subject.new_defects):,} / {sum(flow.subject.exposures):,.3f} joint-years. "
        f"Assuming Poisson, that is {wording.with_bounds(flow.poisson_mean, wording.precise)}.",
    ]
    if spread.factor is not None:
        steps.append(
            "Scatter φ = Pearson's χ² / (periods − 1) "
            f"= {spread.chi_square:.4f} / {spread.degrees} = {spread.factor:.4f}. "
            f"Count and exposure are divided by {spread.discount(flow.confidence):.4f} (φ·(t/z)² if φ > 1, else 1), "
            f"which gives the bounds {wording.bounds(flow.mean, wording.precise)}."
        )
    return [
        *steps,
        "A joint stays sound for τ years with the chance exp(−ωτ). The intensity is λ = new / ((N − new)·Δτ).",
    ]
