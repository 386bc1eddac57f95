"""Which column of a pasted list is which: by its header or, with none, by what the columns hold."""

import re
from collections.abc import Sequence
from itertools import pairwise

from data.formats.pasted_equipment.lines import Line
from data.formats.values.cells import is_dash, is_ditto
from data.formats.wordings import Match, Rank, later_meaning, meanings
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import fold, quoted

Fields = dict[int, Match]
GRID_ORDER = ("area", "equipment", "type", "joints", "rated_a", "peer_group")
_FIGURE = re.compile(r"(?:[-~≈∼]|about|approx\.?|ca\.|около|близько)? ?\d[\d\s.,'xх×*]*(?:k?a|к?а|p|шт\.?)?")
_AMPERES = re.compile(r".*\d ?(?:k?a|к?а)")


def is_figure(cell: str) -> bool:
    return bool(_FIGURE.fullmatch(fold(cell)))


def header_fields(line: Line) -> Fields | None:
    """None for a line that is no header, even if a board in it is called “Switchboard”."""
    found = {index: match for index, cell in enumerate(line.cells) if cell and (match := _meaning(cell))}
    sure = {match.field for match in found.values() if match.rank > Rank.PARTIAL}
    if any(map(is_figure, line.cells)) or (len(sure) < 2 and (sure != {"equipment"} or line.width > 1)):
        return None
    fields: Fields = {}
    for index, match in sorted(found.items(), key=lambda claim: -claim[1].rank):
        rival = next((place for place, other in fields.items() if other.field == match.field), None)
        if rival is None:
            fields[index] = match
        elif fields[rival].rank == match.rank:
            raise Invalid(
                say(
                    "Line {line}: the columns {one} and {other} mean the same here. Remove or rename one.",
                    line=line.number,
                    one=quoted(line.cells[rival]),
                    other=quoted(line.cells[index]),
                )
            )
    if all(match.field != "equipment" for match in fields.values()):
        raise Invalid(say("Line {line}: the header has no column of names. Title that one “Name”.", line=line.number))
    return dict(sorted(fields.items()))


def _meaning(title: str) -> Match | None:
    first = next(iter(meanings(title, "equipment")), None)
    if first and first.rank > Rank.PARTIAL:
        return first
    return later_meaning(title, "equipment") or first


def guessed_fields(lines: Sequence[Line]) -> Fields:
    """In the order of the grid, less the columns that the list lacks."""
    full = [line for line in lines if line.width > 1]
    if not full:
        return {0: Match("equipment", Rank.FULL)}
    columns = [[line.cell(index) for line in full] for index in range(max(line.width for line in full))]
    # A heading in the column of names has no number.
    numbers = [line.cells[0] for line in full if len(line.filled) > 1]
    start = 1 if _is_numbering(numbers) and not _holds_figures(columns[1]) else 0
    figures = next((index for index in range(start + 1, len(columns)) if _holds_figures(columns[index])), len(columns))
    names = _text_fields(columns[start:figures])
    if figures < len(columns):
        in_amperes = any(_AMPERES.fullmatch(fold(cell)) for cell in columns[figures])
        names += GRID_ORDER[4:] if in_amperes else GRID_ORDER[3:]
    if figures - start > 3 or start + len(names) < len(columns):
        widest = max(full, key=lambda line: line.width)
        raise Invalid(
            say(
                "Line {line}: it is not clear which column is which. "
                "Put a header above the list, such as: Area, Name, Type, Joints, Rated current, Peer group.",
                line=widest.number,
            )
        )
    return {index: Match(name, Rank.FULL) for index, name in zip(range(start, len(columns)), names, strict=False)}


def _text_fields(columns: Sequence[list[str]]) -> tuple[str, ...]:
    if len(columns) == 1:
        return ("equipment",)
    if _may_be_names(columns[0]) and not _may_be_names(columns[1]):
        return ("equipment", "type", "joints")[: len(columns)]
    return GRID_ORDER[: min(len(columns), 3)]


def _may_be_names(cells: list[str]) -> bool:
    return all(cells) and len(set(map(fold, cells))) == len(cells)


def _holds_figures(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("?") and not is_dash(cell) and not is_ditto(cell)]
    return bool(filled) and sum(map(is_figure, filled)) * 2 >= len(filled)


def _is_numbering(cells: list[str]) -> bool:
    """1, 2, 3, which may start again under each heading."""
    if not all(re.fullmatch(r"[0-9]{1,4}\.?", cell) for cell in cells):
        return False
    numbers = [int(cell.rstrip(".")) for cell in cells]
    return len(set(numbers)) > 1 and all(later in (1, earlier + 1) for earlier, later in pairwise(numbers))
