"""Dates as people write them, in English, Russian and Ukrainian."""

import datetime as calendar
import re
import unicodedata
from datetime import date, datetime, timedelta
from typing import Literal, NamedTuple

from data.formats.values.numbers import Unreadable
from data.language.messages import say
from data.language.text import quoted
from data.records import clock
from data.records.base import FIRST_YEAR, date_text

DateOrder = Literal["dmy", "mdy"]
_MONTH_STEMS = (
    "jan янв січ", "feb фев лют", "mar мар бер", "apr апр кві", "may май мая тра", "jun июн чер",
    "jul июл лип", "aug авг сер", "sep сен вер", "oct окт жов", "nov ноя лис", "dec дек гру",
)  # fmt: skip
_MONTHS = {stem: number for number, stems in enumerate(_MONTH_STEMS, 1) for stem in stems.split()}
_TIME = re.compile(
    r"(?:[ t,]+| at | в | о )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)?"
    r" ?(?:z|utc|gmt)?(?:[+-]\d\d(?::?\d\d)?)?$"
)
_YEAR_WORD = re.compile(r"(?<=\d) ?(?:года|год|г|року|рік|р)\.?$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun|пн|вт|ср|чт|пт|сб|вс|нд)[a-z]*\.?,? ")
_NUMERIC = re.compile(r"(\d{1,4}) ?([./ -]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?")
_ALREADY_BARE = re.compile(r"[0-9./-]+")
_EXCEL_EPOCH = date(1899, 12, 30)
# Excel's day numbers from 1927 to 2119. Smaller numbers are years, or mistakes.
_SERIALS = range(10_000, 80_000)
_DAYS_TO_1904 = 1462


class When(NamedTuple):
    """A month alone stands at its 15th day. `last` ends a range of days."""

    date: date
    year_only: bool = False
    month_only: bool = False
    last: calendar.date | None = None

    def __str__(self) -> str:
        return date_text(self.date, self.year_only)


class AmbiguousDate(Unreadable):
    pass


def read_date(value: object, order: DateOrder | None = None) -> When:
    """`order` settles dates such as 03/04/2023. Dotted dates are day first."""
    if isinstance(value, date):
        return When(value.date() if isinstance(value, datetime) else value)
    text = _bare_date(value)
    try:
        if re.fullmatch(r"\d+(?:[.,]\d+)?", text):
            return _from_number(value, text.replace(",", "."))
        if found := _NUMERIC.fullmatch(text):
            return When(_from_parts(value, found, order))
        return When(_from_words(value, text))
    except Unreadable:
        raise
    except (ValueError, OverflowError):
        raise Unreadable(say("{text} is not a day of the calendar", text=quoted(value))) from None


def read_survey_date(value: object, order: DateOrder | None = None) -> When:
    """As a log may give it: also a month with its year, or a range of days."""
    try:
        return read_date(value, order)
    except AmbiguousDate:
        raise
    except Unreadable:
        if when := _month(_bare_date(value)) or _range(_bare_date(value), order):
            return when
        raise


def month_number(text: str) -> int | None:
    if text.isdecimal():
        return int(text) if len(text) < 3 and 1 <= int(text) <= 12 else None
    return _MONTHS.get(text.lower()[:3]) if text.rstrip(".").isalpha() else None


def _month(text: str) -> When | None:
    parts = sorted(re.split(r"[ ,./-]+", text), key=lambda part: bool(re.fullmatch(r"(?:19|20)\d\d", part)))
    if len(parts) != 2 or not re.fullmatch(r"(?:19|20)\d\d", parts[1]) or not (month := month_number(parts[0])):
        return None
    first = date(int(parts[1]), month, 1)
    return When(min(first.replace(day=15), max(first, clock.today())), month_only=True)


def _range(text: str, order: DateOrder | None) -> When | None:
    """The first day borrows what it lacks from the last, as in “12-14.03.2025” and “28.02-02.03.2025”."""
    text = re.sub(r"^(?:from|с|з) ", "", text)
    text = re.sub(r"^([a-z]+\.?) (\d\d?) ?- ?(\d\d?),? (\d{4})$", r"\2-\3 \1 \4", text)
    for cut in re.finditer(r" ?(?:-|\.\.+) ?| (?:to|по|до) ", text[:60]):
        start, end = text[: cut.start()].rstrip("."), text[cut.end() :]
        given = len(re.findall(r"\w+", start))
        borrowed = re.sub(rf"^(?:\W*\w+){{{given}}}", "", end) if given < 3 else ""
        try:
            last = read_day(end, order)
            first = read_day(start + borrowed, order or date_order_of(end))
        except AmbiguousDate:
            raise
        except Unreadable:
            continue
        if not end.isdigit() and first <= last:
            return When(first, last=last if last > first else None)
    return None


