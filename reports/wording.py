"""How figures are written, so that every page, command and report writes them alike."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from core.interval import Interval
from data.language.messages import say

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


def significant(value: float, digits: int = 3) -> str:
    """With no exponent, and a true minus sign."""
    if math.isinf(value):
        return "no limit"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    return f"{value:,.{min(decimals, 12)}f}".replace("-", "−")


def reliability(value: float) -> str:
    """Four decimals, or more where those would round a survey with defects up to 1."""
    decimals = 4 if value >= 1 else max(4, -math.floor(math.log10(1 - value)))
    return f"{value:.{decimals}f}"


def sound_share(value: float) -> str:
    """R* as a percentage, with the decimals that keep a survey with defects below 100%."""
    decimals = 0 if value >= 1 else max(1, -math.floor(math.log10(1 - value)) - 2)
    return f"{100 * value:.{decimals}f}%"


def reliability_key(confidence: float) -> str:
    return f"R* is the share of joints found sound. Figures in brackets are {level(confidence)} confidence intervals."


def precise(value: float) -> str:
    return significant(value, 6)


def six_decimals(value: float) -> str:
    return f"{value:.6f}"


def per_thousand(value: float) -> str:
    return significant(1000 * value)


def percent(value: float) -> str:
    return "no limit" if math.isinf(value) else f"{100 * value + 0:,.1f}%".replace("-", "−")


def signed_percent(value: float) -> str:
    return f"+{percent(value)}" if value > 0 else percent(value)


def level(value: float) -> str:
    """A confidence or a risk that the user chose."""
    return f"{100 * value:.6g}%"


def whole(value: float) -> str:
    return "no limit" if math.isinf(value) else f"{round(value):,}".replace("-", "−")


def hours(value: float) -> str:
    return whole(value) if value >= 100 or value == int(value) else significant(value)


def p_value(value: float) -> str:
    return say("under 0.0001") if value < 0.0001 else significant(value)


def p_is(value: float) -> str:
    return say("p under 0.0001") if value < 0.0001 else f"p = {significant(value)}"


def bounds(interval: Interval[float], write: Format) -> str:
    if math.isinf(interval.upper):
        return f"{write(interval.lower)} or more"
    if math.isinf(interval.lower):
        return f"{write(interval.upper)} or less"
    return f"{write(interval.lower)} to {write(interval.upper)}"


def with_bounds(interval: Interval[float], write: Format) -> str:
    if math.isinf(interval.estimate):
        return bounds(interval, write)
    return f"{write(interval.estimate)} ({bounds(interval, write)})"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listing(names: Sequence[str], most: int = 6) -> str:
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)
