"""The change in one asset's fire risk since a baseline survey, and what may be claimed of it."""

from dataclasses import dataclass, replace
from typing import Literal

from core.counts.two_rates import RateComparison, compare_rates
from core.interval import Interval
from core.risk.change import survey_ratio
from core.risk.fire import ELECTRICAL_SHARE, risk_reduction
from data.db.cache import cached
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.figures import Figures
from data.language.errors import Invalid, UserError
from data.language.messages import say
from data.records.clock import years_between
from data.records.lazy import lazy
from reports import wording
from reports.condition.rules import Condition, condition_of
from reports.insurance import followed as following
from reports.insurance.followed import Followed
from reports.insurance.pairing import Pairing, paired, usual_baseline
from reports.insurance.standing import Standing, standing
from reports.subject import Subject, subject

# These are keys of the JSON and of signed reports.
Claim = Literal["reduction", "rise", "not shown", "withheld"]
Reason = Literal[
    "under nine months",
    "not comparable",
    "urgent defect open",
    "ungraded defect open",
    "not re-checked",
    "more severe defects",
    "ageing",
    "conflict",
    "low load",
]
# The fewest days that nine calendar months can have.
NINE_MONTHS_DAYS = 273


@dataclass(frozen=True, eq=False)
class FireRisk:
    """`urgent_since` counts joints to repair at once that were found after the period of a report."""

    condition: Condition
    followed: Followed
    baseline: Figures
    electrical_share: float
    urgent_since: int = 0

    @property
    def subject(self) -> Subject:
        return self.condition.subject

    @property
    def confidence(self) -> float:
        return self.condition.confidence

    @property
    def latest(self) -> Figures:
        return self.subject.latest()

    @lazy
    def surveys(self) -> list[Figures]:
        """From the baseline to the latest."""
        return [survey for survey in self.subject.history if survey.date >= self.baseline.date]

    @lazy
    def pairing(self) -> Pairing:
        return paired(self.baseline, self.latest, self.followed)

    @lazy
    def ratio(self) -> Interval[float] | None:
        """Q* now over Q* then, allowing for scatter. None if neither has a defect."""
        return survey_ratio(*self.pairing.then, *self.pairing.now, self.subject.excess, self.confidence)

    @lazy
    def published(self) -> RateComparison:
        return compare_rates(*self.pairing.now, *self.pairing.then, confidence=self.confidence)

    @property
    def ratio_poisson(self) -> Interval[float] | None:
        return self.published.ratio if self.pairing.then.defects else None

    @lazy
    def all_later_ratio(self) -> Interval[float] | None:
        baseline, *later = self.surveys
        if not baseline.defects or len(self.subject.history) <= 2:
            return None
        together = sum(survey.defects for survey in later), sum(survey.inspected for survey in later)
        # The later surveys' scatter averages out, and the baseline's does not.
        excess = self.subject.excess * (1 + 1 / len(later)) / 2
        return survey_ratio(baseline.defects, baseline.inspected, *together, excess, self.confidence)

    @lazy
    def standing(self) -> Standing | None:
        return standing(self.surveys, self.pairing, self.followed, self.subject.excess)

    @lazy
    def carried_ratio(self) -> Interval[float] | None:
        return self.standing.ratio(self.confidence) if self.standing else None

    @property
    def deciding_ratio(self) -> Interval[float] | None:
        return self.carried_ratio or self.ratio

    def reduction_by(self, ratio: Interval[float] | None) -> Interval[float] | None:
        """None after a clean baseline, from which no share of the risk can be measured."""
        return risk_reduction(ratio, self.electrical_share) if ratio and self.pairing.then.defects else None

    @property
    def claimed_reduction(self) -> Interval[float] | None:
        return self.reduction_by(self.deciding_ratio) if self.claim == "reduction" else None

    @property
    def last_wait_months(self) -> float:
        return 12 * years_between(self.subject.history[-2].date, self.latest.date)

    @property
    def last_came_early(self) -> bool:
        """Few defects had time to arise, which flatters the latest count."""
        return self._is_soon_after(self.subject.history[-2])

    def _is_soon_after(self, survey: Figures) -> bool:
        months = 12 * years_between(survey.date, self.latest.date)
        return round(months, 1) < self.subject.asset.survey_interval_months / 2

    @property
    def urgent_count(self) -> int:
        return self.condition.urgent_count + self.urgent_since

    @lazy
    def not_rechecked(self) -> list[DefectState]:
        """Open defects of earlier surveys, which the latest count leaves out."""
        return [
            state
            for state, episode in self.followed.defects
            if state.status == "open"
            and episode.sightings[-1].day < self.latest.date
            and (state.sound_at_low_load or not state.sound_on)
        ]

    @property
    def load_fell(self) -> bool:
        return self.latest.at_low_load and not self.baseline.at_low_load

    @property
    def more_severe(self) -> bool:
        then, now = (survey.urgent_defects / survey.inspected for survey in (self.baseline, self.latest))
        return self.baseline.itemised and self.latest.itemised and now > then

    @lazy
    def against_comparing(self) -> list[Reason]:
        holds: dict[Reason, object] = {
            "under nine months": (self.latest.date - self.baseline.date).days < NINE_MONTHS_DAYS,
            "not comparable": not self.pairing.comparable,
        }
        return [reason for reason, found in holds.items() if found]

    @lazy
    def against_a_reduction(self) -> list[Reason]:
        holds: dict[Reason, object] = {
            "urgent defect open": self.urgent_count,
            "ungraded defect open": self.condition.ungraded,
            "not re-checked": self.not_rechecked,
            "more severe defects": self.more_severe,
            "ageing": self.condition.is_ageing,
            "conflict": self.condition.disputed,
            "low load": self.load_fell,
        }
        return [reason for reason, found in holds.items() if found]

    @lazy
    def claim(self) -> Claim:
        return "not shown" if self.rests_on_haste else self._claim_by_the_figures

    @lazy
    def rests_on_haste(self) -> bool:
        """Whether a reduction appears only with surveys that came too soon for defects to arise."""
        if self._claim_by_the_figures != "reduction" or not self.last_came_early:
            return False
        if not self.carried_ratio:
            return True
        unhurried = next(survey for survey in self.surveys if self._is_soon_after(survey))
        if unhurried == self.baseline:
            return True
        before = replace(self.condition, subject=self.subject.until(unhurried.date))
        return replace(self, condition=before)._claim_by_the_figures != "reduction"

    @lazy
    def _claim_by_the_figures(self) -> Claim:
        if self.against_comparing:
            return "withheld"
        if self.ratio and self.ratio.lower > 1:
            return "rise"
        if self.against_a_reduction:
            return "withheld"
        deciding = self.deciding_ratio
        if deciding and deciding.lower > 1:
            return "rise"
        if deciding and deciding.upper < 1:
            return "reduction"
        return "not shown"

    @property
    def withheld_because(self) -> list[Reason]:
        return [*self.against_comparing, *self.against_a_reduction] if self.claim == "withheld" else []


def check_share(electrical_share: float) -> None:
    if not 0 < electrical_share <= 1:
        raise Invalid(
            say(
                "The electrical share of fires is {share}, but must be above 0% and at most 100%.",
                share=wording.level(electrical_share),
            )
        )


def fire_risk(
    condition: Condition,
    followed: Followed,
    baseline: Figures | None = None,
    electrical_share: float = ELECTRICAL_SHARE,
) -> FireRisk:
    check_share(electrical_share)
    latest = condition.subject.latest()
    baseline = baseline or usual_baseline(condition.subject.history)
    if baseline.date >= latest.date:
        raise UserError(
            say(
                "A change in fire risk needs two final surveys, and {asset} has none after {day}.",
                asset=condition.subject.label,
                day=baseline.shown_when,
            )
        )
    return FireRisk(condition, followed, baseline, electrical_share)


@cached
def of_asset(
    store: Store,
    asset_id: str,
    confidence: float,
    baseline: Figures | None = None,
    electrical_share: float = ELECTRICAL_SHARE,
) -> FireRisk:
    with store.read():
        one = subject(store, asset_id)
        [followed] = following.of_subjects(store, [one])
    return fire_risk(condition_of(one, confidence), followed, baseline, electrical_share)
