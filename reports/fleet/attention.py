"""What needs attention, and why.

An asset's defects and dates speak for themselves. Its statistics are screened with the whole fleet's, so there
Holm-adjusted p-values decide.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from core.homogeneity.apart import sides_of_columns
from core.homogeneity.holm import holm
from data.language.manner import joined
from data.language.messages import say
from data.records.asset import KINDS
from reports.condition.ranking import TITLES, left_in_doubt, ranked, shortfall_kind
from reports.condition.rules import Condition
from reports.condition.words import concerns, counted_text
from reports.fleet.columns import Fleet
from reports.trends.ageing import life_text


@dataclass(frozen=True)
class Reason:
    """One of the `listed` reasons of an asset."""

    condition: Condition
    kind: str
    listed: tuple[str, ...]

    @property
    def title(self) -> str:
        if self.kind == "doubtful" and len(self.listed) > 1:
            # Beside an urgent defect, “May be chance” would seem to speak of that.
            return say("Other signs, which may be chance")
        return say(TITLES[self.kind])

    @property
    def detail(self) -> str:
        trend = self.condition.trend
        if self.kind == "ageing" and trend:
            advice = say("Look for the cause: new defects arise faster than they did.")
            return joined(" ", [advice, life_text(trend)]) if trend.life else advice
        if self.kind == "counted":
            return counted_text(self.condition)
        if self.kind == "peers":
            return say("Find out why it has more new defects than others of its kind.")
        if self.kind == "unsurveyed":
            return say("Survey it: it has no final survey.")
        kinds = left_in_doubt(self.condition.concerns, self.listed) if self.kind == "doubtful" else [self.kind]
        return joined(" ", [one.text for one in concerns(self.condition) if one.kind in kinds])

    @property
    def text(self) -> str:
        return joined(": ", [self.title, self.detail])


def reason_kinds(fleet: Fleet, confidence: float) -> list[tuple[str, ...]]:
    """For each asset, the gravest first."""
    screened: defaultdict[int, list[str]] = defaultdict(list)
    for kind, found in (("ageing", _ageing), ("shortfall", _below_target), ("peers", _worse_than_peers)):
        for place in found(fleet, 1 - confidence):
            screened[place].append(shortfall_kind(fleet.conditions[place]) if kind == "shortfall" else kind)
    kinds = list(map(ranked, fleet.concerns))
    for place, more in screened.items():
        kinds[place] = ranked(fleet.concerns[place], tuple(more))
    return kinds


def _passing_holm(fleet: Fleet, column: str, level: float) -> list[int]:
    p_values = fleet.columns[column]
    tested = np.flatnonzero(~fleet.columns["closed"] & ~np.isnan(p_values))
    return list(tested[holm(p_values[tested]) <= level].tolist())


def _ageing(fleet: Fleet, level: float) -> Iterable[int]:
    return (place for place in _passing_holm(fleet, "trend_p", level) if fleet.conditions[place].is_ageing)


def _below_target(fleet: Fleet, level: float) -> Iterable[int]:
    return (place for place in _passing_holm(fleet, "shortfall_p", level) if fleet.conditions[place].below_target)


def _worse_than_peers(fleet: Fleet, level: float) -> Iterable[int]:
    columns = fleet.columns
    rated = ~columns["closed"] & (columns["exposure"] > 0)
    for kind in range(len(KINDS)):
        peers = np.flatnonzero(rated & (columns["kind"] == kind))
        totals = np.array([columns[name][peers] for name in ("defects", "exposure", "chi_square", "degrees")])
        # Each kind gets its share of the level, so that the whole screen keeps it.
        yield from peers[_above_the_rest(totals.tobytes(), level * peers.size / max(rated.sum(), 1))].tolist()


@lru_cache(8)
def _above_the_rest(totals: bytes, level: float) -> NDArray[np.bool_]:
    """Kept, since a save leaves the other kind of asset as it was, and a repair leaves both."""
    return sides_of_columns(np.frombuffer(totals).reshape(4, -1), level) > 0
