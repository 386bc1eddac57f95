"""The remarks on a file, with those that are alike summed up."""

import re
from collections.abc import Sequence
from dataclasses import replace

from data.formats.remarks import Remark
from data.language.manner import in_english, joined
from data.language.messages import say, say_count
from reports import wording
from reports.table import Table, count_columns, text_columns

_MOST_IN_FULL = 5
_MOST_KINDS = 20
_LINES_NAMED = 5
_PARTICULARS = re.compile(r"“[^”]*”|\d[\d,.-]*")


def _likeness(remark: Remark) -> tuple[str, str, str]:
    """By its English, so that the same remarks are alike in every language."""
    return remark.file, remark.column, _PARTICULARS.sub("", in_english(remark.message))


def summed_up(remarks: Sequence[Remark]) -> list[Remark]:
    """Where the names of many assets keep messages apart, those of one column are taken together."""
    groups: dict[object, list[Remark]] = {}
    for remark in remarks:
        groups.setdefault(_likeness(remark), []).append(remark)
    if len(groups) > _MOST_KINDS:
        groups = {}
        for remark in remarks:
            file, column, message = _likeness(remark)
            groups.setdefault((file, column, message[-20:]), []).append(remark)
    summed = [one for alike in groups.values() for one in (alike if len(alike) <= _MOST_IN_FULL else [_as_one(alike)])]
    return sorted(summed, key=lambda remark: (remark.file, remark.line or 0))


def _as_one(alike: Sequence[Remark]) -> Remark:
    first, *others = alike
    lines = wording.listing([str(line) for line in dict.fromkeys(one.line for one in others) if line], _LINES_NAMED)
    more = say_count(
        "{count} more is like it: line {lines}.", "{count} more are like it: lines {lines}.", len(others), lines=lines
    )
    if not lines:
        more = say_count("{count} more is like it.", "{count} more are like it.", len(others))
    return replace(first, message=joined(" ", [first.message, more]))


def table(remarks: Sequence[Remark]) -> Table:
    rows = [(remark.file, remark.line, remark.column, wording.capitalised(remark.message)) for remark in remarks]
    return Table(
        [*text_columns(say("File")), *count_columns(say("Line")), *text_columns(say("Column"), say("What"))], rows
    )
