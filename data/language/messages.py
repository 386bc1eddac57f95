"""Text for users: whole sentences with named placeholders, in the language of the action in hand.

English is written in the code. Each other language is a gettext catalogue, `catalogues/<language>.po`.
"""

import gettext
import io
from collections.abc import Mapping
from datetime import date
from functools import cache
from pathlib import Path

from data.language import notation
from data.language.manner import ENGLISH, current_language, in_english, localised

CATALOGUES = Path(__file__).parent / "catalogues"


def say(message: str, /, **values: object) -> str:
    """The message in the action's language. Values are put in last, so braces in users' text stay text."""
    if (language := current_language()) == ENGLISH:
        return message.format(**values)
    return _filled(_catalogue(language).gettext(message), message, values)


def say_as(sense: str, message: str, /, **values: object) -> str:
    """For words that English uses in two senses, such as "Open" on a button and "Open" as a state."""
    if (language := current_language()) == ENGLISH:
        return message.format(**values)
    return _filled(_catalogue(language).pgettext(sense, message), message, values)


def say_count(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The form of the message that the language uses for `count`, which fills the placeholder {count}."""
    english = singular if count == 1 else plural
    values["count"] = notation.number(count)
    if (language := current_language()) == ENGLISH:
        return english.format(**values)
    return _filled(_catalogue(language).ngettext(singular, plural, count), english, values)


def for_later(message: str) -> str:
    """Mark a message in a constant for the catalogue. `say` translates it when it is shown."""
    return message


def _filled(translation: str, english: str, values: Mapping[str, object]) -> str:
    local = {name: _written(value) for name, value in values.items()}
    originals = {name: in_english(text) for name, text in local.items()}
    return localised(translation.format(**local), english.format(**originals))


def _written(value: object) -> str:
    """A whole number is left as it is, since it may be a year or a row."""
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return notation.day_or_moment(value)
    return notation.number(value, "") if isinstance(value, float) else str(value)


def _catalogue(language: str) -> gettext.NullTranslations:
    return _compiled(CATALOGUES, language)


@cache
def _compiled(folder: Path, language: str) -> gettext.NullTranslations:
    """Compiled in memory, so that neither a checkout nor a wheel needs a build step."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with (folder / f"{language}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
