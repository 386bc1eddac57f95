from datetime import date

from playwright.sync_api import expect

from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey


def test_from_an_empty_database_to_fire_risk_and_again_after_a_restart(tab, server, store):
    tab.open()
    tab.press("Add a vessel or substation")
    tab.fill({"Name": "Test Tug", "Joints": 402, "IMO number": "1234568"})
    tab.click("Add asset")
    tab.sees("wrong check digit")
    tab.fill({"IMO number": "IMO 1234567"})
    tab.click("Add asset")
    tab.sees("Test Tug added.")

    tab.press("Enter a survey of this asset")
    expect(tab.field("Joints inspected")).to_have_value("402")
    tab.fill({"Survey date": "2009", "Defects found": 700})
    tab.click("Save survey")
    tab.sees("more than the 402 joints inspected")
    expect(tab.field("Survey date")).to_have_value("2009")
    tab.fill({"Defects found": 7})
    tab.button("Save survey").dblclick()
    tab.sees("R* is 0.9826")
    tab.settle()
    tab.fill({"Survey date": "2012", "Defects found": 3})
    tab.click("Save survey")
    tab.sees("Survey of 2012 saved")
    tab.sees("R* was 0.9826")
    assert len(surveys.of_assets(store, assets.directory(store).by_id)) == 2

    for restart in (False, True):
        if restart:
            server.restart()
            tab.open()
        tab.go("Trends")
        tab.sees("R* is 0.9925")
        expect(tab.page.locator(".scatterlayer .js-fill")).to_be_visible()
        tab.sees("90% confidence band")
        tab.go("Compare")
        tab.sees("No difference shown")
        tab.sees("2009 and 2012")
        tab.go("Fire risk")
        tab.sees("a reduction of about 10%")
        tab.sees("No change in fire risk is shown")


def test_users_text_stays_text(tab, store):
    name = "![x](pixel.png) <b>Tug</b> **$a$** :smile: :material/home: www.tug.invalid a@tug.invalid -> `x` %{y}"
    asset, other = assets.save_many(store, [Asset(name=name), Asset(name="Test Tug", closed=True)])
    for one in (asset, other):
        surveys.save(store, Survey(asset_id=one.id, date=date(2020, 1, 5), inspected=100, defects=1))
    tab.open(f"trends?asset={asset.id}")
    alert = tab.boxes().first
    expect(alert).to_contain_text(name)
    expect(alert.locator("b, strong, code, img, .katex")).to_have_count(0)
    alert.get_by_role("link").click()
    expect(tab.page.locator("h1")).to_have_text(name)
    tab.go("Fleet")
    expect(tab.page.get_by_role("list", name="Needs attention").get_by_role("link")).to_have_text(name)
    tab.open(f"trends?asset={other.id}&also={asset.id}")
    expect(tab.page.locator(".legend")).to_contain_text("<b>Tug</b>")
    tab.go("Registry")
    expect(tab.row("assets", name)).to_be_visible()


def test_a_save_over_a_newer_one_shows_both_versions(open_tab, store):
    asset = assets.save(store, Asset(name="Test Tug", joints=100))
    mine, theirs = open_tab(), open_tab()
    for tab, joints in ((mine, 111), (theirs, 222)):
        tab.open(f"registry?view=edit&asset={asset.id}")
        tab.fill({"Joints": joints})
    theirs.click("Save changes")
    theirs.sees("Test Tug saved.")
    mine.click("Save changes")
    expect(mine.row("both versions", "Joints")).to_have_text("Joints111222")
    mine.click("Go on with mine")
    mine.click("Save changes")
    mine.sees("Test Tug saved.")
    assert assets.get(store, asset.id).joints == 111
