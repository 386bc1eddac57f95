import re
from pathlib import Path

import pytest
from plotly.graph_objects import Figure
from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

from pages import menu
from pages.widgets import results

SHELL = Path(menu.__file__).with_name("shell.py")


@pytest.fixture
def visit(location, monkeypatch, caplog):
    """Opens a page without a browser. Its charts are validated, which the product skips for speed."""
    monkeypatch.setenv("THERMOFLEET_DB", location)
    monkeypatch.setattr(results, "_figure", Figure)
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


@pytest.fixture
def said():
    """The sentences of a page, those folded away too, without Markdown's escapes and links."""

    def read(app):
        boxes = [*app.success, *app.info, *app.warning, *app.error, *app.caption]
        boxes += [note for folded in app.get("popover") for note in folded.markdown]
        text = " ".join(box.value for box in boxes).replace(":red[]", "")
        return re.sub(r"(?<!\\)\[(.*?)\]\(<.*?>\)", r"\1", text).replace("\\", "")

    return read
