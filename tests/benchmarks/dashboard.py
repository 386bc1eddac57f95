"""The dashboard in Chromium on a large fleet, against a bare page and against a tenth of that fleet."""

import compileall
import os
import shutil
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import sync_playwright

from data.db.store import Database
from data.example.loading import load_example
from data.example.machines import load_generators
from data.operations import assets
from tests.browser.driver import ROOT, Server, Tab

ONE = "asset=Simulated 0003"
ONE_ASSET = [f"{page}?{ONE}" for page in ("trends", "fire-risk", "evidence", "defects")] + [
    f"surveys?view=history&{ONE}"
]
WHOLE_FLEET = [
    "",
    "registry",
    "surveys",
    "defects",
    "files",
    "compare",
    "compare?view=pairs",
    "units",
    "plans?step=choose",
    "settings",
]
# From the key that asks for a rerun until the frame after the script has finished.
RERUN = """() => new Promise(resolve => {
    const app = document.querySelector('[data-testid=stApp]'), start = performance.now();
    new MutationObserver((_, watcher) => {
        if (app.dataset.testScriptState !== 'notRunning') return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(app, {attributeFilter: ['data-test-script-state']});
    const key = {key: 'r', code: 'KeyR', keyCode: 82, bubbles: true};
    for (const type of ['keydown', 'keyup']) document.body.dispatchEvent(new KeyboardEvent(type, key));
})"""


def fleet(folder, size):
    path = folder / f"{size}.db"
    if not path.exists():
        with closing(Database(path)) as database:
            load_generators(
                database.acting_as(), load_example(database.acting_as(), size, itemised=True)[:4], "Benchmark"
            )
    with closing(Database(path)) as database:
        assert len(assets.directory(database.acting_as()).by_id) == size
    return path


def bare_server(folder):
    """With our config, so that it too stays on loopback."""
    shutil.copytree(ROOT / ".streamlit", folder / ".streamlit", dirs_exist_ok=True)
    script = shutil.copy(Path(__file__).with_name("bare_page.py"), folder)
    return Server("", ["-m", "streamlit", "run", str(script), "--logger.hideWelcomeMessage=true", "--server.port"])


@contextmanager
def running(server):
    try:
        yield server.start()
    finally:
        server.stop()


def reruns(browser, places, rounds=9):
    """The median for each server and address. They take turns, so that a busy moment weighs on all alike."""
    tabs = [Tab(browser, server.url) for server, _ in places]
    for tab, (_, address) in zip(tabs, places, strict=True):
        tab.open(address)
    tabs[0].page.wait_for_timeout(2000)
    times = [[tab.page.evaluate(RERUN) for tab in tabs] for _ in range(rounds + 1)][1:]
    for tab in tabs:
        assert "Something went wrong" not in tab.main.inner_text()
        tab.context.close()
    return [median(column) for column in zip(*times, strict=True)]


def cold_start(browser, server, address):
    with closing(browser.new_context()) as context:
        page, start = context.new_page(), time.perf_counter()
        with running(server):
            page.goto(f"{server.url}/{address}")
            page.wait_for_selector(".js-plotly-plot .main-svg", state="attached", timeout=90_000)
            return time.perf_counter() - start


def memory(browser, server):
    tabs = [Tab(browser, server.url) for _ in WHOLE_FLEET]
    for tab, address in zip(tabs, WHOLE_FLEET, strict=True):
        tab.open(address)
    used = psutil.Process(server.process.pid).memory_info().rss
    for tab in tabs:
        tab.context.close()
    return used / 1e6


def main():
    # Only a developer's toolbar has the key that asks for a rerun.
    os.environ["STREAMLIT_CLIENT_TOOLBAR_MODE"] = "developer"
    # As pip does on installing, and has done for the bare page's Streamlit.
    for layer in ("core", "data", "reports", "pages", "thermofleet"):
        compileall.compile_dir(ROOT / layer, quiet=1)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        folder = Path(os.environ.get("BENCHMARK_FOLDER", scratch))
        browser = playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"))
        bare, large, small = bare_server(folder), Server(fleet(folder, 1000)), Server(fleet(folder, 100))
        starts = [
            [cold_start(browser, *place) for place in ((bare, ""), (large, ""), (large, "trends"))] for _ in range(5)
        ]
        baseline, home, trends = (median(column) for column in zip(*starts, strict=True))
        print(
            f"cold start, over the bare page's {baseline:.1f} s: Fleet {home / baseline:.2f}, Trends "
            f"{trends / baseline:.2f}"
        )
        with running(bare), running(large), running(small):
            for address in WHOLE_FLEET + ONE_ASSET:
                baseline, ours, *tenth = reruns(
                    browser, [(bare, ""), (large, address), *[(small, address)] * (address in ONE_ASSET)]
                )
                against = "".join(f"; {ours / one:.2f} times its time at 100 assets" for one in tenth)
                print(
                    f"warm rerun of /{address}: {ours / baseline:.2f} times the bare page's {baseline:.0f} ms{against}"
                )
            print(f"server memory with ten browsers open: {memory(browser, large):.0f} MB")
