"""What the other browser tests take on trust."""

from tests.browser.driver import Tab


def test_a_request_to_another_host_is_refused_and_noted(browser, server):
    # The other host is our own server by another name, which would answer if it were reached.
    elsewhere = f"http://localhost:{server.port}/_stcore/health"
    tab = Tab(browser, server.url)
    tab.page.goto(f"{server.url}/_stcore/health")
    reaches = "address => fetch(address, {mode: 'no-cors'}).then(() => true, () => false)"
    assert tab.page.evaluate(reaches, tab.page.url)
    assert not tab.page.evaluate(reaches, elsewhere)
    assert tab.outside == [elsewhere]
    tab.context.close()
