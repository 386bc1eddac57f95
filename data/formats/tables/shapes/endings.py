"""How each run ended, and whether its hours are a meter's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise

from data.formats.questions import Answers
from data.formats.remarks import Remarks
from data.formats.tables.doubts import which_field
from data.formats.tables.layout import Layout
from data.formats.tables.row import Row
from data.formats.values.phrases import ending_of
from data.language import notation
from data.language.messages import say, say_count
from data.language.text import fold, quoted

_A_MONTH = timedelta(days=35)


def with_endings(rows: Sequence[Row], layout: Layout, answers: Answers, remarks: Remarks) -> list[Row]:
    """A row that only `starts` a unit's record is a meter's first reading."""
    rows = [row for row in rows if _take_ending(row, remarks)]
    units = defaultdict(list)
    for row in rows:
        units[row.heading, *(fold(row.values.get(name, "")) for name in ("asset", "unit"))].append(row)
    _tell_meter(rows, list(units.values()), layout, remarks)
    for first, *_ in units.values():
        if "meter" in first.values and "hours" not in first.values:
            first.values["starts"] = True
    untold = [row for row in rows if "failed" not in row.values and "starts" not in row.values]
    ending = answers.ending or (_ending_of_blanks(rows, untold, layout, remarks) if untold else None)
    if untold and not ending and (regular := next(filter(_read_by_the_calendar, units.values()), None)):
        message = say("these are entered at regular dates, so they may be routine readings and not failures.")
        remarks.ask(regular[0].question("ending", message, "date"))
    for row in untold if ending else ():
        row.values["failed"] = ending == "failed"
    return rows


def _take_ending(row: Row, remarks: Remarks) -> bool:
    values = row.values
    if not row.merged.isdisjoint(("hours", "meter")):
        remarks.wrong.append(
            row.remark(say("these hours are merged with the row above, and would count twice."), "hours")
        )
        return False
    if "censored" in values:
        values.setdefault("failed", not values.pop("censored"))
    if ending := ending_of(values.pop("ending", "")):
        values |= {"starts": True} if ending == "start" else {"failed": values.get("failed", ending == "failed")}
    if "meter_from" in values and "meter" in values:
        values.setdefault("hours", round(values.pop("meter") - values["meter_from"], 6))
    return True


def _ending_of_blanks(rows: Sequence[Row], untold: Sequence[Row], layout: Layout, remarks: Remarks) -> str | None:
    """Where only one ending is ever marked, an empty cell is the other. In our own column it is a failure."""
    column = layout.column_of("failed") or layout.column_of("censored") or layout.column_of("ending")
    if column is None or column.title == "failed":
        return None
    marked = {row.values["failed"] for row in rows if "failed" in row.values}
    if marked == {True} and column.field == "failed":
        remarks.assume(say("A run with no mark under {column} did not end in a failure.", column=quoted(column.title)))
        return "running"
    if marked != {False} or any(not ending_of(cell) for cell in layout.sample(column) if column.field == "ending"):
        message = say("this cell does not say how the run ended.")
        remarks.ask(untold[0].question("ending", message, column.field or ""))
    return None


def _steps(rows: Sequence[Row]) -> Iterator[tuple[Row, Row]]:
    return pairwise(row for row in rows if "hours" in row.values)


def _tell_meter(rows: Sequence[Row], units: Sequence[Sequence[Row]], layout: Layout, remarks: Remarks) -> None:
    column = layout.column_of("hours")
    if (
        column is None
        or column.chosen
        or (column.title == "hours" and "simulated" in layout.fields)
        or "meter" in layout.fields
    ):
        return
    steps = [step for unit in units for step in _steps(unit)]
    rising = all(before.values["hours"] <= row.values["hours"] or "starts" in row.values for before, row in steps)
    if not steps or not rising:
        return
    if any("starts" in row.values and "hours" in row.values for row in rows):
        remarks.assume(
            say("{column} counts up from each start, so it is read as a meter.", column=quoted(column.title))
        )
        rows[0].titles["meter"] = column.title
        for row in rows:
            if "hours" in row.values:
                row.values["meter"] = row.values.pop("hours")
        return
    for before, row in steps:
        days = (
            (row.values["date"] - before.values["date"]).days if "date" in row.values and "date" in before.values else 0
        )
        if days > 0 and row.values["hours"] > 24 * (days + 1):
            message = say_count(
                "{hours} hours cannot pass in the {count} day since the row before. Are these readings of a meter?",
                "{hours} hours cannot pass in the {count} days since the row before. Are these readings of a meter?",
                days,
                hours=notation.number(row.values["hours"], ",.10g"),
            )
            remarks.ask(which_field(row.file, row.line, column, message, ("meter", "hours")))
            return


def _read_by_the_calendar(rows: Sequence[Row]) -> bool:
    days = [row.values["date"] for row in rows if "date" in row.values and "failed" not in row.values]
    if len(set(days)) < 3:
        return False
    gaps = {abs(later - earlier) for earlier, later in pairwise(days)}
    if max(gaps) > _A_MONTH and "meter" not in rows[0].values:
        return False
    at_month_ends = all((day + timedelta(days=3)).day <= 6 for day in days)
    return at_month_ends or len({day.day for day in days}) == 1 or max(gaps) - min(gaps) <= timedelta(days=1)
