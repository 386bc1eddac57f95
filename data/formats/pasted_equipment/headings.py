"""Whether a name that stands alone on its line is an area, or a board with no count."""

import re
from collections.abc import Sequence
from itertools import pairwise

from data.formats.pasted_equipment.lines import Line
from data.language.text import fold

_PLACE = re.compile(
    r"(?:.* )?(?:\w*room|deck|area|zone|space|compartment|bridge|wheelhouse|galley|accommodation|forecastle|hold|flat"
    r"|workshop|laundry|store|отделение|помещени[ея]|отсек|палуба|зона|мостик|рубка|камбуз|надстройка|трюм|бак|ют|мо|цпу"
    r"|румпельное|відділення|приміщення|відсік|місток|надбудова)(?: (?:№ ?|no\.? ?)?(?:\d+|\w))?"
)
_BOARD = re.compile(r"board|panel|\b(?:[em]sb|mcc|db)\b|starter|cabinet|щит|\b\w?рщ\b|шкаф|шафа|панель")


def heading_lines(lines: Sequence[Line]) -> set[int]:
    """For a list with no column of areas. A colon at the end settles it, for all lines if the first has one.

    Otherwise a doubtful line is a board, since one too many is noticed on the route, and one too few is not.
    """
    marked = {line.number for line in lines if line.width == 1 and line.cells[0].endswith(":")}
    if not lines or lines[0].number in marked:
        return marked
    alone = [line for line in lines[:-1] if line.width == 1]
    places = {line.number for line in alone if _PLACE.fullmatch(fold(line.cells[0]))}
    # Where boards with no count keep their delimiter, a line with none is something else.
    delimited = [line for line in lines if line.width == 1 and len(line.cells) > 1]
    bare = {line.number for line in alone if len(line.cells) == 1 and not _BOARD.search(fold(line.cells[0]))}
    found = places | bare if delimited else places
    # A list that has headings opens with one.
    if lines[0].number not in found:
        return marked
    # No area is empty, so “Galley” just above a heading is the galley's board.
    return marked | found - {line.number for line, below in pairwise(lines[1:]) if below.number in found | marked}
