"""What needs attention, and why.

An asset's defects and dates speak for themselves. Its statistics are screened with the whole fleet's, so there
Holm-adjusted p-values decide.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.counts.proportion import excess_p_value
from core.homogeneity.apart import standing_apart
from core.homogeneity.holm import holm
from data.language.messages import for_later, say
from data.records.asset import KINDS, UNIT_HOLDER
from reports.condition.rules import Condition
from reports.condition.words import concerns
from reports.subject import Subject
from reports.trends.ageing import life_text
from reports.trends.forecast import Ageing

# What outranks what, the gravest first. Within one reason, the higher shrunken rate comes first.
TITLES = {
    "urgent": for_later("Urgent defects"),
    "conflict": for_later("Conflict"),
    "pictures": for_later("Hot pictures"),
    "ungraded": for_later("Ungraded defects"),
    "unverified": for_later("Unverified repairs"),
    "late": for_later("Late repairs"),
    "ageing": for_later("Ageing"),
    "shortfall": for_later("Below target"),
    "peers": for_later("Worse than its peers"),
    "overdue": for_later("Overdue"),
    "unsurveyed": for_later("Never surveyed"),
    "doubtful": for_later("May be chance"),
}


@dataclass(frozen=True)
class Reason:
    asset_id: str
    kind: str
    detail: str

    @property
    def title(self) -> str:
        return say(TITLES[self.kind])

    def __str__(self) -> str:
        return f"{self.title}: {self.detail}"


def reasons(conditions: Sequence[Condition], confidence: float) -> list[Reason]:
    """The gravest first."""
    level = 1 - confidence
    in_service = [condition for condition in conditions if not condition.closed]
    found = [
        *_of_conditions(conditions, _below_target(in_service, level)),
        *_ageing(in_service, level),
        *_worse_than_peers([condition.subject for condition in in_service], level),
    ]
    found += _doubtful(conditions, {reason.asset_id for reason in found})
    return sorted(found, key=lambda reason: list(TITLES).index(reason.kind))


def _doubtful(conditions: Sequence[Condition], flagged: set[str]) -> Iterator[Reason]:
    """What an asset's own page holds against it, but chance would show somewhere among so many."""
    for condition in conditions:
        if condition.level == "attention" and condition.subject.asset.id not in flagged:
            yield Reason(condition.subject.asset.id, "doubtful", concerns(condition)[0].text)


def _of_conditions(conditions: Sequence[Condition], below_target: set[str]) -> Iterator[Reason]:
    for condition in conditions:
        asset = condition.subject.asset
        for concern in concerns(condition):
            screened_out = concern.kind == "ageing" or (concern.kind == "shortfall" and asset.id not in below_target)
            if concern.kind in TITLES and not screened_out:
                yield Reason(asset.id, concern.kind, concern.text)
        if not (condition.subject.surveyed or condition.closed) and asset.name != UNIT_HOLDER:
            yield Reason(asset.id, "unsurveyed", say("Survey it: it has no final survey."))


def _ageing(conditions: Sequence[Condition], level: float) -> Iterator[Reason]:
    tested = [trend for one in conditions if (trend := one.trend) and trend.trend.p_value is not None]
    for trend, adjusted in zip(tested, holm([trend.trend.p_value or 0.0 for trend in tested]), strict=True):
        if trend.finding == "ageing" and adjusted <= level:
            yield Reason(trend.subject.asset.id, "ageing", _ageing_text(trend))


def _ageing_text(trend: Ageing) -> str:
    advice = say("Look for the cause: new defects arise faster than they did.")
    return f"{advice} {life_text(trend)}" if trend.life else advice


def _below_target(conditions: Sequence[Condition], level: float) -> set[str]:
    subjects = [condition.subject for condition in conditions if condition.subject.history]
    known = [subject.today() for subject in subjects]
    allowed = [1 - subject.asset.target_reliability for subject in subjects]
    p_values = excess_p_value([survey.defects for survey in known], [survey.inspected for survey in known], allowed)
    return {survey.asset_id for survey, adjusted in zip(known, holm(p_values), strict=True) if adjusted <= level}


def _worse_than_peers(subjects: Sequence[Subject], level: float) -> Iterator[Reason]:
    rated = [subject for subject in subjects if subject.periods]
    for kind in KINDS:
        peers = [subject for subject in rated if subject.asset.kind == kind]
        # Each kind gets its share of the level, so that the whole screen keeps it.
        sides = standing_apart([peer.totals for peer in peers], level * len(peers) / max(len(rated), 1))
        for peer, side in zip(peers, sides, strict=True):
            if side > 0:
                yield Reason(
                    peer.asset.id, "peers", say("Find out why it has more new defects than others of its kind.")
                )
