"""What a whole column says about its cells: the decimal mark, and the order of day and month."""

import re
from dataclasses import replace

from data.formats.columns import FIELDS, LATER_COLUMNS
from data.formats.questions import Answers, Question
from data.formats.remarks import Remark, Remarks
from data.formats.tables.layout import Column, Layout
from data.formats.values.cells import Hints
from data.formats.values.dates import DateOrder, date_order_of, is_ambiguous
from data.formats.values.numbers import decimal_mark_of
from data.language.messages import for_later, say
from data.language.text import quoted

_NUMERIC = ("count", "number", "percent", "months", "hours", "amperes", "share", "temperature", "rise")
_MAY_BE_THOUSANDS = ("hours", "amperes")
_ORDERS: dict[str, DateOrder] = {"dmy": "dmy", "mdy": "mdy"}
_ONLY_ORDER = {
    "dmy": for_later("{date} can only be day-first, so the whole column is read that way."),
    "mdy": for_later("{date} can only be month-first, so the whole column is read that way."),
}


def column_hints(layout: Layout, filename: str, answers: Answers, remarks: Remarks) -> dict[int, Hints]:
    """By column index. A column that gives nothing away follows the others in the file."""
    date_order = answers.date_order
    types = FIELDS[layout.kind]
    later = LATER_COLUMNS[layout.kind]
    read = [(column, types[column.field]) for column in layout.columns if column.field]
    hints = {column.index: Hints(column.unit, guarded=bool(layout.sheet.delimiter)) for column, _ in read}

    numeric = {column: _texts(layout, column) for column, cell_type in read if cell_type in _NUMERIC}
    marks = {
        column: {mark for text in texts if not text.isdigit() and (mark := decimal_mark_of(text))}
        for column, texts in numeric.items()
    }
    marks_in_file = {mark for column, shown in marks.items() if column.field not in later for mark in shown}
    for column, texts in numeric.items():
        found = marks[column] or marks_in_file
        if not marks[column] and types[column.field or ""] == "count" and found == {","}:
            found = found if layout.sheet.delimiter != "," else set()
        if not found and types[column.field or ""] == "count":
            for text in [text for text in texts if re.fullmatch(r"[1-9]\d{0,2}\.(?!000)\d{3}", text.strip())][:1]:
                message = say(
                    "counts are whole, so the point in {text} is read as a thousands separator.", text=quoted(text)
                )
                remarks.warnings.append(Remark(filename, texts[text], message, column.title))
                found = {","}
        hints[column.index] = replace(hints[column.index], decimal_mark=min(found) if len(found) == 1 else None)
        if not found and layout.sheet.delimiter == ";" and types[column.field or ""] != "count":
            for text in [text for text in texts if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text.strip())][:1]:
                message = say(
                    "the point in {text} is read as a decimal point, not as a thousands separator.", text=quoted(text)
                )
                if types[column.field or ""] in _MAY_BE_THOUSANDS and not answers.as_written:
                    remarks.ask(Question(filename, texts[text], message, column.title, "as_written", column.title))
                else:
                    remarks.warnings.append(Remark(filename, texts[text], message, column.title))

    dated = {column: _texts(layout, column) for column, cell_type in read if cell_type in ("date", "day")}
    orders = {
        column: {order: text for text in reversed(texts) if (order := date_order_of(text))}
        for column, texts in dated.items()
    }
    in_file = {order for column, shown in orders.items() if column.field not in later for order in shown}
    for column, texts in dated.items():
        shown = orders[column]
        order = min(shown) if len(shown) == 1 else date_order or _ORDERS.get(column.unit)
        if order is None and len(in_file) == 1:
            order = min(in_file)
        hints[column.index] = replace(hints[column.index], date_order=order)
        if order and date_order not in (None, order):
            message = say(_ONLY_ORDER[order], date=quoted(shown[order]))
            remarks.warnings.append(Remark(filename, texts[shown[order]], message, column.title))
        if order is None and (unclear := next(filter(is_ambiguous, texts), None)):
            message = date_order_question(unclear, list(shown.values()))
            question = Question(filename, texts[unclear], message, column.title, "date_order")
            if column.field in later:
                remarks.warnings.append(Remark(filename, question.line, message, column.title))
            else:
                remarks.ask(question)
    return hints


def date_order_question(unclear: str, telling: list[str]) -> str:
    """`telling` holds a date of each order, or none."""
    if not telling:
        return say(
            "{date} may be day-first or month-first, and no other date tells.",
            date=quoted(unclear),
        )
    first, second = telling
    return say(
        "{date} may be day-first or month-first, and the column has both orders ({first} and {second}).",
        date=quoted(unclear),
        first=quoted(first),
        second=quoted(second),
    )


def _texts(layout: Layout, column: Column) -> dict[str, int]:
    """Each different text in a column, with the line on which it first stands."""
    texts: dict[str, int] = {}
    index = column.index
    for line, cells in layout.sheet.rows[layout.first_row :]:
        if index < len(cells) and (cell := cells[index]) not in texts and isinstance(cell, str):
            texts[cell] = line
    return texts


def holds_unmarked_fractions(layout: Layout, column: Column) -> bool:
    """Of an .xls file whose formats could not be read, we do not know that its 0.6 is shown as 60%."""
    if layout.sheet.marks_percent or FIELDS[layout.kind][column.field or ""] != "percent":
        return False
    figures = [cell for _, cell in layout.cells(column) if isinstance(cell, int | float)]
    return bool(figures) and 0 < max(figures) <= 1.5
