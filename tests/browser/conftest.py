import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, Tab

# The shell is Chromium without its windows, and starts a tab sooner.
PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser")
# A page lives for seconds: optimising its scripts and sweeping a small heap cost more than they give back.
FLAGS = ["--disable-gpu", "--js-flags=--max-opt=1 --min-semi-space-size=64 --initial-old-space-size=256"]


# Not for the whole session: Playwright keeps an event loop running, beside which signing a PDF cannot start its own.
@pytest.fixture(scope="module")
def browser():
    chromium = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, PROGRAMS)), None)
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no chromium on PATH, and CHROMIUM does not name one")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def server(browser, location):
    started = Server(location).start(warm=True)
    yield started
    started.stop()


@pytest.fixture
def open_tab(browser, server):
    tabs = []

    def opened(**options):
        tabs.append(Tab(browser, server.url, **options))
        return tabs[-1]

    yield opened
    for tab in tabs:
        tab.context.close()
    assert [address for tab in tabs for address in tab.outside] == [], "a page asked for something off this machine"


@pytest.fixture
def tab(open_tab):
    return open_tab()
