"""Columns that could change a stored figure, and are not surely understood."""

from collections.abc import Iterator, Sequence
from statistics import median

from data.formats import advice
from data.formats.columns import FIELDS, PHASES, RISES
from data.formats.questions import IGNORE, Answers, Question
from data.formats.remarks import Remark, Remarks
from data.formats.tables.layout import Column, Layout
from data.formats.tables.shapes.column_sets import is_class_title, when_in
from data.formats.values.cells import is_flag, is_numbering
from data.formats.values.numbers import Unreadable, split_number, temperature_scale
from data.formats.values.phrases import ending_of
from data.formats.wordings import meanings, title_words, word_list
from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted

_READINGS = ("spot_c", "reference_c", "ambient_c", "rise_over_joint_c", "rise_over_air_c")
_COUNTS = ("defects", "class_defects", "new_defects", "inspected")
_HOURS = ("hours", "meter")
_ENDINGS = ("failed", "censored", "ending")
_ALIKE = {name: group for group in (_READINGS, _COUNTS, _HOURS) for name in group} | {
    name: (name,) for name in ("date", "load_a", "rated_a", "period_months", "joints", "repaired_on")
}
_SHOWN = 3
_COOLER_THAN_AIR = 3


def which_field(filename: str, line: int, column: Column, message: str, fields: Sequence[str]) -> Question:
    offered = tuple((field, field) for field in dict.fromkeys((*fields, IGNORE)))
    return Question(filename, line, message, column.title, "mapping", str(column.index + 1), offered)


def which_column(filename: str, line: int, field: str, message: str, columns: Sequence[Column]) -> Question:
    offered = tuple((str(column.index + 1), column.label) for column in columns)
    return Question(filename, line, message, topic="mapping", subject=field, offered=offered)


def voice_doubts(layout: Layout, filename: str, answers: Answers, remarks: Remarks) -> None:
    line = layout.header_line
    years_asked = False
    for column in layout.columns:
        if column.field and column.doubtful and not column.chosen and _bears_on_figures(layout, column.field):
            if not (column.part and years_asked):
                remarks.ask(_about_title(layout, filename, column))
            years_asked = years_asked or bool(column.part)
        elif column.partial:
            doubt = say("read as {field}, going by a part of its title.", field=advice.field_name(column.field or ""))
            remarks.warnings.append(
                Remark(filename, line, joined(" ", [doubt, advice.CORRECT_THE_COLUMN.text()]), column.title)
            )
        elif not (column.field or column.chosen or column.index == layout.year_column or column.part):
            cells = layout.sample(column)
            if cells and layout.kind == "findings" and _is_load_in_percent(column):
                remarks.assume(
                    say(
                        "The column {column} is not read, since a finding's load is kept in amperes. "
                        "To record a survey's load in percent, amend that survey after the import.",
                        column=quoted(column.title),
                    )
                )
            elif cells and (fields := _might_be(layout, column, cells)):
                message = say(
                    "this column is not read, but it holds {values}, which may matter.",
                    values=", ".join(cells[:_SHOWN])[:80],
                )
                remarks.ask(which_field(filename, line, column, message, fields))
    if layout.kind == "assets" and not answers.kind and _is_a_log(layout):
        message = say(
            "it was taken for a list of assets, but it names each several times, beside figures that are not read."
        )
        remarks.ask(Question(filename, line, message, topic="kind"))
    if layout.kind == "surveys" and not answers.kind and _has_references(layout):
        message = say("it was taken for counts of defects, but it has reference temperatures, as findings do.")
        remarks.ask(Question(filename, line, message, topic="kind"))
    if not answers.as_written:
        for column, message in _implausible(layout):
            remarks.ask(Question(filename, line, message, column.title, "as_written", column.title))


def _is_load_in_percent(column: Column) -> bool:
    """It may be one circuit's load or the whole survey's, so it is taken for neither."""
    if any(match.field == "load_percent" for match in meanings(column.wording, "surveys")):
        return not meanings(column.wording, "findings")
    return "%" in column.title and bool(title_words(column.wording) & word_list("current"))


def _is_a_log(layout: Layout) -> bool:
    names = layout.sample(column) if (column := layout.column_of("name")) else []
    repeated = 3 * len(set(names)) <= 2 * len(names) and layout.fields.isdisjoint(("imo", "code"))
    unread = (layout.sample(column) for column in layout.columns if not column.field)
    return repeated and any(_numbers(cells) and not is_numbering(cells) for cells in unread)


def _has_references(layout: Layout) -> bool:
    unread = [column for column in layout.columns if not (column.field or column.chosen)]
    titled = (one for one in unread if any(match.field == "reference_c" for match in meanings(one.wording, "findings")))
    cells = next(map(layout.sample, titled), [])
    return (
        "inspected" not in layout.fields
        and "equipment" in layout.fields
        and bool(_numbers(cells))
        and not is_numbering(cells)
    )


