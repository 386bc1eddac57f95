"""The fleet, ranked by need of attention."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from core.counts.scatter import joint_scatter
from core.homogeneity.pooling import shrunken_rates
from core.interval import Interval, complement, split
from data.db.cache import cached
from data.db.store import Store
from data.language.messages import say
from data.language.text import plural
from data.operations import defects
from data.records import clock
from data.records.grouping import by_asset
from reports import wording
from reports.comparisons.histories import RATE_COLUMN
from reports.fleet.attention import WEIGHTS, Reason, defect_reasons, reasons
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject, survey_name
from reports.table import Column, Link, Spark, Table, link, text_columns
from reports.trends.forecast import Ageing, ageing
from reports.trends.reliability import RELIABILITY_COLUMNS, reliabilities
from reports.wording import Verdict


@dataclass(frozen=True)
class Standing:
    subject: Subject
    reasons: list[Reason]
    trend: Ageing | None
    reliability: Interval[float] | None
    shrunken_rate: Interval[float] | None

    @property
    def name(self) -> Link:
        return link(self.subject.label, "trends" if self.trend else "surveys", asset=self.subject.asset.id)

    def rank(self) -> tuple[float, float]:
        weight = sum(WEIGHTS[reason.title] for reason in self.reasons)
        return -weight, -self.shrunken_rate.estimate if self.shrunken_rate else 0


@dataclass(frozen=True, eq=False)
class Overview:
    """`standings` puts the neediest first. `scatter` is the fleet's φ, and at least 1."""

    standings: list[Standing]
    confidence: float
    scatter: float

    @cached_property
    def attention_table(self) -> Table:
        return Table(
            [*text_columns("Asset", "Why", "R* over time"), Column("Latest R*", wording.reliability)],
            [
                (line.name, "\n".join(map(str, line.reasons)), _spark(line.subject), line.reliability)
                for line in self.standings
                if line.reasons
            ],
        )

    @cached_property
    def table(self) -> Table:
        return Table(
            [*text_columns("Asset", "Last survey", "Next survey"), *RELIABILITY_COLUMNS, RATE_COLUMN],
            [
                (
                    line.name,
                    survey_name(line.subject.surveyed[-1]) if line.subject.surveyed else None,
                    line.trend and _next_survey_text(line.trend),
                    line.reliability,
                    line.reliability and complement(line.reliability),
                    line.subject.mean_rate(self.confidence) if line.subject.periods else None,
                )
                for line in self.standings
            ],
        )


def _next_survey_text(trend: Ageing) -> str:
    due = trend.next_survey.date
    return say("{day} overdue", day=due) if due < clock.today() else str(due)


def _spark(subject: Subject) -> Spark | None:
    history = [survey for survey in subject.history if not survey.partial]
    points = tuple((survey.date.toordinal(), 1 - survey.defects / survey.inspected) for survey in history)
    return Spark(points) if len(history) > 1 else None


@cached
def overview(store: Store, confidence: float, wanted: Filter) -> Overview:
    subjects = filtered(store, wanted)
    trends = {subject.asset.id: ageing(subject, confidence) for subject in subjects if subject.history}
    latest = dict(
        zip(trends, reliabilities([trend.subject.today() for trend in trends.values()], confidence), strict=True)
    )
    totals = {subject.asset.id: subject.totals for subject in subjects if subject.periods}
    scatter = max(1.0, joint_scatter([one.scatter for one in totals.values()]).factor or 1.0)
    rates = shrunken_rates(
        [one.defects for one in totals.values()], [one.exposure for one in totals.values()], scatter, confidence
    )
    shrunken = dict(zip(totals, split(rates), strict=True))
    why = by_asset(
        [*defect_reasons(defects.states(store, None, True)), *reasons(subjects, list(trends.values()), confidence)]
    )
    standings = [
        Standing(subject, why[key], trends.get(key), latest.get(key), shrunken.get(key))
        for subject in subjects
        for key in [subject.asset.id]
    ]
    return Overview(sorted(standings, key=Standing.rank), confidence, scatter)


def verdict(fleet: Overview) -> Verdict:
    needy = [line for line in fleet.standings if line.reasons]
    total = plural(len(fleet.standings), "asset")
    if not fleet.standings:
        return Verdict("No asset in service matches. Widen the filters, or restore one from the Registry's archive.")
    if not needy:
        return Verdict(
            f"Nothing needs attention in {total}: no survey or repair is overdue, and no ageing or shortfall is shown.",
            "good",
        )
    counted = Counter(reason.title for line in needy for reason in line.reasons)
    tally = ", ".join(f"{title.lower()} ({counted[title]:,})" for title in WEIGHTS if counted[title])
    return Verdict(
        f"Start with {needy[0].subject.label}. Of {total}, attention is needed for {len(needy):,}: {tally}.", "caution"
    )


def working(fleet: Overview) -> list[str]:
    return [
        f"Reasons rank in this order: {', '.join(WEIGHTS).lower()}. Ties go to the higher shrunken rate.",
        "Ageing, a shortfall from the target and a rate above that of peers (assets of the same kind) "
        f"are each tested across the fleet at a level of {1 - fleet.confidence:.6g}, with Holm's adjustment. "
        "So an asset may look doubtful on its own Trends page and stay quiet here.",
        "A shrunken rate pulls an asset's own rate of new defects toward the fleet's, "
        "the more so the less data it has (gamma–Poisson). "
        f"Counts and exposure are first divided by the fleet's scatter, φ = {fleet.scatter:.3f}.",
        "The funnel shows where an ordinary asset's own rate would fall. "
        "It is a picture, not a test: a few fall outside by chance.",
    ]
