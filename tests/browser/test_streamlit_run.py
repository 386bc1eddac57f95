from tests.browser.driver import Server, Tab


def test_streamlit_run_serves_the_same_dashboard_and_refuses_a_foreign_host(browser, example, location):
    server = Server(location, ["-m", "streamlit", "run", "app.py", "--server.port"]).start()
    try:
        tab = Tab(browser, server.url)
        tab.open("fire-risk?asset=Desna")
        tab.sees("a reduction of about 10%")
        assert tab.context.request.get(server.url, headers={"Host": "fleet.invalid"}).status == 403
        assert tab.outside == []
    finally:
        server.stop()
