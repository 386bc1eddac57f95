"""Fluke's time: a date, and the milliseconds since its midnight."""

from datetime import datetime, timedelta

_DAY_MS = 24 * 3600 * 1000


def moment(year: int, month: int, day: int, milliseconds: int) -> datetime | None:
    if not 0 <= milliseconds < _DAY_MS:
        return None
    try:
        return datetime(year, month, day) + timedelta(seconds=milliseconds // 1000)
    except (ValueError, OverflowError):
        return None
