"""The repair of one defect and its re-scan, which is graded as it is typed."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import msgspec
import streamlit as st

from data.db.store import Store
from data.derived.grading import grade
from data.language import notation
from data.language.errors import refuse
from data.language.messages import say, say_as
from data.operations import assets, equipment, repairs, schemes, surveys
from data.records import clock
from data.records.fieldwork.defect import Repair, Rescan
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from pages.record.repairs.form import DefectForm, done, repair_and_rescans, repair_fields
from pages.record.temperatures import temperature_labels
from pages.widgets.entry.fields import Fields
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.viewer.attached import Attached
from reports.fieldwork.repairs import rescans, telling
from reports.fieldwork.repairs.story import Story
from reports.pictures.provenance import rescan_doubts
from reports.pictures.tracing import traced
from reports.wording import Verdict


def show_next_step(store: Store, told: Story) -> None:
    form = DefectForm(store, told.defect, "repair", repair_and_rescans)
    if told.later and not form.fields.typed:
        return
    if form.opened.standing_repair is None:
        with st.expander(say_as("noun", "Repair"), expanded=True):
            _repair(form, told)
    elif told.state.status != "verified" or telling.doubts(told):
        with st.expander(say_as("noun", "Re-scan"), expanded=True):
            _rescan(form, told, None)
    else:
        with st.expander(say("Re-scan again"), expanded=bool(form.fields.typed)):
            _rescan(form, told, None)


def _repair(form: DefectForm, told: Story) -> None:
    repair = repair_fields(form.fields)
    if form.fields.tick(say("I have re-scanned it too")):
        _rescan(form, told, repair)
        return
    if form.save_button(say("Record repair")):
        with errors_shown():
            form.fields.check()
            with form.saving(form.opened.with_repair(repair)):
                repairs.record(form.store, [form.opened], repair)
            if form.saved:
                done(say("Repair recorded. Re-scan the joint under load to verify it."))
    form.show_conflict()


def _rescan(form: DefectForm, told: Story, repair: Repair | None) -> None:
    store = form.store
    fields = form.fields
    day_column, by_column, rated_column = st.columns(3)
    with day_column:
        usual_day = (repair and repair.day) or clock.today()
        day: date = fields.value("day", say("Re-scan date"), usual_day, needed=True)
    with by_column:
        by = fields.name(say("Scanned by"))
    with rated_column:
        rated = fields.value("amperes", say("Rated, A"), _rated_current(store, told))
    attached = _attached(fields)
    attached.take_marks()
    readings = replace(_typed_readings(fields, told), rated_a=rated)
    with st.container():
        attached.show(spot_is_empty=readings.spot_c is None and not fields.problems)
    readings = replace(readings, pictures=tuple(attached.pictures))
    problems = [*fields.problems, *readings.reading_problems()]
    with st.container(), errors_shown():
        refuse(problems)
        scheme = schemes.available(store).get(assets.get(store, told.defect.asset_id).scheme_id, DEFAULT_SCHEME)
        readings = replace(readings, grade=grade(readings, scheme))
        show_verdict(rescans.preview(readings, told.episode))
    tested = repair or form.opened.standing_repair
    with st.container():
        if readings.pictures and day and tested and tested.day:
            stored = surveys.of_assets(store, [told.defect.asset_id])
            for doubt in rescan_doubts(readings.pictures, day, tested.day, stored):
                show_verdict(Verdict(f"{doubt.text} {say('The evidence for insurers will say so.')}", "caution"))
    save = form.save_button(say("Save repair and re-scan") if repair else say("Save re-scan"))
    # What is unreadable is already on show above.
    if save and tested and not problems:
        readings = traced(store, told.defect.asset_id, readings)
        intended = form.opened.with_repair(tested).with_rescan(Rescan(day, by, readings, tested))
        with errors_shown():
            with form.saving(intended):
                saved = repairs.rescan(store, form.opened, day, readings, by, repair)
            if form.saved:
                done(rescans.outcome(saved.rescans[-1].finding, told.episode))
    form.show_conflict()


def _attached(fields: RememberedFields) -> Attached:
    """Each picture is stored as it arrives, so that a refresh loses none."""

    def keep(pictures: Sequence[Picture], readings: dict[str, str]) -> None:
        fields.remember("pictures", msgspec.to_builtins(list(pictures)))
        for name, text in readings.items():
            fields.fill(temperature_labels()[name], text)

    pictures = msgspec.convert(fields.typed.get("pictures", []), tuple[Picture, ...])
    return Attached(fields.store, fields.asset_id, fields.key, pictures, keep)


def _rated_current(store: Store, told: Story) -> float | None:
    found = (hot.finding.rated_a for hot in reversed(told.episode.hot_readings))
    if rated := next(filter(None, found), None):
        return rated
    items = equipment.of_assets(store, [told.defect.asset_id])
    return next((item.rated_a for item in items if item.id == told.state.equipment_id), None)


def _typed_readings(fields: Fields, told: Story) -> Finding:
    """The load is never filled in from the finding: it must be today's."""
    *columns, load_column = st.columns(4)
    temperatures = {}
    for column, (name, label) in zip(columns, temperature_labels().items(), strict=True):
        with column:
            temperatures[name] = fields.value("temperature", label)
    with load_column:
        hot_at = rescans.load_when_hot(told.episode)
        hint = say("was {amperes}", amperes=notation.number(hot_at, "g")) if hot_at else None
        load = fields.value("amperes", say("Load, A"), placeholder=hint)
    # The form's key serves as the id, by which a second click is known for one.
    place = Finding(id=fields.key, equipment_id=told.defect.equipment_id, location=told.defect.location)
    return replace(place, load_a=load, **temperatures)
