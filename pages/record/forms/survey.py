"""Entering a survey by its counts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NoReturn

import streamlit as st

from data.db.store import Store
from data.language.degrees import degree_unit
from data.language.manner import current_manner
from data.language.messages import say, say_count
from data.operations import equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields, as_typed, grid
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import flash
from pages.widgets.prose.blocks import together
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import choose
from reports.fieldwork.drafts import CARRIED_OVER, blank_survey, itemised_drafts, last_final
from reports.wording import Verdict


def circumstances() -> dict[str, tuple[str, str, str | None]]:
    """Each field's label, type and meaning."""
    qualification = say("The inspector's, such as ISO 18436-7 category II. Reports print it.")
    other_degrees = say("For Celsius, type 30 C.") if current_manner().fahrenheit else say("For Fahrenheit, type 86 F.")
    period = say("The time in which the new defects arose. Leave it empty to count from the previous survey.")
    return {
        "inspector": (say("Inspector"), "name", None),
        "qualification": (say("Qualification"), "name", qualification),
        "camera": (say("Camera"), "name", None),
        "calibrated_on": (say("Camera calibrated on"), "day", None),
        "ambient_c": (say("Ambient, {unit}", unit=degree_unit()), "temperature", other_degrees),
        "load_percent": (say("Load, % of rated"), "percent", None),
        "period_months": (say("Period, months"), "months", period),
        "notes": (say("Notes"), "text", None),
    }


class _RememberedEditing(Editing[Survey]):
    """What is typed outlasts a refresh, and is forgotten once the editing is done."""

    def __init__(self, store: Store, asset_id: str, form: str, opened: Callable[[], Survey], version: str = "") -> None:
        super().__init__(f"{form} of {asset_id} {version}", opened)
        self.fields = RememberedFields(store, asset_id, form, self.key)

    def done(self, message: str | None = None, **selection: str | None) -> NoReturn:
        self.fields.forget()
        if message:
            flash(Verdict(message))
        super().done(None, **selection)


def show_carried_over(survey: Survey, stored: Sequence[Survey]) -> None:
    last = last_final(stored)
    if last is None:
        return
    same = [
        f"{circumstances()[name][0]}: {as_typed(value)}"
        for name in CARRIED_OVER
        if (value := getattr(survey, name)) and value == getattr(last, name)
    ]
    if same:
        text = say(
            "Taken from the survey of {day}, so check it. {details}.",
            day=last.shown_when,
            details="; ".join(same),
        )
        show_caption(text)


def registered_joints(store: Store, asset: Asset) -> int | None:
    """Those of the equipment on the route, or else the asset's own figure."""
    return sum(item.joints or 0 for item in equipment.on_route(store, asset.id)) or asset.joints


def _show_source_of_joints(store: Store, asset: Asset) -> None:
    route = equipment.on_route(store, asset.id)
    if joints := sum(item.joints or 0 for item in route):
        said = [say_count("The route has {count} joint.", "The route has {count} joints.", joints)]
        if uncounted := sum(not item.joints for item in route):
            said.append(
                say_count(
                    "{count} more board has no count: leave out its defects too, or add its joints.",
                    "{count} more boards have no count: leave out their defects too, or add their joints.",
                    uncounted,
                )
            )
        show_caption(" ".join(said))


def last_day_field(fields: Fields, survey: Survey) -> Any:
    return fields.value("day", say("Last day"), survey.ended_on, placeholder=say("If it took several days"))


def date_field(fields: Fields, survey: Survey) -> dict[str, Any]:
    how = say("Such as 2024-03-14 or 14.03.2024, or a year alone.")
    when = fields.value("date", say("Survey date"), survey.shown_when, needed=True, help=how)
    return {"date": when.date, "year_only": when.year_only} if when else {}


def circumstance_fields(fields: Fields, survey: Survey) -> dict[str, Any]:
    values = {}
    for name, (label, cell_type, meaning) in circumstances().items():
        size: dict[str, Any] = {"height": 80} if cell_type == "text" else {}
        value = fields.value(cell_type, label, getattr(survey, name), help=meaning, **size)
        values[name] = stored_value(cell_type, value)
    return values


def stored_value(cell_type: str, value: Any) -> Any:
    """An empty field of text is stored as empty text, and any other as None."""
    return "" if value is None and cell_type in ("name", "text") else value


