"""Numbers as people type them: decimal commas, thousands separators, units and °F."""

import math
import re
import unicodedata
from datetime import time, timedelta

from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted

_NUMBER = re.compile(r"([+-]?) ?((?:\d[\d.,' ]*)?\d[.,]?|[.,]\d+)(?:e([+-]?\d{1,3}))? ?(.*)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*")
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "º": "°", "˚": "°"})
# Each unit, with what turns it into the first.
Units = dict[str, float]
PIECES = dict.fromkeys(["pcs", "pc", "шт", "од", "ед", "joints", "joint", "defects", "defect"], 1.0)
PERCENT: Units = {"%": 1}
AMPERES: Units = {**dict.fromkeys(["a", "а", "amp", "amps", "amperes"], 1), "ka": 1000, "ка": 1000}
HOURS: Units = {
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours", "ч", "час", "часа", "часов", "год", "годин", "години"], 1),
    **dict.fromkeys(["h:mm", "hh:mm", "ч:мм", "чч:мм"], 1),
    "kh": 1000,
    **dict.fromkeys(["min", "minutes", "мин", "хв"], 1 / 60),
    **dict.fromkeys(["d", "day", "days", "сут", "дн", "дней", "діб"], 24),
}
MONTHS: Units = {
    **dict.fromkeys(["mo", "mos", "mon", "month", "months", "мес", "месяц", "месяца", "месяцев"], 1),
    **dict.fromkeys(["міс", "місяць", "місяці", "місяців"], 1),
    **dict.fromkeys(["y", "yr", "yrs", "year", "years", "г", "год", "года", "лет", "р", "рік", "роки", "років"], 12),
    **dict.fromkeys(["d", "day", "days", "сут", "дн", "дней", "днів", "діб"], 12 / 365.25),
}
_SCALES = {"c": "c", "с": "c", "celsius": "c", "f": "f", "ф": "f", "fahrenheit": "f", "k": "k", "к": "k"}


class Unreadable(ValueError):
    """Its message quotes the value and gives the cause. The caller adds the place."""

    @property
    def sentence(self) -> str:
        """With its full stop. Unlike `str` of the error, it remembers its English."""
        return joined("", [self.args[0], "."])


def split_number(value: object, decimal_mark: str | None = None, *, whole: bool = False) -> tuple[float, str]:
    """The number and the unit after it.

    `decimal_mark` settles “1,234”.
    Without it that is 1234 for a count and ambiguous otherwise, and “1.234” is a decimal.
    """
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = float(value)
        unit = ""
    else:
        text = " ".join(unicodedata.normalize("NFKC", str(value).translate(_SIGNS)).lower().split())
        found = _NUMBER.fullmatch(text.lstrip("'"))
        digits = found and _plain_digits(value, found[2], decimal_mark, whole)
        if not found or not digits or any(character.isdigit() for character in found[4]):
            raise Unreadable(say("{text} is not a number", text=quoted(value)))
        number = float(f"{found[1]}{digits}e{found[3] or 0}")
        unit = found[4].rstrip(".")
    if not math.isfinite(number):
        raise Unreadable(say("{text} is not a finite number", text=quoted(value)))
    return number + 0.0, unit


def _plain_digits(value: object, digits: str, decimal_mark: str | None, whole: bool) -> str | None:
    if digits.isdigit():
        return digits
    if grouped := _GROUPED.fullmatch(digits):
        mark = grouped[1]
        if mark in " '" or digits.count(mark) > 1 or decimal_mark not in (None, mark):
            return digits.replace(mark, "")
        if decimal_mark is None and mark == ",":
            if whole:
                return digits.replace(mark, "")
            raise Unreadable(
                say(
                    "{text} may mean {whole} or {decimal}: write one of these",
                    text=quoted(value),
                    whole=digits.replace(",", ""),
                    decimal=digits.replace(",", "."),
                )
            )
        if whole and decimal_mark is None:
            raise Unreadable(
                say(
                    "{text} is not a whole number. If it means {whole}, write that",
                    text=quoted(value),
                    whole=digits.replace(".", ""),
                )
            )
    last = max(digits.rfind("."), digits.rfind(","))
    integer, decimals = digits[:last], digits[last + 1 :]
    if last < 0 or digits[last] in integer or not (decimals.isdigit() or not decimals):
        return None
    if grouped := _GROUPED.fullmatch(integer):
        integer = integer.replace(grouped[1], "")
    return f"{integer}.{decimals}" if integer.isdigit() or not integer else None


