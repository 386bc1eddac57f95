"""Like disclosures told once, with every date, reason and name kept."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from data.db.cache import once_per_result
from data.language.manner import in_english, joined
from data.language.messages import say, say_count
from data.language.notation import day_or_year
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
        by_topic[item.key].append(item)
    return list(map(_group, by_topic.values()))


@once_per_result
def groups_of(one: AssetReview, settings: Settings) -> list[Group]:
    return grouped(disclosures(one, settings))


def _group(items: Sequence[Disclosure]) -> Group:
    topic = items[0].topic
    surveys = {item.survey_id for item in items}
    # A survey that was amended twice is still one survey.
    count = sum(item.count for item in items) if None in surveys else len(surveys)
    days: dict[str, list[str]] = {item.text: [] for item in items}
    for item in items:
        if item.day:
            days[item.text].append(day_or_year(item.day))
    details = tuple(joined(": ", [wording.listing(its, len(its)), text]) if its else text for text, its in days.items())
    return Group(topic, _headline(topic, count), details, items[0].survey_id if len(surveys) == 1 else None)


def _headline(topic: str, count: int) -> str:
    """A topic with nothing to count is its own headline."""
    return {
        "Gap": say_count("{count} gap between surveys", "{count} gaps between surveys", count),
        "Amended": say_count("{count} survey was amended", "{count} surveys were amended", count),
        "Voided": say_count("{count} survey was voided", "{count} surveys were voided", count),
        "Repaired late": say_count("{count} defect was repaired late", "{count} defects were repaired late", count),
        "Repair not verified": say_count("{count} repair is not verified", "{count} repairs are not verified", count),
        "Repair failed": say_count(
            "{count} joint was hot again after repair", "{count} joints were hot again after repair", count
        ),
        "Verified at low load": say_count(
            "{count} repair was verified at low load", "{count} repairs were verified at low load", count
        ),
        "Verified by a scan of the board": say_count(
            "{count} repair was verified only by a scan of its board",
            "{count} repairs were verified only by a scan of their board",
            count,
        ),
        "Partial survey": say_count("{count} survey was partial", "{count} surveys were partial", count),
        "Not scanned": say_count("{count} survey left equipment out", "{count} surveys left equipment out", count),
        "No joint count": say_count(
            "{count} survey has equipment with no joint count",
            "{count} surveys have equipment with no joint count",
            count,
        ),
        "Estimated joints": say_count(
            "{count} survey has estimated joint counts", "{count} surveys have estimated joint counts", count
        ),
        "Low load": say_count("{count} survey had low loads", "{count} surveys had low loads", count),
        "Load not recorded": say_count(
            "{count} survey has no load on record", "{count} surveys have no load on record", count
        ),
        "Calibration not recorded": say_count(
            "{count} survey has no calibration on record", "{count} surveys have no calibration on record", count
        ),
        "Lapsed calibration": say_count(
            "{count} survey had a lapsed calibration", "{count} surveys had a lapsed calibration", count
        ),
        "Not counted": say_count(
            "{count} survey has hot joints that were not counted",
            "{count} surveys have hot joints that were not counted",
            count,
        ),
        "Entered late": say_count("{count} survey was entered late", "{count} surveys were entered late", count),
        "Picture used before": say_count(
            "{count} survey has pictures used before", "{count} surveys have pictures used before", count
        ),
        "Picture from another date": say_count(
            "{count} survey has pictures from another date", "{count} surveys have pictures from another date", count
        ),
    }.get(in_english(topic), topic)


@once_per_result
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
            cells[-1] = joined("\n", [cells[-1], detail])
        else:
            cells.append(detail)
    return cells


def nothing_to_disclose() -> str:
    return say("The records show no gap, low load, lapsed calibration, late entry or amendment.")
