"""For how long hot joints stood between the baseline and the latest survey. Repairs are what shortens that."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from core.interval import Interval
from core.risk.change import carried_ratio
from data.derived.defect_states import DefectState
from data.derived.figures import Figures
from data.records.clock import DAYS_A_YEAR
from reports.insurance.followed import Followed
from reports.insurance.pairing import Counts, Pairing


@dataclass(frozen=True)
class Spell:
    """One defect, in days from the baseline. It is taken to have arisen at `start`, and was first seen at `found`."""

    severity: str
    urgency: int
    start: float
    found: float
    end: float

    @property
    def days(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Standing:
    """`span` is in days, and `then` holds the baseline's counts on the equipment compared."""

    spells: tuple[Spell, ...]
    then: Counts
    span: float
    periods: int
    excess: float

    @property
    def defect_days(self) -> float:
        return sum(spell.days for spell in self.spells)

    @property
    def days_after_finding(self) -> float:
        """The part of the defect-days that is on record. The rest is an estimate."""
        return sum(spell.end - spell.found for spell in self.spells)

    def ratio(self, confidence: float) -> Interval[float] | None:
        years = self.span / DAYS_A_YEAR
        return carried_ratio(
            baseline_defects=self.then.defects,
            baseline_joints=self.then.joints,
            baseline_years=sum(spell.days for spell in self.spells if not spell.found) / DAYS_A_YEAR,
            later_years=[spell.days / DAYS_A_YEAR for spell in self.spells if spell.found],
            exposure=self.then.joints * years,
            periods=self.periods,
            mean_period=years / self.periods,
            excess=self.excess,
            confidence=confidence,
        )

    def by_severity(self) -> dict[str, list[Spell]]:
        """The most severe first."""
        grouped: defaultdict[str, list[Spell]] = defaultdict(list)
        for spell in sorted(self.spells, key=lambda spell: (-spell.urgency, spell.severity)):
            grouped[spell.severity].append(spell)
        return grouped

    def if_repaired_within(self, days: float) -> "Standing":
        return replace(self, spells=tuple(replace(one, end=min(one.end, one.found + days)) for one in self.spells))

    def if_it_went_on(self, times: int) -> "Standing":
        """A history so many times as long, with later defects like those so far."""
        later = tuple(spell for spell in self.spells if spell.found)
        return replace(
            self, spells=self.spells + later * (times - 1), span=self.span * times, periods=self.periods * times
        )

    def outline(self) -> list[tuple[float, float]]:
        """The expected number standing, by day. Each grows from 0 to 1 until it is found, which gives the same area."""
        days = {0, self.span} | {day for one in self.spells for day in (_earliest(one), one.found, one.end)}
        corners = []
        for day in sorted(days):
            before = sum(_chance_arisen(spell, day) for spell in self.spells if day <= spell.end)
            repaired = sum(spell.end == day for spell in self.spells) if day < self.span else 0
            corners += [(day, before), (day, before - repaired)] if repaired else [(day, before)]
        return corners


def _earliest(spell: Spell) -> float:
    return 2 * spell.start - spell.found


def _chance_arisen(spell: Spell, day: float) -> float:
    if day >= spell.found:
        return 1
    return max(0, day - _earliest(spell)) / (spell.found - _earliest(spell)) if spell.start < spell.found else 0


def standing(surveys: Sequence[Figures], pairing: Pairing, followed: Followed, excess: float) -> Standing | None:
    """`surveys` run from the baseline to the latest. None unless all are itemised, and some repair has a date."""
    periods = sum(bool(survey.exposure) for survey in surveys[1:])
    repaired = any(state.repaired_on for state, _ in followed.defects)
    if not (pairing.shared and periods and repaired and all(survey.itemised for survey in surveys)):
        return None
    states = [state for state, _ in followed.defects if state.equipment_id in pairing.shared]
    first, last = surveys[0].date, surveys[-1].date
    return Standing(tuple(_spells(states, first, last)), pairing.then, (last - first).days, periods, excess)


def _spells(states: Sequence[DefectState], first: date, last: date) -> Iterator[Spell]:
    def day_of(day: date) -> int:
        return (day - first).days

    ends = {state.defect_id: day_of(min(_ended_on(state) or last, last)) for state in states}
    for state in states:
        end = ends[state.defect_id]
        if end < 0 or state.first_seen > last:
            continue
        found = max(0, day_of(state.first_seen))
        halfway = (max(0, day_of(state.previous_scan_on or first)) + found) / 2
        # A joint that failed again was not hot twice over while its earlier fault stood.
        start = min(found, max(halfway, ends.get(state.previous_id or "", 0)))
        yield Spell(state.severity, state.urgency, start, found, max(end, found))


def _ended_on(state: DefectState) -> date | None:
    """A look at too low a load ends nothing."""
    return state.repaired_on or (None if state.sound_at_low_load else state.sound_on)
