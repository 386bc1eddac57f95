"""One reader for each type of cell."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from data.formats.values import dates, numbers
from data.formats.values.numbers import Unreadable
from data.formats.writing import unguard
from data.language.messages import for_later, say
from data.language.text import fold, quoted, tidy, visible

_FLAGS = {
    **dict.fromkeys(
        ["yes", "y", "true", "1", "1.0", "1,0", "x", "+", "✓", "✔", "☑", "да", "так", "истина", "істина"], True
    ),
    **dict.fromkeys(["no", "n", "false", "0", "0.0", "0,0", "☐", "нет", "ні", "ложь", "хибність"], False),
}
_ASSET_KINDS = {
    **dict.fromkeys(["vessel", "vessels", "ship", "ships", "судно", "суда", "корабль", "корабель"], "vessel"),
    **dict.fromkeys(["substation", "substations", "подстанция", "підстанція", "пс"], "substation"),
}
_DASH = re.compile(
    r"'?[-‐‑‒–—―−_ ]+|n/a|n\.a\.|н/[дп]|нет данных|немає даних|no data|no survey|not (?:surveyed|inspected)"
    r"|(?:осмотр |огляд )?не проводи(?:лся|лось|лась|вся|лося)|нет осмотра"
)
_DITTO = re.compile(
    r"[-–— ]*(?:[\"“”„«»〃]{1,2}|//|''|,,|↑|do\.?|ditto\.?|idem|(?:same )?as above|same"
    r"|то ?же(?: самое)?|т/ж|те (?:ж )?саме|те ж)[-–— ]*"
)
_ERROR = re.compile(
    r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|NOT CALCULATED"
    r"|ДЕЛ/0!|Н/Д|ИМЯ\?|ЧИСЛО!|ССЫЛКА!|ЗНАЧ!|##+)"
)


@dataclass(frozen=True)
class Hints:
    """What the header, the rest of the column and the user say about a cell."""

    unit: str = ""
    decimal_mark: str | None = None
    date_order: dates.DateOrder | None = None
    # Only in text files does an apostrophe guard what looks like a formula.
    guarded: bool = True


def is_dash(text: str) -> bool:
    """Or any other way to say that there is nothing to give."""
    return bool(_DASH.fullmatch(text.strip().lower()))


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text.strip().lower()))


def is_error(text: str) -> bool:
    return bool(_ERROR.fullmatch(text.strip()))


def _keyword(text: str) -> str:
    """Without a full stop, or the mark that makes a tick an emoji."""
    return fold(unguard(text)).rstrip(".\ufe0f")


def is_flag(text: str) -> bool:
    return _keyword(text) in _FLAGS


def is_numbering(texts: Sequence[str]) -> bool:
    """1, 2, 3, perhaps starting again in each block; or four in a row from any number."""
    if not texts or not all(re.fullmatch(r"\d{1,7}\.?", text) for text in texts):
        return False
    numbers = [int(text.rstrip(".")) for text in texts]
    counted_on = all(later in (earlier + 1, 1) for earlier, later in pairwise(numbers))
    return counted_on and (numbers[0] == 1 or len(numbers) > 3)


def is_asset_kind(text: str) -> bool:
    return fold(text) in _ASSET_KINDS


def as_text(value: object) -> str:
    """A workbook holds the name 7907 as the number 7907.0."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()


def _text(value: object, hints: Hints) -> str:
    text = as_text(value)
    if not hints.guarded:
        return text
    # ="007" is how some programs keep a spreadsheet from dropping zeros.
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else unguard(text)


def _word(value: object, meanings: dict[str, Any], refusal: str) -> Any:
    word = _keyword(as_text(value))
    if word not in meanings:
        raise Unreadable(say(refusal, text=quoted(value)))
    return meanings[word]


def _measure(units: numbers.Units | None) -> Callable[[object, Hints], float]:
    return lambda value, hints: numbers.read_number(value, units, hints.decimal_mark, hints.unit)


READERS: dict[str, Callable[[object, Hints], Any]] = {
    "name": lambda value, hints: tidy(_text(value, hints)),
    "mark": lambda value, hints: tidy(_text(value, hints)),
    "text": lambda value, hints: visible(_text(value, hints)),
    "flag": lambda value, _: _word(value, _FLAGS, for_later("{text} is not yes or no")),
    "asset_kind": lambda value, _: _word(value, _ASSET_KINDS, for_later("{text} is not vessel or substation")),
    "count": lambda value, hints: numbers.read_count(value, hints.decimal_mark),
    "number": _measure(None),
    "percent": _measure(numbers.PERCENT),
    "months": _measure(numbers.MONTHS),
    "hours": lambda value, hints: numbers.read_hours(value, hints.decimal_mark, hints.unit),
    "amperes": _measure(numbers.AMPERES),
    "share": lambda value, hints: numbers.read_share(value, hints.decimal_mark, hints.unit),
    "temperature": lambda value, hints: numbers.read_temperature(value, hints.decimal_mark, hints.unit),
    "rise": lambda value, hints: numbers.read_rise(value, hints.decimal_mark, hints.unit),
    "date": lambda value, hints: dates.read_date(value, hints.date_order),
    "day": lambda value, hints: dates.read_day(value, hints.date_order),
}
