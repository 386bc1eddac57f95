"""The one place that reads the time."""

from datetime import UTC, date, datetime

DAYS_A_YEAR = 365.25


def today() -> date:
    # Under half the cost of `date.today`, and each survey of an import asks.
    return datetime.now().date()


def now() -> datetime:
    """UTC without a zone, as both databases store it."""
    return datetime.now(UTC).replace(tzinfo=None)


def years_between(earlier: date, later: date) -> float:
    return (later - earlier).days / DAYS_A_YEAR


def as_years(day: date) -> float:
    """A date on the time axis of regressions."""
    return day.toordinal() / DAYS_A_YEAR


def from_years(years: float) -> date:
    return date.fromordinal(round(years * DAYS_A_YEAR))