def decimal_mark_of(text: str) -> str | None:
    """The decimal mark that a cell gives away, if it does."""
    found = _NUMBER.fullmatch(" ".join(text.lower().split()))
    if not found or any(character.isdigit() for character in found[4]):
        return None
    if grouped := _GROUPED.fullmatch(found[2]):
        return {",": ".", ".": ","}.get(grouped[1]) if found[2].count(grouped[1]) > 1 else None
    mark = found[2][max(found[2].rfind("."), found[2].rfind(","))]
    return mark if mark in ".," and found[2].count(mark) == 1 and not found[2].endswith(mark) else None


def read_number(value: object, units: Units | None = None, decimal_mark: str | None = None, unit: str = "") -> float:
    """`unit` is the one that the column's header names, for cells that name none."""
    number, written = split_number(value, decimal_mark)
    known = units or {}
    if written and written not in known:
        raise Unreadable(
            say("{text} has the unit {unit}, which does not fit here", text=quoted(value), unit=quoted(written))
        )
    return number * known.get(written or unit, 1)


def read_count(value: object, decimal_mark: str | None = None) -> int:
    number, unit = split_number(value, decimal_mark, whole=True)
    if unit and unit not in PIECES:
        raise Unreadable(say("{text} is not a number", text=quoted(value)))
    if number < 0:
        raise Unreadable(say("{text} is negative", text=quoted(value)))
    if not number.is_integer():
        raise Unreadable(say("{text} is not a whole number", text=quoted(value)))
    return int(number)


def read_share(value: object, decimal_mark: str | None = None, unit: str = "") -> float:
    """A fraction, from “0.99” or “99%”."""
    return round(read_number(value, {"%": 0.01}, decimal_mark, unit), 14)


def temperature_scale(unit: str) -> str | None:
    """“c”, “f” or “k” for a written unit."""
    return _SCALES.get(re.sub(r"degrees|deg|градусов|град|^o|[°. ]", "", unit))


def read_temperature(value: object, decimal_mark: str | None = None, unit: str = "") -> float:
    """In °C, which is also what a bare number means unless `unit` says otherwise."""
    number, written = split_number(value, decimal_mark)
    scale = temperature_scale(unit) or "c" if written in ("", "°") else temperature_scale(written)
    if scale is None:
        raise Unreadable(
            say("{text} has the unit {unit}, which is not °C or °F", text=quoted(value), unit=quoted(written))
        )
    # Rounded, so that a conversion's last bit cannot carry a rise across the edge of a severity band.
    return round({"c": number, "f": (number - 32) / 1.8, "k": number - 273.15}[scale], 9)


def read_rise(value: object, decimal_mark: str | None = None, unit: str = "") -> float:
    """A difference of temperatures, in °C."""
    written = split_number(value, decimal_mark)[1]
    zero = read_temperature(0, unit=unit if written in ("", "°") else written)
    return round(read_temperature(value, decimal_mark, unit) - zero, 6)


def read_hours(value: object, decimal_mark: str | None = None, unit: str = "") -> float:
    """Also from “1250:30”, and from a workbook's cell that is shown so."""
    if isinstance(value, timedelta):
        return round(value / timedelta(hours=1), 6)
    if found := re.fullmatch(
        r"(\d+):([0-5]\d)(?::([0-5]\d))?", str(value).strip() if isinstance(value, str | time) else ""
    ):
        return round(int(found[1]) + int(found[2]) / 60 + int(found[3] or 0) / 3600, 6)
    return read_number(value, HOURS, decimal_mark, unit)
