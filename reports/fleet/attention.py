"""What needs attention, and why. The whole fleet is screened at once, so Holm-adjusted p-values decide."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.counts.proportion import excess_p_value
from core.homogeneity.holm import holm
from core.homogeneity.pairs import standing_apart
from data.derived.defect_states import DefectState
from data.language.messages import say
from data.records import clock
from data.records.asset import KINDS, UNIT_HOLDER
from data.records.fieldwork.finding import URGENT
from data.records.grouping import by_asset
from reports import wording
from reports.subject import Subject
from reports.trends.ageing import due_text, life_text
from reports.trends.forecast import Ageing, yearly_change

# What outranks what. Within one reason, the higher shrunken rate comes first.
WEIGHTS = {
    "Urgent defects": 32,
    "Conflict": 24,
    "Ageing": 16,
    "Below target": 8,
    "Late repairs": 6,
    "Worse than its peers": 4,
    "Overdue": 2,
    "Never surveyed": 1,
}


@dataclass(frozen=True)
class Reason:
    asset_id: str
    title: str
    detail: str

    def __str__(self) -> str:
        return f"{self.title}: {self.detail}"


def reasons(subjects: Sequence[Subject], trends: Sequence[Ageing], confidence: float) -> Iterator[Reason]:
    """`trends` has one entry for each subject that has a survey."""
    yield from _ageing(trends, 1 - confidence)
    yield from _below_target([trend.subject for trend in trends], 1 - confidence)
    yield from _worse_than_peers(subjects, 1 - confidence)
    for trend in trends:
        if trend.next_survey.date < clock.today():
            yield Reason(trend.subject.asset.id, "Overdue", f"its survey was due {due_text(trend)}.")
    for subject in subjects:
        if days := [survey.when for survey in subject.surveyed if survey.disputed]:
            detail = say("The entries for {days} differ. Settle that in Settings.", days=wording.listing(days))
            yield Reason(subject.asset.id, "Conflict", detail)
        if not subject.surveyed and subject.asset.name != UNIT_HOLDER:
            yield Reason(subject.asset.id, "Never surveyed", "it has no final survey.")


def defect_reasons(open_defects: Sequence[DefectState]) -> Iterator[Reason]:
    today = clock.today()
    for asset_id, defects in by_asset(open_defects).items():
        if urgent := [defect for defect in defects if defect.urgency == URGENT]:
            yield Reason(
                asset_id,
                "Urgent defects",
                f"{len(urgent):,} to repair at once, the oldest at {urgent[0].equipment}, {urgent[0].place}.",
            )
        if late := [defect.due_on for defect in defects if defect.urgency != URGENT and defect.due_on < today]:
            yield Reason(asset_id, "Late repairs", f"{len(late):,} overdue, the earliest since {min(late)}.")


def _ageing(trends: Sequence[Ageing], level: float) -> Iterator[Reason]:
    tested = [trend for trend in trends if trend.trend.p_value is not None]
    for trend, adjusted in zip(tested, holm([trend.trend.p_value or 0.0 for trend in tested]), strict=True):
        if trend.finding == "ageing" and adjusted <= level and (change := yearly_change(trend)):
            growth = wording.with_bounds(change, wording.percent)
            yield Reason(trend.subject.asset.id, "Ageing", f"new defects grow by {growth} a year. {life_text(trend)}")


def _below_target(subjects: Sequence[Subject], level: float) -> Iterator[Reason]:
    latest = [subject.today() for subject in subjects]
    allowed = [1 - subject.asset.target_reliability for subject in subjects]
    p_values = excess_p_value([survey.defects for survey in latest], [survey.inspected for survey in latest], allowed)
    for survey, share, adjusted in zip(latest, allowed, holm(p_values), strict=True):
        if adjusted <= level:
            detail = (
                f"{survey.defects:,} defects in {survey.inspected:,} joints, "
                f"where the target allows {share * survey.inspected:,.1f}."
            )
            yield Reason(survey.asset_id, "Below target", detail)


def _worse_than_peers(subjects: Sequence[Subject], level: float) -> Iterator[Reason]:
    rated = [subject for subject in subjects if subject.periods]
    for kind in KINDS:
        peers = [subject for subject in rated if subject.asset.kind == kind]
        # Each kind gets its share of the level, so that the whole screen keeps it.
        sides = standing_apart([peer.totals for peer in peers], level * len(peers) / max(len(rated), 1))
        for peer, side in zip(peers, sides, strict=True):
            if side > 0:
                yield Reason(
                    peer.asset.id, "Worse than its peers", f"it has more new defects than other {kind}s, beyond chance."
                )
