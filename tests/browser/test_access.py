import re

import pytest
from playwright.sync_api import expect

from data.operations import assets, surveys
from data.operations.admin import accounts
from data.operations.pictures import inbox
from pages.menu import PAGES

PASSWORD = "three odd words"


@pytest.fixture
def fleet(example):
    known = assets.directory(example)
    tanker, desna = known.find("Simulated Improving Tanker"), known.find("Desna")
    accounts.add(example, "admin", "admin", PASSWORD)
    accounts.add(example, "underwriter", "insurer", PASSWORD, [desna.id])
    picture = surveys.of_assets(example, [tanker.id])[-1].findings[0].pictures[0]
    return desna, tanker, f"/thermograms/{tanker.id}/{picture.sha256}"


def test_a_stranger_gets_nothing_from_a_cold_server(fleet, tab, open_tab):
    for address in PAGES:
        tab.page.goto(f"{tab.url}/{address}")
        expect(tab.page.get_by_role("button", name="Sign in")).to_be_visible()
    admin = open_tab()
    admin.page.goto(f"{tab.url}/trends?asset=PS-200")
    admin.sign_in("admin", PASSWORD)
    admin.sees("PS-200: no trend shown")
    download = "/" + admin.main.get_by_role("link", name="Download table").first.get_attribute("href")
    small = fleet[2].replace("thermograms", "_pictures") + "/small"
    for address in (download, fleet[2], small):
        assert admin.context.request.get(tab.url + address).status == 200
    for address in (download, fleet[2], small, "/media/0.jpg", "/_stcore/stream"):
        assert tab.context.request.get(tab.url + address, max_redirects=0).status in (303, 401, 404)

    [cookie] = [cookie for cookie in admin.context.cookies() if cookie["name"] == "thermofleet_session"]
    assert (cookie["httpOnly"], cookie["sameSite"]) == (True, "Lax")
    forged = tab.context.request.post(
        f"{tab.url}/sign-in", form={"name": "admin", "password": PASSWORD}, max_redirects=0
    )
    assert forged.status == 403
    assert (
        admin.context.request.get(f"{tab.url}/sign-in?next=//fleet.invalid", max_redirects=0).headers["location"] == "/"
    )
    admin.page.get_by_role("link", name="Sign out").click()
    admin.button("Sign out").click()
    expect(admin.page.get_by_role("button", name="Sign in")).to_be_visible()
    admin.page.evaluate("history.go(-2)")
    expect(admin.page).to_have_url(re.compile(r"sign-in\?next="))


def test_an_insurer_sees_one_granted_ship_and_nothing_else(fleet, tab, store):
    desna, tanker, picture = fleet
    others = [asset.name for asset in assets.directory(store).by_id.values() if asset != desna]
    tab.page.goto(f"{tab.url}/fire-risk?asset={tanker.id}")
    tab.sign_in("underwriter", PASSWORD)
    tab.sees("no such asset, or you have no access")
    tab.sees("No change in fire risk is shown for Desna")
    for address in (picture, picture.replace("thermograms", "_pictures") + "/temperatures"):
        assert tab.context.request.get(tab.url + address).status == 404
    survey = surveys.of_assets(store, [desna.id])[0]
    upload = tab.context.request.post(f"{tab.url}/_inbox/{survey.id}?status=final&path=a.csv", data=b"20,21\n22,23\n")
    assert (upload.status, inbox.listed(store, survey.id)) == (404, [])
    expect(tab.menu).to_contain_text("Evidence")
    expect(tab.menu).not_to_contain_text("Registry")
    for title in ("Surveys", "Defects", "Trends", "Evidence", "Settings", "Fleet"):
        tab.go(title)
        assert not [name for name in others if name in tab.page.content()]
    tab.open("compare")
    tab.sees("not for your role")
    tab.open()
    tab.sees("Desna")

    download = tab.main.get_by_role("link", name="Download table").first.get_attribute("href")
    accounts.revoke(store, "underwriter", [desna.id])
    assert tab.context.request.get(f"{tab.url}/{download}").status == 404
    tab.go("Trends")
    expect(tab.main).not_to_contain_text("Desna")
    accounts.change(store, "underwriter", disabled=True)
    tab.menu.get_by_text("Fleet", exact=True).click()
    tab.sees("Your session has ended")