def _bears_on_figures(layout: Layout, field: str) -> bool:
    incidental = {("surveys", "ambient_c"), ("runs", "date"), ("equipment", "rated_a")}
    return field in _ALIKE and (layout.kind, field) not in incidental


def _about_title(layout: Layout, filename: str, column: Column) -> Question:
    field = column.field or ""
    message = say("its title has words that may change its meaning, so it is not certain what this column holds.")
    if column.part:
        message = say("there is a column for each year, and nothing says what their figures count.")
    fields = [field, *(other for other in _ALIKE[field] if other in FIELDS[layout.kind] and other not in layout.fields)]
    fields = [one for one in fields if not (column.part and one == "class_defects")]
    return which_field(filename, layout.header_line, column, message, fields)


def _numbers(cells: Sequence[str]) -> list[float]:
    """Empty unless nearly all are bare numbers or temperatures."""
    found = []
    for cell in cells:
        try:
            number, unit = split_number(cell, "," if "," in cell else None)
        except Unreadable:
            continue
        if unit in ("", "°") or temperature_scale(unit):
            found.append(number)
    return found if len(found) >= 0.7 * len(cells) else []


def _might_be(layout: Layout, column: Column, cells: Sequence[str]) -> list[str]:
    words = title_words(column.wording)
    if layout.kind == "runs":
        titled = words & (word_list("status") | word_list("censored"))
        flags = all(map(is_flag, cells)) and not is_numbering(cells)
        tells = (
            flags or words & word_list("censored") or any(ending_of(cell) for cell in cells if titled or len(cell) > 1)
        )
        return list(_ENDINGS) if tells and layout.fields.isdisjoint(_ENDINGS) else []
    numbers = _numbers(cells)
    numbering = is_numbering(cells) and (len(cells) > 2 or column.index == 0 or not words)
    if not numbers or numbering or "№" in column.title or "#" in column.title:
        return []
    if layout.kind == "surveys" and _looks_like_counts(layout, column, numbers):
        return [field for field in _COUNTS if field not in layout.fields or field == "class_defects"]
    if (
        layout.kind == "findings"
        and not words & word_list("no_figure")
        and _looks_like_readings(layout, column, numbers)
    ):
        return [field for field in _READINGS if field not in layout.fields]
    return []


def _looks_like_counts(layout: Layout, column: Column, numbers: Sequence[float]) -> bool:
    words = title_words(column.wording)
    if not all(number >= 0 and number.is_integer() for number in numbers) or all(
        when_in(f"{one:.0f}") for one in numbers
    ):
        return False
    total = layout.column_of("defects")
    if (total is None or total.partial) and (is_class_title(column.wording) or words & word_list("defect")):
        return not words & (word_list("other_matters") - word_list("classes"))
    return "inspected" not in layout.fields and median(numbers) >= 20 and not words & word_list("no_figure")


def _looks_like_readings(layout: Layout, column: Column, numbers: Sequence[float]) -> bool:
    fields = layout.fields
    if not all(-60 <= number <= 1000 for number in numbers):
        return False
    heat = word_list("temperature") | word_list("rise") | word_list("over_air") | word_list("over_joint")
    titled = bool(title_words(column.wording) & heat) or "°" in column.title
    if fields.isdisjoint(("spot_c", *PHASES, *RISES)):
        return titled or median(numbers) >= 10
    if not fields.isdisjoint(("reference_c", *PHASES)):
        return "ambient_c" not in fields and bool(title_words(column.wording) & word_list("over_air"))
    spots = _numbers(layout.sample(spot)) if (spot := layout.column_of("spot_c")) else []
    return titled or (bool(spots) and fields.isdisjoint(RISES) and 10 <= median(numbers) <= 1.5 * median(spots))


def _usual(layout: Layout, field: str) -> tuple[Column, list[float]] | None:
    column = layout.column_of(field)
    numbers = _numbers(layout.sample(column)) if column else []
    return (column, numbers) if column and numbers else None


def _implausible(layout: Layout) -> Iterator[tuple[Column, str]]:
    """Of a whole column. One odd row is warned of as it is graded."""
    spots, references = _usual(layout, "spot_c"), _usual(layout, "reference_c")
    if spots and references and "temperature_unit" not in layout.fields:
        same_unit = spots[0].unit == references[0].unit and not any(
            "f" in one.lower() for one in layout.sample(references[0])
        )
        if same_unit and len(spots[1]) > 1 and median(references[1]) > median(spots[1]) + 1:
            yield references[0], say("the references are hotter than the spots, so the columns may be swapped.")
    air = _usual(layout, "ambient_c")
    if references and air and references[0].unit == air[0].unit and max(references[1]) < min(air[1]) - _COOLER_THAN_AIR:
        yield references[0], say("the references are all cooler than the air, so this column may hold something else.")
    joints, defects = _usual(layout, "inspected"), _usual(layout, "defects")
    if (
        joints
        and defects
        and len(defects[1]) > 1
        and median(joints[1]) >= 20
        and 0.5 < min(defects[1]) / median(joints[1]) <= 1
    ):
        yield defects[0], say("most joints would be defective, so this column may count something else.")
