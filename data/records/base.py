"""What every record has, and the rules that several share."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from datetime import date
from typing import Any, ClassVar, Self, TypeVar, dataclass_transform

from data.language import notation
from data.language.manner import Localised, in_english, joined
from data.language.messages import say, say_count
from data.records import clock

MOST_JOINTS = 1_000_000_000
FIRST_YEAR = 1900
LONGEST_NAME = 200
LONGEST_NOTE = 10_000

Shape = TypeVar("Shape")

_IDS_AT_ONCE = 256
_reserved_ids: ContextVar[list[str] | None] = ContextVar("reserved_ids", default=None)
_spare_ids: list[str] = []
if sys.platform != "win32":
    # A child process must not hand out the ids that its parent will.
    os.register_at_fork(after_in_child=_spare_ids.clear)


def new_id() -> str:
    """A random UUID. An import takes two for each record, and making them singly took a tenth of its time."""
    if reserved := _reserved_ids.get():
        return reserved.pop()
    while True:
        try:
            return _spare_ids.pop()
        except IndexError:
            _spare_ids.extend(_random_ids(_IDS_AT_ONCE))


@contextmanager
def rising_ids(count: int) -> Iterator[None]:
    """This thread's next ids are as random as ever, but come sorted. An index takes them far faster so."""
    token = _reserved_ids.set(sorted(_random_ids(count), reverse=True))
    try:
        yield
    finally:
        _reserved_ids.reset(token)


def _random_ids(count: int) -> list[str]:
    digits = os.urandom(16 * count).hex().encode()
    # An x is a random digit, and the y has two random bits: RFC 9562, version 4.
    shape = b"xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx "
    text = bytearray(shape * count)
    for taken, place in enumerate(place for place, letter in enumerate(shape) if letter in b"xy"):
        text[place :: len(shape)] = digits[taken::32]
    variants = slice(shape.index(b"y"), None, len(shape))
    text[variants] = text[variants].translate(bytes.maketrans(b"0123456789abcdef", b"89ab" * 4))
    return text.decode().split()


@dataclass_transform(frozen_default=True)
def lightly_frozen(shape: type[Shape]) -> type[Shape]:
    """A dataclass that only the type checker keeps from changing. A frozen one takes nearly thrice as long to make."""
    return dataclass(slots=True, unsafe_hash=True)(shape)


@dataclass(frozen=True, kw_only=True)
class Record:
    """`revision` is the one that was read, and None for a record not yet stored. It plays no part in equality."""

    KIND: ClassVar[str]

    id: str = field(default_factory=new_id)
    revision: str | None = field(default=None, compare=False)
    deleted: bool = False

    @property
    def owner_id(self) -> str | None:
        """The asset whose access rules cover this record."""
        return getattr(self, "asset_id", None)

    def changed(self, **fields: Any) -> Self:
        """Like `dataclasses.replace` but unchecked and far faster, for what is done to each record of an import."""
        copy = object.__new__(type(self))
        object.__setattr__(copy, "__dict__", self.__dict__ | fields)
        return copy

    def problems(self) -> Iterator[str]:
        """Each rule that the record breaks, in the user's words."""
        yield from ()


def is_count(value: int | None, least: int = 0) -> bool:
    return value is None or (least <= value <= MOST_JOINTS and value == int(value))


def count_problems(label: str, value: int | None, least: int = 0) -> Iterator[str]:
    if value is not None and not is_count(value, least):
        yield say(
            "{label} is {value}, but must be a whole number from {least} to {most}.",
            label=label,
            value=notation.number(value),
            least=least,
            most=notation.number(MOST_JOINTS),
        )


def range_problems(label: str, value: float | None, least: float, most: float, unit: str = "") -> Iterator[str]:
    if value is not None and not (math.isfinite(value) and least <= value <= most):
        yield say(
            "{label} is {value}, but must be from {least} to {most}.",
            label=label,
            value=joined("", [notation.number(value, "g"), unit]),
            least=notation.number(least, ",.10g"),
            most=joined("", [notation.number(most, ",.10g"), unit]),
        )


class InTheFuture(Localised):
    """A problem that a merge lets pass, since a ship's clock may run ahead of ours."""

    def __init__(self, problem: str) -> None:
        self.english = in_english(problem)


def has_come(day: date) -> bool:
    return day <= clock.today() and day.year >= FIRST_YEAR


def date_problems(label: str, day: date | None, *, year_only: bool = False) -> Iterator[str]:
    if day is None or has_come(day):
        return
    today = clock.today()
    shown = notation.day_or_year(date_text(day, year_only))
    if year_only and day > today and day.year == today.year:
        yield InTheFuture(
            say(
                "{label} is {day}, and a year alone stands at 1 July, which is in the future. Give the day.",
                label=label,
                day=shown,
            )
        )
    elif day > today:
        yield InTheFuture(
            say("{label} is {day}, which is in the future (today is {today}).", label=label, day=shown, today=today)
        )
    else:
        yield say("{label} is {day}, which is before {year}.", label=label, day=shown, year=FIRST_YEAR)


def is_fit_text(text: str, longest: int = LONGEST_NAME) -> bool:
    return len(text) <= longest and "\0" not in text


def text_problems(texts: dict[str, str], longest: int = LONGEST_NAME) -> Iterator[str]:
    for label, text in texts.items():
        if len(text) > longest:
            yield say_count(
                "{label} is {count} character long, but may have at most {most}.",
                "{label} is {count} characters long, but may have at most {most}.",
                len(text),
                label=label,
                most=notation.number(longest),
            )
        elif "\0" in text:
            yield say("{label} contains an invisible control character.", label=label)


def date_text(day: date, year_only: bool) -> str:
    return str(day.year) if year_only else day.isoformat()
