"""Every store operation, as every role, on a granted asset and on another."""

import importlib
import inspect
import pkgutil
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from io import BytesIO
from types import SimpleNamespace

import pytest

from core.plans.requirement import Requirement
from data import operations
from data.db import rows
from data.derived.refresh import refresh
from data.exchange import backups, bundles, conflicts
from data.language.errors import Forbidden, NotFound
from data.operations import assets, defects, equipment, repairs, surveys, thermograms
from data.operations.admin import accounts, reports
from data.operations.imports import ledger
from data.operations.machines import plans, runs
from data.records import clock
from data.records.access import Actor
from data.records.asset import Asset
from data.records.company import Company
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.picture import SurveyPicture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from data.records.machines.plan import PlanLog, SavedPlan
from data.records.machines.run import Run
from data.records.report import Report
from data.security import passwords
from tests.simulated_thermogram import simulated_thermogram

ADMIN = {"admin"}
MANAGERS = ADMIN | {"manager"}
STAFF = MANAGERS | {"engineer"}
EVERYONE = STAFF | {"insurer"}
PICTURE, PASSWORD = simulated_thermogram(60, 40, 30), "three odd words"
REPAIR = Repair(date(2021, 1, 1))
SOUND = Finding(equipment_id="", location="", spot_c=30, reference_c=30)
# An operation names one asset (ONE), lists those in view (LISTS), or concerns no asset (NONE).
ONE, LISTS, NONE = "one", "lists", "none"

