"""A table that a page, a terminal and a download can each show in their own way."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, TypeVar, overload
from urllib.parse import urlencode

from core.interval import Interval
from data.formats.writing import csv_bytes
from data.language import notation
from data.language.manner import current_manner, in_english, speaking
from data.language.messages import say
from reports import wording


@dataclass(frozen=True)
class Link:
    text: str
    address: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Marked:
    """A condition or a severity, with the colour and the mark of its tone."""

    text: str
    tone: wording.Tone

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class KeyFigure:
    """`label` reads on from `value`, and leads to what is behind it. `detail` gives its interval or its limits."""

    value: str
    label: Link
    tone: wording.Tone = "neutral"
    detail: str = ""


@dataclass(frozen=True)
class Spark:
    """A small line of (day, R*) points."""

    points: tuple[tuple[int, float], ...]

    def __str__(self) -> str:
        first, last = (wording.reliability(point[1]) for point in (self.points[0], self.points[-1]))
        return say("{first} to {last}", first=first, last=last)


def link(text: str, page: str, **selection: str | Sequence[str]) -> Link:
    return Link(text, f"{page}?{urlencode(selection, doseq=True)}")


def asset_link(name: str, asset_id: str) -> Link:
    return link(name, "asset", asset=asset_id)


@dataclass(frozen=True)
class Column:
    """`write` formats numbers and intervals, after multiplying them by `scale`."""

    title: str
    write: wording.Format | None = None
    scale: float = 1

    def text(self, cell: Any) -> str:
        if cell is None:
            return "–"
        if isinstance(cell, date):
            return notation.day_or_moment(cell)
        if self.write is None or isinstance(cell, str):
            return str(cell)
        write = self.write
        if isinstance(cell, Interval):
            return wording.with_bounds(cell, lambda value: write(value * self.scale))
        return write(cell * self.scale)


Item = TypeVar("Item")


class RowsOnDemand(Sequence[Sequence[Any]]):
    """For a table of thousands of rows, of which a page shows twenty."""

    def __init__(self, items: Sequence[Item], row_of: Callable[[Item], Sequence[Any]]) -> None:
        manner = current_manner()

        def row(place: int) -> Sequence[Any]:
            # A shared table may be read first by a download in another language.
            with speaking(*manner):
                return row_of(items[place])

        self._count = len(items)
        self._row = cache(row)

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, place: int) -> Sequence[Any]: ...
    @overload
    def __getitem__(self, place: slice) -> list[Sequence[Any]]: ...
    def __getitem__(self, place: int | slice) -> Sequence[Any]:
        places = range(self._count)[place]
        return list(map(self._row, places)) if isinstance(places, range) else self._row(places)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]

    def texts(self) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]

    def to_csv(self) -> bytes:
        """In English, as programs expect it, with unrounded numbers and three columns for an interval."""
        wide = [any(isinstance(row[place], Interval) for row in self.rows) for place in range(len(self.columns))]
        header = [
            in_english(column.title) + end
            for column, is_wide in zip(self.columns, wide, strict=True)
            for end in (("", ", lower", ", upper") if is_wide else ("",))
        ]
        return csv_bytes(
            header,
            (
                [value for parts in zip(self.columns, row, wide, strict=True) for value in _values(*parts)]
                for row in self.rows
            ),
        )


def _values(column: Column, cell: Any, wide: bool) -> list[object]:
    parts = [cell.estimate, cell.lower, cell.upper] if isinstance(cell, Interval) else [cell, None, None]
    return [_csv_value(part, column.scale) for part in parts[: 3 if wide else 1]]


def _csv_value(part: Any, scale: float) -> object:
    if isinstance(part, Link | Marked):
        return in_english(part.text)
    if not isinstance(part, int | float):
        return part and in_english(part if isinstance(part, str) else str(part))
    return part * scale if math.isfinite(part) else None


def text_columns(*titles: str) -> list[Column]:
    return [Column(title) for title in titles]


def count_columns(*titles: str) -> list[Column]:
    return [Column(title, wording.whole) for title in titles]


def facts(rows: Sequence[tuple[Any, Any]], titles: tuple[str, str] | None = None) -> Table:
    return Table(text_columns(*titles or (say("Figure"), say("Value"))), rows)
