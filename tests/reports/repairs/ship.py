"""A test ship with hot joints, for the tests of the Defects page and of its reports."""

from dataclasses import replace
from datetime import timedelta

from data.operations import assets, defects, equipment, repairs, surveys, thermograms
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from reports.fieldwork.repairs.story import story
from tests.simulated_thermogram import simulated_thermogram


def ago(days):
    return clock.today() - timedelta(days=days)


class Ship:
    """Like joints are at 38 °C and the air at 30 °C, with 180 A of a rated 250 A, unless a test says otherwise."""

    def __init__(self, store, boards=2, name="Test Tug"):
        self.store = store
        self.id = assets.save(store, Asset(name=name)).id
        self.boards = equipment.save_many(
            store,
            [
                Equipment(asset_id=self.id, name=f"Board {n + 1}", joints=60, area=f"Deck {n // 15 + 1}", position=n)
                for n in range(boards)
            ],
        )

    def finding(self, location, spot, board=0, **more):
        usual = {"reference_c": 38, "ambient_c": 30, "load_a": 180, "rated_a": 250}
        return Finding(equipment_id=self.boards[board].id, location=location, spot_c=spot, **usual | more)

    def thermogram(self, spot):
        return thermograms.add(self.store, self.id, f"simulated-{spot}.jpg", simulated_thermogram(spot, 38, 30))

    def survey(self, days_ago, *findings, **details):
        route = tuple(replace(board.route_item(), scanned=True) for board in self.boards)
        survey = Survey(asset_id=self.id, date=ago(days_ago), coverage=route, findings=findings, lists_repairs=True)
        return surveys.save(self.store, replace(survey, **details))

    def defect(self, location):
        """The latest that was opened under this name."""
        named = [one for one in defects.of_assets(self.store, [self.id]) if one.location == location]
        return max(named, key=lambda one: one.number)

    def repair(self, location, days_ago, by="", work=""):
        return repairs.record(self.store, [self.defect(location)], Repair(ago(days_ago), by, work))[0]

    def rescan(self, location, days_ago, spot, **more):
        return repairs.rescan(self.store, self.defect(location), ago(days_ago), self.finding(location, spot, **more))

    def story(self, defect):
        """As a new action sees it, since a page may have saved meanwhile."""
        return story(self.store.database.acting_as(self.store.actor), self.id, defect.id)

    def status(self, location):
        return self.story(self.defect(location)).state.status

    def address(self, location):
        return f"defects?view=defect&asset={self.id}&defect={self.defect(location).id}"


def large_ship(store):
    """120 boards and 40 defects, of which three need repair at once. The worst has a thermogram."""
    ship = Ship(store, 120)
    urgent = [
        ship.finding("Q7 outgoing", 95, 2, phase="L2", pictures=(ship.thermogram(95),)),
        ship.finding("Bus link", 70, 50),
        ship.finding("Q2 incoming", 60, 101, phase="L1"),
    ]
    ship.survey(40, *urgent, *(ship.finding(f"F{n} holder", 40 + n % 12, 3 * n) for n in range(1, 38)))
    return ship
