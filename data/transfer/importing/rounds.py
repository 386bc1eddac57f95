"""Findings gathered by day, and the days that were one round."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from data.formats.remarks import Remarks
from data.formats.tables.row import Row
from data.formats.tables.shapes.sums import LONGEST_PAUSE_DAYS
from data.language.messages import say
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.joints import Joint
from data.records.fieldwork.survey import LONGEST_ROUND_DAYS, Survey


@dataclass
class Gathered:
    """A `fixed` one has a stored survey or a route of its own, and so joins no other."""

    row: Row
    survey: Survey
    fixed: bool = False
    findings: dict[Joint, Finding] = field(default_factory=dict)


def as_rounds(days: Iterable[Gathered], remarks: Remarks) -> Iterator[Gathered]:
    """As separate surveys, each day would count the whole route as scanned, and the other days' joints as sound."""
    current = None
    for day in sorted(days, key=lambda one: (one.survey.asset_id, one.survey.date)):
        if current and _follows(day, current):
            if current.findings.keys().isdisjoint(day.findings):
                current.findings |= day.findings
                current.survey = replace(current.survey, ended_on=max(day.survey.last_day, current.survey.last_day))
                remarks.assume(say("Findings no more than a week apart are stored as one survey over several days."))
                continue
            message = say(
                "a joint was also read on {day}, so this is stored as a second survey. "
                "If it was a check after a repair, leave it out and record a re-scan on the Defects page.",
                day=current.survey.shown_when,
            )
            remarks.warnings.append(day.row.remark(message, "date"))
        if current:
            yield current
        current = day
    if current:
        yield current


def _follows(day: Gathered, before: Gathered) -> bool:
    first, second = before.survey, day.survey
    if first.asset_id != second.asset_id or day.fixed or before.fixed or first.year_only or second.year_only:
        return False
    soon = (second.date - first.last_day).days <= LONGEST_PAUSE_DAYS
    return soon and (second.last_day - first.date).days <= LONGEST_ROUND_DAYS