OPERATIONS = {
    "assets.directory": (EVERYONE, LISTS, lambda it: ()),
    "assets.search": (EVERYONE, LISTS, lambda it: ("tug",)),
    "assets.get": (EVERYONE, ONE, lambda it: (it.id,)),
    "assets.save": (MANAGERS, ONE, lambda it: (replace(it.asset, joints=9),)),
    "assets.save_many": (MANAGERS, ONE, lambda it: ([replace(it.asset, joints=9)],)),
    "assets.set_archived": (MANAGERS, ONE, lambda it: (it.asset, True)),
    "assets.set_closed": (MANAGERS, ONE, lambda it: (it.asset, True)),
    "assets.delete": (MANAGERS, ONE, lambda it: (it.unsurveyed,)),
    "equipment.of_assets": (EVERYONE, LISTS, lambda it: ([it.id],)),
    "equipment.of_asset": (EVERYONE, ONE, lambda it: (it.id,)),
    "equipment.on_route": (EVERYONE, ONE, lambda it: (it.id,)),
    "equipment.save_many": (MANAGERS, ONE, lambda it: ([replace(it.board, joints=9)],)),
    "equipment.copy_list": (MANAGERS, ONE, lambda it: (it.id, it.unsurveyed.id)),
    "equipment.add_to_route": (STAFF, ONE, lambda it: (Equipment(asset_id=it.id, name="ESB"),)),
    "schemes.available": (STAFF, NONE, lambda it: ()),
    "schemes.save": (MANAGERS, NONE, lambda it: (replace(DEFAULT_SCHEME, id="own", name="Own"),)),
    "surveys.get": (EVERYONE, ONE, lambda it: (it.final.id,)),
    "surveys.of_assets": (EVERYONE, LISTS, lambda it: ([it.id],)),
    "surveys.of_asset": (EVERYONE, ONE, lambda it: (it.id,)),
    "surveys.save": (STAFF, ONE, lambda it: (replace(it.draft, notes="More"),)),
    "surveys.save_many": (STAFF, ONE, lambda it: ([replace(it.draft, notes="More")],)),
    "surveys.amend": (STAFF, ONE, lambda it: (replace(it.final, notes="More"), "Why")),
    "surveys.void": (STAFF, ONE, lambda it: (it.final, "Why")),
    "surveys.keep_one": (MANAGERS, ONE, lambda it: (it.twins[0], "Why")),
    "surveys.join": (STAFF, ONE, lambda it: (it.twins, "Why")),
    "surveys.discard": (STAFF, ONE, lambda it: (it.draft,)),
    "worksheets.recall": (STAFF, ONE, lambda it: (it.draft.id,)),
    "worksheets.keep": (STAFF, ONE, lambda it: (it.draft.id, {"typed": 1})),
    "worksheets.recall_form": (STAFF, ONE, lambda it: (it.id, "counts")),
    "worksheets.keep_form": (STAFF, ONE, lambda it: (it.id, "counts", {"typed": 1})),
    "histories.of_asset": (EVERYONE, ONE, lambda it: (it.id,)),
    "histories.of_assets": (EVERYONE, LISTS, lambda it: ([it.id],)),
    "histories.recently_surveyed": (EVERYONE, LISTS, lambda it: ()),
    "histories.summaries": (EVERYONE, LISTS, lambda it: ()),
    "histories.summary": (EVERYONE, ONE, lambda it: (it.id,)),
    "defects.get": (EVERYONE, ONE, lambda it: (it.defect.id,)),
    "defects.of_assets": (EVERYONE, LISTS, lambda it: ([it.id],)),
    "defects.states": (EVERYONE, LISTS, lambda it: (None, False)),
    "surveys.urgent_drafts": (EVERYONE, NONE, lambda it: ()),
    "defects.latest": (EVERYONE, LISTS, lambda it: (100,)),
    "defects.episodes": (EVERYONE, ONE, lambda it: (it.id,)),
    "defects.states_of_assets": (EVERYONE, LISTS, lambda it: ([it.id],)),
    "defects.open_episodes": (EVERYONE, LISTS, lambda it: (it.still_open,)),
    "defects.diagnose": (STAFF, ONE, lambda it: (it.defect, Diagnosis(cause="Bad crimp"))),
    "defects.declare_one_joint": (STAFF, ONE, lambda it: (it.defect, it.rescanned.id, "Why")),
    "defects.part_joints": (STAFF, ONE, lambda it: (it.defect,)),
    "repairs.record": (STAFF, ONE, lambda it: ([it.defect], REPAIR)),
    "repairs.take_back": (STAFF, ONE, lambda it: (it.defect,)),
    "repairs.rescan": (STAFF, ONE, lambda it: (it.defect, REPAIR.day, SOUND, "", REPAIR)),
    "repairs.take_back_rescan": (STAFF, ONE, lambda it: (it.rescanned,)),
    "thermograms.add": (STAFF, ONE, lambda it: (it.id, "a.jpg", PICTURE)),
    "thermograms.original": (EVERYONE, ONE, lambda it: (it.id, it.picture.sha256)),
    "thermograms.measure": (EVERYONE, ONE, lambda it: (it.id, it.picture)),
    "pictures.intake.take_in": (STAFF, ONE, lambda it: (it.draft.id, [])),
    "pictures.inbox.listed": (STAFF, ONE, lambda it: (it.draft.id,)),
    "pictures.inbox.drafts_with_pictures": (STAFF, ONE, lambda it: (it.id,)),
    "pictures.inbox.needs_sorting": (STAFF, ONE, lambda it: (it.later, [])),
    "pictures.inbox.used_before": (STAFF, ONE, lambda it: (it.id, it.draft.id)),
    "pictures.inbox.rule_out": (STAFF, ONE, lambda it: (it.later, it.picture.sha256, True)),
    "pictures.inbox.sort": (STAFF, ONE, lambda it: (it.later,)),
    "pictures.inbox.assign": (STAFF, ONE, lambda it: (it.later, [it.picture.sha256], None)),
    "pictures.inbox.keep_for_next_time": (STAFF, ONE, lambda it: (it.later, it.picture.sha256, True)),
    "pictures.inbox.mark": (STAFF, ONE, lambda it: (it.later, it.picture)),
    "pictures.inbox.take_marks_of": (STAFF, ONE, lambda it: (it.later, it.final.findings[0])),
    "pictures.inbox.remove": (STAFF, ONE, lambda it: (it.later, [it.picture.sha256])),
    "pictures.inbox.on_other_assets": (STAFF, ONE, lambda it: (it.id, [it.picture.sha256])),
    "pictures.inbox.finish": (STAFF, ONE, lambda it: (it.later, [], "Why")),
    "pictures.inbox.discard": (STAFF, ONE, lambda it: (it.draft.id,)),
    "imports.ledger.end_of_log": (STAFF, NONE, lambda it: ()),
    "imports.ledger.record": (STAFF, NONE, lambda it: (["log.csv"], 10**9)),
    "imports.ledger.past": (STAFF, LISTS, lambda it: ()),
    "imports.ledger.find": (STAFF, ONE, lambda it: (it.import_id,)),
    "imports.taking_back.take_back": (STAFF, ONE, lambda it: (it.import_id, "Why")),
    "imports.remembered.recall": (STAFF, NONE, lambda it: (["Date"],)),
    "imports.remembered.keep": (STAFF, NONE, lambda it: (["Date"], {"kind": "surveys"})),
    "admin.changes.of_surveys": (EVERYONE, ONE, lambda it: (it.id,)),
    "admin.changes.search": (MANAGERS, LISTS, lambda it: (None, None, None, None, None, 100)),
    "admin.changes.actors_and_kinds": (MANAGERS, NONE, lambda it: ()),
    "machines.runs.by_unit": (STAFF, LISTS, lambda it: ()),
    "machines.runs.save_many": (STAFF, ONE, lambda it: ([replace(it.run, hours=2)],)),
    "machines.runs.delete": (STAFF, ONE, lambda it: (it.run, "Why")),
    "machines.plans.listed": (STAFF, LISTS, lambda it: ()),
    "machines.plans.save": (MANAGERS, ONE, lambda it: (replace(it.plan, name="Renamed"),)),
    "machines.plans.delete": (MANAGERS, ONE, lambda it: (it.plan,)),
    "machines.plans.log_progress": (STAFF, ONE, lambda it: (it.log, 1.0, False, it.log.day)),
    "machines.plans.correct_log": (STAFF, ONE, lambda it: (it.log, "Why")),
    "exchange.backups.back_up": (ADMIN, NONE, lambda it: (it.folder / "again.backup",)),
    "exchange.backups.restore": (
        ADMIN,
        NONE,
        lambda it: (BytesIO((it.folder / "whole.backup").read_bytes()), "a backup"),
    ),
    "exchange.bundles.export": (STAFF, ONE, lambda it: (it.folder / "again.bundle", [it.id])),
    "exchange.bundles.import_": (STAFF, ONE, lambda it: (BytesIO((it.folder / it.id).read_bytes()), "a bundle")),
    "exchange.conflicts.listed": (STAFF, LISTS, lambda it: ()),
    "exchange.conflicts.settle": (
        MANAGERS,
        ONE,
        lambda it: (it.conflict.key, it.conflict.versions[0].record.revision, "Why"),
    ),
    "exchange.conflicts.any_open": (EVERYONE, ONE, lambda it: (it.id,)),
    "exchange.conflicts.settle_by_joining": (MANAGERS, ONE, lambda it: (it.conflict.key, "Why")),
    "admin.company.get": (EVERYONE, NONE, lambda it: ()),
    "admin.company.save": (MANAGERS, NONE, lambda it: (Company("Test Lines"),)),
    "admin.reports.keep": (MANAGERS, ONE, lambda it: (it.report, b"%PDF")),
    "admin.reports.listed": (EVERYONE, LISTS, lambda it: ()),
    "admin.reports.pdf": (EVERYONE, ONE, lambda it: (it.report.id,)),
    "admin.accounts.listed": (MANAGERS, NONE, lambda it: ()),
    "admin.accounts.named": (MANAGERS, NONE, lambda it: ("insurer",)),
    "admin.accounts.grants": (MANAGERS, NONE, lambda it: ()),
    "admin.accounts.grant": (MANAGERS, ONE, lambda it: ("insurer", [it.id])),
    "admin.accounts.revoke": (MANAGERS, ONE, lambda it: ("insurer", [it.id])),
    "admin.accounts.add": (ADMIN, NONE, lambda it: ("another", "insurer", PASSWORD)),
    "admin.accounts.change": (ADMIN, NONE, lambda it: ("insurer",)),
    "admin.accounts.set_password": (ADMIN, NONE, lambda it: ("insurer", PASSWORD)),
    "admin.accounts.change_own_password": (EVERYONE, NONE, lambda it: (PASSWORD, "four quite odd words")),
}


