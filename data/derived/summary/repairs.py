"""How an asset's defects were repaired, for each severity. A repair that is known to have failed is no repair."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from data.derived.defect_states import DefectState


class Tally(NamedTuple):
    """`days` are those of each repair that stands."""

    severity: str
    urgency: int
    days: list[int]
    on_time: int
    verified: int
    failed_again: int
    still_open: int
    failed_rescans: int


def _tally(states: Sequence[DefectState]) -> Tally:
    standing = [(one, one.repaired_on) for one in states if one.repaired_on and one.status != "failed again"]
    return Tally(
        states[0].severity,
        states[0].urgency,
        days=[(day - one.first_seen).days for one, day in standing],
        on_time=sum(one.repaired_in_time for one, _ in standing),
        verified=sum(one.status == "verified" for one in states),
        failed_again=sum(one.status == "failed again" for one in states),
        still_open=sum(one.status == "open" for one in states),
        failed_rescans=sum(one.failed_repairs for one in states),
    )


def tallies_of(states: Sequence[DefectState]) -> tuple[Tally, ...]:
    by_severity: defaultdict[str, list[DefectState]] = defaultdict(list)
    for state in states:
        by_severity[state.severity].append(state)
    return tuple(map(_tally, by_severity.values()))


def added_up(severity: str, tallies: Sequence[Tally]) -> Tally:
    counts = (sum(getattr(one, name) for one in tallies) for name in Tally._fields[3:])
    urgency = max((one.urgency for one in tallies), default=0)
    return Tally(severity, urgency, [days for one in tallies for days in one.days], *counts)
