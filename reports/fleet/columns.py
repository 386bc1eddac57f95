"""The few numbers of each asset that fleet-wide sums, screens and rankings take, as columns.

An asset is packed once and stays so until it changes. After a save, the fleet is then one join and some array
operations, where going through its objects again for each figure took most of the page's time.
"""

import math
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from data.records.asset import KINDS, UNIT_HOLDER
from reports.condition.rules import Condition, condition_of
from reports.subject import Subject

Columns = NDArray[np.void]
NEVER_DUE = date.max.toordinal()

# A p-value is NaN where there is no test, and the exposure is 0 where there is no rate.
_ROW = np.dtype(
    [
        *((name, "?") for name in ("closed", "good", "overdue", "itemised", "has_unnamed_defects")),
        *((name, "i8") for name in ("kind", "urgent", "due", "known_defects", "known_inspected")),
        *((name, "f8") for name in ("trend_p", "shortfall_p", "defects", "exposure", "chi_square", "degrees")),
    ]
)


class _Packed(NamedTuple):
    condition: Condition
    concerns: tuple[str, ...]
    row: bytes


class Fleet(NamedTuple):
    """In one order. `concerns` are each asset's own, and "unsurveyed" for one that awaits its first survey."""

    conditions: Sequence[Condition]
    concerns: Sequence[tuple[str, ...]]
    columns: Columns


def _packed(condition: Condition) -> _Packed:
    asset, statistics, trend = condition.subject.asset, condition.subject.statistics, condition.trend
    last, latest, totals = statistics.last, statistics.latest, statistics.totals
    unsurveyed = trend is None and not asset.closed and asset.name != UNIT_HOLDER
    due = condition.today.toordinal() if unsurveyed else NEVER_DUE
    if trend and not asset.closed:
        due = trend.next_survey.date.toordinal()
    row = (
        asset.closed,
        condition.level == "good",
        condition.overdue,
        statistics.any_itemised,
        bool(last and last.defects and not last.itemised),
        KINDS.index(asset.kind),
        condition.urgent_count,
        due,
        latest.known_defects if latest else 0,
        latest.known_inspected if latest else 0,
        math.nan if statistics.trend.p_value is None else statistics.trend.p_value,
        condition.shortfall_p_value if latest else math.nan,
        totals.defects,
        totals.exposure,
        totals.scatter.chi_square,
        totals.scatter.degrees,
    )
    concerns = (*condition.concerns, "unsurveyed") if unsurveyed else condition.concerns
    return _Packed(condition, concerns, np.array(row, _ROW).tobytes())


def in_columns(subjects: Sequence[Subject], confidence: float, today: date) -> Fleet:
    key = (_Packed, confidence, today)

    def pack(subject: Subject) -> _Packed:
        subject.keep(key, packed := _packed(condition_of(subject, confidence, today)))
        return packed

    lines = [subject.worked_out.get(key) or pack(subject) for subject in subjects]
    conditions, concerns, rows = zip(*lines, strict=True) if lines else ((), (), ())
    return Fleet(conditions, concerns, np.frombuffer(b"".join(rows), _ROW))
