"""The limits of readings, checked in °C and told in the user's degrees."""

from collections.abc import Callable, Iterable

from data.language.degrees import degree_unit, shown_rise, shown_temperature
from data.records.base import range_problems


def temperature_problems(label: str, celsius: float | None, least: float, most: float) -> Iterable[str]:
    return _problems(label, celsius, least, most, shown_temperature)


def rise_problems(label: str, celsius: float | None, least: float, most: float) -> Iterable[str]:
    return _problems(label, celsius, least, most, shown_rise)


def _problems(
    label: str, celsius: float | None, least: float, most: float, shown: Callable[[float], float]
) -> Iterable[str]:
    if celsius is None or least <= celsius <= most:
        return ()
    return range_problems(label, shown(celsius), shown(least), shown(most), f" {degree_unit()}")
