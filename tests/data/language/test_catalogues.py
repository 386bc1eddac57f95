"""Each catalogue has every message of the source and no other, with placeholders that the code fills."""

import re
from collections import Counter

import pytest

from tests.catalogues import TRANSLATED, Message, messages_in_source, mistakes, translations

each_language = pytest.mark.parametrize("language", TRANSLATED)
ADVICE = "Run `python -m tests.catalogues`, and translate what it adds."


@each_language
def test_no_message_is_missing_or_stale(language):
    in_source, in_catalogue = set(messages_in_source()), set(translations(language))
    assert in_source - in_catalogue == set(), ADVICE
    assert in_catalogue - in_source == set(), ADVICE


@each_language
def test_every_translation_is_complete_and_keeps_its_placeholders(language):
    found = {message.text: list(mistakes(message, text)) for message, text in translations(language).items()}
    assert {text: wrong for text, wrong in found.items() if wrong} == {}


@pytest.mark.parametrize(
    ("message", "translation"),
    [
        (Message("Saved."), ""),
        (Message("{asset} is sound."), "Объект исправен."),
        (Message("{asset} is sound."), "{ship} исправен."),
        (Message("{asset} is sound."), "{asset исправен."),
        (Message("{asset} is sound."), "{asset!r} исправен."),
        (Message("{count} defect", "{count} defects"), ("{count} дефект", "{count} дефекта")),
        # The first form also serves 21 and 31, so it cannot leave the number out as English does.
        (Message("This defect", "{count} defects"), ("Этот дефект", "{count} дефекта", "{count} дефектов")),
    ],
)
def test_the_check_sees_each_kind_of_mistake(message, translation):
    assert list(mistakes(message, translation))


@pytest.mark.parametrize(("language", "foreign"), [("ru", "[іїєґІЇЄҐ]"), ("uk", "[ыэъёЫЭЪЁ]")])
def test_no_translation_has_letters_of_the_other_language(language, foreign):
    """But where the English quotes them, as an example of what a file may hold."""
    mixed = [
        message.text
        for message, text in translations(language).items()
        if re.search(foreign, "".join(text)) and not re.search(foreign, message.text)
    ]
    assert mixed == []


def test_one_english_text_has_one_plural():
    """A catalogue finds a message by its singular alone."""
    uses = Counter((message.sense, message.text) for message in messages_in_source())
    assert [key for key, times in uses.items() if times > 1] == []
