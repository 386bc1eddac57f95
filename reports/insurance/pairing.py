"""Which survey is the baseline, and what it has in common with the latest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from data.derived.coverage import is_partial
from data.derived.figures import Figures
from data.records.fieldwork.survey import Survey
from reports.insurance.followed import Followed

LEAST_SHARED = 0.5


class Counts(NamedTuple):
    defects: int
    joints: int

    @property
    def share(self) -> float:
        return self.defects / self.joints


@dataclass(frozen=True)
class Pairing:
    """`shared` has the joints of each item scanned both times, where two itemised surveys are compared on those."""

    then: Counts
    now: Counts
    comparable: bool
    shared: Mapping[str, int] | None = None


def usual_baseline(history: Sequence[Figures]) -> Figures:
    """The first that inspected about as much as the latest, so that a trial on one board is no baseline."""
    return next((one for one in history[:-1] if not is_partial(one.inspected / history[-1].inspected)), history[0])


def paired(baseline: Figures, latest: Figures, followed: Followed) -> Pairing:
    whole = Counts(baseline.defects, baseline.inspected), Counts(latest.defects, latest.inspected)
    if not (baseline.itemised and latest.itemised):
        smaller, larger = sorted([baseline.inspected, latest.inspected])
        return Pairing(*whole, comparable=not is_partial(smaller / larger))
    by_date = {survey.date: survey for survey in followed.surveys}
    first, last = by_date[baseline.date], by_date[latest.date]
    joints_then, joints_now = _joints(first), _joints(last)
    # One count serves for both dates, so that a corrected estimate of a board's joints earns nothing.
    shared = {key: joints for key, joints in joints_now.items() if key in joints_then}
    held = min(sum(map(joints.__getitem__, shared)) / sum(joints.values()) for joints in (joints_then, joints_now))
    if held < LEAST_SHARED:
        return Pairing(*whole, comparable=False)
    return Pairing(_counts_on(shared, first), _counts_on(shared, last), True, shared)


def _joints(survey: Survey) -> dict[str, int]:
    return {item.equipment_id: item.joints for item in survey.scanned if item.joints}


def _counts_on(shared: Mapping[str, int], survey: Survey) -> Counts:
    return Counts(sum(finding.equipment_id in shared for finding in survey.counted_defects), sum(shared.values()))
