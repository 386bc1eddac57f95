"""Users of one server, each in their own language and degrees."""

from playwright.sync_api import expect

from data.operations.admin import accounts
from tests.browser.driver import TABLET

PASSWORD = "three odd words"
SHIP = "asset?asset=Simulated Container Ship"


def switch(tab, choice):
    with tab.page.expect_navigation():
        tab.main.get_by_role("navigation").get_by_role("link", name=choice).click()
    expect(tab.main.get_by_role("navigation").get_by_role("link", name=choice)).to_have_attribute(
        "aria-current", "true"
    )
    tab.settle()


def test_the_language_follows_the_browser_can_be_switched_and_is_remembered(example, open_tab):
    ukrainian, english = open_tab(locale="uk-UA", viewport=TABLET), open_tab(locale="de-DE")
    ukrainian.open(SHIP)
    english.open(SHIP)
    expect(ukrainian.page.locator("html")).to_have_attribute("lang", "uk")
    ukrainian.sees("з'єднан")
    english.sees("°C over a like joint")

    switch(ukrainian, "Русский")
    switch(ukrainian, "°F")
    expect(ukrainian.page.locator("h1")).to_have_text("Simulated Container Ship")
    ukrainian.sees("соединен")
    ukrainian.sees("°F")
    # Plotly writes its own ticks, with a decimal comma.
    expect(ukrainian.main.locator(".ytick").filter(has_text=",").first).to_be_visible()
    expect(ukrainian.main.locator(".ytick").filter(has_text=".")).to_have_count(0)

    ukrainian.open("")
    expect(ukrainian.page.locator("h1")).to_have_text("Флот")
    assert "°C" not in ukrainian.boxes().first.inner_text()
    english.go("Fleet")
    english.sees("Start with Simulated Container Ship")


def test_a_link_sets_the_language_through_the_sign_in_but_a_document_does_not(example, tab):
    accounts.add(example, "admin", "admin", PASSWORD)
    tab.page.goto(f"{tab.url}/trends?asset=PS-200&lang=ru")
    tab.page.locator("[name=name]").fill("admin")
    tab.page.get_by_label("Пароль").fill(PASSWORD)
    tab.page.get_by_role("button", name="Войти").click()
    tab.sees("08.10.1993")

    download = tab.main.locator("a[href^=downloads]").first.get_attribute("href")
    table = tab.context.request.get(f"{tab.url}/{download}?lang=uk").text()
    assert table.lstrip("\ufeff").startswith("Date,")
    assert "1993-10-08" in table
    tab.open("")
    expect(tab.page.locator("html")).to_have_attribute("lang", "ru")
