"""The change in one asset's fire risk since a baseline survey."""

import math
from dataclasses import dataclass
from typing import Any

from core import proportion_interval
from core.counts.two_rates import RateComparison, compare_rates
from core.interval import Interval, complement, scaled
from core.risk.fire import ELECTRICAL_SHARE, risk_reduction
from data.derived.figures import Figures
from data.language.errors import Invalid, UserError
from data.language.messages import say
from data.records.clock import years_between
from reports import wording
from reports.subject import Subject, simulated_note
from reports.table import Table, count_columns, facts, text_columns
from reports.trends.reliability import RELIABILITY_COLUMNS, reliabilities
from reports.wording import Tone, Verdict

ASSUMPTION = (
    "The model assumes that electrical fire risk is proportional to the share of defective joints. "
    "Nobody has measured that."
)
POISSON = "The interval assumes Poisson counts. Where surveys scatter more than that, it is too narrow."
ASSOCIATION = "A fall is an association, not proof that the surveys caused it."


@dataclass(frozen=True)
class FireRisk:
    """`ratio` is Q* now over Q* at the baseline, and None if the baseline had no defect."""

    subject: Subject
    baseline: Figures
    latest: Figures
    confidence: float
    electrical_share: float
    test: RateComparison
    ratio: Interval[float] | None
    all_later_ratio: Interval[float] | None

    @property
    def reduction(self) -> Interval[float] | None:
        return self.ratio and risk_reduction(self.ratio, self.electrical_share)


def check_share(electrical_share: float) -> None:
    if not 0 < electrical_share <= 1:
        raise Invalid(
            f"The electrical share of fires is {wording.level(electrical_share)}, "
            "but must be above 0% and at most 100%."
        )


def fire_risk(
    subject: Subject, confidence: float, baseline: Figures | None = None, electrical_share: float = ELECTRICAL_SHARE
) -> FireRisk:
    check_share(electrical_share)
    latest = subject.latest()
    baseline = baseline or subject.history[0]
    later = subject.history[subject.history.index(baseline) + 1 :]
    if not later:
        raise UserError(
            f"A change in fire risk needs two final surveys, and {subject.label} has none after {baseline.when}."
        )

    def against_baseline(defects: int, inspected: int) -> RateComparison:
        return compare_rates(defects, inspected, baseline.defects, baseline.inspected, confidence=confidence)

    test = against_baseline(latest.defects, latest.inspected)
    together = against_baseline(sum(survey.defects for survey in later), sum(survey.inspected for survey in later))
    ratio = test.ratio if baseline.defects else None
    all_later_ratio = together.ratio if ratio and len(subject.history) > 2 else None
    return FireRisk(subject, baseline, latest, confidence, electrical_share, test, ratio, all_later_ratio)


def change_text(reduction: Interval[float], confidence: float) -> str:
    """“a reduction of about 10% (90% interval: from a rise of 9.8% to a reduction of 16.3%)”."""

    def change(value: float) -> str:
        if math.isinf(value):
            return say("any rise")
        if value < 0:
            return say("a rise of {percent}", percent=wording.percent(-value))
        return say("a reduction of {percent}", percent=wording.percent(value))

    size = abs(reduction.estimate)
    rounded = f"{size:.0%}" if size >= 0.01 else wording.percent(size)
    about = f"a {'rise' if reduction.estimate < 0 else 'reduction'} of about {rounded}"
    span = f"from {change(reduction.lower)} to {change(reduction.upper)}"
    if reduction.lower > 0 or reduction.upper < 0:
        span = wording.bounds(scaled(reduction, 1 if reduction.lower > 0 else -1), wording.percent)
    return f"{about if size > 1e-9 else 'no change'} ({wording.level(confidence)} interval: {span})"


def change_verdict(who: str, reduction: Interval[float], confidence: float, unproven: str) -> tuple[str, Tone]:
    change = change_text(reduction, confidence)
    if reduction.lower > 0 or reduction.upper < 0:
        return f"The fire risk of {who} shows {change}.", "good" if reduction.lower > 0 else "bad"
    return (
        f"The fire risk of {who} points to {change}; {unproven}.",
        "neutral" if reduction.estimate >= 0 else "caution",
    )


