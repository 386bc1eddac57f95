"""The figures of a report, from its dossier alone: no database and no clock, so that anyone can work them out again."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from core.interval import Interval
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, follow
from data.derived.figures import derive_figures
from data.derived.summary.statistics import Trend
from data.derived.summary.summary import History
from data.records.clock import years_between
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey
from reports.condition.rules import Condition, condition_of
from reports.evidence.dossier import AssetRecords, Dossier, Settings, Value
from reports.insurance.fire_risk import FireRisk, fire_risk
from reports.insurance.fleet_risk import FleetRisk
from reports.insurance.followed import from_records
from reports.insurance.pairing import usual_baseline
from reports.subject import Subject
from reports.trends.flow import Flow, flow_history
from reports.trends.reliability import Reliability, reliability_history


@dataclass(frozen=True, eq=False)
class AssetReview:
    """`subject` and `surveys` hold the period's final surveys.

    `defects` are those that were open at some time in it, and `condition` is the asset's at its end.
    """

    records: AssetRecords
    subject: Subject
    surveys: list[Survey]
    due: int
    defects: list[tuple[DefectState, Episode]]
    reliability: Reliability
    flow: Flow | None
    trend: Trend
    risk: FireRisk | None
    condition: Condition

    @property
    def coverage(self) -> tuple[int, int]:
        """The joints scanned and the joints there were, summed over the surveys."""
        each = list(map(self.coverage_of, self.surveys))
        return sum(scanned for scanned, _ in each), sum(whole for _, whole in each)

    def coverage_of(self, survey: Survey) -> tuple[int, int]:
        scanned = survey.counts[0]
        return scanned, sum(item.joints for item in survey.coverage) or max(self.records.asset.joints or 0, scanned)

    @property
    def repaired(self) -> list[DefectState]:
        """With those that failed again."""
        return [state for state, _ in self.defects if state.status != "open"]

    @property
    def unlisted_defects(self) -> int:
        """New defects of surveys by counts, which have no severity and no repair on record."""
        counted = {survey.id for survey in self.surveys if not survey.coverage}
        return sum(line.new_defects for line in self.subject.surveyed if line.survey_id in counted)

    def by_severity(self) -> dict[str, Counter[str]]:
        """The most severe first."""
        tally: dict[str, Counter[str]] = {}
        for state, _ in sorted(self.defects, key=lambda pair: (-pair[0].urgency, pair[0].severity)):
            counts = tally.setdefault(state.severity, Counter())
            counts.update(
                found=1,
                repaired=int(state.status != "open"),
                verified=int(state.status == "verified"),
                open=int(state.status == "open"),
            )
        return tally


@dataclass(frozen=True, eq=False)
class Review:
    dossier: Dossier
    assets: list[AssetReview]
    common: FleetRisk | None


def _review_asset(records: AssetRecords, settings: Settings) -> AssetReview:
    asset = records.asset
    confidence = settings.confidence
    followed = from_records(asset, records.surveys, records.defects)
    surveyed = derive_figures(records.surveys, follow(records.surveys, records.defects))
    whole = Subject(asset, asset.full_name, History.of(surveyed), tuple(state for state, _ in followed.defects))
    condition = condition_of(whole, confidence, settings.end)
    subject = whole.since(settings.start)
    defects = [pair for pair in followed.defects if (pair[1].repaired_on or settings.end) >= settings.start]
    risk = None
    if settings.baseline or len(subject.history) > 1:
        baseline = subject.survey_dated(settings.baseline) if settings.baseline else usual_baseline(subject.history)
        risk = fire_risk(condition, followed, baseline, settings.electrical_share)
        risk = replace(risk, urgent_since=records.urgent_since)
    return AssetReview(
        records,
        subject,
        [survey for survey in in_order(records.surveys) if survey.date >= settings.start],
        _surveys_due(whole, settings),
        defects,
        reliability_history(subject, confidence),
        flow_history(subject, confidence),
        subject.statistics.trend,
        risk,
        condition,
    )


def _surveys_due(whole: Subject, settings: Settings) -> int:
    """One for each full policy interval. An asset's count starts with its first survey, if that lies in the period."""
    first = whole.surveyed[0].date if whole.surveyed else date.min
    start = max(first, settings.start)
    end = whole.surveyed[-1].date if whole.surveyed and whole.asset.closed else settings.end
    full_intervals = int(max(0, 12 * years_between(start, end)) / whole.asset.survey_interval_months)
    return full_intervals + 1 if first >= settings.start else full_intervals


def review(dossier: Dossier) -> Review:
    settings = dossier.settings
    assets = [_review_asset(records, settings) for records in dossier.assets]
    risks = [one.risk for one in assets if one.risk]
    unpaired = [one.condition for one in assets if not one.risk]
    return Review(dossier, assets, FleetRisk.of(risks, unpaired) if len(assets) > 1 and risks else None)


def figures(result: Review) -> dict[str, Value]:
    """Every reported statistic, under “method/asset's number/name”.

    These keys are signed, so they never change. `figure_names` words them for the reader.
    """
    named: dict[str, Any] = {}
    for number, one in enumerate(result.assets, 1):
        named |= {f"{method}/{number}/{name}": value for (method, name), value in _asset_figures(one).items()}
    if result.common:
        named |= {
            "common_fire_risk/ratio": result.common.common.ratio,
            "common_fire_risk/reduction": result.common.claimed_reduction,
            "common_fire_risk/claim": result.common.claim,
        }
    flat: dict[str, Any] = {}
    for name, value in named.items():
        flat |= (
            {f"{name}/{end}": part for end, part in vars(value).items()}
            if isinstance(value, Interval)
            else {name: value}
        )
    return {name: None if value in (math.inf, -math.inf) else value for name, value in flat.items()}


def _asset_figures(one: AssetReview) -> dict[tuple[str, str], Any]:
    tally = {"surveys made": len(one.surveys), "surveys due": one.due, "unlisted defects": one.unlisted_defects}
    tally["urgent"] = one.condition.urgent_count
    tally |= dict(zip(("joints scanned", "joints in all"), one.coverage, strict=True))
    tally |= {
        f"{severity}/{what}": count for severity, counts in one.by_severity().items() for what, count in counts.items()
    }
    tally |= {
        f"{line.when}/{what}": getattr(line, what)
        for line in one.subject.history
        for what in ("inspected", "defects", "new_defects")
    }
    found: dict[tuple[str, str], Any] = {("tally", name): value for name, value in tally.items()}
    found |= {
        ("reliability", line.when): interval
        for line, interval in zip(one.subject.history, one.reliability.intervals, strict=True)
    }
    found |= {
        ("flow_rate", "mean"): one.flow and one.flow.mean,
        ("trend", "slope"): one.trend.regression.slope,
        ("trend", "p_value"): one.trend.p_value,
    }
    if risk := one.risk:
        of_risk = {
            "claim": risk.claim,
            "reduction": risk.claimed_reduction,
            "ratio": risk.ratio,
            "all_later_ratio": risk.all_later_ratio,
            "carried_ratio": risk.carried_ratio,
            "defect_days": risk.standing and risk.standing.defect_days,
            "p_less": risk.published.p_less,
        }
        found |= {("fire_risk", name): value for name, value in of_risk.items()}
    return found
