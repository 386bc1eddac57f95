"""Copying a built-in scheme in another language."""

from dataclasses import replace

from core.thermal.severity import Edge
from data.operations import schemes
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from tests.pseudo_language import disguised


def test_words_left_as_they_are_stay_english_and_edges_take_signs(store, visit, pseudo):
    app = visit("settings", view="schemes", lang=pseudo)
    fields = {field.label: field for field in app.text_input}
    assert fields[disguised("Band 1")].value == disguised("Investigate")
    assert [fields[disguised(f"Over air {number}")].value for number in (1, 2)] == ["≥ 1", "> 10"]
    fields[disguised("Over air 1")].set_value("> 2,5")
    next(button for button in app.button if button.label == disguised("Save scheme")).click().run()

    *_, copy = schemes.available(store.database.acting_as()).values()
    first, *others = DEFAULT_SCHEME.bands
    assert copy.bands == (replace(first, over_ambient=Edge(2.5, inclusive=False)), *others)
