"""Finds the messages in the source. `python -m tests.catalogues` brings the catalogues into step with them."""

import ast
import re
import string
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from data.language.manner import ENGLISH, LANGUAGES
from data.language.messages import CATALOGUES

ROOT = Path(__file__).parents[1]
LAYERS = ("data", "reports", "pages", "thermofleet")
TRANSLATED = [language for language in LANGUAGES if language != ENGLISH]
# How many of each function's first arguments are its text.
TEXTS = {"say": 1, "say_as": 2, "say_count": 2, "for_later": 1}
_HEADER = (
    "# Thermofleet in {language}. Model-translated from the English; no native engineer has reviewed it.\n"
    "# The terms are in docs/glossary.md. `python -m tests.catalogues` adds new messages and drops stale ones."
)


@dataclass(frozen=True)
class Message:
    text: str
    plural: str | None = None
    sense: str | None = None

    @property
    def id(self):
        return (self.text, self.plural) if self.plural else self.text


def calls_in(code):
    nodes = ast.walk(ast.parse(code))
    calls = [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") in TEXTS]
    return sorted(calls, key=lambda call: (call.lineno, call.col_offset))


@cache
def calls_in_source():
    files = sorted(file for layer in LAYERS for file in (ROOT / layer).rglob("*.py"))
    return [(file.relative_to(ROOT).as_posix(), call) for file in files for call in calls_in(file.read_text("utf-8"))]


def message_of(call):
    """None where the text is a variable, which `for_later` has marked elsewhere."""
    texts = call.args[: TEXTS[call.func.id]]
    if not all(isinstance(text, ast.Constant) for text in texts):
        return None
    texts = [text.value for text in texts]
    return Message(texts[1], sense=texts[0]) if call.func.id == "say_as" else Message(*texts)


def messages_in_source():
    """Each with the files that use it."""
    found = {}
    for file, call in calls_in_source():
        if message := message_of(call):
            found.setdefault(message, {})[file] = None
    return {message: list(files) for message, files in found.items()}


def placeholders(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name is not None}


def mistakes(message, translation):
    forms = list(translation) if isinstance(translation, tuple | list) else [translation]
    if len(forms) != (3 if message.plural else 1) or not all(forms):
        yield "a form is missing"
    # The code fills those of both English forms, and a count of 21 takes the first form with what the plural says.
    needed = placeholders(message.plural or message.text)
    allowed = needed | placeholders(message.text)
    for form in forms:
        bare = re.sub(r"\{\{|\}\}|\{\w+\}", "", form)
        if "{" in bare or "}" in bare:
            yield "a brace is no plain placeholder"
        elif not needed <= placeholders(form) <= allowed:
            yield f"the placeholders are not {sorted(needed)}"


def translations(language):
    """Each message's translation, or its three plural forms. One that is marked fuzzy counts as none."""
    with (CATALOGUES / f"{language}.po").open("rb") as source:
        entries = [entry for entry in read_po(source) if entry.id and not entry.fuzzy]
    return {
        Message(*(entry.id if entry.pluralizable else [entry.id]), sense=entry.context): entry.string
        for entry in entries
    }


def write_catalogue(folder, language, known):
    """With every message of the source, and no other."""
    catalogue = Catalog(language, header_comment=_HEADER.format(language=LANGUAGES[language]), fuzzy=False)
    for message, files in messages_in_source().items():
        empty = ("", "", "") if message.plural else ""
        entry = catalogue.add(
            message.id, known.get(message, empty), [(file, None) for file in files], context=message.sense
        )
        entry.flags.clear()
    # Babel's own header holds the time of writing, and places for a team that we do not have.
    header = (
        f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Plural-Forms: {catalogue.plural_forms}\\n"\n\n'
    )
    with (folder / f"{language}.po").open("wb") as file:
        file.write(f"{catalogue.header_comment}\n{header}".encode())
        write_po(file, catalogue, width=None, omit_header=True)


def main():
    for language in TRANSLATED:
        write_catalogue(CATALOGUES, language, translations(language))
        left = [message for message, text in translations(language).items() if any(mistakes(message, text))]
        print(f"{language}.po: {len(left)} to translate or mend")


if __name__ == "__main__":
    main()
