from pathlib import Path

from playwright.sync_api import expect

from data.operations import assets, surveys
from data.records.asset import Asset

LOGS = Path(__file__).parents[1] / "logs"


def test_an_old_journal_is_previewed_imported_and_exported(tab, store):
    assets.save(store, Asset(name="PS-200", kind="substation", joints=848))
    tab.open("files")
    tab.upload(LOGS / "journal-cp1251.csv")
    tab.sees("no column or heading names the asset")
    tab.choose("Asset of rows that name none", "PS-200")
    tab.sees("Would add 10 surveys")
    tab.main.get_by_role("button", name="Import", exact=True).click()
    tab.sees("Added 10 surveys")

    tab.upload(LOGS / "ambiguous-dates.csv")
    tab.sees("Nothing is stored until 1 question is answered")
    tab.press("Month first: 03/04 is 4 March")
    expect(tab.row("to add", "Survey of 2023-03-04")).to_be_visible()
    tab.choose("Column 3", "Not read")
    tab.sees("joints inspected are not given")

    tab.press("Export")
    tab.press("CSV")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Export surveys").click()
    assert "PS-200,1993-10-08,848,28,22,18.7" in Path(download.value.path()).read_text("utf-8-sig")


def test_an_answer_is_remembered_and_an_import_is_taken_back(tab, store, tmp_path):
    layouts = LOGS / "layouts"
    tab.open("files")
    tab.upload(layouts / "setup-assets.csv", layouts / "setup-equipment.csv", layouts / "f-spot-and-delta.csv")
    expect(tab.main.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    tab.press("Over a like joint")
    tab.main.get_by_role("button", name="Import", exact=True).click()
    tab.sees("Added 3 assets, 6 items of equipment, 1 survey and 2 findings")

    next_year = tmp_path / "next.csv"
    next_year.write_bytes((layouts / "f-spot-and-delta.csv").read_bytes().replace(b"2024", b"2025"))
    tab.upload(next_year)
    tab.sees("This was your answer for the last such file")
    expect(tab.row("to add", "Q3 line lug")).to_contain_text("Repair at once")
    tab.main.get_by_role("button", name="Import", exact=True).click()
    tab.sees("Added 1 survey")

    tab.press("Past imports")
    tab.fill({"Reason": "The wrong year"})
    tab.click("Take it back")
    expect(tab.row("past imports", "next.csv")).to_contain_text("The wrong year")
    statuses = [one.status for one in surveys.of_assets(store, assets.directory(store).by_id)]
    assert statuses == ["final", "void"]


def test_a_question_about_columns_takes_one_click_and_names_no_key(tab, store, tmp_path):
    assets.save(store, Asset(name="Sea Wren", joints=500))
    log = tmp_path / "log.csv"
    log.write_text("Vessel,Date,Bad ones,New defects,New faults\nSea Wren,2024-03-14,3,1,2\n")
    tab.open("files")
    tab.upload(log)
    tab.sees("which column holds “Defects”?")
    tab.press("“Bad ones” (column 3)")
    tab.sees("could each be “New defects”")
    tab.main.get_by_role("radiogroup", name="New defects").get_by_text("“New defects” (column 4)").click()
    tab.sees("Would add 1 survey")


def test_the_sheet_has_room_for_russian_labels(tab, tmp_path):
    log = tmp_path / "log.csv"
    log.write_text("Дата;Щит;Место;В точке, °C;Аналог, °C\n2024;ГРЩ;Q1;66;36\n", encoding="utf-8")
    tab.open("files?lang=ru")
    tab.upload(log)
    tab.sees("Строка")
    labels = tab.main.locator("[class*=st-key-sheet-] :is(b, input)")
    expect(labels).to_have_count(11)
    assert labels.evaluate_all("all => all.filter(one => one.scrollWidth > one.clientWidth).length") == 0
