"""A ship with 150 boards and 3,000 stored pictures, against the same ship with none."""

import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from statistics import median

from data.db.store import Database
from data.operations import thermograms
from data.records.fieldwork.picture import SurveyPicture
from tests.benchmarks.dashboard import bare_server, laboratory, open_when_done, reruns, running, timed
from tests.browser.driver import Server, Tab
from tests.reports.repairs.ship import Ship
from tests.simulated_thermogram import simulated_thermogram

BOARDS, SURVEYS = 150, 20
PAGES = ("asset", "defects", "surveys?view=history", "registry?view=equipment", "trends", "evidence")


def large_ship(store, name, boards=BOARDS, surveys=SURVEYS, *, pictured=True):
    """Each survey keeps a picture of every board, and finds two hot joints."""
    ship = Ship(store, boards, name)
    for number in range(surveys):
        kept = []
        hot = [ship.finding(f"Q{number}", 48 + number, place) for place in (0, 1)]
        for place, board in enumerate(ship.boards if pictured else ()):
            content = simulated_thermogram(31 + (number * boards + place) / 500, 31, 30)
            picture = thermograms.add(store, ship.id, f"simulated-{number}-{place}.jpg", content)
            kept.append(SurveyPicture(picture.sha256, picture.name, equipment_id=board.id))
            if place < len(hot):
                hot[place] = replace(hot[place], pictures=(picture,))
        ship.survey(180 * (surveys - number), *hot, pictures=tuple(kept))
    return ship


def report_field_work(folder, browser, scratch, surveys):
    """Each survey leaves two defects open, all in one area, and some views have a row of controls for each."""
    with closing(Database(path := scratch / f"{surveys}.db")) as database:
        large_ship(database.acting_as(), "Simulated draft", surveys=surveys, pictured=False).survey(0, status="draft")
    steps = [f"surveys?step={step}" for step in ("details", "pictures", "route", "findings", "finish")]
    with running(bare_server(folder)) as bare, running(Server(path)) as server:
        for address in (*steps, "defects?asset=Simulated draft"):
            baseline, ours = reruns(browser, [(bare, ""), (server, address)])
            print(
                f"warm rerun of /{address} with {2 * surveys} open defects: {ours / baseline:.2f} times a bare page's"
            )


def main():
    with laboratory() as (folder, browser), tempfile.TemporaryDirectory() as scratch:
        for surveys in (2, SURVEYS):
            report_field_work(folder, browser, Path(scratch), surveys)
        if not (path := folder / "ships.db").exists():
            with closing(Database(path)) as database, (store := database.acting_as()).write():
                large_ship(store, "Simulated pictured")
                large_ship(store, "Simulated plain", pictured=False)
        with running(Server(path)) as server:
            tab = Tab(browser, server.url)
            fetched = set()
            tab.page.on("request", lambda request: request.resource_type == "image" and fetched.add(request.url))
            for page in PAGES:
                fetched.clear()
                addresses = [
                    f"{page}{'&' if '?' in page else '?'}asset=Simulated {name}" for name in ("plain", "pictured")
                ]
                times = [[timed(open_when_done, tab, address) for address in addresses] for _ in range(5)]
                plain, pictured = (median(column) for column in zip(*times, strict=True))
                pictures = sum("picture" in address for address in fetched)
                print(f"/{page}: {pictured / plain:.2f} times the {plain:.2f} s with none; {pictures} pictures fetched")
