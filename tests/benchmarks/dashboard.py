"""The dashboard in Chromium on a large fleet: against a bare page, and against itself before a save."""

import compileall
import os
import random
import shutil
import tempfile
import time
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import sync_playwright

from data.db.store import Database
from data.derived.opening import open_database
from data.example.loading import load_example
from data.example.machines import load_generators
from data.operations import assets, surveys
from tests.browser.driver import ROOT, Server, Tab

ASSETS, ITEMISED = 10_000, 1000
ONE = "asset=Simulated 0003"
ONE_ASSET = [
    *(f"{page}?{ONE}" for page in ("asset", "trends", "fire-risk", "evidence", "defects")),
    *(f"trends?view={view}&{ONE}" for view in ("rate", "ageing")),
    *(f"registry?view={view}&{ONE}" for view in ("edit", "equipment")),
    f"surveys?view=history&{ONE}",
    f"defects?view=defect&{ONE}",
]
WHOLE_FLEET = [
    *("", "registry", "surveys", "defects", "files", "compare", "units", "plans", "settings"),
    *(f"compare?view={view}" for view in ("histories", "pairs", "group", "groups")),
    *(f"settings?view={view}" for view in ("schemes", "log", "exchange", "backup")),
    "fire-risk?view=several",
    "plans?step=choose",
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
FOLLOW = """address => new Promise(resolve => {
    const app = document.querySelector('[data-testid=stApp]'), link = document.createElement('a');
    link.href = address;
    document.querySelector('[data-testid=stMain]').append(link);
    const start = performance.now();
    new MutationObserver((_, watcher) => {
        if (app.dataset.testScriptState !== 'notRunning') return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(app, {attributeFilter: ['data-test-script-state']});
    link.click();
    link.remove();
})"""
IS_WHOLE = "() => document.querySelector('h1') && document.querySelector('[data-test-script-state=notRunning]')"


def kept_folder(scratch):
    """BENCHMARK_FOLDER keeps the fleet, which takes minutes to make, for the next run."""
    return Path(os.environ.get("BENCHMARK_FOLDER", scratch))


def fleet(folder):
    """10,000 assets with 30 surveys each. The first thousand are itemised."""
    path = folder / f"{ASSETS}.db"
    if not path.exists():
        with closing(Database(path)) as database:
            store = database.acting_as()
            load_generators(store, load_example(store, ITEMISED, itemised=True)[:4], "Benchmark")
            load_example(store, ASSETS)
    with closing(open_database(path)) as database:
        assert len(assets.directory(database.acting_as()).by_id) == ASSETS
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


def rerun(tab):
    """After a pause of any length. Begun on a frame, as the last one ends, each would be rounded up to whole frames."""
    time.sleep(random.uniform(0.05, 0.05 + 1 / 60))
    return tab.page.evaluate(RERUN)


def reruns(browser, places, rounds=25):
    """The median for each server and address. They take turns, so that a busy moment weighs on all alike."""
    tabs = [Tab(browser, server.url) for server, _ in places]
    for tab, (_, address) in zip(tabs, places, strict=True):
        open_when_done(tab, address)
    tabs[0].page.wait_for_timeout(2000)
    times = [[rerun(tab) for tab in tabs] for _ in range(rounds + 1)][1:]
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


def timed(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def save_a_survey(store, number):
    """As another user would, from another process: a ship's last survey, moved by a day, which changes its rate."""
    asset = assets.directory(store).find(f"Simulated {number:04}")
    last = surveys.of_assets(store, [asset.id])[-1]
    # Round and round 16 days, so that a kept fleet does not drift, and no cache has seen the result.
    day = last.date.toordinal()
    surveys.amend(store, replace(last, date=date.fromordinal(day - day % 16 + (day + 1) % 16)), "Benchmark")


def follow(tab, address):
    """Seconds from a click on a link to this address until the frame after the script has finished."""
    return tab.page.evaluate(FOLLOW, address) / 1000


def report_cold_starts(browser, bare, large):
    places = ((bare, ""), (large, ""), (large, f"asset?{ONE}"))
    starts = [[cold_start(browser, *place) for place in places] for _ in range(5)]
    baseline, home, asset = (median(column) for column in zip(*starts, strict=True))
    print(
        f"cold start, over the bare page's {baseline:.1f} s: Fleet {home / baseline:.2f}, Asset {asset / baseline:.2f}"
    )


def report_after_a_save(browser, large, store):
    tab = Tab(browser, large.url)
    for address, rounds in (("", 15), (f"asset?{ONE}", 15), ("compare?view=group", 5), ("fire-risk?view=several", 5)):
        first = timed(open_when_done, tab, address)
        times = []
        for _ in range(rounds):
            warm = timed(open_when_done, tab, address)
            save_a_survey(store, 3)
            times.append((warm, timed(open_when_done, tab, address)))
        warm, after = (median(column) for column in zip(*times, strict=True))
        print(f"/{address} after a save: {after / warm:.2f} times its warm {warm:.2f} s; first of all, {first:.1f} s")
    tab.context.close()


def open_when_done(tab, address):
    """From typing the address until the page is whole."""
    tab.page.goto(f"{tab.url}/{address}")
    tab.page.wait_for_function(IS_WHOLE, polling=5, timeout=900_000)


def report_links(browser, large):
    tab = Tab(browser, large.url)
    for what, start, target in (("an asset", "", "asset?"), ("a defect", "?list=late", "defects?view=defect")):
        times = []
        for _ in range(15):
            open_when_done(tab, start)
            address = tab.main.locator(f'a[href^="{target}"]').first.get_attribute("href")
            tab.page.wait_for_timeout(1000)
            times.append((follow(tab, address), timed(open_when_done, tab, address)))
        followed, loaded = (median(column) for column in zip(*times, strict=True))
        print(f"a link to {what}: {followed / loaded:.2f} of a full load's {loaded:.2f} s")
    tab.context.close()


def report_reruns(browser, bare, large):
    for address in WHOLE_FLEET + ONE_ASSET:
        baseline, ours = reruns(browser, [(bare, ""), (large, address)])
        print(f"warm rerun of /{address}: {ours / baseline:.2f} times the bare page's {baseline:.0f} ms")


@contextmanager
def laboratory():
    """A folder and a browser."""
    # Only a developer's toolbar has the key that asks for a rerun.
    os.environ["STREAMLIT_CLIENT_TOOLBAR_MODE"] = "developer"
    # As pip does on installing, and has done for the bare page's Streamlit.
    for layer in ("core", "data", "reports", "pages", "thermofleet"):
        compileall.compile_dir(ROOT / layer, quiet=1)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium-headless-shell") or shutil.which("chromium")
        yield kept_folder(scratch), playwright.chromium.launch(executable_path=program)


def main():
    with laboratory() as (folder, browser):
        bare = bare_server(folder)
        large = Server(fleet(folder))
        report_cold_starts(browser, bare, large)
        with running(bare), running(large), closing(Database(large.location)) as database:
            report_after_a_save(browser, large, database.acting_as())
            report_links(browser, large)
            report_reruns(browser, bare, large)
            print(f"server memory after all that: {psutil.Process(large.process.pid).memory_info().rss / 1e6:.0f} MB")
