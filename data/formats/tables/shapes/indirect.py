"""Columns from which a field is worked out: a rise, a unit, a month, a status, how a run ended."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from data.formats.columns import FIELDS, RISES
from data.formats.tables.shapes.column_sets import is_class_title
from data.formats.values.cells import is_dash, is_flag
from data.formats.values.dates import month_number
from data.formats.values.numbers import temperature_scale
from data.formats.values.phrases import ending_of, repair_date_in, says_nothing_found, says_repaired
from data.formats.wordings import Match, Rank, meanings, split_unit, title_words, word_list
from data.language.text import fold

_MONTH = ("month", "месяц", "місяць")
_DAY = ("day", "день", "число", "day of the month", "день месяца", "число месяца", "число місяця")
_UNIT = ("unit", "units", "uom", "scale", "ед. изм.", "ед.изм.", "од. вим.", "°c or °f", "°c или °f", "°c чи °f")


@lru_cache(maxsize=4096)
def rise_meaning(title: str) -> Match | None:
    """Russian practice calls the rise over the air превышение, and that over a like joint избыточная."""
    if (ours := fold(title).replace(" ", "_")) in RISES:
        return Match(ours, Rank.FULL)
    text, unit = split_unit(title, "rise")
    words = title_words(text)
    air = words & word_list("over_air")
    joint = words & word_list("over_joint")
    known = ("rise", "rise_fillers", "temperature", "harmless")
    if "%" in text or not words & word_list("rise") or words.difference(air, joint, *map(word_list, known)):
        return None
    if joint and not air:
        return Match("rise_over_joint_c", Rank.FULL, unit)
    if not joint and (air or words in (title_words("превышение температуры"), title_words("перевищення температури"))):
        return Match("rise_over_air_c", Rank.FULL, unit)
    return Match("rise_c", Rank.FULL, unit)


def indirect_matches(kind: str, titles: Mapping[int, str], cells_of: Callable[[int], list[str]]) -> dict[int, Match]:
    """By column index. These outrank any other reading of their titles."""
    found: dict[str, tuple[int, Match]] = {}
    for index, title in titles.items():
        filled = [cell for cell in cells_of(index) if cell and not is_dash(cell)]
        for match in _matches(kind, title, filled):
            found.setdefault(match.field, (index, match))
            break
    if "month" not in found:
        found.pop("day_of_month", None)
    return dict(found.values())


def _matches(kind: str, title: str, cells: Sequence[str]) -> Iterator[Match]:
    words = title_words(title)
    is_status = bool(words & word_list("status"))
    dated = "month" in FIELDS[kind]
    if dated and cells and fold(title) in _MONTH and all(map(month_number, cells)):
        yield Match("month", Rank.FULL)
    if dated and cells and fold(title) in _DAY and all(re.fullmatch(r"\d\d?", cell) for cell in cells):
        yield Match("day_of_month", Rank.FULL)
    if kind == "surveys":
        yield from (one for one in meanings(title, "findings") if one.field == "equipment" and not one.doubtful)
        if cells and all(map(is_class_title, cells)) and len(set(cells)) > 1:
            yield Match("severity", Rank.FULL)
    if kind == "runs" and words & word_list("meter"):
        for field, edge in (("meter_from", "meter_start"), ("meter", "meter_end")):
            if words - word_list("meter") and words - word_list("meter") <= word_list(edge):
                yield Match(field, Rank.FULL)
    if kind == "findings":
        if rise := rise_meaning(title):
            yield rise
        if _are_scales(title, cells):
            yield Match("temperature_unit", Rank.FULL)
        if is_status and any(says_nothing_found(cell) or says_repaired(cell) or repair_date_in(cell) for cell in cells):
            yield Match("status", Rank.FULL)
    if kind == "runs" and cells and not any(one.field == "failed" for one in meanings(title, kind)):
        if words & word_list("censored") and words <= word_list("censored") and all(map(is_flag, cells)):
            yield Match("censored", Rank.FULL)
        # Single letters could stand for anything, unless the title says that they are a status.
        telling = is_status or any(len(cell) > 1 for cell in cells) or set(map(fold, cells)) == {"f", "s"}
        some_running = any(len(cell) > 5 and ending_of(cell) == "running" for cell in cells)
        if (telling and all(map(ending_of, cells))) or some_running:
            yield Match("ending", Rank.FULL)


def _are_scales(title: str, cells: Sequence[str]) -> bool:
    if not cells or not all(temperature_scale(fold(cell)) for cell in cells):
        return False
    return fold(title) in _UNIT or any("°" in cell or fold(cell) == "f" for cell in cells)
