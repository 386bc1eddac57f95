"""What is known against an asset. It depends on that asset's own records alone."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Literal

from core.interval import DEFAULT_CONFIDENCE
from data.derived.defect_states import DefectState
from data.derived.episodes import Sighting
from data.records import clock
from data.records.fieldwork.finding import NOT_GRADED, URGENT
from reports.subject import Subject
from reports.trends.forecast import Ageing, ageing
from reports.trends.reliability import reliabilities
from reports.trends.schedule import is_overdue

Level = Literal["urgent", "attention", "good", "unknown"]


@dataclass(frozen=True)
class Condition:
    """Each list of defects has the worst first."""

    subject: Subject
    confidence: float
    today: date

    @cached_property
    def open_defects(self) -> list[DefectState]:
        still_open = [state for state in self.subject.defects if state.status == "open"]
        return sorted(still_open, key=lambda state: (-state.precedence, -_rise(state), state.first_seen, state.place))

    @cached_property
    def urgent(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.urgency == URGENT]

    @cached_property
    def urgent_in_drafts(self) -> list[Sighting]:
        """Those that are not already urgent defects, nor repaired since."""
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

    @property
    def urgent_count(self) -> int:
        return len(self.urgent) + len(self.urgent_in_drafts)

    @cached_property
    def late(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.due_on < self.today]

    @cached_property
    def ungraded(self) -> list[DefectState]:
        return [state for state in self.open_defects if state.urgency == NOT_GRADED]

    @cached_property
    def unverified(self) -> list[DefectState]:
        """Repairs in the worst band that nobody has checked at a load that could tell."""
        followed_by_another = {state.previous_id for state in self.subject.defects}
        return [
            state
            for state in self.subject.defects
            if (state.urgency == URGENT and state.awaits_verifying)
            or (state.needs_a_better_look and state.defect_id not in followed_by_another)
        ]

    @cached_property
    def trend(self) -> Ageing | None:
        return ageing(self.subject, self.confidence, self.today) if self.subject.surveyed else None

    @property
    def closed(self) -> bool:
        """Its schedule and its statistics are then history. Its defects count as long as they are open."""
        return self.subject.asset.closed

    @property
    def overdue(self) -> bool:
        return bool(self.trend and is_overdue(self.trend))

    @property
    def is_ageing(self) -> bool:
        return not self.closed and bool(self.trend and self.trend.finding == "ageing")

    @cached_property
    def below_target(self) -> bool:
        if self.closed or not self.subject.history:
            return False
        return reliabilities([self.subject.today()], self.confidence)[0].upper < self.subject.asset.target_reliability

    @property
    def hot_pictures(self) -> int:
        return self.subject.surveyed[-1].hot_pictures if self.subject.surveyed else 0

    @property
    def disputed(self) -> bool:
        return any(survey.disputed for survey in self.subject.surveyed)

    @cached_property
    def level(self) -> Level:
        if self.urgent_count:
            return "urgent"
        of_defects = self.late or self.ungraded or self.unverified or self.hot_pictures
        if of_defects or self.disputed or self.overdue or self.is_ageing or self.below_target:
            return "attention"
        return "good" if self.subject.surveyed and not self.closed else "unknown"

    def figures(self) -> dict[str, Any]:
        return {"level": self.level, "urgent_open": self.urgent_count, "late_repairs": len(self.late)}


def condition_of(subject: Subject, confidence: float = DEFAULT_CONFIDENCE, today: date | None = None) -> Condition:
    return Condition(subject, confidence, today or clock.today())


def _rise(state: DefectState) -> float:
    return state.over_reference or state.over_ambient or 0
