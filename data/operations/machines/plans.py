"""Test plans and their logs. A plan is frozen once its log starts."""

from dataclasses import replace
from datetime import date

from data.db import rows, schema
from data.db.store import Store, not_found
from data.language import notation
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.language.text import fold
from data.operations import equipment
from data.records import clock
from data.records.access import Right
from data.records.machines.plan import PlanLog, SavedPlan, path_problems


def listed(store: Store) -> list[tuple[SavedPlan, PlanLog]]:
    """Each plan with its log, which is blank and unsaved until the test starts. The latest entries come first."""
    store.require(Right.READ_WORK)
    with store.read():
        logs = {log.plan_id: log for log in rows.load(store, PlanLog)}
        saved = sorted(rows.load(store, SavedPlan), key=lambda plan: fold(plan.name))
    pairs = [
        (plan, logs.get(plan.id) or PlanLog(id=plan.log_id, asset_id=plan.asset_id, plan_id=plan.id, day=clock.today()))
        for plan in saved
    ]
    return sorted(pairs, key=lambda pair: pair[1].day, reverse=True)


def _refuse_if_started(store: Store, plan: SavedPlan) -> None:
    if rows.load(store, PlanLog, schema.plan_logs.c.plan_id == plan.id):
        raise Invalid(
            say("The test “{name}” has started, so its plan is frozen. Save a new plan instead.", name=plan.name)
        )


def save(store: Store, plan: SavedPlan) -> SavedPlan:
    store.require(Right.MANAGE, plan.asset_id)
    refuse(plan.problems())
    with store.write():
        if plan.equipment_id not in {unit.id for unit in equipment.of_assets(store, [plan.asset_id])}:
            raise NotFound(not_found("unit"))
        _refuse_if_started(store, plan)
        return rows.put(store, plan)


def delete(store: Store, plan: SavedPlan) -> None:
    store.require(Right.MANAGE, plan.asset_id)
    with store.write():
        _refuse_if_started(store, plan)
        rows.remove(store, [plan])


def log_progress(store: Store, log: PlanLog, total: float, failed: bool, day: date) -> PlanLog:
    """`total` is the test time, or the number of items, from the start. If `failed`, a failure came just there."""
    store.require(Right.RECORD, log.asset_id)
    with store.write():
        plan = _plan_of(store, log).plan
        if plan.decide(log.failures_at, log.length).action != "continue":
            raise Invalid(say("This test has stopped, so nothing more can be logged."))
        if total < log.length or (total == log.length and not (failed and plan.TIMED)):
            raise Invalid(
                say(
                    "The total is {total}, but must be more than the {logged} already logged.",
                    total=notation.number(total, ",.10g"),
                    logged=notation.number(log.length, ",.10g"),
                )
            )
        failures_at = (*log.failures_at, total) if failed else log.failures_at
        return _save_log(store, replace(log, length=total, failures_at=failures_at, day=day), "continued", "")


def correct_log(store: Store, log: PlanLog, reason: str) -> PlanLog:
    store.require(Right.RECORD, log.asset_id)
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why the log changes."))
    with store.write():
        return _save_log(store, log, "corrected", reason)


def _plan_of(store: Store, log: PlanLog) -> SavedPlan:
    saved = rows.load_one(store, SavedPlan, log.plan_id)
    if (saved.asset_id, saved.log_id) != (log.asset_id, log.id):
        raise NotFound(not_found("test log"))
    return saved


def _save_log(store: Store, log: PlanLog, action: str, reason: str) -> PlanLog:
    refuse(log.problems())
    refuse(path_problems(_plan_of(store, log).requirement.timed, log.failures_at, log.length))
    return rows.put(store, log, action, reason)
