import ast
import string
import threading
from pathlib import Path

import pytest
from babel.messages.extract import extract

from data.db.cache import cached
from data.language import messages
from data.language.manner import speaking
from data.language.messages import say, say_count

ROOT = Path(__file__).parents[3]
LAYERS = ("data", "reports", "pages", "thermofleet")
SOURCES = sorted(file for layer in LAYERS for file in (ROOT / layer).rglob("*.py"))
KEYWORDS = {"say": None, "say_count": (1, 2), "for_later": None}
CATALOGUE = r"""
msgid ""
msgstr ""
"Language: ru\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

msgid "{asset} is sound."
msgstr "Судно {asset} исправно."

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


def placeholders(message):
    return {name for _, name, _, _ in string.Formatter().parse(message) if name is not None}


def faults(call):
    """What keeps a call from being translated: a spliced message, or placeholders that its values do not fill."""
    texts = call.args[: 2 if call.func.id == "say_count" else 1]
    if any(isinstance(text, ast.JoinedStr | ast.BinOp | ast.IfExp) for text in texts):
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


def calls_in(code):
    nodes = ast.walk(ast.parse(code))
    return [node for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") in KEYWORDS]


@pytest.mark.parametrize("code", ['say(f"{n} left")', 'say("{n} left")', 'say("{} left")', 'say("a" + b)'])
def test_the_check_of_messages_sees_each_kind_of_fault(code):
    assert list(faults(calls_in(code)[0]))


def test_every_message_is_whole_and_its_placeholders_are_filled():
    found = [
        f"{file.relative_to(ROOT)}:{call.lineno}: {fault}"
        for file in SOURCES
        for call in calls_in(file.read_text(encoding="utf-8"))
        for fault in faults(call)
    ]
    assert found == []


def test_babel_extracts_our_messages():
    with (ROOT / "data" / "security" / "passwords.py").open("rb") as source:
        extracted = [message for _, message, _, _ in extract("python", source, KEYWORDS)]
    wait = "Too many failed attempts. Try again in {count} second"
    assert (f"{wait}.", f"{wait}s.") in extracted
