"""The fleet, ranked by need of attention."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from core.counts.scatter import joint_scatter
from core.homogeneity.pooling import shrunken_rates
from core.interval import Interval, complement, split
from data.db.cache import cached
from data.db.store import Store
from data.language.messages import say, say_count
from data.records.grouping import by_asset
from reports import wording
from reports.comparisons.histories import RATE_COLUMN
from reports.condition.rules import Condition, condition_of
from reports.condition.words import level_name
from reports.fleet.attention import TITLES, Reason, reasons
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject, survey_name
from reports.table import Column, Link, Spark, Table, link, text_columns
from reports.trends.forecast import Ageing
from reports.trends.reliability import RELIABILITY_COLUMNS, reliabilities
from reports.trends.schedule import is_overdue
from reports.wording import Verdict


@dataclass(frozen=True)
class Standing:
    condition: Condition
    reasons: list[Reason]
    reliability: Interval[float] | None
    shrunken_rate: Interval[float] | None

    @property
    def subject(self) -> Subject:
        return self.condition.subject

    @property
    def name(self) -> Link:
        if self.condition.urgent or self.condition.late:
            page = "defects"
        else:
            page = "trends" if self.subject.history and not self.condition.urgent_in_drafts else "surveys"
        return link(self.subject.label, page, asset=self.subject.asset.id)

    def rank(self) -> tuple[object, ...]:
        """No number of lesser reasons outranks a graver one."""
        kinds = {reason.kind for reason in self.reasons}
        rate = self.shrunken_rate.estimate if self.shrunken_rate else 0
        return (
            -self.condition.urgent_count,
            *(kind not in kinds for kind in TITLES),
            self.condition.level == "good",
            -rate,
        )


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
            [*text_columns("Asset", say("Condition"), "Last survey", "Next survey"), *RELIABILITY_COLUMNS, RATE_COLUMN],
            [
                (
                    line.name,
                    level_name(line.condition.level),
                    survey_name(line.subject.surveyed[-1]) if line.subject.surveyed else None,
                    line.condition.trend and _next_survey_text(line.condition.trend),
                    line.reliability,
                    line.reliability and complement(line.reliability),
                    line.subject.mean_rate(self.confidence) if line.subject.periods else None,
                )
                for line in self.standings
            ],
        )


def _next_survey_text(trend: Ageing) -> str:
    due = trend.next_survey.date
    return say("{day} overdue", day=due) if is_overdue(trend) else str(due)


def _spark(subject: Subject) -> Spark | None:
    history = [survey for survey in subject.history if not survey.partial]
    points = tuple((survey.date.toordinal(), 1 - survey.defects / survey.inspected) for survey in history)
    return Spark(points) if len(history) > 1 else None


@cached
def overview(store: Store, confidence: float, wanted: Filter) -> Overview:
    subjects = filtered(store, wanted)
    conditions = [condition_of(subject, confidence) for subject in subjects]
    known = {subject.asset.id: subject.today() for subject in subjects if subject.history}
    latest = dict(zip(known, reliabilities(list(known.values()), confidence), strict=True))
    totals = {subject.asset.id: subject.totals for subject in subjects if subject.periods}
    scatter = max(1.0, joint_scatter([one.scatter for one in totals.values()]).factor or 1.0)
    rates = shrunken_rates(
        [one.defects for one in totals.values()], [one.exposure for one in totals.values()], scatter, confidence
    )
    shrunken = dict(zip(totals, split(rates), strict=True))
    why = by_asset(reasons(conditions, confidence))
    standings = [
        Standing(condition, why[key], latest.get(key), shrunken.get(key))
        for condition in conditions
        for key in [condition.subject.asset.id]
    ]
    return Overview(sorted(standings, key=Standing.rank), confidence, scatter)


def verdict(fleet: Overview) -> Verdict:
    needy = [line for line in fleet.standings if line.reasons]
    if not fleet.standings:
        return Verdict(
            say("No asset in service matches. Widen the filters, or restore one from the Registry's archive.")
        )
    if not needy:
        return Verdict(say("No joint is known to be urgent, and no survey or repair is overdue."), "good")
    notes = []
    if any(line.reasons[0].kind == "doubtful" for line in needy):
        notes.append(say("Among many assets, a few look bad by chance alone. Those that may do so are listed last."))
    counted = Counter(reason.title for line in needy for reason in line.reasons)
    tally = ", ".join(f"{title.lower()} ({counted[title]:,})" for title in map(say, TITLES.values()) if counted[title])
    first = needy[0].subject.label
    if urgent := sum(line.condition.level == "urgent" for line in needy):
        text = say_count(
            "{count} asset has joints to repair at once. Start with {asset}.",
            "{count} assets have joints to repair at once. Start with {asset}.",
            urgent,
            asset=first,
        )
        notes.insert(0, say("Assets by reason: {reasons}.", reasons=tally))
        return Verdict(text, "bad", tuple(notes))
    text = say_count(
        "Start with {asset}. No joint is known to be urgent, but {count} asset needs attention: {reasons}.",
        "Start with {asset}. No joint is known to be urgent, but {count} assets need attention: {reasons}.",
        len(needy),
        asset=first,
        reasons=tally,
    )
    return Verdict(text, "caution", tuple(notes))


def working(fleet: Overview) -> list[str]:
    return [
        say(
            "Reasons rank in this order: {reasons}. Ties go to the higher shrunken rate.",
            reasons=", ".join(map(say, TITLES.values())).lower(),
        ),
        "Ageing, a shortfall from the target and a rate above that of peers (assets of the same kind) "
        f"are each tested across the fleet at a level of {1 - fleet.confidence:.6g}, with Holm's adjustment. "
        "An asset that looks bad only when taken alone is listed last, as “May be chance”.",
        "A shrunken rate pulls an asset's own rate of new defects toward the fleet's, "
        "the more so the less data it has (gamma–Poisson). "
        f"Counts and exposure are first divided by the fleet's scatter, φ = {fleet.scatter:.3f}.",
        "The funnel shows where an ordinary asset's own rate would fall. "
        "It is a picture, not a test: a few fall outside by chance.",
    ]
