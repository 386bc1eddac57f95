from data.operations import assets
from data.records.asset import Asset
from pages.widgets.entry import fields


def test_a_search_counts_the_assets_and_all_of_them_can_still_be_chosen(store, visit, monkeypatch):
    monkeypatch.setattr(fields, "_MOST_OPTIONS", 2)
    for name in ("Test Tug", "Test Ferry", "Test Trawler"):
        assets.save(store, Asset(name=name))
    app = visit("defects", asset="all")
    search = app.text_input(key="choice:asset:search")
    assert search.placeholder == "Search all 3"
    search.set_value("Ferry").run()
    assert app.selectbox(key="choice:asset").options == ["All assets", "Test Ferry"]
    assert app.selectbox(key="choice:asset").format_func(app.selectbox(key="choice:asset").value) == "Test Ferry"
