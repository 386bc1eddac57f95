"""One common change in fire risk across several assets, each from its baseline to its latest survey."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.interval import Interval
from core.progress import report_progress
from core.risk.common_ratio import CommonRatio, common_ratio
from core.risk.fire import ELECTRICAL_SHARE, risk_reduction
from data.db.cache import cached
from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.records import clock
from data.records.grouping import batches
from data.records.lazy import lazy
from reports.condition.rules import Condition, condition_of
from reports.fleet.filters import Filter, filtered
from reports.insurance import followed
from reports.insurance.claims import warnings
from reports.insurance.fire_risk import Claim, FireRisk, Reason, check_share, fire_risk
from reports.insurance.pairing import Counts, Pairing
from reports.subject import Subject

_ASSETS_AT_ONCE = 25


@dataclass(frozen=True, eq=False)
class Member:
    """What several assets' common change needs of one. It holds none of the surveys, so thousands fit in memory.

    A `flattered` one's latest count may be low only because of when or how it was taken.
    """

    condition: Condition
    baseline_day: str
    pairing: Pairing
    ratio: Interval[float] | None
    claim: Claim
    claimed_reduction: Interval[float] | None
    counts_repairs: bool
    against_comparing: list[Reason]
    urgent_count: int
    flattered: bool
    has_warnings: bool

    @classmethod
    def of(cls, risk: FireRisk) -> "Member":
        return cls(
            risk.condition,
            risk.baseline.when,
            replace(risk.pairing, shared=None),
            risk.ratio,
            risk.claim,
            risk.claimed_reduction,
            risk.claim in ("reduction", "rise") and bool(risk.carried_ratio),
            risk.against_comparing,
            risk.urgent_count,
            bool(risk.last_came_early or risk.not_rechecked or risk.load_fell),
            bool(warnings(risk)),
        )

    @property
    def subject(self) -> Subject:
        return self.condition.subject


@dataclass(frozen=True, eq=False)
class FleetRisk:
    """`members` have two surveys or more, and `unpaired` are the conditions of the rest."""

    members: list[Member]
    unpaired: list[Condition]
    electrical_share: float

    @classmethod
    def of(cls, risks: Sequence[FireRisk], unpaired: list[Condition]) -> "FleetRisk":
        return cls(list(map(Member.of, risks)), unpaired, risks[0].electrical_share)

    @property
    def confidence(self) -> float:
        return self.members[0].condition.confidence

    @lazy
    def conditions(self) -> list[Condition]:
        return [*(one.condition for one in self.members), *self.unpaired]

    @lazy
    def compared(self) -> list[Member]:
        """An asset that did badly stays in: leaving it out would show a reduction in unchanged fleets."""
        return [one for one in self.members if not one.against_comparing]

    @lazy
    def worst_first(self) -> list[Member]:
        """For the chart and the table. JSON and evidence keep to the order of `members`."""
        return sorted(self.members, key=_badness, reverse=True)

    @lazy
    def urgent(self) -> list[Subject]:
        return [
            *(one.subject for one in self.members if one.urgent_count),
            *(one.subject for one in self.unpaired if one.urgent_count),
        ]

    @lazy
    def common(self) -> CommonRatio:
        return self._common([(one.pairing.then, one.pairing.now) for one in self.compared or self.members])

    def _common(self, pairs: Sequence[tuple[Counts, Counts]]) -> CommonRatio:
        defects_then, joints_then, defects_now, joints_now = zip(*((*then, *now) for then, now in pairs), strict=True)
        return common_ratio(defects_then, joints_then, defects_now, joints_now, self.confidence)

    @lazy
    def holds_without_flattery(self) -> bool:
        """Whether a reduction is still shown when no flattered asset is taken to have improved."""
        pairs = [(one.pairing.then, _no_better(one) if one.flattered else one.pairing.now) for one in self.compared]
        ratio = self._common(pairs).ratio
        return ratio is not None and ratio.upper < 1

    @lazy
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


def _badness(risk: Member) -> tuple[float, ...]:
    """The ratio's lower bound ranks, so that 1 defect and then 3 does not come before 50 and then 100."""
    return (
        risk.urgent_count,
        not risk.against_comparing,
        risk.claim == "rise",
        risk.ratio.lower if risk.ratio else 0,
        risk.pairing.now.defects,
    )


def _no_better(risk: Member) -> Counts:
    now = risk.pairing.now
    return Counts(max(now.defects, round(risk.pairing.then.share * now.joints)), now.joints)


def _paired(subjects: Sequence[Subject]) -> list[Subject]:
    paired = [subject for subject in subjects if subject.statistics.counted > 1]
    if not paired:
        raise UserError(say("A change in fire risk needs two final surveys, and none of these assets has two."))
    return paired


def unpaired_among(subjects: Sequence[Subject], confidence: float) -> list[Condition]:
    return [condition_of(subject, confidence) for subject in subjects if subject.statistics.counted < 2]


def each_risk(store: Store, subjects: Sequence[Subject], confidence: float, electrical_share: float) -> list[FireRisk]:
    """Of those with two surveys or more."""
    paired = _paired(subjects)
    return [
        fire_risk(condition_of(subject, confidence), its, None, electrical_share)
        for subject, its in zip(paired, followed.of_subjects(store, paired), strict=True)
    ]


def fleet_risk(
    store: Store, subjects: Sequence[Subject], confidence: float, electrical_share: float = ELECTRICAL_SHARE
) -> FleetRisk:
    """Each asset's part is kept with it, so that after a save only the changed assets are read again."""
    check_share(electrical_share)
    key = (Member, confidence, electrical_share, clock.today())
    members: dict[Subject, Member | None] = {subject: subject.worked_out.get(key) for subject in _paired(subjects)}
    lacking = [subject for subject, member in members.items() if member is None]
    for number, some in enumerate(batches(lacking, _ASSETS_AT_ONCE)):
        report_progress(number * _ASSETS_AT_ONCE / len(lacking))
        unshared = [replace(subject, record=subject.record.unshared()) for subject in some]
        for subject, risk in zip(some, each_risk(store, unshared, confidence, electrical_share), strict=True):
            member = members[subject] = replace(Member.of(risk), condition=condition_of(subject, confidence))
            subject.keep(key, member)
            # Its condition refers back to it, which would keep its surveys in memory.
            risk.subject.worked_out.clear()
    return FleetRisk(list(filter(None, members.values())), unpaired_among(subjects, confidence), electrical_share)


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float, electrical_share: float) -> FleetRisk:
    with store.read():
        return fleet_risk(store, filtered(store, wanted), confidence, electrical_share)
