"""The user's own sheet, with the meaning of each column above it, to correct in place."""

import html
from dataclasses import replace

import streamlit as st

from data.formats.columns import FIELDS
from data.formats.questions import IGNORE
from data.formats.tables.layout import Column, Layout
from data.language.messages import say
from pages.record.importing.upload import Upload
from pages.widgets.messages import literal
from pages.widgets.prose.blocks import show_html
from pages.widgets.prose.text import show_caption, show_text
from reports.imports.sheet import cell_text, extent_text, facts_text, meaning_name, unread_text

_ROWS_SHOWN = 6
_COLUMNS_SHOWN = 60
_NARROWEST, _WIDEST = 96, 200
_OURS_ONLY = ("coverage", "simulated")


def _cells(title: str, texts: list[str], style: str) -> None:
    lines = "".join(f'<li title="{html.escape(text[:300])}">{html.escape(text[:80])}</li>' for text in texts)
    heading = f'<b title="{html.escape(title)}">{html.escape(title)}</b>'
    show_html(f'<div class="tf-sheet-column {style}">{heading}<ul>{lines}</ul></div>')


def _width(text: str, letter_pixels: int) -> int:
    """Cyrillic letters are wider than Latin ones."""
    return sum(letter_pixels if letter.isascii() else letter_pixels + 1 for letter in text)


def _pixels(column: Column, texts: list[str]) -> int:
    """Room for its meaning, its cells and the longest word of its title."""
    written = max(16 + _width(text, 7) for text in (*texts, *column.title.split(), ""))
    return max(_NARROWEST, 60 + _width(meaning_name(column.field or IGNORE), 6), min(written, _WIDEST))


def _choose_meaning(upload: Upload, layout: Layout, column: Column) -> None:
    current = "date" if column.index == layout.year_column else column.field or IGNORE
    fields = [IGNORE, *(field for field in FIELDS[layout.kind] if field not in _OURS_ONLY or field == current)]
    label = literal(say("Column {number}: {title}", number=column.index + 1, title=column.title))
    key = upload.key("column", column.index)
    chosen = st.selectbox(label, fields, fields.index(current), meaning_name, key, label_visibility="collapsed")
    if chosen != current:
        repeatable = chosen in (IGNORE, "class_defects") or layout.has_year_columns
        others = {key: field for key, field in upload.answers.mapping.items() if repeatable or field != chosen}
        upload.answer(replace(upload.answers, kind=layout.kind, mapping=others | {str(column.index + 1): chosen}))


def show_sheet(upload: Upload, layout: Layout, in_question: set[str]) -> None:
    """`in_question` holds the titles of the columns that are asked about."""
    if facts := facts_text(layout):
        show_caption(facts)
    rows = layout.sheet.rows[layout.first_row : layout.first_row + _ROWS_SHOWN]
    with st.container(horizontal=True, wrap=False, gap=None, key=f"sheet-{upload.file.file_id}"):
        with st.container(width=6 + _width(say("Line"), 7), gap=None):
            _cells(say("Line"), [str(line) for line, _ in rows], "tf-lines")
        for column in layout.columns[:_COLUMNS_SHOWN]:
            texts = [cell_text(cells[column.index]) if column.index < len(cells) else "" for _, cells in rows]
            style = "tf-asked" if column.title in in_question else "" if column.field else "tf-unread"
            with st.container(width=_pixels(column, texts), gap=None):
                _choose_meaning(upload, layout, column)
                _cells(column.title, texts, style)
    show_caption(extent_text(layout))
    if unread := unread_text(layout):
        show_text(unread)