def counted_survey(fields: RememberedFields, survey: Survey) -> Survey:
    with grid(2, "counts"):
        when = date_field(fields, survey)
        inspected = fields.value("count", say("Joints inspected"), survey.inspected)
        defects = fields.value("count", say("Defects found"), survey.defects)
        meaning = say("Those that the previous survey did not find. If left empty, all count as new.")
        new = fields.value("count", say("Of which new"), survey.new_defects, help=meaning, placeholder=say("Optional"))
    with fields.in_closed_section(say("Last day, inspector, camera, load and notes")), grid(3, "circumstances"):
        ended_on = last_day_field(fields, survey)
        details = circumstance_fields(fields, survey)
    return replace(survey, inspected=inspected, defects=defects, new_defects=new, ended_on=ended_on, **when, **details)


def _open_counts(store: Store, asset: Asset, stored: Sequence[Survey]) -> _RememberedEditing:
    """A new survey, or the draft that the user chooses."""
    itemised = itemised_drafts(store, asset.id, stored)
    drafts = {survey.id: survey for survey in stored if survey.status == "draft" and survey not in itemised}
    chosen = "new"
    if drafts:
        options = {"new": say("A new survey")} | {
            draft.id: say("Draft {number}, dated {day}", number=number, day=draft.shown_when)
            for number, draft in enumerate(drafts.values(), 1)
        }
        chosen = choose(say("Continue with"), "survey", options)
    last = last_final(stored)
    joints = registered_joints(store, asset) or (last.inspected if last else None)
    opened = drafts.get(chosen) or replace(blank_survey(asset, stored), inspected=joints)
    return _RememberedEditing(store, asset.id, f"counts {chosen}", lambda: opened, asset.revision or "")


def enter_counts(store: Store, asset: Asset, stored: Sequence[Survey]) -> None:
    editing = _open_counts(store, asset, stored)
    with st.container(border=True):
        survey = counted_survey(editing.fields, editing.record)
        with st.container(), together("close"):
            _show_source_of_joints(store, asset)
            show_carried_over(survey, stored)
        with st.container(horizontal=True):
            final = st.button(say("Save survey"), f"{editing.key}:final", type="primary")
            draft = st.button(say("Save as draft"), f"{editing.key}:draft")
            if survey.revision:
                discard = st.button(say("Discard draft"), f"{editing.key}:discard")
            else:
                discard = st.button(say("Clear the form"), f"{editing.key}:clear")
        with editing.saving():
            if discard and survey.revision:
                surveys.discard(store, editing.record)
                editing.done(say("Draft discarded."), survey=None)
            if discard:
                editing.done()
            if final or draft:
                editing.fields.check()
                surveys.save(store, replace(survey, status="final" if final else "draft"))
                if final:
                    editing.done(saved=survey.id, survey=None, action=None, step=None)
                editing.done(
                    say("Draft saved. It does not count until you save it as a survey."), survey=survey.id, saved=None
                )
    editing.show_conflict()


def amend_counts(store: Store, stored: Survey) -> None:
    editing = _RememberedEditing(store, stored.asset_id, f"amend {stored.id}", lambda: stored)
    with st.container(border=True):
        survey = counted_survey(editing.fields, editing.record)
        reason = editing.fields.name(
            say("Reason for the amendment"), help=say("The earlier version stays on record, with this reason.")
        )
        with st.container(horizontal=True):
            save = st.button(say("Save amendment"), f"{editing.key}:save", type="primary")
            if st.button(say("Discard the amendment"), f"{editing.key}:discard"):
                editing.done(action=None)
        if save:
            with editing.saving():
                editing.fields.check()
                surveys.amend(store, survey, reason)
                editing.done(saved=survey.id, action=None)
    editing.show_conflict()


def void_survey(store: Store, stored: Survey) -> None:
    editing = Editing(f"void {stored.id}", lambda: stored)
    with st.form(editing.key):
        show_caption(
            say(
                "A voided survey stops counting for good, and stays on record with your reason. Defects that no other "
                "survey found leave the open list, even if a re-scan found them still hot."
            )
        )
        reason = Fields(editing.key).name(say("Reason for voiding"))
        if st.form_submit_button(say("Void this survey"), type="primary"):
            with editing.saving():
                surveys.void(store, editing.record, reason)
                flash(Verdict(say("Survey of {day} voided.", day=stored.shown_when)))
                editing.done(action=None, saved=None)
    editing.show_conflict()
