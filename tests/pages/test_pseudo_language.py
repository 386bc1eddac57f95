"""Every view of every page in a pseudo-language, to find text that bypasses the catalogues."""

import html
import json
import re

import pytest
import streamlit as st

from pages.menu import PAGES
from pages.widgets import selection
from tests.pseudo_language import bypassing, users_text

# The fields of Streamlit's elements that hold what users read.
SHOWN_FIELDS = ("label", "body", "help", "placeholder", "options", "alt", "text")
CHART_TEXTS = {"text", "name", "hovertext", "ticktext"}
ASSETS = {"surveys": "Simulated Steady Ferry", "trends": "Simulated Ageing Trawler"}


def from_html(markup):
    markup = re.sub(r"<(style|script)>.*?</\1>", "", markup, flags=re.S)
    spoken = re.findall(r'(?:aria-label|title|alt)="([^"]*)"', markup)
    return map(html.unescape, [*spoken, *re.split(r"<[^>]*>", markup)])


def from_markdown(text):
    return re.sub(r":red\[\]|:material/\w+:|\]\(<[^>]*>\)|:\w+(?:-\w+)?\[|\\", "", text)


def from_chart(part, is_text=False):
    if isinstance(part, dict):
        for key, value in part.items():
            if key != "template":
                yield from from_chart(value, key in CHART_TEXTS)
    elif isinstance(part, list):
        for value in part:
            yield from from_chart(value, is_text)
    elif is_text and isinstance(part, str):
        yield html.unescape(re.sub(r"<[^>]*>", " ", part))


def texts_of(node):
    proto = getattr(node, "proto", None)
    if node.type == "html":
        yield from from_html(proto.body)
    elif proto is not None:
        if node.type == "plotly_chart":
            yield from from_chart(json.loads(proto.spec))
        for holder in (proto, getattr(proto, "popover", None), getattr(proto, "expandable", None)):
            for name in SHOWN_FIELDS:
                value = getattr(holder, name, "")
                for one in [value] if isinstance(value, str) else value:
                    yield from_markdown(getattr(one, "content", one))
    for child in getattr(node, "children", {}).values():
        yield from texts_of(child)


@pytest.fixture
def views_offered(monkeypatch):
    """The views that the last run offered, as (parameter, value)."""
    offered = []
    draw = selection._draw_linked_to_url

    def noting(widget, label, name, options, *more, **settings):
        if widget.__name__ in ("segmented_control", "radio", "pills"):
            offered.extend((name, value) for value in options)
        draw(widget, label, name, options, *more, **settings)

    monkeypatch.setattr(selection, "_draw_linked_to_url", noting)
    return offered


@pytest.fixture
def sections_open(monkeypatch):
    expander = st.expander
    monkeypatch.setattr(st, "expander", lambda title, *_, **more: expander(title, **more | {"expanded": True}))


@pytest.mark.parametrize("address", PAGES)
def test_no_text_bypasses_the_catalogues(example, visit, pseudo, views_offered, sections_open, address):
    own = users_text(example) | {example.database.name}
    waiting, seen, found = [{}], set(), {}
    while waiting:
        view = waiting.pop()
        asset = ASSETS.get(address, "Simulated Container Ship")
        app = visit(address, lang=pseudo, degrees="f", asset=asset, **view)
        for text in set(texts_of(app._tree)):
            if left := bypassing(text, own):
                found[text[:150]] = (view, left[:3])
        waiting += [view | {name: value} for name, value in dict.fromkeys(views_offered) if (name, value) not in seen]
        seen.update(views_offered)
        views_offered.clear()
    assert not found, "\n".join(f"{text!r}: {where}" for text, where in found.items())


@pytest.mark.parametrize("address", PAGES)
def test_no_text_of_an_empty_page_bypasses_the_catalogues(visit, pseudo, address):
    texts = set(texts_of(visit(address, lang=pseudo)._tree))
    assert len(texts) > 5
    assert {text: bypassing(text) for text in texts if bypassing(text)} == {}


def test_the_search_finds_english_in_each_kind_of_element(example, visit):
    found = {words for text in texts_of(visit("trends", asset="PS-200")._tree) for words in bypassing(text)}
    assert {"How this was calculated", "Download table", "Survey date", "Confidence", "1993-10-08"} <= found
