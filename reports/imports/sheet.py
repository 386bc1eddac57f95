"""A user's own sheet as it was understood, in their words."""

from collections.abc import Iterator

from data.formats.questions import IGNORE, NEW, Answers, choices_of
from data.formats.tables.layout import Layout
from data.formats.values.cells import as_text
from data.language.messages import for_later, say
from data.language.text import quoted
from reports import wording
from reports.records import field_label

# Only files have these, so no record's field names them.
_MEANINGS = {
    IGNORE: for_later("Not read"),
    "on_route": for_later("On route"),
    "circuits": for_later("Circuits"),
    "poles": for_later("Poles"),
    "severity": for_later("Severity"),
    "month": for_later("Month"),
    "after_repair_on": for_later("After repair on"),
}


def meaning_name(field: str) -> str:
    return say(_MEANINGS[field]) if field in _MEANINGS else field_label(field)


def cell_text(cell: object) -> str:
    return as_text(cell).removesuffix(" 00:00:00")


def facts_text(layout: Layout) -> str:
    facts = {fact.field: fact for fact in reversed(layout.facts) if fact.field not in layout.fields}
    if not facts:
        return ""
    listed = (f"{meaning_name(fact.field)}: {cell_text(fact.cell)}" for fact in reversed(facts.values()))
    return say("From its heading: {facts}.", facts="; ".join(listed))


def extent_text(layout: Layout) -> str:
    return say(
        "Lines: {lines}. Columns: {columns}. Scroll sideways for any that are out of view.",
        lines=wording.whole(len(layout.sheet.rows) - layout.first_row),
        columns=len(layout.columns),
    )


def unread_text(layout: Layout) -> str:
    unread = [one for one in layout.columns if not one.field and one.index != layout.year_column and layout.sample(one)]
    return (
        say("Not read: {columns}.", columns=wording.listing([quoted(one.title) for one in unread], 12))
        if unread
        else ""
    )


def _lasting(answers: Answers, layout: Layout) -> Iterator[str]:
    for column in layout.columns:
        if column.chosen:
            yield f"{quoted(column.title)} → {meaning_name(column.field or IGNORE)}"
    labels = {NEW: say("It is a new asset"), IGNORE: say("It names no asset")}
    yield from (f"{quoted(name)} → {labels.get(meant, meant)}" for name, meant in answers.names.items())
    for topic in ("kind", "date_order", "temperature_unit", "rise_over", "ending"):
        if given := getattr(answers, topic):
            yield choices_of(topic)[given]


def recalled_text(answers: Answers, layout: Layout) -> str:
    return say(
        "Your answers for the last file with these headers are used again. Check that they still hold: {answers}.",
        answers="; ".join(_lasting(answers, layout)),
    )
