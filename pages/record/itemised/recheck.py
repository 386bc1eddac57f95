"""The open and unverified joints, one area at a time. Each is marked alone, so no repair is verified unseen."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

import streamlit as st

from data.language.errors import UserError, refuse
from data.language.manner import in_english
from data.language.messages import say, say_as
from data.operations import repairs
from data.records.fieldwork.defect import Repair
from pages.record.itemised.finding import open_finding
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.messages import errors_shown, flash, literal
from pages.widgets.pictures import show_thumbnail
from pages.widgets.prose.text import show_bold, show_caption, show_subheading
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import select
from reports.fieldwork import recheck_wording as wording
from reports.fieldwork.joint_questions import is_bare_mark, meaning
from reports.fieldwork.known_joints import Recheck, by_area
from reports.wording import Verdict

_MOST_WITHOUT_CHOOSING = 6


def show_rechecks(sheet: Worksheet, listed: Sequence[Recheck]) -> None:
    show_subheading(say("Joints to re-check"))
    done = sum(recheck.finding is not None for recheck in listed)
    st.progress(done / len(listed), wording.progress_text(listed))
    if warning := wording.low_load_warning(sheet.survey, sheet.scheme.low_load_percent):
        show_verdict(Verdict(warning, "caution"))
    areas = by_area(sheet.survey, listed)
    shown = list(areas)
    if len(areas) > 1 and len(listed) > _MOST_WITHOUT_CHOOSING:
        shown = [_choose_area(areas, listed[0].area)]
    for area in shown:
        if len(shown) > 1:
            show_bold(wording.area_name(area))
        for recheck in areas[area]:
            with st.container(border=True, key=f"recheck-{recheck.fault.record.id}", gap="xsmall"):
                _show_joint(sheet, recheck)


def _choose_area(areas: dict[str, list[Recheck]], with_the_worst: str) -> str:
    chosen = st.query_params.get("recheck", with_the_worst)
    if chosen not in areas:
        chosen = with_the_worst
    with st.container(horizontal=True, gap="xsmall"):
        for area, there in areas.items():
            st.button(
                literal(wording.area_progress_text(area, there)),
                f"recheck area:{area}",
                on_click=select,
                kwargs={"recheck": area},
                type="primary" if area == chosen else "secondary",
            )
    return chosen


def _show_joint(sheet: Worksheet, recheck: Recheck) -> None:
    fault = recheck.fault
    with st.container(horizontal=True, vertical_alignment="center"):
        if picture := fault.last_picture:
            show_thumbnail(sheet.store, sheet.asset.id, picture)
        with st.container(gap="xxsmall"):
            st.markdown(f"**{literal(recheck.name)}**  \n{literal(wording.standing_text(fault))}")
            show_caption(wording.last_readings_text(fault))
        with st.container(width=140, gap="xsmall"):
            _show_buttons(sheet, recheck)
    if recheck.finding:
        outcome = meaning(fault, recheck.finding, sheet.survey)
        if recheck.finding.spot_c is not None:
            outcome = replace(outcome, notes=(wording.readings_text(recheck.finding),))
        show_verdict(outcome)
    if recheck.lacks_repair:
        _record_repair(sheet, recheck)


def _show_buttons(sheet: Worksheet, recheck: Recheck) -> None:
    def button(label: str, action: Callable[[Worksheet, Recheck], None]) -> None:
        def act(current: Worksheet) -> None:
            try:
                action(current, recheck)
            except UserError as error:
                flash(Verdict(str(error), "bad"))

        # A callback, since a tap on the next joint can cut this run short.
        st.button(label, f"{in_english(label)}:{recheck.fault.record.id}", on_click=sheet.later(act), width="stretch")

    if recheck.finding is None:
        button(say_as("a joint with no defect", "Sound"), _mark_sound)
    elif is_bare_mark(recheck.finding):
        button(say("Undo"), _undo)
    if recheck.finding is None or is_bare_mark(recheck.finding):
        button(say("Enter readings"), _enter_readings)
    else:
        button(say("Change"), _enter_readings)


def _mark_sound(sheet: Worksheet, recheck: Recheck) -> None:
    if recheck.joint.finding_in(sheet.survey) is None:
        sheet.change(findings=(*sheet.survey.findings, recheck.marked_sound(sheet.survey)))


def _undo(sheet: Worksheet, recheck: Recheck) -> None:
    marked = recheck.joint.finding_in(sheet.survey)
    if marked and is_bare_mark(marked):
        sheet.change(findings=tuple(one for one in sheet.survey.findings if one.id != marked.id))


def _enter_readings(sheet: Worksheet, recheck: Recheck) -> None:
    open_finding(sheet, recheck.joint.finding_in(sheet.survey) or recheck.joint.blank_finding(sheet.survey))


def _record_repair(sheet: Worksheet, recheck: Recheck) -> None:
    defect = recheck.fault.record
    part = f"repair:{defect.id}"
    fields = KeptFields(sheet, part)
    with st.expander(say("Record its repair now"), expanded=part in sheet.kept):
        first, second, third = st.columns([2, 2, 3])
        with first:
            hint = say("Such as {day}", day=sheet.survey.date)
            when = fields.value("date", say("Repair date"), needed=True, placeholder=hint, live=True)
        with second:
            by = fields.name(say("Repaired by"), live=True)
        with third:
            work = fields.name(say("Work done"), live=True)
        if not st.button(say("Record repair"), part):
            return
        with errors_shown():
            fields.check()
            refuse(wording.repair_date_problems(recheck.fault, when.date, when.year_only))
            with sheet.store.write():
                repairs.record(sheet.store, [defect], Repair(when.date, by, work))
                _note_that_it_followed(sheet, recheck, when.date)
                sheet.keep(**{part: None})
            st.rerun()


def _note_that_it_followed(sheet: Worksheet, recheck: Recheck, repaired_on: date) -> None:
    """The joint was found sound, so a repair on the survey's own days came first."""
    survey = sheet.survey
    if survey.earliest_day <= repaired_on <= survey.last_day:
        noted = (
            replace(one, after_repair_on=repaired_on) if one == recheck.finding else one for one in survey.findings
        )
        sheet.change(findings=tuple(noted))
