"""How the action in hand speaks to its user: in which language, and in which degrees."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import NamedTuple

ENGLISH = "en"
# Each in its own words, so that a user finds theirs on a page that they cannot read.
LANGUAGES = {ENGLISH: "English", "ru": "Русский", "uk": "Українська"}


class Manner(NamedTuple):
    language: str = ENGLISH
    fahrenheit: bool = False


# One server answers many users at once, so the manner belongs to the action and never to the process.
_manner: ContextVar[Manner | None] = ContextVar("manner", default=None)
_outside_actions: Callable[[], Manner] = Manner


def current_manner() -> Manner:
    return _manner.get() or _outside_actions()


def current_language() -> str:
    return current_manner().language


def find_manner_by(lookup: Callable[[], Manner]) -> None:
    """For code that a framework calls before `speaking` can be entered, such as a widget's callback."""
    global _outside_actions
    _outside_actions = lookup


def known_language(wanted: Iterable[str | None]) -> str | None:
    """The first that we have, of tags such as "uk" or a browser's "uk-UA"."""
    languages = (tag.replace("_", "-").partition("-")[0].strip().lower() for tag in wanted if tag)
    return next((language for language in languages if language in LANGUAGES), None)


@contextmanager
def speaking(wanted: str | None, fahrenheit: bool | None = None) -> Iterator[None]:
    """Give one user action its language. One that we lack gives English. The degrees stay, unless they are given."""
    if fahrenheit is None:
        fahrenheit = current_manner().fahrenheit
    token = _manner.set(Manner(known_language([wanted]) or ENGLISH, fahrenheit))
    try:
        yield
    finally:
        _manner.reset(token)


def for_the_record() -> AbstractContextManager[None]:
    """For text that is stored, signed or read by a program. It is in English and °C, whoever acts."""
    return speaking(ENGLISH, fahrenheit=False)


class Localised(str):
    """Text in another language that remembers its English, for where it is also a key or a file's column."""

    english: str


def localised(text: str, english: str) -> str:
    both = Localised(text)
    both.english = english
    return both


def in_english(text: str) -> str:
    """What `say`, `number` or `day` would have written in English. Other text is left as it is."""
    return text.english if isinstance(text, Localised) else text


def joined(separator: str, texts: Iterable[str]) -> str:
    """As `str.join`, but `in_english` still works on the result."""
    parts = list(texts)
    if current_language() == ENGLISH:
        return separator.join(parts)
    return localised(separator.join(parts), separator.join(map(in_english, parts)))
