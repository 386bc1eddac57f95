"""How long repairs take. A repair that is known to have failed is no repair."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.interval import Interval
from core.samples.median import median_interval
from data.db.cache import cached
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.language.messages import say, say_count
from data.operations import defects
from reports import wording
from reports.table import Column, Table, count_columns
from reports.wording import Verdict


@dataclass(frozen=True)
class _Tally:
    days: list[int]
    on_time: int
    verified: int
    failed_again: int
    still_open: int

    def median(self, confidence: float) -> Interval[float] | None:
        return median_interval(self.days, confidence) if self.days else None


def _tally(states: Sequence[DefectState]) -> _Tally:
    standing = [(one, one.repaired_on) for one in states if one.repaired_on and one.status != "failed again"]
    return _Tally(
        days=[(day - one.first_seen).days for one, day in standing],
        on_time=sum(one.repaired_in_time for one, _ in standing),
        verified=sum(one.status == "verified" for one in states),
        failed_again=sum(one.status == "failed again" for one in states),
        still_open=sum(one.status == "open" for one in states),
    )


@cached
def repair_times(store: Store, asset_id: str | None, confidence: float) -> tuple[Verdict, Table]:
    states = defects.states(store, asset_id, False)
    by_severity: defaultdict[str, list[DefectState]] = defaultdict(list)
    for state in states:
        by_severity[state.severity].append(state)
    whole = _tally(states)
    tallies = [(say("All"), whole), *((severity, _tally(members)) for severity, members in by_severity.items())]
    counts = count_columns(
        say("Repaired"),
        say("Of which on time"),
        say("Of which verified"),
        say("Failed again"),
        say("Still open"),
        say("Median days to repair"),
    )
    rows = [
        (name, len(one.days), one.on_time, one.verified, one.failed_again, one.still_open, one.median(confidence))
        for name, one in tallies
    ]
    return _verdict(states, whole, confidence), Table([Column(say("Severity")), *counts], rows if states else [])


def _verdict(states: Sequence[DefectState], whole: _Tally, confidence: float) -> Verdict:
    failed_rescans = sum(state.failed_repairs for state in states)
    median = whole.median(confidence)
    if median is None:
        if failed_rescans or whole.failed_again:
            return Verdict(say("Every repair on record has failed, so there is no time to repair yet."), "caution")
        return Verdict(say("No repair has been recorded yet."))
    notes = tuple(_caveats(whole, failed_rescans))
    if len(whole.days) == 1:
        text = say_count("The one repair took {count} day.", "The one repair took {count} days.", whole.days[0])
        return Verdict(text, notes=notes)
    text = say_count(
        "Half of the {repairs} repairs took {count} day or less ({level} interval {bounds}).",
        "Half of the {repairs} repairs took {count} days or less ({level} interval {bounds}).",
        round(median.estimate),
        repairs=f"{len(whole.days):,}",
        level=wording.level(confidence),
        bounds=wording.bounds(median, wording.whole),
    )
    return Verdict(text, notes=notes)


def _caveats(whole: _Tally, failed_rescans: int) -> Iterator[str]:
    if whole.still_open:
        yield say_count(
            "The {count} defect still open is not in this figure, so the true time is longer.",
            "The {count} defects still open are not in this figure, so the true time is longer.",
            whole.still_open,
        )
    if unverified := len(whole.days) - whole.verified:
        yield say_count(
            "{count} repair in this figure is not yet verified.",
            "{count} repairs in this figure are not yet verified.",
            unverified,
        )
    if failed_rescans:
        yield say_count(
            "{count} repair failed its re-scan. The days run on until the next repair.",
            "{count} repairs failed their re-scans. The days run on until the next repair.",
            failed_rescans,
        )
    if whole.failed_again:
        yield say_count(
            "{count} repair is left out, since a later survey found its joint hot again.",
            "{count} repairs are left out, since later surveys found their joints hot again.",
            whole.failed_again,
        )