def from_1904(value: object) -> object:
    """A day number of a workbook that counts from 1904, as the usual one."""
    return value + _DAYS_TO_1904 if isinstance(value, int | float) and int(value) in _SERIALS else value


def read_day(value: object, order: DateOrder | None = None) -> date:
    when = read_date(value, order)
    if when.year_only:
        raise Unreadable(say("{text} is only a year, and the day is needed", text=quoted(value)))
    return when.date


def date_order_of(value: object) -> DateOrder | None:
    """The order that a slashed date gives away, if it does."""
    found = isinstance(value, str) and _NUMERIC.fullmatch(_bare_date(value))
    if not found or found[2] == "." or len(found[1]) > 2 or not 12 < max(int(found[1]), int(found[3])) <= 31:
        return None
    if int(found[3]) <= 12:
        return "dmy"
    return "mdy" if int(found[1]) <= 12 else None


def is_ambiguous(text: str) -> bool:
    try:
        read_survey_date(text)
    except Unreadable as error:
        return isinstance(error, AmbiguousDate)
    return False


def _bare_date(value: object) -> str:
    if isinstance(value, str) and _ALREADY_BARE.fullmatch(value):
        return value
    text = " ".join(unicodedata.normalize("NFKC", str(value)).lower().split()).lstrip("'")
    text = re.sub('[«»"“”]', "", re.sub("[‐‑–—−]", "-", text))
    return _YEAR_WORD.sub("", _WEEKDAY.sub("", _TIME.sub("", text))).strip()


def _not_a_date(value: object) -> Unreadable:
    return Unreadable(
        say("{text} is not a date. Write it as 2024-03-14 or 14.03.2024, or give the year alone", text=quoted(value))
    )


def _from_number(value: object, text: str) -> When:
    number = float(text)
    if number.is_integer() and FIRST_YEAR <= number < 3000:
        return When(date(int(number), 7, 1), year_only=True)
    if int(number) in _SERIALS:
        return When(_EXCEL_EPOCH + timedelta(days=int(number)))
    if len(text) == 8 and text.isdigit():
        return When(date.fromisoformat(text))
    raise _not_a_date(value)


def _from_parts(value: object, found: re.Match[str], order: DateOrder | None) -> date:
    first, second = int(found[1]), int(found[3])
    if len(found[1]) == 4:
        return date(first, second, int(found[4]))
    if found[2] == ".":
        order = "dmy"
    order = order or date_order_of(value)
    if order is None and first != second and 0 < min(first, second) <= max(first, second) <= 12:
        raise AmbiguousDate(
            say("{text} may be day-first or month-first. Write it as year-month-day", text=quoted(value))
        )
    day, month = (second, first) if order == "mdy" else (first, second)
    return date(_year(value, found[4]), month, day)


def _from_words(value: object, text: str) -> date:
    parts = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(?:st|nd|rd|th|-?го|-е)\b| of\b", "", text))
    words = [part for part in parts if not part.isdigit()]
    numbers = [part for part in parts if part.isdigit()]
    if len(words) != 1 or words[0][:3] not in _MONTHS or len(numbers) not in (1, 2):
        raise _not_a_date(value)
    if len(numbers) == 1:
        raise Unreadable(
            say("{text} lacks the day or the year. Give the whole date, or the year alone", text=quoted(value))
        )
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return date(_year(value, year), _MONTHS[words[0][:3]], int(day))


def _year(value: object, digits: str) -> int:
    """Two digits mean this century up to next year, so that a slip into the future is still caught as one."""
    if len(digits) == 4:
        return int(digits)
    if len(digits) != 2:
        raise _not_a_date(value)
    return 2000 + int(digits) if 2000 + int(digits) <= clock.today().year + 1 else 1900 + int(digits)
