"""Everything about one asset's trend, as the `trend` command gives it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reports.condition import words
from reports.condition.rules import condition_of
from reports.subject import Subject
from reports.trends import ageing, flow, forecast, kolmogorov, reliability
from reports.wording import Verdict

_NO_TREND = dict.fromkeys(["trend", "scatter_check", "residual_life", "next_survey", "next_count"])


def trend_verdicts(subject: Subject, confidence: float, method: str) -> list[Verdict]:
    condition = words.verdict(condition_of(subject, confidence))
    if not subject.history:
        return [condition, *([Verdict(subject.why_no_figures())] if subject.surveyed else [])]
    rates = flow.flow_history(subject, confidence)
    return [
        condition,
        ageing.verdict(forecast.ageing(subject, confidence)),
        reliability.verdict([reliability.reliability_history(subject, confidence, method)]),
        flow.verdict(rates) if rates else flow.no_rate(subject),
    ]


def trend_figures(subject: Subject, confidence: float, method: str = "exact") -> dict[str, Any]:
    rates = flow.flow_history(subject, confidence)
    rate_of = dict(zip(subject.periods, rates.rates, strict=True)) if rates else {}
    intervals = reliability.reliabilities(subject.history, confidence, method)
    check = kolmogorov.check(subject) if subject.periods else None
    return {
        "asset": subject.identity,
        "condition": condition_of(subject, confidence).figures(),
        "closed": subject.asset.closed,
        "confidence": confidence,
        "method": method,
        "surveys": [
            {
                "date": survey.when,
                "partial": survey.partial,
                "inspected": survey.inspected,
                "defects": survey.defects,
                "new_defects": survey.new_defects,
                "new_defects_recorded": survey.new_recorded,
                "exposure": survey.exposure,
                "reliability": interval,
                "flow_rate": rate_of.get(survey),
            }
            for survey, interval in zip(subject.history, intervals, strict=True)
        ],
        "flow_rate": rates and rates.mean,
        "flow_rate_poisson": rates and rates.poisson_mean,
        "kolmogorov": check and {"distance": check.distance, "statistic": check.statistic},
    } | (ageing.figures(forecast.ageing(subject, confidence)) if subject.surveyed else _NO_TREND)


def at_a_glance(results: Sequence[reliability.Reliability]) -> Verdict:
    """Where each asset stands, and which way it is going."""
    standing = reliability.verdict(results)
    trends = [forecast.ageing(result.subject, result.confidence) for result in results]
    if len(trends) > 1:
        return replace(standing, notes=(*map(ageing.headline, trends), *standing.notes))
    [trend] = trends
    said = ageing.verdict(trend)
    # The condition, which stands above, has already said that it is ageing.
    if trend.finding == "too little data" or condition_of(trend.subject, trend.confidence).is_ageing:
        notes = (*standing.notes, f"{said.text} {said.notes[0]}", *said.notes[1:])
        return Verdict(standing.text, standing.tone, tuple(dict.fromkeys(notes)))
    caveat = [standing.text, standing.notes[0]] if reliability.has_urgent(trend.subject) else [standing.text]
    notes = (" ".join(caveat), *(note for note in (*standing.notes, *said.notes) if note not in caveat))
    return Verdict(said.text, "caution" if standing.tone == "caution" else said.tone, tuple(dict.fromkeys(notes)))