def all_operations():
    names = [found.name for found in pkgutil.walk_packages(operations.__path__, "data.operations.")]
    for module in (*map(importlib.import_module, names), backups, bundles, conflicts):
        for name, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__ and not name.startswith("_"):
                yield f"{module.__name__.removeprefix('data.').removeprefix('operations.')}.{name}", function


def ship(store, name):
    asset, unsurveyed = assets.save_many(store, [Asset(name=f"{name} tug"), Asset(name=f"{name} barge")])
    [board] = equipment.save_many(store, [Equipment(asset_id=asset.id, name="MSB", joints=100)])
    picture = thermograms.add(store, asset.id, "a.jpg", PICTURE)
    finding = Finding(equipment_id=board.id, location="Q1", pictures=(picture,))
    route = (Coverage(board.id, "MSB", 100, True),)
    final = surveys.save(store, Survey(asset_id=asset.id, date=date(2020, 1, 1), coverage=route, findings=(finding,)))
    draft = surveys.save(store, Survey(asset_id=asset.id, date=date(2021, 1, 1), status="draft"))
    [defect] = defects.of_assets(store, [asset.id])
    renamed = Finding(equipment_id=board.id, location="Q1 out")
    kept = (SurveyPicture(picture.sha256, picture.name, equipment_id=board.id),)
    later = surveys.save(
        store, Survey(asset_id=asset.id, date=date(2020, 6, 1), coverage=route, findings=(renamed,), pictures=kept)
    )
    [other] = [one for one in defects.of_assets(store, [asset.id]) if one.id != defect.id]
    rescanned = repairs.rescan(store, other, REPAIR.day, SOUND, repair=REPAIR)
    issued = {
        "start": final.date,
        "end": final.date,
        "issued_at": clock.now(),
        "issued_by": "admin",
        "fingerprint": "00",
    }
    report = reports.keep(store, Report(name=name, asset_ids=(asset.id,), **issued), b"%PDF")
    [run] = runs.save_many(store, [Run(asset_id=asset.id, equipment_id=board.id, hours=1)])
    terms = {"requirement": Requirement(timed=True, limit=1), "accept_at": (3.0,), "reject_until": (0.0,)}
    plan = plans.save(store, SavedPlan(asset_id=asset.id, equipment_id=board.id, name=name, design="fixed", **terms))
    log = PlanLog(id=plan.log_id, asset_id=asset.id, plan_id=plan.id, day=final.date)
    return SimpleNamespace(
        plan=plan,
        log=log,
        run=run,
        report=report,
        id=asset.id,
        asset=asset,
        unsurveyed=unsurveyed,
        board=board,
        picture=picture,
        final=final,
        later=later,
        draft=draft,
        defect=defect,
        rescanned=rescanned,
        still_open=defects.states(store, asset.id, True),
    )


