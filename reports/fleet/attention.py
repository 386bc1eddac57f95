"""What needs attention, and why.

An asset's defects and dates speak for themselves. Its statistics are screened with the whole fleet's, so there
Holm-adjusted p-values decide.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from core.homogeneity.apart import standing_apart
from core.homogeneity.holm import holm
from data.language.messages import for_later, say
from data.records.asset import KINDS, UNIT_HOLDER
from reports.condition.rules import Condition
from reports.condition.words import concerns
from reports.trends.ageing import life_text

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


_RANKS = {kind: rank for rank, kind in enumerate(TITLES)}
_SCREENED = ("ageing", "shortfall")


@dataclass(frozen=True)
class Reason:
    condition: Condition
    kind: str

    @property
    def title(self) -> str:
        return say(TITLES[self.kind])

    @property
    def detail(self) -> str:
        trend = self.condition.trend
        if self.kind == "ageing" and trend:
            advice = say("Look for the cause: new defects arise faster than they did.")
            return f"{advice} {life_text(trend)}" if trend.life else advice
        if self.kind == "peers":
            return say("Find out why it has more new defects than others of its kind.")
        if self.kind == "unsurveyed":
            return say("Survey it: it has no final survey.")
        return next(one.text for one in concerns(self.condition) if self.kind in (one.kind, "doubtful"))

    def __str__(self) -> str:
        return f"{self.title}: {self.detail}"


def reason_kinds(conditions: Sequence[Condition], confidence: float) -> list[tuple[str, ...]]:
    """For each asset, the gravest first."""
    level = 1 - confidence
    in_service = [condition for condition in conditions if not condition.closed]
    screened: defaultdict[Condition, list[str]] = defaultdict(list)
    for kind, found in (("ageing", _ageing), ("shortfall", _below_target), ("peers", _worse_than_peers)):
        for condition in found(in_service, level):
            screened[condition].append(kind)
    return [_ranked(one.concerns, tuple(screened.get(one, ())), _awaits_a_first_survey(one)) for one in conditions]


def _awaits_a_first_survey(condition: Condition) -> bool:
    return condition.trend is None and not condition.closed and condition.subject.asset.name != UNIT_HOLDER


@cache
def _ranked(own: tuple[str, ...], screened: tuple[str, ...], unsurveyed: bool) -> tuple[str, ...]:
    """What only an asset's own page holds against it, chance would show somewhere among so many."""
    kinds = [*(kind for kind in own if kind not in _SCREENED), *screened, *(["unsurveyed"] if unsurveyed else [])]
    return tuple(sorted(kinds, key=_RANKS.__getitem__)) if kinds or not own else ("doubtful",)


@cache
def gravity(kinds: tuple[str, ...]) -> int:
    """No number of lesser reasons outranks a graver one."""
    return sum(1 << (len(_RANKS) - _RANKS[kind]) for kind in kinds)


def _passing_holm(tested: Sequence[Condition], p_values: Sequence[float], level: float) -> Iterator[Condition]:
    return (tested[place] for place in np.flatnonzero(holm(p_values) <= level).tolist())


def _ageing(conditions: Sequence[Condition], level: float) -> Iterable[Condition]:
    tested = {one: p_value for one in conditions if (p_value := one.subject.statistics.trend.p_value) is not None}
    return (one for one in _passing_holm(list(tested), list(tested.values()), level) if one.is_ageing)


def _below_target(conditions: Sequence[Condition], level: float) -> Iterable[Condition]:
    tested = [one for one in conditions if one.subject.statistics.latest]
    return (one for one in _passing_holm(tested, [one.shortfall_p_value for one in tested], level) if one.below_target)


def _worse_than_peers(conditions: Sequence[Condition], level: float) -> Iterable[Condition]:
    rated = [one for one in conditions if one.subject.statistics.exposures]
    for kind in KINDS:
        peers = [one for one in rated if one.subject.asset.kind == kind]
        # Each kind gets its share of the level, so that the whole screen keeps it.
        sides = standing_apart(
            [peer.subject.statistics.totals for peer in peers], level * len(peers) / max(len(rated), 1)
        )
        yield from (peer for peer, side in zip(peers, sides, strict=True) if side > 0)
