import pypdfium2

from data.operations import assets
from data.operations.admin import accounts, reports

PASSWORD = "three odd words"


def test_a_manager_issues_evidence_and_an_insurer_checks_it(example, open_tab, tmp_path):
    tanker = assets.directory(example).find("Simulated Improving Tanker")
    accounts.add(example, "manager", "manager", PASSWORD)
    accounts.add(example, "underwriter", "insurer", PASSWORD)
    manager, insurer = open_tab(), open_tab()
    manager.page.goto(f"{manager.url}/evidence?asset={tanker.id}")
    manager.sign_in("manager", PASSWORD)
    manager.click("Issue a signed report")
    manager.sees("The report is issued")
    manager.go("Settings")
    manager.choose("Assets", tanker.name)
    manager.page.keyboard.press("Escape")
    manager.click("Grant access")
    manager.sees("Access granted to underwriter")

    insurer.page.goto(f"{insurer.url}/evidence?view=issued")
    insurer.sign_in("underwriter", PASSWORD)
    with insurer.page.expect_download() as download:
        insurer.main.get_by_role("link", name=tanker.name).click()
    download.value.save_as(tmp_path / "evidence.pdf")
    insurer.press("Check a report")
    insurer.upload(tmp_path / "evidence.pdf")
    insurer.sees("Signer not confirmed")
    insurer.sees("These records are made up")
    assert insurer.main.get_by_test_id("stAlertContentSuccess").count() == 0
    insurer.fill({"Key fingerprint that you expect": reports.listed(example)[0].fingerprint})
    insurer.sees("Verified: the file is unchanged")
    insurer.settle()
    # The file is sound, but the ship has a late repair.
    insurer.sees("Simulated Improving Tanker needs attention")
    assert insurer.main.get_by_test_id("stAlertContentSuccess").count() == 0
    with insurer.page.expect_download() as download:
        insurer.main.get_by_role("link", name="Reprint from the records").click()
    with pypdfium2.PdfDocument(download.value.path()) as reprint:
        assert "Signer confirmed" in reprint[0].get_textpage().get_text_bounded()
    insurer.press("Summary")
    insurer.main.get_by_role("link", name="joints scanned at the last survey").click()
    insurer.sees("4 of 4 boards scanned")
