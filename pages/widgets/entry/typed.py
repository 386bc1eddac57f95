"""How typed text is kept, so that it means the same after a change of language or of degrees.

A kept temperature that names no unit is in °C. So one that was typed in °F is kept with its unit.
"""

from data.formats.values.numbers import Unreadable, split_number
from data.language.manner import in_english

_FAHRENHEIT = "°F"


def kept_name(label: str) -> str:
    """A field's label as it reads in English and °C."""
    return in_english(label).replace(_FAHRENHEIT, "°C")


def _is_bare(text: str) -> bool:
    try:
        return split_number(text)[1] in ("", "°")
    except Unreadable:
        return False


def as_kept(text: str, unit: str) -> str:
    """`unit` is the degrees that the field's label names, if any."""
    return f"{text} {unit}" if unit == _FAHRENHEIT and _is_bare(text) else text


def as_shown(kept: str, unit: str) -> str:
    """Names its unit wherever that is not the label's. Converting it would round what was typed."""
    if unit != _FAHRENHEIT:
        return kept
    if _is_bare(kept):
        return f"{kept} °C"
    number = kept.removesuffix(f" {unit}")
    return number if _is_bare(number) else kept
