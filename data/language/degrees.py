"""Temperatures in the degrees that the user chose. Records and calculations are always in °C.

A rise is a difference, so it has no offset: 10 °C is 50 °F, but a rise of 10 °C is one of 18 °F.
"""

from data.language.manner import current_manner
from data.language.notation import with_local_marks


def degree_unit() -> str:
    return "°F" if current_manner().fahrenheit else "°C"


def shown_temperature(celsius: float) -> float:
    return round(celsius * 1.8 + 32, 9) if current_manner().fahrenheit else celsius


def shown_rise(celsius: float) -> float:
    return round(celsius * 1.8, 9) if current_manner().fahrenheit else celsius


def temperature(celsius: float, style: str = ".1f") -> str:
    """With its unit. `style` is as for `format`."""
    return _with_unit(shown_temperature(celsius), style)


def rise(celsius: float, style: str = ".1f") -> str:
    return _with_unit(shown_rise(celsius), style)


def _with_unit(value: float, style: str) -> str:
    return with_local_marks(f"{value:z{style}} {degree_unit()}".replace("-", "−"))
