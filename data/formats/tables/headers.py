"""Where a sheet's header is, and the title that it gives each column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from data.formats.columns import COLUMNS, FIELDS
from data.formats.sheets.grid import HEADING_LINES, Sheet
from data.formats.tables.shapes.column_sets import column_sets, when_in
from data.formats.values.cells import as_text
from data.formats.wordings import Match, Rank, fields_named, is_unit, meanings
from data.language.text import fold, tidy

_WEIGHTS = {Rank.FULL: 1.0, Rank.WEAK: 0.8, Rank.PARTIAL: 0.4}
_WEIGHT_OF_SET = 1.5
_SHIPS_NAME = re.compile(r"(?:буксир|танкер|теплоход|траулер|пс|тп|m/?v) ")
_DEEPEST = 3
_WIDEST = 1000


@dataclass(frozen=True)
class Title:
    """`parts` runs from the top row of the header to its bottom row."""

    parts: tuple[str, ...]

    def __str__(self) -> str:
        return tidy(" ".join(self.parts))

    def meanings(self, kind: str) -> tuple[Match, ...]:
        """The whole title decides. Under a heading that means nothing itself, the lower part may."""
        whole = meanings(" ".join(self.parts), kind)
        if len(self.parts) < 2 or (whole and whole[0].rank > Rank.PARTIAL):
            return whole
        if any(match.field == "notes" for match in meanings(self.parts[0], kind)):
            return whole
        lower = Title(self.parts[1:]).meanings(kind)
        if lower and lower[0].rank > Rank.PARTIAL and not (whole and whole[0].words > 1):
            units = {match.field: match.unit for match in whole}
            return tuple(Match(match.field, Rank.WEAK, match.unit or units.get(match.field, "")) for match in lower)
        return whole


@dataclass(frozen=True)
class Header:
    """It takes up `sheet.rows[start:end]`. `score` is about how many fields it names."""

    start: int
    end: int
    titles: tuple[Title, ...]
    score: float


def find_header(sheet: Sheet, kinds: Sequence[str], mapped: Sequence[str] = ()) -> Header:
    """The rows that name the most fields, or else the first of the widest. `mapped` are titles that the user gave."""
    top = [[as_text(cell) for cell in cells[:_WIDEST]] for _, cells in sheet.rows[:HEADING_LINES]]
    known = {fold(title) for title in mapped if not title.isdigit()}
    best = Header(0, 0, (), 0)
    for start, end in _candidates(top):
        titles = _titles(top[start:end])
        score = max(_score(titles, kind) for kind in kinds) + sum(fold(str(title)) in known for title in titles)
        if _is_record(top, start, titles):
            continue
        if start == best.start and end == best.end + 1 and best.score and _only_units(top[start:end]):
            score = max(score, best.score + 0.01)
        # On a tie the shallower header wins, since the row above it is only a title.
        tied = score == best.score and start > best.start and (end == best.end or _is_caption(top, best, start))
        if score > best.score or (tied and score):
            best = Header(start, end, titles, score)
    filled = [sum(map(bool, cells)) for cells in top]
    widest = filled.index(max(filled))
    if (best.score <= 1 and filled[best.start] * 2 <= filled[widest] and best.start < widest) or not best.score:
        if _has_values(top[widest]):
            return Header(widest, widest, (Title(()),) * max(map(len, top)), 0)
        return Header(widest, widest + 1, _titles([top[widest]]), 0)
    return best


def _has_values(cells: list[str]) -> bool:
    """A figure, or a ship's name, where a header would have a title."""
    return any(_is_figure(cell) or (_SHIPS_NAME.match(fold(cell)) and not fields_named(cell)) for cell in cells)


def _is_record(top: list[list[str]], start: int, titles: tuple[Title, ...]) -> bool:
    """A name or a note may hold a word of a title, as “Пассажирское судно Зарянка” does."""
    if _sets(titles):
        return False
    ranks = [match.rank for title in titles for kind in COLUMNS for match in title.meanings(kind)[:1]]
    named = sum(
        any(match.rank > Rank.PARTIAL for kind in COLUMNS for match in title.meanings(kind)) for title in titles
    )
    if any(map(_is_figure, top[start])):
        return named < 2
    filled = sum(map(bool, top[start]))
    return bool(ranks) and not named and filled > 1 and start > 0 and sum(map(bool, top[start - 1])) >= filled


def _sets(titles: tuple[Title, ...]) -> dict[int, Match]:
    return column_sets(dict(enumerate(map(str, titles))))


def _is_caption(top: list[list[str]], header: Header, below: int) -> bool:
    return below == header.end and sum(map(bool, top[header.start])) == 1


def _is_figure(text: str) -> bool:
    return bool(re.match(r"[-+]?\d[\d\W]*$", text))


def _candidates(top: list[list[str]]) -> Iterator[tuple[int, int]]:
    for start, cells in enumerate(top):
        if sum(bool(cell) and not _is_figure(cell) for cell in cells) * 3 < sum(map(bool, cells)) and not (
            column_sets(dict(enumerate(cells)))
        ):
            continue
        yield start, start + 1
        for end in range(start + 2, min(start + _DEEPEST, len(top)) + 1):
            if not _continues(top[start:end]):
                break
            yield start, end


def _only_units(rows: list[list[str]]) -> bool:
    added = [cell for index, cell in enumerate(rows[-1]) if cell not in ("", "-", "—", *rows[-2][index : index + 1])]
    return bool(added) and all(map(is_unit, added)) and (len(added) > 1 or len(added[0]) > 1 or not rows[-1][0])


def _continues(rows: list[list[str]]) -> bool:
    """Whether the last row may be the lower part of a header, and not a first record that is all text."""
    upper, lower = rows[-2:]
    figures = [cell for cell in lower if _is_figure(cell)]
    if all(map(when_in, figures)) and len(_sets(_titles(rows))) > len(_sets(_titles(rows[:-1]))):
        return True
    if figures or upper == lower:
        return False
    if _only_units(rows):
        return True
    return any(
        part and title.parts[-1] == part and match.rank > Rank.PARTIAL and part not in upper
        for part, title in zip(lower, _titles(rows), strict=False)
        for kind in COLUMNS
        for match in title.meanings(kind)
    )


def _titles(rows: list[list[str]]) -> tuple[Title, ...]:
    width = max(map(len, rows))
    grid = [cells + [""] * (width - len(cells)) for cells in rows]
    for level, cells in enumerate(grid[:-1]):
        below = grid[level + 1]
        for index in range(1, width):
            # A heading spans the empty cells to its right, for as long as there are sub-headings under it.
            spanning = below[index] and below[index - 1] not in ("", cells[index - 1]) and not is_unit(below[index - 1])
            if not cells[index] and spanning and (not level or grid[level - 1][index] == grid[level - 1][index - 1]):
                cells[index] = cells[index - 1]
    return tuple(Title(tuple(dict.fromkeys(filter(None, parts)))) for parts in zip(*grid, strict=True))


def _score(titles: tuple[Title, ...], kind: str) -> float:
    weights: dict[str, float] = {}
    for title in titles:
        for match in title.meanings(kind)[:1]:
            weights[match.field] = max(weights.get(match.field, 0), _WEIGHTS[match.rank])
    if (sets := _sets(titles)) and next(iter(sets.values())).field in FIELDS[kind]:
        return round(sum(weights.values()) + _WEIGHT_OF_SET * (2 if len(sets) > 5 else 1), 3)
    return round(sum(weights.values()), 3)
