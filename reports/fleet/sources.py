"""Where a fleet's defects come from: which kinds of equipment, and which causes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from core.counts.rate import scattered_rate
from core.interval import Interval
from data.db.cache import cached
from data.db.store import Store
from data.derived.summary.sources import Found
from data.derived.summary.summary import NO_SURVEY
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations import histories
from data.records.fieldwork.diagnosis import shown
from reports import wording
from reports.fleet.filters import Filter
from reports.fleet.overview import overview
from reports.table import Column, Table, count_columns
from reports.wording import Verdict


@dataclass(frozen=True)
class Source:
    """An empty `name` was not recorded. `rate` is per joint scanned, and holds only the `counted` defects."""

    name: str
    defects: int
    counted: int
    joints: int
    rate: Interval[float] | None


@dataclass(frozen=True, eq=False)
class Sources:
    """Each list has the highest rate first, and what was not recorded last."""

    by_type: list[Source]
    by_cause: list[Source]


def _spellings(names: Iterable[str]) -> dict[str, str]:
    """“Starter panel” and “starter panel” are one."""
    return {fold(name): name for name in sorted(names, reverse=True)}


@cached
def of_filtered(store: Store, confidence: float, wanted: Filter) -> Sources:
    fleet = overview(store, confidence, wanted)
    summaries = histories.summaries(store)
    alike: Counter[tuple[str, str, bool]] = Counter()
    scanned: Counter[str] = Counter()
    for line in fleet.where(fleet.columns["itemised"] & ~fleet.columns["closed"]):
        summary = summaries.get(line.subject.asset.id, NO_SURVEY)
        for equipment_type, cause, counted, defects in summary.found:
            alike[equipment_type, cause, counted] += defects
        for equipment_type, scans in summary.scanned.items():
            scanned[equipment_type] += scans
    found = [Found(*source, defects) for source, defects in alike.items()]
    joints: Counter[str] = Counter()
    for equipment_type, scans in scanned.items():
        joints[fold(equipment_type)] += scans

    def source(name: str, its: list[Found], among: int) -> Source:
        counted = sum(one.defects for one in its if one.counted)
        rate = scattered_rate(counted, among, fleet.scatter, confidence) if among else None
        return Source(name, sum(one.defects for one in its), counted, among, rate)

    types = _spellings(scanned)
    causes = _spellings({one.cause for one in found})
    by_type = [
        source(name, [one for one in found if fold(one.equipment_type) == key], joints[key])
        for key, name in types.items()
    ]
    by_cause = [
        source(shown(name), [one for one in found if fold(one.cause) == key], joints.total())
        for key, name in causes.items()
    ]
    return Sources(sorted(by_type, key=_rank), sorted(by_cause, key=_rank))


def _rank(source: Source) -> tuple[object, ...]:
    return not source.name, -(source.rate.estimate if source.rate else 0), -source.defects, source.name


def name_of(source: Source) -> str:
    return source.name or say("Not recorded")


def type_verdict(found: Sources) -> Verdict:
    rated = [(one.name, one.rate) for one in found.by_type if one.name and one.rate]
    if len(rated) < 2:
        return Verdict(say("Give equipment its type and its joint count in the Registry, to see which kinds run hot."))
    (name, rate), *others = rated
    notes = _uncounted(found.by_type)
    if rate.lower > max(other.upper for _, other in others):
        text = say("“{kind}” has more defects for its joints than any other kind. Look there first.", kind=name)
        return Verdict(text, notes=notes)
    if rate.lower > min(other.upper for _, other in others):
        text = say("“{kind}” has the most defects for its joints, though not clearly more than all others.", kind=name)
        return Verdict(text, notes=notes)
    return Verdict(say("No kind of equipment is shown to have more defects for its joints than another."), notes=notes)


def cause_verdict(found: Sources) -> Verdict:
    named = [one for one in found.by_cause if one.name]
    if not named:
        return Verdict(say("No defect has a probable cause on record. Give it in a finding, or on the defect."))
    commonest = max(named, key=lambda one: one.defects)
    text = say_count(
        "The commonest cause on record is “{cause}”: {defects} of the {count} defect that has one.",
        "The commonest cause on record is “{cause}”: {defects} of the {count} defects that have one.",
        sum(one.defects for one in named),
        cause=commonest.name,
        defects=wording.whole(commonest.defects),
    )
    return Verdict(text, notes=_uncounted(found.by_cause))


def _uncounted(listed: list[Source]) -> tuple[str, ...]:
    if not (count := sum(one.defects - one.counted for one in listed)):
        return ()
    return (
        say_count(
            "The rates leave out {count} defect on equipment with no joint count.",
            "The rates leave out {count} defects on equipment with no joint count.",
            count,
        ),
    )


def rate_title() -> str:
    return say("Defects per 1,000 joints scanned")


def table(listed: list[Source], title: str) -> Table:
    return Table(
        [
            Column(title),
            *count_columns(say("Defects"), say("Joints scanned")),
            Column(rate_title(), wording.significant, 1000),
        ],
        [(name_of(one), one.defects, one.joints or None, one.rate) for one in listed],
    )
