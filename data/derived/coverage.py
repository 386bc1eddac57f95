"""How much of an asset each survey covered, and what is known of the whole once it is made."""

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.survey import Survey

WHOLE_SHARE = 0.8
_SURVEYS_TO_LOOK_BACK = 3


class Covered(NamedTuple):
    """`share` is of the route's joints or, by counts, of the largest of the three surveys before.

    `since` is the latest date since which 80% of the asset has been scanned.
    `counts` are the joints and defects of the asset as it is now known, which a partial survey changes only in part.
    """

    share: float
    since: datetime.date
    counts: tuple[int, int]


class _Scan(NamedTuple):
    day: datetime.date
    joints: int
    defects: int


def is_partial(share: float) -> bool:
    return share < WHOLE_SHARE and round(share, 9) < WHOLE_SHARE


def covered_by(surveys: Sequence[Survey]) -> Iterator[Covered]:
    """One for each of an asset's counted surveys, oldest first."""
    latest_scans: dict[str, _Scan] = {}
    # The latest survey by counts that was not partial. It is taken to have covered all equipment.
    whole_count: Survey | None = None
    before: Covered | None = None
    counts = [survey.counts for survey in surveys]
    inspected = [joints for joints, _ in counts]
    for place, survey in enumerate(surveys):
        if survey.coverage:
            latest_scans |= _scans_of(survey)
            before = _itemised(survey, latest_scans, whole_count, surveys[0].date)
        else:
            share = inspected[place] / max(inspected[max(0, place - _SURVEYS_TO_LOOK_BACK) : place + 1])
            if before and is_partial(share):
                before = Covered(share, before.since, before.counts)
            else:
                before = Covered(share, survey.date, counts[place])
                whole_count = survey
                latest_scans = {}
        yield before


def _scans_of(survey: Survey) -> dict[str, _Scan]:
    defects = Counter(finding.equipment_id for finding in survey.counted_defects)
    return {item.equipment_id: _Scan(survey.date, item.joints, defects[item.equipment_id]) for item in survey.scanned}


def _share(items: Iterable[Coverage], route: Sequence[Coverage]) -> float:
    """By joints. A route with no count at all goes by its items."""
    if whole := sum(item.joints for item in route):
        return sum(item.joints for item in items) / whole
    return len(list(items)) / len(route)


def _itemised(
    survey: Survey, latest_scans: dict[str, _Scan], whole_count: Survey | None, first_day: datetime.date
) -> Covered:
    route = survey.coverage
    known = [item for item in route if item.equipment_id in latest_scans]
    scans = [latest_scans[item.equipment_id] for item in known]
    counts = sum(scan.joints for scan in scans), sum(scan.defects for scan in scans)
    share = _share(survey.scanned, route)
    for day in sorted({scan.day for scan in scans}, reverse=True):
        if not is_partial(_share((item for item in known if latest_scans[item.equipment_id].day >= day), route)):
            return Covered(share, day, counts)
    if whole_count:
        return Covered(share, whole_count.date, whole_count.counts)
    return Covered(share, first_day, counts)
