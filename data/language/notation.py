"""Numbers and dates as the action's language writes them."""

from datetime import date, datetime
from functools import cache

from data.language.manner import ENGLISH, current_language, localised


@cache
def separators(language: str) -> tuple[str, str]:
    """The decimal mark, and what parts thousands."""
    if language == ENGLISH:
        return ".", ","
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return get_decimal_symbol(language), get_group_symbol(language)


@cache
def _marks(language: str) -> dict[int, str]:
    return dict(zip(map(ord, ".,"), separators(language), strict=True))


def with_local_marks(english: str) -> str:
    """For a number that is already written in English, perhaps with a sign or a % beside it."""
    language = current_language()
    return english if language == ENGLISH else localised(english.translate(_marks(language)), english)


def number(value: float, style: str = ",") -> str:
    """`style` is as for `format`: `number(1234.5, ",.1f")` is 1,234.5 in English, and 1 234,5 in Russian."""
    return with_local_marks(format(value, style))


def day_pattern() -> str:
    """For `strftime` and for charts. English readers disagree on the order of day and month, so they get ISO."""
    return "%Y-%m-%d" if current_language() == ENGLISH else "%d.%m.%Y"


def day(value: date) -> str:
    english = value.isoformat()[:10]
    return english if current_language() == ENGLISH else localised(value.strftime(day_pattern()), english)


def day_or_year(when: str) -> str:
    """For a survey's `when`, which is an ISO date or a year alone."""
    return when if when.isdigit() else day(date.fromisoformat(when))


def moment(value: datetime) -> str:
    english = f"{value:%Y-%m-%d %H:%M}"
    return english if current_language() == ENGLISH else localised(f"{day(value)} {value:%H:%M}", english)


def day_or_moment(value: date) -> str:
    return moment(value) if isinstance(value, datetime) else day(value)


@cache
def month_names(language: str, width: str = "wide") -> tuple[str, ...]:
    """As each stands alone, which in Russian and Ukrainian is the nominative. `width` may be "abbreviated"."""
    from babel import Locale

    names = Locale(language).months["stand-alone"][width]
    return tuple(names[month] for month in range(1, 13))


def month_and_year(value: date) -> str:
    english = f"{value:%B %Y}"
    language = current_language()
    if language == ENGLISH:
        return english
    return localised(f"{month_names(language)[value.month - 1]} {value.year}", english)
