import pypdfium2
from playwright.sync_api import expect

from data.operations import assets
from data.operations.admin import accounts, reports

PASSWORD = "three odd words"


def test_a_manager_issues_evidence_and_an_insurer_checks_it(example, open_tab, tmp_path):
    tug = assets.directory(example).find("Simulated Harbour Tug")
    accounts.add(example, "manager", "manager", PASSWORD)
    accounts.add(example, "underwriter", "insurer", PASSWORD)
    manager, insurer = open_tab(), open_tab()
    manager.page.goto(f"{manager.url}/evidence?asset={tug.id}")
    manager.sign_in("manager", PASSWORD)
    manager.click("Issue a signed report")
    manager.sees("The report is issued")
    manager.go("Settings")
    manager.choose("Assets", tug.name)
    manager.page.keyboard.press("Escape")
    manager.click("Grant access")
    manager.sees("Access granted to underwriter")

    insurer.page.goto(f"{insurer.url}/evidence?view=issued")
    insurer.sign_in("underwriter", PASSWORD)
    with insurer.page.expect_download() as download:
        insurer.main.get_by_role("link", name=tug.name).click()
    download.value.save_as(tmp_path / "evidence.pdf")
    insurer.press("Check a report")
    insurer.upload(tmp_path / "evidence.pdf")
    insurer.sees("Signer not confirmed")
    insurer.sees("These records are made up")
    assert insurer.boxes("good").count() == 0
    insurer.fill({"Key fingerprint that you expect": reports.listed(example)[0].fingerprint})
    insurer.sees("Verified: the file is unchanged")
    insurer.settle()
    # The file is sound, but the ship has a late repair.
    insurer.sees("Simulated Harbour Tug needs attention")
    assert insurer.boxes("good").count() == 0
    with insurer.page.expect_download() as download:
        insurer.main.get_by_role("link", name="Reprint from the records").click()
    with pypdfium2.PdfDocument(download.value.path()) as reprint:
        assert "Signer confirmed" in reprint[0].get_textpage().get_text_bounded()
    insurer.press("Summary")
    insurer.main.get_by_role("link", name="joints scanned at the last survey").click()
    insurer.sees("boards scanned")


def test_an_insurer_lands_on_the_facts_and_reads_why_the_risk_fell(example, tab):
    granted = [assets.directory(example).find(f"Simulated {name}").id for name in ("Improving Tanker", "Bulk Carrier")]
    accounts.add(example, "admin", "admin", PASSWORD)
    accounts.add(example, "underwriter", "insurer", PASSWORD, granted)
    tab.page.goto(tab.url)
    tab.sign_in("underwriter", PASSWORD)
    tanker = tab.row("your assets", "Simulated Improving Tanker")
    expect(tanker).to_contain_text("9 of 9")
    tab.count_clicks()
    tanker.get_by_role("link").first.click()
    tab.sees("the fire risk of Simulated Improving Tanker shows a reduction")
    tab.sees("Nobody has measured that")
    expect(tab.main.get_by_role("link", name="Start a survey")).to_have_count(0)
    tab.main.get_by_role("link", name="Evidence", exact=True).click()
    tab.sees("repairs verified as sound")
    assert tab.clicks() == 2
