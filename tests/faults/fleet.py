"""Three databases whose users do whatever a source of chance tells them."""

import io
import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from sqlalchemy import select

from data.db import schema
from data.exchange import bundles, conflicts
from data.language.errors import Invalid
from data.operations import assets, defects, equipment, histories, repairs, surveys
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey
from tests.data.db.contents import rows_of
from tests.faults.soundness import DERIVED, log_of, records

SHIPS = {"Test Tug": "0000012", "Test Barge": "0000024"}
BOARDS = ("MSB", "ESB", "Galley")
UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")


class User:
    def __init__(self, database, chance, wishes):
        self.database = database
        self.chance = chance
        self.wishes = wishes

    @property
    def store(self):
        return self.database.acting_as()

    def pick(self, kind, **wanted):
        """In the order of the log, since ids are random."""
        with self.store.read() as connection:
            order = connection.scalars(select(schema.revisions.c.record_id).filter_by(kind=kind).order_by("position"))
            order = dict.fromkeys(order)
        found = [one for one in map(records(self.store).get, order) if one and not one.deleted]
        found = [one for one in found if all(getattr(one, name) == value for name, value in wanted.items())]
        if not found:
            raise Invalid(f"There is no {kind} to work on.")
        return self.chance.choice(found)

    def act(self, action):
        """What the product refuses, such as a second survey of one date, is not done."""
        with suppress(Invalid):
            getattr(self, action)()

    def register(self):
        name = self.chance.choice(list(SHIPS))
        ship = assets.save(self.store, Asset(name=name, imo=SHIPS[name]))
        equipment.save_many(self.store, [Equipment(asset_id=ship.id, name="MSB", joints=300)])

    def edit_ship(self):
        assets.save(self.store, replace(self.pick("asset"), survey_interval_months=self.chance.randint(1, 24)))

    def delete_ship(self):
        assets.delete(self.store, self.pick("asset"))

    def add_board(self):
        board = Equipment(asset_id=self.pick("asset").id, name=self.chance.choice(BOARDS), joints=100)
        equipment.save_many(self.store, [board])

    def rename_board(self):
        equipment.save_many(self.store, [replace(self.pick("equipment"), name=self.chance.choice(BOARDS))])

    def findings(self, board_id):
        places = self.chance.sample(["Q1", "Q2", "Q3"], self.chance.randint(1, 2))
        return tuple(Finding(equipment_id=board_id, location=place, spot_c=60, reference_c=40) for place in places)

    def survey(self, status="final"):
        board, day = self.pick("equipment"), date(self.chance.randint(2018, 2020), 1, 1)
        route, found = (Coverage(board.id, board.name, board.joints, True),), self.findings(board.id)
        surveys.save(
            self.store, Survey(asset_id=board.asset_id, date=day, status=status, coverage=route, findings=found)
        )

    def draft(self):
        self.survey("draft")

    def finalise(self):
        surveys.save(self.store, replace(self.pick("survey", status="draft"), status="final"))

    def discard(self):
        surveys.discard(self.store, self.pick("survey", status="draft"))

    def amend(self):
        survey = self.pick("survey", status="final")
        amended = replace(survey, findings=self.findings(survey.coverage[0].equipment_id))
        surveys.amend(self.store, amended, "Misread")
        self.wishes.set_aside(self.store, survey, amended)

    def void(self):
        survey = self.pick("survey", status="final")
        surveys.void(self.store, survey, "Wrong ship")
        self.wishes.set_aside(self.store, survey)

    def pick_defect(self):
        self.pick("defect")
        known = sorted(defects.states(self.store, None, False), key=lambda one: (one.first_seen, one.place))
        if not known:
            raise Invalid("There is no defect to work on.")
        state = self.chance.choice(known)
        return state, defects.get(self.store, state.defect_id)

    def repair(self):
        state, defect = self.pick_defect()
        day = state.last_seen + timedelta(days=self.chance.choice([10, 400]))
        repairs.record(self.store, [defect], Repair(day))
        self.wishes.repaired(self.store, state, day)

    def rescan(self):
        """Sound or still hot, and with its repair if none is recorded yet."""
        state, defect = self.pick_defect()
        repair = defect.standing_repair or Repair(state.last_seen + timedelta(days=10))
        day = repair.day + timedelta(days=self.chance.choice([0, 5, 30]))
        spot_c = self.chance.choice([40, 90])
        readings = Finding(equipment_id=state.equipment_id, location=state.location, spot_c=spot_c, reference_c=40)
        repairs.rescan(self.store, defect, day, readings, repair=None if defect.standing_repair else repair)
        self.wishes.repaired(self.store, state, repair.day)
        if spot_c == 40:
            self.wishes.found_sound(self.store, state, day)

    def take_back_rescan(self):
        _, defect = self.pick_defect()
        self.wishes.drop_rescans(self.store, defect, repairs.take_back_rescan(self.store, defect))

    def settle(self):
        if found := conflicts.listed(self.store):
            conflict = self.chance.choice(found)
            kept = self.chance.choice(conflict.versions).record
            if conflict.joinable and self.chance.random() < 0.3:
                conflicts.settle_by_joining(self.store, conflict.key, "Two switchboards")
                return
            conflicts.settle(self.store, conflict.key, kept.revision, "Checked")
            for version in conflict.versions if isinstance(kept, Survey) else ():
                self.wishes.set_aside(self.store, version.record, kept)
            for version in conflict.versions if isinstance(kept, Defect) else ():
                self.wishes.drop_rescans(self.store, version.record, kept)

    def send(self, file, days_ago=None):
        bundles.export(self.store, file, since=None if days_ago is None else clock.now().date() - timedelta(days_ago))
        return file.read_bytes()

    def receive(self, content):
        with self.wishes.nothing_else_is_lost(self.database) as warned_of:
            outcome = bundles.import_(self.store, io.BytesIO(content), "mail.bundle")
            warned_of += outcome.stranded
        assert outcome.saved
        return outcome.records.total()

    def log(self):
        with self.store.read() as connection:
            return {key: line.record_id for key, line in log_of(connection).items()}

    def view(self):
        """All that the user sees. A ship registered twice keeps each side's id, so a revision names each record."""
        log = self.log()
        names = {record_id: revision for revision, record_id in sorted(log.items())}

        def alike(items):
            return sorted(UUID.sub(lambda found: names.get(found[0], found[0]), repr(item)) for item in items)

        with self.store.read() as connection:
            derived = {name: alike(lines) for name, lines in rows_of(connection, DERIVED).items()}
        # Unpacked, since each side's ids are in the bytes, and without the version, which is a hash of them.
        derived["summaries"] = alike(
            (key, one.history.surveyed, one.history.statistics, one.unsettled, one.found, one.scanned, one.repairs)
            for key, one in histories.summaries(self.store).items()
        )
        return {
            "log": alike(log.items()),
            "records": alike(records(self.store).values()),
            "conflicts": sorted(conflict.key for conflict in conflicts.listed(self.store)),
        } | derived
