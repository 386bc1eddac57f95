from data.operations import assets
from data.records.asset import Asset


def test_an_asset_among_hundreds_is_found_by_a_search(tab, store):
    assets.save_many(store, [Asset(name=f"Test Barge {number:03}") for number in range(600)])
    tab.open("asset")
    tab.field("Search: Asset").fill("barge 587")
    tab.field("Search: Asset").press("Enter")
    tab.settle()
    tab.choose("Asset", "Test Barge 587")
    tab.sees("The condition of Test Barge 587 is unknown")
