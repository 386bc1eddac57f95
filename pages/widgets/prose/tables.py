"""Tables as plain HTML, which wraps on a tablet and which screen readers can read."""

import html
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any
from urllib.parse import quote

from core.interval import Interval
from data.db.cache import once_per_result
from data.language.manner import ENGLISH, current_language
from data.language.messages import say
from data.language.notation import number
from pages.widgets.links import offer_download
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.paging import paging
from pages.widgets.prose.text import anchor, show_caption
from reports.charts.style import BLUE
from reports.palette import TONE_MARKS
from reports.table import Column, Link, Marked, Spark, Table

ROWS_A_PAGE = 30
_MOST_COLUMNS_ON_A_PHONE = 3
_LONGEST_UNBROKEN = 12
_LONGEST_PHRASE = 100
_SPARK_LETTERS = 13
# A table that needs more letters to a line would be too small to read on a tablet.
_MOST_LETTERS_ON_A_TABLET = 82
_WORD = re.compile(r"[^ \n-]+")
_ENDLESS_WORD = re.compile(r"[^ \n-]{26}")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def _spark_picture(spark: Spark) -> str:
    days, values = zip(*spark.points, strict=True)
    # At least 0.01 from top to bottom, so that noise does not look like a trend.
    span = max(days[-1] - days[0], 1)
    depth = max(1 - min(values), 0.01)
    corners = " ".join(
        f"{2 + 86 * (day - days[0]) / span:.0f},{2 + 24 * (1 - value) / depth:.1f}" for day, value in spark.points
    )
    picture = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="28">'
        f'<polyline points="{corners}" fill="none" stroke="{BLUE}" stroke-width="1.6"/></svg>'
    )
    return f"data:image/svg+xml,{quote(picture)}"


def marked(cell: Marked) -> str:
    mark = f'<span class="tf-mark tf-{cell.tone}" aria-hidden="true">{TONE_MARKS[cell.tone]}</span>'
    return f"{mark}{html.escape(cell.text)}"


def _heading(column: Column) -> str:
    style = "number" if column.write else ""
    return f'<th scope="col" class="{style}">{html.escape(column.title)}</th>'


def _cell_style(column: Column, text: str) -> str:
    if column.write:
        return "number"
    if _ENDLESS_WORD.search(text):
        return "long endless"
    return "unbroken" if len(text) <= _LONGEST_UNBROKEN else "long"


def _cell(column: Column, cell: Any) -> str:
    plain = column.text(cell)
    text = html.escape(plain)
    style = _cell_style(column, plain)
    if isinstance(cell, Link):
        text = anchor(cell)
    elif isinstance(cell, Marked):
        text = marked(cell)
    elif isinstance(cell, Spark):
        style = ""
        text = f'<img src="{_spark_picture(cell)}" alt="{text}" title="{text}">'
    elif isinstance(cell, Interval) and " (" in text:
        text = text.replace(" (", ' <span class="bounds">(') + "</span>"
    elif style == "long":
        text = _DATE.sub(r'<span class="unbroken">\g<0></span>', text)
    return f'<td class="{style}" data-title="{html.escape(column.title)}"><div>{text}</div></td>'


def _spoken_name(table: Table, name: str) -> str:
    """For screen readers. `name` is also a file's name, and so English."""
    if current_language() == ENGLISH:
        return name.replace("-", " ")
    return html.escape(", ".join(column.title for column in table.columns))


def _fewest_letters(column: Column, cells: Iterable[Any]) -> int:
    """The length of the longest thing in a column that cannot wrap."""
    parts = _WORD.findall(column.title)
    for cell in cells:
        if isinstance(cell, Spark):
            return max([_SPARK_LETTERS, *map(len, parts)])
        text = column.text(cell)
        parts += [text] if len(text) <= _LONGEST_UNBROKEN else _WORD.findall(text)
    return max(map(len, parts), default=0)


def _layout(columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> str:
    """A table's attributes. Russian and Ukrainian words are long, so tables.css is told how much room they need."""
    has_sentences = any(isinstance(cell, str) and len(cell) > _LONGEST_PHRASE for row in rows for cell in row)
    style = "tf-table tf-stacked" if len(columns) + has_sentences > _MOST_COLUMNS_ON_A_PHONE else "tf-table"
    if current_language() == ENGLISH or len(columns) <= _MOST_COLUMNS_ON_A_PHONE:
        return f'class="{style}"'
    letters = sum(map(_fewest_letters, columns, zip(*rows, strict=True)))
    fit = "tf-fitted" if letters <= _MOST_LETTERS_ON_A_TABLET else "tf-crowded"
    return f'class="{style} {fit}" style="--letters: {letters}; --columns: {len(columns)}"'


@once_per_result
def _page_of(table: Table, name: str, start: int, stop: int) -> str:
    shown = table.rows[start:stop]
    head = "".join(map(_heading, table.columns))
    rows = "".join(f"<tr>{''.join(map(_cell, table.columns, row))}</tr>" for row in shown)
    layout = _layout(table.columns, shown)
    return (
        f'<div class="tf-scroll" tabindex="0"><table {layout} aria-label="{_spoken_name(table, name)}">'
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>"
    )


def show_table(table: Table, name: str, *, download: bool = True, rows_a_page: int = ROWS_A_PAGE) -> None:
    """`name` is unique on its page."""
    if not table.rows:
        return
    pages = paging(name, math.ceil(len(table.rows) / rows_a_page))
    start = (pages.number - 1) * rows_a_page
    stop = min(start + rows_a_page, len(table.rows))
    with together("listing"):
        show_html(_page_of(table, name, start, stop))
        with together("row"):
            if pages.count > 1:
                pages.show_buttons()
                show_caption(
                    say(
                        "Rows {first} to {last} of {count}",
                        first=number(start + 1),
                        last=number(stop),
                        count=number(len(table.rows)),
                    )
                )
            if download:
                offer_download(say("Download table"), f"{name}.csv", lambda _: table.to_csv())
