"""The versions of a conflict, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from data.exchange.conflicts import Conflict, Origin
from data.language import notation
from data.language.messages import say, say_as, say_count
from data.records.access import actor_name
from data.records.base import Record
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from reports import wording
from reports.fieldwork.findings import coverage_text, finding_text
from reports.records import details
from reports.table import Table, text_columns

Row = tuple[str, ...]
FEW_NAMES = 3


def conflict_table(conflict: Conflict) -> Table:
    """What differs, a version a column: findings from the worst, the route in sum, and then the rest."""
    records = [version.record for version in conflict.versions]
    surveys = [record for record in records if isinstance(record, Survey)]
    titles = [say("Version {number}", number=number) for number in range(1, len(records) + 1)]
    return Table(
        text_columns(say_as("field of a record", "Detail"), *titles),
        [*_finding_rows(surveys), *_route_rows(surveys), *_detail_rows(records), *_origin_rows(conflict)],
    )


def origin_text(origin: Origin) -> str:
    names = {"actor": actor_name(origin.actor), "mark": origin.mark, "time": notation.moment(origin.at)}
    if origin.here:
        return say("{actor}, in database {mark} (this one), {time} UTC", **names)
    return say("{actor}, in database {mark}, {time} UTC by its clock", **names)


def _origin_rows(conflict: Conflict) -> Iterator[Row]:
    versions = conflict.versions
    if isinstance(versions[0].record, Survey):
        yield say("First entered by"), *(origin_text(version.entered) for version in versions)
    if not conflict.twins:
        yield say("Last changed by"), *(origin_text(version.saved) for version in versions)


def _finding_rows(surveys: Sequence[Survey]) -> Iterator[Row]:
    found = [(survey, finding) for survey in surveys for finding in survey.findings]
    found.sort(key=lambda pair: pair[1].gravity, reverse=True)
    listed = set()
    for survey, finding in found:
        if finding.joint in listed:
            continue
        listed.add(finding.joint)
        cells = [_at_the_joint(version, finding) for version in surveys]
        if len(set(cells)) > 1:
            yield f"{survey.equipment_name(finding)}, {finding.place}", *cells


def _at_the_joint(survey: Survey, finding: Finding) -> str:
    if own := [one for one in survey.findings if one.joint == finding.joint]:
        return "; ".join(map(finding_text, own))
    if not survey.coverage:
        return say("Counts only")
    return say("Scanned, no finding") if finding.equipment_id in scanned_names(survey) else say("Not scanned")


def scanned_names(survey: Survey) -> dict[str, str]:
    return {item.equipment_id: item.name for item in survey.scanned}


def _route_rows(surveys: Sequence[Survey]) -> Iterator[Row]:
    scanned = [scanned_names(survey) for survey in surveys]
    uneven = {key for names in scanned for key in names if not all(key in other for other in scanned)}
    if uneven:
        label = say("Scanned only in this version") if len(surveys) == 2 else say("Scanned, but not in every version")
        yield label, *(_in_sum([name for key, name in names.items() if key in uneven]) for names in scanned)
    routes = [{item.equipment_id: f"{item.name} ({coverage_text(item)})" for item in one.coverage} for one in surveys]
    unlike = {key for route in routes for key in route if len({other.get(key) for other in routes}) > 1} - uneven
    if unlike:
        cells = (_in_sum([text for key, text in route.items() if key in unlike]) for route in routes)
        yield say("Other differences of the route"), *cells


def _in_sum(names: Sequence[str]) -> str:
    if not names:
        return say("Nothing")
    return say_count(
        "{count} item: {names}", "{count} items: {names}", len(names), names=wording.listing(names, FEW_NAMES)
    )


def _detail_rows(records: Sequence[Record]) -> Iterator[Row]:
    shown = [
        details(replace(record, coverage=(), findings=()) if isinstance(record, Survey) else record)
        | {say("Deleted"): say("yes") if record.deleted else say("no")}
        for record in records
    ]
    for label in dict.fromkeys(label for one in shown for label in one):
        if len({one.get(label, "") for one in shown}) > 1:
            yield label, *(one.get(label) or say("empty") for one in shown)
