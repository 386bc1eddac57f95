"""The columns that release 0.1.0 did not know. They never change how the rest of a file is read."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping

from data.formats.columns import LATER_COLUMNS
from data.formats.values.cells import is_dash, is_flag
from data.formats.wordings import Match, later_meaning
from data.language.text import fold

# In a journal, “Action” may be the work done, “Sound” a buzz, and “Severity” another scheme's.
_OURS_ONLY = ("action", "sound", "severity")


def later_matches(
    kind: str, titles: Mapping[int, str], taken: Collection[str], cells_of: Callable[[int], list[str]]
) -> dict[int, Match]:
    """By column index, among the `titles` of unread columns. Where two fit a field alike, neither is read."""
    our_header = "after repair on" in {fold(title).replace("_", " ") for title in titles.values()}
    claims: defaultdict[str, dict[int, Match]] = defaultdict(dict)
    for index, title in titles.items():
        match = later_meaning(title, kind)
        if match is None or match.field in taken:
            continue
        if fold(title) in _OURS_ONLY and title != match.field and not our_header:
            continue
        if could_be(LATER_COLUMNS[kind][match.field], cells_of(index)):
            claims[match.field][index] = match
    found: dict[int, Match] = {}
    for rivals in claims.values():
        strongest = max(match.rank for match in rivals.values())
        best = {index: match for index, match in rivals.items() if match.rank == strongest}
        if len(best) == 1:
            found |= best
    return found


def could_be(cell_type: str, cells: list[str]) -> bool:
    """A “Route” of ports, or “Feeders” by name, is about something else."""
    filled = [cell for cell in cells if cell and not is_dash(cell)]
    if filled and cell_type == "flag":
        return any(map(is_flag, filled))
    if filled and cell_type == "count":
        return any(cell[0].isdigit() for cell in filled)
    return True