@pytest.fixture
def fleet(store, monkeypatch, tmp_path):
    # Argon2 is slow on purpose, and has its own tests.
    monkeypatch.setattr(passwords, "hashed", lambda password: password)
    monkeypatch.setattr(passwords, "matches", lambda stored, password: stored == password)
    for role in EVERYONE:
        accounts.add(store, role, role, PASSWORD)
    ships = ship(store, "Granted"), ship(store, "Other")
    for it in ships:
        # Two surveys of one date, as a merge can bring.
        twins = [Survey(asset_id=it.id, date=date(2019, 1, 1), inspected=100, defects=defects) for defects in (1, 2)]
        it.twins, it.folder = rows.put_many(store, twins, "finalised"), tmp_path
        refresh(store, [it.id])
        [it.conflict] = [one for one in conflicts.listed(store) if one.versions[0].record.asset_id == it.id]
        bundles.export(store, tmp_path / it.id, [it.id])
        engineer = store.database.acting_as(Actor("engineer", "engineer", None))
        before = ledger.end_of_log(engineer)
        runs.save_many(engineer, [Run(asset_id=it.id, equipment_id=it.board.id, hours=5)])
        it.import_id = ledger.record(engineer, ["runs.csv"], before)
    backups.back_up(store, tmp_path / "whole.backup")
    return ships


