"""How long repairs take."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import starmap

from core.interval import Interval
from core.samples.median import median_interval
from data.db.cache import cached
from data.db.store import Store
from data.derived.summary.repairs import Tally, added_up
from data.language import notation
from data.language.messages import say, say_count
from data.operations import histories
from data.records.fieldwork.scheme import shown
from reports import wording
from reports.subject import summaries_in_service
from reports.table import Column, Table, count_columns
from reports.wording import Verdict


def _median(tally: Tally, confidence: float) -> Interval[float] | None:
    return median_interval(tally.days, confidence) if tally.days else None


@cached
def repair_times(store: Store, asset_id: str | None, confidence: float) -> tuple[Verdict, Table]:
    summaries = [histories.summary(store, asset_id)] if asset_id else summaries_in_service(store)
    by_severity: defaultdict[str, list[Tally]] = defaultdict(list)
    for summary in summaries:
        for tally in summary.repairs:
            by_severity[tally.severity].append(tally)
    parts = sorted(starmap(added_up, by_severity.items()), key=lambda one: -one.urgency)
    whole = added_up(say("All"), parts)
    counts = count_columns(
        say("Repaired"),
        say("Of which on time"),
        say("Of which verified"),
        say("Failed again"),
        say("Still open"),
        say("Median days to repair"),
    )
    rows = [
        (
            shown(one.severity),
            len(one.days),
            one.on_time,
            one.verified,
            one.failed_again,
            one.still_open,
            _median(one, confidence),
        )
        for one in (whole, *parts)
    ]
    return _verdict(whole, confidence), Table([Column(say("Severity")), *counts], rows if parts else [])


def _verdict(whole: Tally, confidence: float) -> Verdict:
    failed_rescans = whole.failed_rescans
    median = _median(whole, confidence)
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
        repairs=notation.number(len(whole.days)),
        level=wording.level(confidence),
        bounds=wording.bounds(median, wording.whole),
    )
    return Verdict(text, notes=notes)


def _caveats(whole: Tally, failed_rescans: int) -> Iterator[str]:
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
