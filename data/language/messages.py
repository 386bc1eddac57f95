"""Text for users: whole sentences with named placeholders, in the language of the action in hand.

English is written in the code. Each other language is a gettext catalogue, `catalogues/<language>.po`.
"""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

ENGLISH = "en"
CATALOGUES = Path(__file__).parent / "catalogues"

# One server answers many users at once, so the language belongs to the action and never to the process.
_language: ContextVar[str] = ContextVar("language", default=ENGLISH)


def current_language() -> str:
    return _language.get()


@contextmanager
def speaking(wanted: str | None) -> Iterator[None]:
    """Give one user action its language, such as "uk" or a browser's "uk-UA". One that we lack gives English."""
    language = (wanted or ENGLISH).replace("_", "-").partition("-")[0].lower()
    known = {catalogue.stem for catalogue in CATALOGUES.glob("*.po")}
    token = _language.set(language if language in known else ENGLISH)
    try:
        yield
    finally:
        _language.reset(token)


def say(message: str, /, **values: object) -> str:
    """The message in the action's language. Values are put in last, so braces in users' text stay text."""
    return _translations().gettext(message).format(**values)


def say_count(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The form of the message that the language uses for `count`, which fills the placeholder {count}."""
    return _translations().ngettext(singular, plural, count).format(count=f"{count:,}", **values)


def for_later(message: str) -> str:
    """Mark a message in a constant for the catalogue. `say` translates it when it is shown."""
    return message


def _translations() -> gettext.NullTranslations:
    language = _language.get()
    return _UNTRANSLATED if language == ENGLISH else _compiled(CATALOGUES / f"{language}.po")


_UNTRANSLATED = gettext.NullTranslations()


@cache
def _compiled(catalogue: Path) -> gettext.NullTranslations:
    """Compiled in memory, so that neither a checkout nor a wheel needs a build step."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with catalogue.open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
