"""One finding, graded as it is typed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import msgspec
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.derived.grading import grade, shown_warning
from data.language import notation
from data.language.degrees import degree_unit
from data.language.errors import Invalid, refuse
from data.language.manner import current_manner
from data.language.messages import for_later, say
from data.language.text import tidy
from data.operations import equipment
from data.operations.pictures import inbox
from data.records.base import new_id
from data.records.fieldwork import diagnosis
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from pages.record.itemised.finding_joint import answers, ask_about_names, ask_about_repair, joint_fields
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.record.surveying.scrolling import come_back_to
from pages.record.temperatures import temperature_labels
from pages.widgets.entry.typed import kept_name
from pages.widgets.messages import errors_shown, literal
from pages.widgets.prose.text import show_caption
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import select
from pages.widgets.viewer.attached import Attached
from reports.fieldwork.findings import grade_verdict
from reports.fieldwork.joint_questions import Matches, in_place_of, is_bare, matches, meaning
from reports.fieldwork.known_joints import KnownJoint
from reports.fieldwork.recheck_wording import readings_text
from reports.pictures.tracing import traced
from reports.wording import Verdict

_DIAGNOSIS = {
    "component": (for_later("Component"), diagnosis.COMPONENTS),
    "cause": (for_later("Probable cause"), diagnosis.CAUSES),
    "action": (for_later("Recommended action"), diagnosis.ACTIONS),
}


def new_finding(sheet: Worksheet, equipment_id: str) -> Finding:
    return Finding(equipment_id=equipment_id, location="", ambient_c=sheet.survey.ambient_c)


def open_finding(sheet: Worksheet, finding: Finding, *, back_to: str | None = None, just_saved: str = "") -> None:
    """`back_to` names the step that saving or cancelling leads to."""
    opening = {"back_to": back_to, "just_saved": just_saved}
    sheet.keep(finding=finding, typed={"form": new_id()}, answers=None, opening=opening)


def holds_unsaved_work(sheet: Worksheet) -> bool:
    if "finding" not in sheet.kept:
        return False
    return bool(sheet.kept["finding"].get("pictures") or sheet.kept.get("typed", {}).keys() - {"form"})


def _three_places(stacked: bool) -> Sequence[DeltaGenerator]:
    return [st.container()] * 3 if stacked else st.columns(3)


def _with_readings(sheet: Worksheet, fields: KeptFields, finding: Finding) -> Finding:
    values: dict[str, Any] = {}
    hint = say("114 or 45,5 C") if current_manner().fahrenheit else say("45,5 or 114 F")
    for column, (name, label) in zip(st.columns(3), temperature_labels().items(), strict=True):
        with column:
            values[name] = fields.value("temperature", label, getattr(finding, name), live=True, placeholder=hint)
    return with_load_and_notes(sheet, fields, replace(finding, **values), stacked=False)


def with_load_and_notes(sheet: Worksheet, fields: KeptFields, finding: Finding, *, stacked: bool) -> Finding:
    values: dict[str, Any] = {}
    boards = equipment.of_assets(sheet.store, [sheet.asset.id])
    rated = next((item.rated_a for item in boards if item.id == finding.equipment_id), None)
    first, second, third = _three_places(stacked)
    with first:
        values["load_a"] = fields.value("amperes", say("Load, A"), finding.load_a, live=True)
    with second:
        as_board = say("{amperes}, as the equipment", amperes=notation.number(rated, "g")) if rated else None
        typed = fields.value("amperes", say("Rated, A"), finding.rated_a, live=True, placeholder=as_board)
        values["rated_a"] = rated if typed is None else typed
    with third:
        kinds = {False: say("As graded"), True: say("Observation only")}
        values["observation"] = fields.choice(say("Counts as"), kinds, finding.observation)
    return replace(finding, notes=fields.name(say("Notes on this finding"), finding.notes, live=True), **values)


def _said(fields: KeptFields, opened: diagnosis.Diagnosis) -> dict[str, str]:
    return {name: fields.typed(say(label), getattr(opened, name)) or "" for name, (label, _) in _DIAGNOSIS.items()}


def diagnosis_fields(fields: KeptFields, opened: diagnosis.Diagnosis, *, stacked: bool) -> diagnosis.Diagnosis:
    said = _said(fields, opened)
    for place, (name, (label, usual)) in zip(_three_places(stacked), _DIAGNOSIS.items(), strict=True):
        options = {choice: diagnosis.shown(choice) or say("Not given") for choice in ("", *usual, said[name])}
        with place:
            said[name] = tidy(fields.choice(say(label), options, said[name], accept_new_options=True) or "")
    return diagnosis.Diagnosis(**said)


def _diagnosis(fields: KeptFields, opened: diagnosis.Diagnosis) -> diagnosis.Diagnosis:
    with st.expander(say("Component, cause and action (optional)"), expanded=any(_said(fields, opened).values())):
        said = diagnosis_fields(fields, opened, stacked=False)
        show_caption(say("Choose from a list, or type your own words and press Enter."))
    return said


def show_grade(sheet: Worksheet, fields: KeptFields, finding: Finding, *, brief: bool = False) -> Finding | None:
    """Returns the graded finding, or None if its readings are wrong."""
    with st.container(), errors_shown():
        refuse([*fields.problems, *finding.reading_problems()])
        graded = grade(finding, sheet.scheme)
        if finding.is_measured:
            verdict = grade_verdict(graded, finding.observation, finding)
            show_verdict(replace(verdict, notes=()) if brief else verdict)
            for warning in map(shown_warning, graded.warnings):
                st.warning(literal(warning), icon=":material/warning:")
        return replace(finding, grade=graded)
    return None


def settle_joint(sheet: Worksheet, finding: Finding, found: Matches, slot: str = "") -> tuple[Finding, list[str]]:
    """Asks what must be asked. Returns the finding as answered, and what still keeps it from being saved."""
    unsettled = []
    if not ask_about_names(sheet, finding, found, slot):
        unsettled.append(say("Not saved yet. Answer Yes or No above: is this a joint that is already known?"))
    if found.twin:
        text = say(
            "This survey already has a finding at {joint}, and one joint takes one. {readings}",
            joint=found.twin.place,
            readings=readings_text(found.twin),
        )
        show_verdict(Verdict(text, "caution"))
    if found.fault is None:
        return finding, unsettled
    if day := found.fault.repair_within(sheet.survey):
        after = ask_about_repair(sheet, finding, day, slot)
        if after is None:
            return finding, [*unsettled, say("Not saved yet. Press Before the repair or After the repair.")]
        finding = replace(finding, after_repair_on=day if after else None)
    if finding.grade:
        show_verdict(meaning(found.fault, finding, sheet.survey))
    if is_bare(finding) and found.fault.state.status != "open":
        unsettled.append(
            say(
                "Spot, {unit} is empty. Give the readings, or a note that says what is wrong with this joint.",
                unit=degree_unit(),
            )
        )
    return finding, unsettled


def save_finding(sheet: Worksheet, finding: Finding, twin: Finding | None) -> None:
    for item in sheet.survey.coverage:
        if item.equipment_id == finding.equipment_id and item.scanned is False:
            message = for_later("{board} is marked as not scanned. Choose other equipment, or change that in step 2.")
            raise Invalid(say(message, board=item.name))
    findings = {one.id: one for one in sheet.survey.findings}
    if twin:
        findings.pop(finding.id, None)
        finding = in_place_of(twin, finding)
    # The survey grades it, since a finding whose readings are unchanged keeps its grade.
    finding = traced(sheet.store, sheet.asset.id, replace(finding, grade=None))
    sheet.change(findings=tuple((findings | {finding.id: finding}).values()))
    sheet.mark(finding.equipment_id, scanned=True)
    inbox.take_marks_of(sheet.store, sheet.survey, finding)


def _attached(sheet: Worksheet) -> Attached:
    opened = msgspec.convert(sheet.kept["finding"], Finding)

    def keep(pictures: Sequence[Picture], readings: dict[str, str]) -> None:
        typed = sheet.kept.get("typed", {})
        if readings:
            labels = temperature_labels()
            # A new form, so that its fields start from the worksheet again.
            typed = typed | {kept_name(labels[name]): text for name, text in readings.items()} | {"form": new_id()}
        sheet.keep(finding=replace(opened, pictures=tuple(pictures)), typed=typed)

    return Attached(sheet.store, sheet.asset.id, opened.id, opened.pictures, keep)


def edit_finding(sheet: Worksheet, joints: Sequence[KnownJoint]) -> None:
    attached = _attached(sheet)
    attached.take_marks()
    opened = msgspec.convert(sheet.kept["finding"], Finding)
    opening = sheet.kept.get("opening", {})
    with st.container():
        if opening.get("just_saved"):
            show_verdict(Verdict(say("Saved: {joint}. Here is the next finding.", joint=opening["just_saved"]), "good"))
    fields = KeptFields(sheet, "typed")
    finding = _with_readings(sheet, fields, joint_fields(sheet, opened, joints))
    same_joint = finding.joint == opened.joint
    finding = replace(
        finding,
        diagnosis=_diagnosis(fields, opened.diagnosis),
        # What was said of one joint must not pass to another when the name is changed.
        sound=opened.sound and same_joint and finding.spot_c is None,
        after_repair_on=opened.after_repair_on if same_joint else None,
    )
    graded = show_grade(sheet, fields, finding)
    found = matches(finding, sheet.survey, joints, answers(sheet).get("same_as"))
    with st.container():
        finding, unsettled = settle_joint(sheet, replace(finding, grade=graded.grade if graded else None), found)
    with st.container(horizontal=True):
        # With its own key, a tap that was meant for Save finding cannot replace a finding unseen.
        save = st.button(say("Replace that finding") if found.twin else say("Save finding"), type="primary")
        another = not found.twin and st.button(say("Save and add another"))
        cancel = st.button(say("Cancel"))
        saved_before = any(one.id == finding.id for one in sheet.survey.findings)
        delete = saved_before and st.popover(say("Delete")).button(say("Delete this finding"))
    # Wrong readings are already on show above.
    saving = (save or another) and graded is not None
    with st.container(), errors_shown():
        if saving or cancel or delete:
            refuse(unsettled if saving else [])
            with sheet.store.write():
                if saving:
                    save_finding(sheet, finding, found.twin)
                elif delete:
                    sheet.change(findings=tuple(one for one in sheet.survey.findings if one.id != finding.id))
                _move_on(sheet, finding, add_another=saving and another)
            st.rerun()
    attached.show(spot_is_empty=finding.spot_c is None and not fields.problems)


def _move_on(sheet: Worksheet, finding: Finding, *, add_another: bool) -> None:
    back_to = sheet.kept.get("opening", {}).get("back_to")
    if add_another:
        name = f"{sheet.survey.equipment_name(finding)}, {finding.place}"
        open_finding(sheet, new_finding(sheet, finding.equipment_id), back_to=back_to, just_saved=name)
        return
    sheet.keep(finding=None, typed=None, answers=None, opening=None)
    if back_to == "pictures":
        select(step="pictures")
    elif back_to == "route":
        # The board may have been found by a search, far from the area that was in hand.
        areas = {board.equipment_id: board.area for board in sheet.survey.coverage}
        select(step="route", area=areas.get(finding.equipment_id))
        come_back_to(f"board-{finding.equipment_id}")
