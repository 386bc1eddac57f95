"""How figures are written, so that every page, command and report writes them alike."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from core.interval import Interval
from data.language.manner import Localised, joined, localised
from data.language.messages import say
from data.language.notation import number, with_local_marks

Tone = Literal["good", "neutral", "caution", "bad"]
Format = Callable[[float], str]


@dataclass(frozen=True)
class Verdict:
    """One plain sentence, and what the reader must know to weigh it."""

    text: str
    tone: Tone = "neutral"
    notes: tuple[str, ...] = ()


def led_by(said: Verdict, caveat: str) -> Verdict:
    """With the caveat that matters most before its other notes."""
    return replace(said, notes=tuple(dict.fromkeys((caveat, *said.notes))))


def with_minus(value: float, style: str, unit: str = "") -> str:
    """As `notation.number`, with a true minus sign."""
    return with_local_marks(f"{value:{style}}{unit}".replace("-", "−"))


def significant(value: float, digits: int = 3) -> str:
    """With no exponent, and a true minus sign."""
    if math.isinf(value):
        return say("no limit")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    return with_minus(value, f",.{min(decimals, 12)}f")


def reliability(value: float) -> str:
    """Four decimals, or more where those would round a survey with defects up to 1."""
    decimals = 4 if value >= 1 else max(4, -math.floor(math.log10(1 - value)))
    return number(value, f".{decimals}f")


def sound_share(value: float) -> str:
    """R* as a percentage, with the decimals that keep a survey with defects below 100%."""
    decimals = 0 if value >= 1 else max(1, -math.floor(math.log10(1 - value)) - 2)
    return with_minus(100 * value, f".{decimals}f", "%")


def reliability_key(confidence: float) -> str:
    return say(
        "R* is the share of joints found sound. Figures in brackets are {level} confidence intervals.",
        level=level(confidence),
    )


def precise(value: float) -> str:
    return significant(value, 6)


def precise_p(value: float) -> str:
    """A tiny one would read as zero without an exponent."""
    return with_minus(value, ".2e") if 0 < value < 1e-7 else precise(value)


def six_decimals(value: float) -> str:
    return number(value, ".6f")


def per_thousand(value: float) -> str:
    return significant(1000 * value)


def percent(value: float) -> str:
    return say("no limit") if math.isinf(value) else with_minus(100 * value + 0, ",.1f", "%")


def signed_percent(value: float) -> str:
    return joined("", ["+", percent(value)]) if value > 0 else percent(value)


def level(value: float) -> str:
    """A confidence or a risk that the user chose."""
    return with_local_marks(f"{100 * value:.6g}%")


def whole(value: float) -> str:
    return say("no limit") if math.isinf(value) else with_minus(round(value), ",")


def hours(value: float) -> str:
    return whole(value) if value >= 100 or value == int(value) else significant(value)


def p_value(value: float) -> str:
    return say("under 0.0001") if value < 0.0001 else significant(value)


def p_is(value: float) -> str:
    return say("p under 0.0001") if value < 0.0001 else joined(" = ", ["p", significant(value)])


def bounds(interval: Interval[float], write: Format) -> str:
    if math.isinf(interval.upper):
        return say("{lower} or more", lower=write(interval.lower))
    if math.isinf(interval.lower):
        return say("{upper} or less", upper=write(interval.upper))
    return say("{lower} to {upper}", lower=write(interval.lower), upper=write(interval.upper))


def with_bounds(interval: Interval[float], write: Format) -> str:
    if math.isinf(interval.estimate):
        return bounds(interval, write)
    return joined("", [write(interval.estimate), " (", bounds(interval, write), ")"])


def capitalised(text: str) -> str:
    if not isinstance(text, Localised):
        return text[:1].upper() + text[1:]
    english = text.english
    return localised(text[:1].upper() + text[1:], english[:1].upper() + english[1:])


def listing(names: Sequence[str], most: int = 6) -> str:
    # A joint's name has commas of its own.
    mark = "; " if any(", " in name for name in names[:most]) else ", "
    if len(names) > most:
        return say("{names} and {count} more", names=joined(mark, names[:most]), count=number(len(names) - most))
    if len(names) > 1:
        return say("{names} and {last}", names=joined(mark, names[:-1]), last=names[-1])
    return joined("", names)
