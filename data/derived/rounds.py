"""Surveys a few days apart, which were most likely one round of the route."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from data.derived.episodes import follow
from data.derived.figures import SHORTEST_PERIOD_DAYS
from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import can_be_joined, in_order
from data.records.fieldwork.survey import Survey


def _close(first: Survey, last: Survey) -> bool:
    return (last.date - first.last_day).days < SHORTEST_PERIOD_DAYS and not (first.year_only or last.year_only)


def close_pairs(surveys: Iterable[Survey]) -> list[tuple[Survey, Survey]]:
    """The neighbouring final surveys of one asset that could be joined, oldest first."""
    return [pair for pair in pairwise(in_order(surveys)) if _close(*pair) and can_be_joined(pair)]


def as_one_round(parts: Sequence[Survey], history: Sequence[Survey], defects: Sequence[Defect]) -> list[Survey]:
    """The parts, oldest first, ready to bear one date: each finding that followed a repair is marked so."""
    first, last = parts[0], parts[-1]
    if not all(_close(*pair) for pair in pairwise(parts)):
        raise Invalid(
            say_count(
                "Only surveys under {count} day apart can be joined, and each needs its day.",
                "Only surveys under {count} days apart can be joined, and each needs its day.",
                SHORTEST_PERIOD_DAYS,
            )
        )
    days = {part.date for part in parts}
    for other in in_order(history):
        if first.date < other.date < last.date and other.date not in days:
            raise Invalid(say("The survey of {day} lies between these. Join that one first.", day=other.shown_when))
    repaired_before: dict[str, date] = {}
    for episode in follow(history, defects):
        repaired_on = episode.repaired_on
        if repaired_on is None or repaired_on < first.date:
            continue
        looks = [seen for seen in episode.looks if seen.day in days]
        after = [seen for seen in looks if seen.day > repaired_on]
        if after and len(after) < len(looks):
            raise Invalid(
                say(
                    "{equipment}, {place} is in both surveys, and was repaired between them. "
                    "Joining them would lose a reading.",
                    equipment=after[0].survey.equipment_name(after[0].finding),
                    place=after[0].finding.place,
                )
            )
        repaired_before |= {seen.finding.id: repaired_on for seen in after}

    def marked(finding: Finding) -> Finding:
        return replace(finding, after_repair_on=repaired_before.get(finding.id, finding.after_repair_on))

    return [replace(part, findings=tuple(map(marked, part.findings))) for part in parts]
