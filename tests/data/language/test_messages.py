import ast
import threading
from datetime import date

import pytest

from data.db.cache import cached
from data.language import messages
from data.language.manner import for_the_record, in_english, speaking
from data.language.messages import say, say_as, say_count
from tests.catalogues import TEXTS, calls_in, calls_in_source, placeholders

CATALOGUE = r"""
msgid ""
msgstr ""
"Language: ru\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "{asset} is sound."
msgstr "Судно {asset} исправно."

msgctxt "verb"
msgid "Open"
msgstr "Открыть"

msgid "{count} defect is open."
msgid_plural "{count} defects are open."
msgstr[0] "Открыт {count} дефект."
msgstr[1] "Открыто {count} дефекта."
msgstr[2] "Открыто {count} дефектов."
"""


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(autouse=True)
def russian(tmp_path, monkeypatch):
    (tmp_path / "ru.po").write_text(CATALOGUE, encoding="utf-8")
    monkeypatch.setattr(messages, "CATALOGUES", tmp_path)


def sound(name="Tug"):
    return say("{asset} is sound.", asset=name)


def open_defects(count):
    return say_count("{count} defect is open.", "{count} defects are open.", count)


def test_english_has_two_plural_forms_and_russian_three():
    assert [open_defects(1), open_defects(1200)] == ["1 defect is open.", "1,200 defects are open."]
    with speaking("ru-RU"):
        said = [open_defects(count) for count in (21, 3, 11)]
    assert said == [
        "Открыт 21 дефект.",
        "Открыто 3 дефекта.",
        "Открыто 11 дефектов.",
    ]


@pytest.mark.parametrize("wanted", [None, "de", "../ru"])
def test_a_language_that_we_lack_gives_english(wanted):
    with speaking(wanted):
        assert sound() == "Tug is sound."


def test_users_text_is_not_taken_for_a_placeholder():
    assert sound("{asset.__class__} {0}") == "{asset.__class__} {0} is sound."


def test_a_sense_has_its_own_translation():
    with speaking("ru"):
        assert [say_as("verb", "Open"), say("Open")] == ["Открыть", "Open"]


def test_a_translation_remembers_its_english_with_english_numbers_and_dates():
    with speaking("ru"):
        texts = [open_defects(1200), sound(date(2024, 3, 5)), sound(open_defects(1))]
    assert texts[:2] == ["Открыто 1\N{NO-BREAK SPACE}200 дефектов.", "Судно 05.03.2024 исправно."]
    assert list(map(in_english, texts)) == [
        "1,200 defects are open.",
        "2024-03-05 is sound.",
        "1 defect is open. is sound.",
    ]


def test_text_for_the_record_is_english_whoever_acts():
    with speaking("ru"), for_the_record():
        assert sound() == "Tug is sound."


def test_two_actions_at_once_each_keep_their_language():
    both_inside, said = threading.Barrier(2), {}

    def act(language):
        with speaking(language):
            both_inside.wait(10)
            said[language] = sound()
            both_inside.wait(10)

    threads = [threading.Thread(target=act, args=[language]) for language in ("en", "ru")]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert said == {"en": "Tug is sound.", "ru": "Судно Tug исправно."}
    assert sound() == "Tug is sound."


def test_a_cached_sentence_is_not_handed_to_a_reader_of_another_language(store):
    verdict = cached(lambda _: sound())
    assert verdict(store) == "Tug is sound."
    with speaking("ru"):
        assert verdict(store) == "Судно Tug исправно."


def faults(call):
    """What keeps a call from being translated: a spliced message, or placeholders that its values do not fill."""
    texts = call.args[: TEXTS[call.func.id]]
    choices = [side for text in texts if isinstance(text, ast.IfExp) for side in (text.body, text.orelse)]
    # A choice between marked messages is fine, but no catalogue would learn of a text written within one.
    hidden = any(not isinstance(side, ast.Name | ast.Attribute) for side in choices)
    if hidden or any(isinstance(text, ast.JoinedStr | ast.BinOp) for text in texts):
        yield "the message is put together in code"
    if not all(isinstance(text, ast.Constant) for text in texts):
        return
    names = set().union(*(placeholders(text.value) for text in texts))
    if not all(name.isidentifier() for name in names):
        yield "a placeholder is not a plain name"
    given = {keyword.arg for keyword in call.keywords}
    if call.func.id == "say_count":
        names, given = names | {"count"}, given | {"count"}
    if call.func.id != "for_later" and None not in given and names != given:
        yield f"placeholders and values differ in {sorted(names ^ given)}"


@pytest.mark.parametrize(
    "code", ['say(f"{n} left")', 'say("{n} left")', 'say("{} left")', 'say("a" + b)', 'say("a" if b else c)']
)
def test_the_check_of_messages_sees_each_kind_of_fault(code):
    assert list(faults(calls_in(code)[0]))


def test_every_message_is_whole_and_its_placeholders_are_filled():
    assert [f"{file}:{call.lineno}: {fault}" for file, call in calls_in_source() for fault in faults(call)] == []
