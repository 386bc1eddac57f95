"""Like disclosures told once, with every date, reason and name kept."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from data.db.cache import once_per_result
from data.language.messages import say, say_count
from reports import wording
from reports.evidence.disclosures import Disclosure, disclosures
from reports.evidence.dossier import Settings
from reports.evidence.facts.fact import survey_link
from reports.evidence.review import AssetReview
from reports.table import Link, Table, text_columns

# A row stays on one page, so a much longer one would leave the page before it half empty.
_LONGEST_CELL = 900


@dataclass(frozen=True)
class Group:
    """`survey_id` is there if all of it concerns one survey."""

    topic: str
    headline: str
    details: tuple[str, ...]
    survey_id: str | None


def grouped(found: Iterable[Disclosure]) -> list[Group]:
    by_topic: defaultdict[str, list[Disclosure]] = defaultdict(list)
    for item in found:
        by_topic[item.topic].append(item)
    return [_group(topic, items) for topic, items in by_topic.items()]


@once_per_result
def groups_of(one: AssetReview, settings: Settings) -> list[Group]:
    return grouped(disclosures(one, settings))


def _group(topic: str, items: Sequence[Disclosure]) -> Group:
    surveys = {item.survey_id for item in items}
    # A survey that was amended twice is still one survey.
    count = sum(item.count for item in items) if None in surveys else len(surveys)
    days: dict[str, list[str]] = {item.text: [] for item in items}
    for item in items:
        if item.day:
            days[item.text].append(item.day)
    details = tuple(f"{wording.listing(its, len(its))}: {text}" if its else text for text, its in days.items())
    return Group(topic, _headline(topic, count), details, items[0].survey_id if len(surveys) == 1 else None)


def _headline(topic: str, count: int) -> str:
    """A topic with nothing to count is its own headline."""
    return {
        say("Gap"): say_count("{count} gap between surveys", "{count} gaps between surveys", count),
        say("Amended"): say_count("{count} survey was amended", "{count} surveys were amended", count),
        say("Voided"): say_count("{count} survey was voided", "{count} surveys were voided", count),
        say("Repaired late"): say_count(
            "{count} defect was repaired late", "{count} defects were repaired late", count
        ),
        say("Repair not verified"): say_count(
            "{count} repair is not verified", "{count} repairs are not verified", count
        ),
        say("Repair failed"): say_count(
            "{count} joint was hot again after repair", "{count} joints were hot again after repair", count
        ),
        say("Verified at low load"): say_count(
            "{count} repair was verified at low load", "{count} repairs were verified at low load", count
        ),
        say("Verified by a scan of the board"): say_count(
            "{count} repair was verified only by a scan of its board",
            "{count} repairs were verified only by a scan of their board",
            count,
        ),
        say("Partial survey"): say_count("{count} survey was partial", "{count} surveys were partial", count),
        say("Not scanned"): say_count("{count} survey left equipment out", "{count} surveys left equipment out", count),
        say("No joint count"): say_count(
            "{count} survey has equipment with no joint count",
            "{count} surveys have equipment with no joint count",
            count,
        ),
        say("Estimated joints"): say_count(
            "{count} survey has estimated joint counts", "{count} surveys have estimated joint counts", count
        ),
        say("Low load"): say_count("{count} survey had low loads", "{count} surveys had low loads", count),
        say("Load not recorded"): say_count(
            "{count} survey has no load on record", "{count} surveys have no load on record", count
        ),
        say("Calibration not recorded"): say_count(
            "{count} survey has no calibration on record", "{count} surveys have no calibration on record", count
        ),
        say("Lapsed calibration"): say_count(
            "{count} survey had a lapsed calibration", "{count} surveys had a lapsed calibration", count
        ),
        say("Not counted"): say_count(
            "{count} survey has hot joints that were not counted",
            "{count} surveys have hot joints that were not counted",
            count,
        ),
        say("Entered late"): say_count("{count} survey was entered late", "{count} surveys were entered late", count),
        say("Picture used before"): say_count(
            "{count} survey has pictures used before", "{count} surveys have pictures used before", count
        ),
        say("Picture from another date"): say_count(
            "{count} survey has pictures from another date", "{count} surveys have pictures from another date", count
        ),
    }.get(topic, topic)


def disclosures_table(one: AssetReview, settings: Settings) -> Table:
    rows: list[tuple[Link | str, str]] = []
    for group in groups_of(one, settings):
        first, *more = _in_cells(group.details)
        rows.append((survey_link(group.headline, one.subject.asset.id, group.survey_id), first))
        rows += [("", cell) for cell in more]
    return Table(text_columns(say("Disclosure"), say("Detail")), rows)


def _in_cells(details: Sequence[str]) -> list[str]:
    cells = [details[0]]
    for detail in details[1:]:
        if len(cells[-1]) + len(detail) <= _LONGEST_CELL:
            cells[-1] += f"\n{detail}"
        else:
            cells.append(detail)
    return cells


def nothing_to_disclose() -> str:
    return say("The records show no gap, low load, lapsed calibration, late entry or amendment.")
