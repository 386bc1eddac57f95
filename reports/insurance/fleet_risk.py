"""One common change in fire risk across several assets, each from its baseline to its latest survey."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from core.interval import Interval
from core.risk.common_ratio import CommonRatio, common_ratio
from core.risk.fire import ELECTRICAL_SHARE, risk_reduction
from data.db.cache import cached
from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from reports.condition.rules import Condition, condition_of
from reports.fleet.filters import Filter, filtered
from reports.insurance import followed
from reports.insurance.fire_risk import Claim, FireRisk, Reason, fire_risk
from reports.insurance.pairing import Counts
from reports.subject import Subject


@dataclass(frozen=True, eq=False)
class FleetRisk:
    """`members` have two surveys or more, and `unpaired` are the conditions of the rest."""

    members: list[FireRisk]
    unpaired: list[Condition]

    @property
    def confidence(self) -> float:
        return self.members[0].confidence

    @property
    def electrical_share(self) -> float:
        return self.members[0].electrical_share

    @property
    def conditions(self) -> list[Condition]:
        return [*(one.condition for one in self.members), *self.unpaired]

    @cached_property
    def compared(self) -> list[FireRisk]:
        """An asset that did badly stays in: leaving it out would show a reduction in unchanged fleets."""
        return [one for one in self.members if not one.against_comparing]

    @cached_property
    def flattered(self) -> list[FireRisk]:
        """Those whose latest count may be low only because of when or how it was taken."""
        return [one for one in self.compared if one.last_came_early or one.not_rechecked or one.load_fell]

    @cached_property
    def urgent(self) -> list[Subject]:
        return [
            *(one.subject for one in self.members if one.urgent_count),
            *(one.subject for one in self.unpaired if one.urgent_count),
        ]

    @cached_property
    def common(self) -> CommonRatio:
        return self._common([(one.pairing.then, one.pairing.now) for one in self.compared or self.members])

    def _common(self, pairs: Sequence[tuple[Counts, Counts]]) -> CommonRatio:
        defects_then, joints_then, defects_now, joints_now = zip(*((*then, *now) for then, now in pairs), strict=True)
        return common_ratio(defects_then, joints_then, defects_now, joints_now, self.confidence)

    @cached_property
    def holds_without_flattery(self) -> bool:
        """Whether a reduction is still shown when no flattered asset is taken to have improved."""
        flattered = set(self.flattered)
        pairs = [(one.pairing.then, _no_better(one) if one in flattered else one.pairing.now) for one in self.compared]
        ratio = self._common(pairs).ratio
        return ratio is not None and ratio.upper < 1

    @cached_property
    def claim(self) -> Claim:
        ratio = self.common.ratio
        if not self.compared:
            return "withheld"
        if ratio and ratio.lower > 1:
            return "rise"
        if self.urgent:
            return "withheld"
        return "reduction" if ratio and ratio.upper < 1 and self.holds_without_flattery else "not shown"

    @property
    def withheld_because(self) -> list[Reason]:
        if self.claim != "withheld":
            return []
        reasons = [] if self.compared else [reason for one in self.members for reason in one.against_comparing]
        if self.urgent:
            reasons.append("urgent defect open")
        return list(dict.fromkeys(reasons))

    @property
    def reduction(self) -> Interval[float] | None:
        ratio = self.common.ratio
        return risk_reduction(ratio, self.electrical_share) if ratio and math.isfinite(ratio.estimate) else None

    @property
    def claimed_reduction(self) -> Interval[float] | None:
        return self.reduction if self.claim == "reduction" else None


def _no_better(risk: FireRisk) -> Counts:
    now = risk.pairing.now
    return Counts(max(now.defects, round(risk.pairing.then.share * now.joints)), now.joints)


def fleet_risk(
    store: Store, subjects: Sequence[Subject], confidence: float, electrical_share: float = ELECTRICAL_SHARE
) -> FleetRisk:
    paired = [subject for subject in subjects if len(subject.history) > 1]
    if not paired:
        raise UserError(say("A change in fire risk needs two final surveys, and none of these assets has two."))
    members = [
        fire_risk(condition_of(subject, confidence), its, None, electrical_share)
        for subject, its in zip(paired, followed.of_subjects(store, paired), strict=True)
    ]
    return FleetRisk(members, [condition_of(subject, confidence) for subject in subjects if len(subject.history) < 2])


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float, electrical_share: float) -> FleetRisk:
    with store.read():
        return fleet_risk(store, filtered(store, wanted), confidence, electrical_share)
