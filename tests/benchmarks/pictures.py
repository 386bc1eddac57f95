"""Taking in a simulated card of 640 × 480 pictures, the server's memory meanwhile, and the step to the next picture."""

import hashlib
import io
import os
import shutil
import tempfile
import threading
import time
import zipfile
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from statistics import median

import numpy as np
import psutil
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from data.db.store import Database
from data.formats.cards import files_at
from data.operations import assets, equipment
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from reports.pictures.taking_in import take_card
from tests.benchmarks.dashboard import RERUN, bare_server, running
from tests.browser.driver import Server, Tab
from tests.simulated_card import write_card

PICTURES, SIZE, BOARDS = 150, (640, 480), 12
# From the key until the frame after the picture is painted, and until the frame after its form has followed.
NEXT_PICTURE = """() => new Promise(resolve => {
    const viewer = document.querySelector('.tf-viewer'), inbox = document.querySelector('.tf-work');
    const app = document.querySelector('[data-testid=stApp]'), before = viewer.dataset.shown, start = performance.now();
    const afterFrame = () => new Promise(done => requestAnimationFrame(() => setTimeout(
        () => done(performance.now() - start))));
    const when = holds => new Promise(done => {
        const watcher = new MutationObserver(() => holds() && (watcher.disconnect(), done(afterFrame())));
        for (const node of [viewer, inbox, app]) watcher.observe(node, {attributes: true});
    });
    const painted = when(() => viewer.dataset.shown !== before);
    const followed = when(() => !inbox.matches('.tf-ahead') && app.dataset.testScriptState === 'notRunning');
    document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true, cancelable: true}));
    Promise.all([painted, followed]).then(resolve);
})"""


def ship(path):
    with closing(Database(path)) as database:
        store = database.acting_as()
        asset = assets.save(store, Asset(name="Simulated ship"))
        boards = [Equipment(asset_id=asset.id, name=f"Board {n}", joints=100, position=n) for n in range(BOARDS)]
        equipment.save_many(store, boards)
    return asset, {1 + place * PICTURES // BOARDS: board.id for place, board in enumerate(boards)}


def hash_and_decode(file):
    """The baseline, with none of our code: the camera's picture, the counts and the visible photo, by Pillow."""
    content = file.read_bytes()
    hashlib.sha256(content).hexdigest()
    with Image.open(io.BytesIO(content)) as picture:
        picture.load()
        block = b"".join(body[8:] for _, body in picture.applist if body.startswith(b"FLIR\0"))
    if (png := block.find(b"\x89PNG\r\n")) >= 0:
        np.asarray(Image.open(io.BytesIO(block[png:])))
    else:
        np.frombuffer(block, "<u2", SIZE[0] * SIZE[1]).copy()
    Image.open(io.BytesIO(block[block.rfind(b"\xff\xd8\xff\xe0") :])).load()


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def intake(folder, empty, asset, card):
    def take():
        with ExitStack() as zips:
            outcome = take_card(database.acting_as(), asset, list(files_at(card, zips)), lambda *_: None)
        assert len(outcome.added) == PICTURES and all(picture.equipment_id for picture in outcome.added)

    rounds = []
    for number in range(5):
        with closing(Database(shutil.copy(empty, folder / f"{card.name}-{number}.db"))) as database:
            rounds.append((timed(lambda: [hash_and_decode(file) for file in card.rglob("*.jpg")]), timed(take)))
    return [median(column) for column in zip(*rounds, strict=True)]


@contextmanager
def peak_memory(server):
    process, samples, over = psutil.Process(server.process.pid), [], threading.Event()

    def watch():
        while not over.wait(0.01):
            samples.append(process.memory_info().rss / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield samples
    finally:
        over.set()
        watcher.join()


def copies(card, folder, times):
    """A few bytes after a JPEG's end make it another file."""
    for number in range(times):
        (folder / str(number)).mkdir(parents=True)
        for file in card.rglob("*.jpg"):
            (folder / str(number) / f"{file.stem}-{number}.jpg").write_bytes(file.read_bytes() + b"%d" % number)
    return folder


def zipped(card):
    with zipfile.ZipFile(card.with_suffix(".zip"), "w") as archive:
        for file in card.rglob("*.jpg"):
            archive.write(file, file.relative_to(card))
    return card.with_suffix(".zip")


def upload(browser, server, card, count):
    """Returns the tab, the seconds taken and the server's peak memory."""
    tab = Tab(browser, server.url)
    tab.open("surveys")
    tab.click("Start an itemised survey")
    tab.press("Pictures")
    picker = tab.main.locator("input[webkitdirectory]" if card.is_dir() else "input[type=file]").first
    with peak_memory(server) as samples:
        start = time.perf_counter()
        picker.set_input_files(card)
        expect(tab.main.get_by_text(f"{count:,} pictures added")).to_be_visible(timeout=600_000)
        return tab, time.perf_counter() - start, max(samples)


def next_picture(browser, bare, tab):
    baseline = Tab(browser, bare.url)
    baseline.open()
    tab.click("IR_0001")
    rounds = []
    for _ in range(22):
        tab.page.wait_for_timeout(700)
        painted, followed = tab.page.evaluate(NEXT_PICTURE)
        tab.page.wait_for_timeout(300)
        rounds.append((baseline.page.evaluate(RERUN), painted, followed))
    baseline.context.close()
    return [median(column) for column in zip(*rounds[1:], strict=True)]


def in_the_browser(folder, empty, card):
    os.environ["STREAMLIT_CLIENT_TOOLBAR_MODE"] = "developer"
    large = copies(card, folder / "large", 10)
    with sync_playwright() as playwright, running(bare_server(folder)) as bare:
        browser = playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"))
        for number, (source, count) in enumerate(((card, PICTURES), (large, 1500), (zipped(large), 1500))):
            megabytes = sum(file.stat().st_size for file in (source, *source.rglob("*.jpg"))) / 1e6
            with running(Server(shutil.copy(empty, folder / f"served-{number}.db"))) as server:
                tab, seconds, peak = upload(browser, server, source, count)
                print(f"{count:,} pictures, {megabytes:.0f} MB, as {source.name}: {seconds:.1f} s, peak {peak:.0f} MB")
                if source.is_dir():
                    rerun, painted, followed = next_picture(browser, bare, tab)
                    print(
                        f"  the next picture, over the bare page's {rerun:.0f} ms: {painted / rerun:.2f} times; "
                        f"with its form, {followed / rerun:.2f}"
                    )
                tab.context.close()


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        asset, labels = ship(folder / "empty.db")
        for name, png in (("png", True), ("raw", False)):
            card = write_card(folder / name, PICTURES, {7: 92}, labels, size=SIZE, png=png)
            baseline, ours = intake(folder, folder / "empty.db", asset, card)
            print(f"taking in {name} counts: {ours / baseline:.2f} times the {baseline:.2f} s of hashing and decoding")
        in_the_browser(folder, folder / "empty.db", card)
