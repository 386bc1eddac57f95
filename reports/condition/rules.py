"""What is known against an asset. It depends on that asset's own records alone."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, Literal, cast

from core.counts.proportion import excess_p_value
from core.interval import DEFAULT_CONFIDENCE
from data.derived.defect_states import DefectState
from data.derived.episodes import Sighting
from data.records import clock
from data.records.fieldwork.finding import NOT_GRADED, URGENT, Finding
from data.records.lazy import lazy
from reports.subject import Subject
from reports.trends.forecast import Ageing, ageing
from reports.trends.schedule import is_overdue

Level = Literal["urgent", "attention", "good", "unknown"]


@dataclass(frozen=True, eq=False)
class Condition:
    """Each list of defects has the worst first."""

    subject: Subject
    confidence: float
    today: date

    @lazy
    def open_defects(self) -> list[DefectState]:
        still_open = [state for state in self.subject.defects if state.status == "open"]
        return sorted(still_open, key=lambda state: (-state.precedence, -_rise(state), state.first_seen, state.place))

    @lazy
    def urgent(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.urgency == URGENT]

    @lazy
    def urgent_in_drafts(self) -> list[Sighting]:
        """Those that are not already urgent defects, nor repaired since."""
        if not self.subject.urgent_drafts:
            return []
        drafted = {
            finding.joint: Sighting(draft, finding)
            for draft in self.subject.urgent_drafts
            for finding in draft.findings
            if finding.is_urgent
        }
        for state in self.subject.defects:
            seen = drafted.get(state.joint)
            repaired_since = seen and state.repaired_on and state.repaired_on > seen.survey.last_day
            if state in self.urgent or repaired_since:
                drafted.pop(state.joint, None)
        return sorted(drafted.values(), key=lambda seen: seen.finding.gravity, reverse=True)

    @lazy
    def urgent_count(self) -> int:
        return len(self.urgent) + len(self.urgent_in_drafts)

    @lazy
    def highest_rise(self) -> float:
        """Of the joints to repair at once or, with none, of the open defects."""
        drafted = [seen.finding for seen in self.urgent_in_drafts]
        hot: list[DefectState | Finding] = [*self.urgent, *drafted] if self.urgent_count else [*self.open_defects]
        return max(map(_rise, hot), default=0)

    @lazy
    def late(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.due_on < self.today]

    @lazy
    def ungraded(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.urgency == NOT_GRADED]

    @lazy
    def unverified(self) -> list[DefectState]:
        """Repairs in the worst band that nobody has checked at a load that could tell."""
        followed_by_another = {state.previous_id for state in self.subject.defects}
        return [
            state
            for state in self.subject.defects
            if (state.urgency == URGENT and state.awaits_verifying)
            or (state.needs_a_better_look and state.defect_id not in followed_by_another)
        ]

    @lazy
    def trend(self) -> Ageing | None:
        return ageing(self.subject, self.confidence, self.today) if self.subject.last else None

    @lazy
    def closed(self) -> bool:
        """Its schedule and its statistics are then history. Its defects count as long as they are open."""
        return self.subject.asset.closed

    @lazy
    def overdue(self) -> bool:
        return bool(self.trend and is_overdue(self.trend))

    @property
    def is_ageing(self) -> bool:
        return not self.closed and bool(self.trend and self.trend.finding == "ageing")

    @lazy
    def below_target(self) -> bool:
        return not self.closed and self.shortfall_p_value < 1 - self.confidence

    @lazy
    def shortfall_p_value(self) -> float:
        """It is under the level just when the upper bound of R* is under the target."""
        if not self.subject.has_counts:
            return 1.0
        known = self.subject.today()
        return _excess_p_value(known.defects, known.inspected, self.subject.asset.target_reliability)

    @property
    def hot_pictures(self) -> int:
        return self.subject.last.hot_pictures if self.subject.last else 0

    @property
    def disputed(self) -> bool:
        return self.subject.statistics.disputed

    @lazy
    def concerns(self) -> tuple[str, ...]:
        """The keys of all that is known against it."""
        holds = {
            "urgent": self.urgent_count,
            "pictures": self.hot_pictures,
            "ungraded": self.ungraded,
            "late": any(state.urgency != URGENT for state in self.late),
            "unverified": self.unverified,
            "conflict": self.disputed,
            "shortfall": self.below_target,
            "overdue": self.overdue,
            "ageing": self.is_ageing,
        }
        return tuple(kind for kind, found in holds.items() if found)

    @lazy
    def level(self) -> Level:
        if self.urgent_count:
            return "urgent"
        if self.concerns:
            return "attention"
        return "good" if self.subject.last and not self.closed else "unknown"

    def figures(self) -> dict[str, Any]:
        return {"level": self.level, "urgent_open": self.urgent_count, "late_repairs": len(self.late)}


def condition_of(subject: Subject, confidence: float = DEFAULT_CONFIDENCE, today: date | None = None) -> Condition:
    key = (Condition, confidence, today or clock.today())
    if (known := subject.worked_out.get(key)) is None:
        subject.keep(key, known := Condition(subject, *key[1:]))
    return cast(Condition, known)


@lru_cache(maxsize=65_536)
def _excess_p_value(defects: int, joints: int, target: float) -> float:
    return float(excess_p_value(defects, joints, 1 - target))


def _rise(state: DefectState | Finding) -> float:
    return state.over_reference or state.over_ambient or 0