def verdict(risk: FireRisk) -> Verdict:
    notes = (*warnings(risk), *simulated_note(risk.subject))
    if risk.reduction is None:
        then, now = (
            wording.bounds(
                proportion_interval(survey.defects, survey.inspected, confidence=risk.confidence), wording.per_thousand
            )
            for survey in (risk.baseline, risk.latest)
        )
        text = (
            f"{risk.subject.label} had no defect at the baseline ({risk.baseline.when}), "
            "so there is no ratio and no reduction to claim: "
            f"defects per 1,000 joints were {then} then, "
            f"and are {now} now ({wording.level(risk.confidence)} intervals)."
        )
        return Verdict(text, "caution" if risk.latest.defects else "neutral", notes)
    who = f"{risk.subject.label} from {risk.baseline.when} to {risk.latest.when}"
    one = "ship" if risk.subject.asset.kind == "vessel" else "substation"
    text, tone = change_verdict(who, risk.reduction, risk.confidence, f"two surveys of one {one} do not prove it")
    if tone == "good" and warnings(risk):
        tone = "caution"
    return Verdict(text, tone, (*notes, POISSON, *([ASSOCIATION] if risk.reduction.estimate > 0 else []), ASSUMPTION))


def warnings(risk: FireRisk) -> list[str]:
    """Ways in which the choice of surveys may flatter the result."""
    history = risk.subject.history
    baseline = risk.baseline
    found = []
    if dispute := risk.subject.dispute():
        found.append(dispute.text)
    if baseline != history[0]:
        found.append(f"The baseline ({baseline.when}) was chosen: it is not the first survey ({history[0].when}).")
    shares = [survey.defects / survey.inspected for survey in history]
    if len(history) > 2 and min(shares) < baseline.defects / baseline.inspected == max(shares):
        found.append(
            f"The baseline is the worst of {len(history)} surveys, "
            "so a fall from it is likely even if nothing improved."
        )
    months = 12 * years_between(history[-2].date, risk.latest.date)
    if months < risk.subject.asset.survey_interval_months / 2:
        found.append(
            f"The last survey came only {months:.1f} months after the one before, so few defects had time to arise."
        )
    return found


def table(risk: FireRisk) -> Table:
    if risk.ratio is None or risk.reduction is None:
        return facts([])
    rows = [
        ("Share of defective joints, now over then (ρ)", wording.with_bounds(risk.ratio, wording.significant)),
        ("Electrical part of the fire risk at the baseline", wording.percent(risk.electrical_share)),
        (
            "Electrical part now, on the same scale",
            wording.with_bounds(scaled(risk.ratio, risk.electrical_share), wording.percent),
        ),
        ("Reduction of the whole fire risk (a rise is negative)", wording.with_bounds(risk.reduction, wording.percent)),
    ]
    if risk.all_later_ratio:
        rows.append(
            ("ρ for all later surveys together", wording.with_bounds(risk.all_later_ratio, wording.significant))
        )
    return facts(rows)


def surveys_table(risk: FireRisk) -> Table:
    history = risk.subject.history
    roles = {risk.baseline: "Baseline", risk.latest: "Latest"}
    return Table(
        [*text_columns("Date", "Used as"), *count_columns("Joints", "Defects"), *RELIABILITY_COLUMNS],
        [
            (survey.when, roles.get(survey), survey.inspected, survey.defects, interval, complement(interval))
            for survey, interval in zip(history, reliabilities(history, risk.confidence), strict=True)
        ],
    )


def working(risk: FireRisk) -> list[str]:
    if risk.ratio is None or risk.reduction is None:
        return ["ρ = Q* now / Q* at the baseline, which does not exist when the baseline has no defect."]
    now, then = risk.latest, risk.baseline
    return [
        f"ρ = Q* now / Q* at the baseline = ({now.defects}/{now.inspected}) / ({then.defects}/{then.inspected}) "
        f"= {wording.with_bounds(risk.ratio, wording.six_decimals)}.",
        "The bounds are exact: "
        f"given the {now.defects + then.defects:,} defects of both surveys, the number in the later one is binomial. "
        f"The chance of so few with no change (one-sided p) is {wording.precise(risk.test.p_less)}.",
        f"A share s = {wording.level(risk.electrical_share)} of fires is taken to be electrical, "
        "so the whole risk falls by s·(1 − ρ) "
        f"= {wording.with_bounds(scaled(risk.reduction, 100), lambda value: f'{value:.3f}%')}.",
        ASSUMPTION,
    ]


def figures(risk: FireRisk) -> dict[str, Any]:
    def survey(one: Figures) -> dict[str, Any]:
        share = proportion_interval(one.defects, one.inspected, confidence=risk.confidence)
        return {"date": one.when, "inspected": one.inspected, "defects": one.defects, "defective_share": share}

    return {
        "asset": risk.subject.identity,
        "confidence": risk.confidence,
        "electrical_share": risk.electrical_share,
        "baseline": survey(risk.baseline),
        "latest": survey(risk.latest),
        "ratio": risk.ratio,
        "reduction": risk.reduction,
        "p_less": risk.test.p_less,
        "all_later_ratio": risk.all_later_ratio,
    }
