"""Which sheets of a file hold its table."""

from dataclasses import replace

from data.formats.columns import COLUMNS
from data.formats.questions import ALL_SHEETS, Answers, Question
from data.formats.sheets.grid import Sheet, check_rows
from data.formats.tables.kinds import is_work_list
from data.formats.tables.layout import Layout
from data.formats.tables.table import Table
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import fold, quoted


def find_layout(sheets: list[Sheet], filename: str, answers: Answers) -> Layout:
    """The answer's `sheet` is a name or a number."""
    if answers.kind is not None and answers.kind not in COLUMNS:
        raise Invalid(
            say(
                "{kind} is not a kind of file. Choose from {kinds}.",
                kind=quoted(answers.kind),
                kinds=", ".join(COLUMNS),
            )
        )
    filled = [each for each in sheets if each.rows]
    if not filled:
        raise Invalid(say("{file} is empty.", file=filename))
    problems = []
    chosen = []
    if (wanted := answers.sheet) and not filled[0].delimiter:
        chosen = [each for each in filled if fold(each.name) == fold(wanted)] or [
            each for number, each in enumerate(sheets, 1) if str(number) == wanted and each.rows
        ]
        if not chosen and wanted != ALL_SHEETS:
            names = ", ".join(quoted(each.name) for each in filled)
            problems.append(
                say(
                    "{file} has no sheet {sheet} with anything on it. Choose from {names}.",
                    file=filename,
                    sheet=quoted(wanted),
                    names=names,
                )
            )
    tables = [Table(each, filename, answers) for each in chosen or filled]
    best = max(tables, key=lambda table: table.merit)
    if is_work_list(best.header.titles):
        raise Invalid(
            say(
                "{file} is a work list of defects, which cannot be imported. Record repairs on the Defects page. "
                "To move records, export the findings, or make a bundle.",
                file=filename,
            )
        )
    first, *others = [table.layout for table in tables if table.rivals(best)] or [best.layout]
    check_rows(filename, sum(len(one.sheet.rows) - one.first_row for one in (first, *others)), allowance=0)
    read = {layout.sheet.name for layout in (first, *others)}
    return replace(
        first,
        problems=(*problems, *first.problems),
        siblings=tuple(others),
        passed_over=tuple(each.name for each in filled if each.name not in read),
    )


def which_sheet(layout: Layout, filename: str) -> Question:
    names = [one.sheet.name for one in (layout, *layout.siblings)]
    message = say("the sheets {sheets} each hold data.", sheets=", ".join(map(quoted, names)))
    offered = ((ALL_SHEETS, say("All of them")), *((name, name) for name in names))
    return Question(filename, None, message, topic="sheet", offered=offered)
