import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from sqlalchemy import event

from data.example.loading import load_example
from data.operations import assets
from data.records.asset import Asset
from pages import menu
from pages.web.database import database


def test_no_file_beside_the_shell_hides_a_module(monkeypatch):
    folder = Path(menu.__file__).parent
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if Path(entry) != folder])
    assert [path.stem for path in folder.iterdir() if not path.stem.startswith("__") and find_spec(path.stem)] == []


@pytest.mark.parametrize("address", ["", "trends", "surveys", "defects", "fire-risk", "evidence"])
def test_a_larger_fleet_takes_no_more_queries(store, visit, address):
    counts = []
    for size in (2, 12):
        load_example(store, size, itemised=True)
        app = visit(address, asset="Simulated 0001")
        queries = []
        assets.save(store, Asset(name=f"Outdates the caches {size}"))

        def count(*arguments, queries=queries):
            queries.append(arguments)

        event.listen(database().engine, "before_cursor_execute", count)
        app.run()
        event.remove(database().engine, "before_cursor_execute", count)
        counts.append(len(queries))
    assert counts[0] == counts[1] > 3


@pytest.mark.parametrize("view", ["accounts", "schemes", "log", "exchange", "backup"])
def test_each_section_of_settings_opens(example, visit, said, view):
    app = visit("settings", view=view)
    assert said(app)
    assert not app.error