def acting(database, role, granted):
    return database.acting_as(
        Actor(role, role, None if role in MANAGERS else frozenset({granted.id, granted.unsurveyed.id}))
    )


class Undo(Exception):
    pass


def test_every_operation_is_in_the_table():
    assert dict(all_operations()).keys() == OPERATIONS.keys()


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_each_role_may_do_just_its_own(database, fleet, role):
    outcomes, expected = {}, {}
    for name, operation in all_operations():
        operation = partial(operation, replace=True) if name == "exchange.backups.restore" else operation
        roles, scope, arguments = OPERATIONS[name]
        for it in fleet:
            key, hidden = (name, it.asset.name), it is fleet[1] and role not in MANAGERS
            expected[key] = "forbidden" if role not in roles else "not found" if hidden and scope == ONE else "done"
            if role in roles and scope == LISTS:
                expected[key] = "left out" if hidden else "listed"
            store = acting(database, role, fleet[0])
            with suppress(Undo), store.write():
                try:
                    result = operation(store, *arguments(it))
                    shown = it.id in repr(getattr(result, "by_id", result))
                    outcomes[key] = "done" if scope != LISTS else "listed" if shown else "left out"
                except (Forbidden, NotFound) as refusal:
                    outcomes[key] = "forbidden" if isinstance(refusal, Forbidden) else "not found"
                    assert "Other" not in str(refusal)
                raise Undo
    assert outcomes == expected


def test_an_insurer_sees_no_draft_nor_its_pictures_nor_what_others_cached(database, store, fleet):
    granted, insurer = fleet[0], acting(database, "insurer", fleet[0])
    unpublished = thermograms.add(store, granted.id, "b.jpg", simulated_thermogram(70, 40, 30))
    assert len(assets.directory(store).by_id) == 4
    assert len(assets.directory(insurer).by_id) == 2
    assert surveys.of_assets(insurer, [granted.id]) == [
        *sorted(granted.twins, key=lambda twin: twin.id),
        granted.final,
        granted.later,
    ]
    with pytest.raises(NotFound):
        surveys.get(insurer, granted.draft.id)
    with pytest.raises(NotFound):
        thermograms.original(insurer, granted.id, unpublished.sha256)


def test_a_record_cannot_be_taken_over_by_giving_it_ones_own_asset(database, fleet):
    granted, other = fleet
    with pytest.raises(NotFound):
        surveys.save(acting(database, "engineer", granted), replace(other.draft, asset_id=granted.id))


def test_a_manager_grants_to_insurers_only(database, fleet):
    with pytest.raises(NotFound):
        accounts.grant(acting(database, "manager", fleet[0]), "engineer", [fleet[1].id])


def test_a_report_on_several_assets_needs_a_grant_for_each(database, store, fleet):
    joint = reports.keep(
        store, replace(fleet[0].report, id="joint", asset_ids=(fleet[0].id, fleet[1].id)), b"%PDF joint"
    )
    with pytest.raises(NotFound):
        reports.pdf(acting(database, "insurer", fleet[0]), joint.id)
