import html
import re
from pathlib import Path

import pytest
from plotly.graph_objects import Figure
from streamlit.components.v2 import manifest_scanner
from streamlit.delta_generator import DeltaGenerator
from streamlit.testing.v1 import AppTest

from pages import menu
from pages.widgets import results
from pages.widgets.prose import blocks

SHELL = Path(menu.__file__).with_name("shell.py")


def _only_outside_a_block(draw):
    def checked(*given, **more):
        assert blocks._gathered.get() is None, "An element within together() would come out before it."
        return draw(*given, **more)

    return checked


@pytest.fixture
def visit(location, monkeypatch, caplog):
    """Opens a page without a browser. Its charts are validated, which the product skips for speed."""
    monkeypatch.setenv("THERMOFLEET_DB", location)
    figure = results._figure
    monkeypatch.setattr(results, "_figure", lambda chart: (Figure(chart), figure(chart))[1])
    for name in ("_enqueue", "_block"):
        monkeypatch.setattr(DeltaGenerator, name, _only_outside_a_block(getattr(DeltaGenerator, name)))
    # Each run would read the metadata of every installed package, and none holds a component.
    monkeypatch.setattr(manifest_scanner, "scan_component_manifests", list)

    def opened(address, **selection):
        app = AppTest.from_file(str(SHELL), default_timeout=60)
        app.run()
        app.switch_page(menu.PAGES[address][2]).query_params.update(selection)
        app.run()
        assert not app.exception
        assert "A page failed" not in caplog.text, caplog.text
        return app

    return opened


def _text_of(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup.replace("</li>", " ")))


@pytest.fixture
def said():
    """The sentences of a page, those folded away too, as plain text. With a tone, only its verdicts of that tone."""

    def read(app, tone=None):
        markup = "".join(one.proto.body for one in app.main.get("html"))
        if tone:
            return " ".join(map(_text_of, re.findall(rf'<div class="tf-verdict tf-{tone}".*?</div>', markup, re.S)))
        boxes = " ".join(box.value for box in [*app.success, *app.info, *app.warning, *app.error, *app.caption])
        sentences = (found[0] for found in re.finditer(r'<(p|ul) class="tf-text.*?</\1>', markup, re.S))
        return " ".join([boxes.replace(":red[]", "").replace("\\", ""), *map(_text_of, sentences)]).strip()

    return read
