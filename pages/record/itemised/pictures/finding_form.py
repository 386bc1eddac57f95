"""A finding from the open picture. Its boxes give the readings, so that only the joint is left to name."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from data.derived.pictures.unrecorded import (
    HOT_RISE_C,
    as_finding,
    findings_by_picture,
    reads_as,
    rise_over_air,
    unrecorded,
)
from data.language.degrees import rise, temperature
from data.language.errors import refuse
from data.language.manner import in_english
from data.language.messages import say
from data.operations.pictures import inbox
from data.records.base import new_id
from data.records.fieldwork.finding import NOT_GRADED, Finding
from data.records.fieldwork.picture import InboxPicture, Picture
from data.records.fieldwork.survey import Survey
from pages.record.itemised import finding as parts
from pages.record.itemised.finding_joint import answers, name_fields
from pages.record.itemised.findings_step import joints_known_to
from pages.record.itemised.pictures.actions import SHORT
from pages.record.itemised.worksheet import KeptFields, UndrawnFields, Worksheet
from pages.record.temperatures import temperature_labels
from pages.widgets.entry.typed import kept_name
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.text import show_bold, show_caption, show_text
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import select
from reports.fieldwork.findings import tone_of
from reports.fieldwork.joint_questions import matches
from reports.fieldwork.recheck_wording import readings_text
from reports.wording import Verdict

_LEAST_JOINT_RISE_C = 1


def slot_of(picture: Picture) -> str:
    """What is typed is kept for each picture, so that moving on to the next loses nothing."""
    return f":{picture.sha256[:SHORT]}"


def has_unsaved_name(sheet: Worksheet, picture: Picture) -> bool:
    return bool(sheet.kept.get(f"typed{slot_of(picture)}", {}).get(kept_name(say("Location")), "").strip())


def show_finding_form(sheet: Worksheet, picture: InboxPicture, stored: Sequence[Survey]) -> None:
    saved = findings_by_picture(sheet.survey).get(picture.sha256, [])
    # Boxes that were moved since the saving are a second joint, or a correction of the first.
    settled = any(reads_as(own, picture) for finding in saved for own in finding.pictures)
    with st.container(gap="xsmall"):
        for finding in saved:
            _show_saved(sheet, finding, None if settled else picture)
        if saved and not settled:
            show_caption(
                say("The boxes or the settings have changed. Update the finding, or name another joint below.")
            )
    with st.container(gap="xsmall"):
        if settled and "another" not in sheet.kept.get(f"typed{slot_of(picture)}", {}):
            show_caption(say("The → key opens the next picture."))
            sheet.button(say("Another joint in this picture"), f"another{slot_of(picture)}", partial(_another, picture))
        else:
            _edit(sheet, picture, stored, is_further=bool(saved))
    with st.container(gap="xsmall"):
        flagged = unrecorded(sheet.survey, [picture], sheet.scheme).hashes
        if picture.not_a_joint or (flagged and not saved):
            _offer_ruling_out(sheet, picture)
        elif picture.equipment_id and (picture.for_next_time or not (flagged or any(one.is_defect for one in saved))):
            _offer_as_reference(sheet, picture)


def _another(picture: InboxPicture, sheet: Worksheet) -> None:
    sheet.keep(**{f"typed{slot_of(picture)}": {"form": new_id(), "another": True}})


def _show_saved(sheet: Worksheet, finding: Finding, changed: InboxPicture | None) -> None:
    """`changed` is its picture, if that now reads otherwise."""

    def update(picture: InboxPicture, current: Worksheet) -> None:
        pictures = tuple(picture.cast(Picture) if own.sha256 == picture.sha256 else own for own in finding.pictures)
        reference_c = picture.reference_c if picture.reference else finding.reference_c
        updated = replace(finding, spot_c=picture.spot_c, reference_c=reference_c, pictures=pictures)
        parts.save_finding(current, updated, None)

    def change(current: Worksheet) -> None:
        if parts.holds_unsaved_work(current):
            flash(Verdict(say("This finding was still open. Save or cancel it before you change another."), "caution"))
        else:
            parts.open_finding(current, finding, back_to="pictures")
        select(step="findings")

    joint = f"{sheet.survey.equipment_name(finding)}, {finding.place}"
    said = say("Saved: {joint}. {readings}", joint=joint, readings=readings_text(finding))
    show_verdict(Verdict(said, tone_of(finding)))
    with st.container(horizontal=True, gap="xsmall"):
        if changed and changed.spot_c is not None:
            label = say("Update it to {spot}", spot=temperature(changed.spot_c))
            sheet.button(label, f"update:{finding.id}:{changed.spot_c}:{changed.reference_c}", partial(update, changed))
        sheet.button(say("Change or delete it"), f"change:{finding.id}", change)


def _offer_ruling_out(sheet: Worksheet, picture: InboxPicture) -> None:
    def choose(current: Worksheet) -> None:
        inbox.rule_out(current.store, current.survey, picture.sha256, not picture.not_a_joint)

    if picture.not_a_joint:
        show_caption(say("Its hot spot is marked as no joint. The reports will say so."))
    label = say("It may be a joint after all") if picture.not_a_joint else say("Not a joint, but a heater or the like")
    sheet.button(label, f"rule out{slot_of(picture)}:{picture.not_a_joint}", choose)


def _offer_as_reference(sheet: Worksheet, picture: InboxPicture) -> None:
    def choose(current: Worksheet) -> None:
        inbox.keep_for_next_time(current.store, current.survey, picture.sha256, not picture.for_next_time)

    if picture.for_next_time:
        show_caption(say("This is the board's reference: the next survey will show it for comparison."))
    label = say("Do not keep as reference") if picture.for_next_time else say("Sound: keep as the board's reference")
    sheet.button(label, f"reference{slot_of(picture)}:{picture.for_next_time}", choose)


def _with_temperatures(fields: KeptFields, picture: InboxPicture, finding: Finding) -> Finding:
    """A box's reading cannot be typed over, so that what is printed can be traced to its pixels."""
    if not picture.spot:
        left, right = st.columns(2)
        with left:
            spot_c = fields.value("temperature", temperature_labels()["spot_c"], picture.max_c, live=True)
        with right:
            reference_c = fields.value("temperature", temperature_labels()["reference_c"], live=True)
        return replace(finding, spot_c=spot_c, reference_c=reference_c)
    if picture.spot_c is None:
        fields.problems.append(say("No pixel of the spot's box has a temperature. Move it, or correct the settings."))
    elif picture.reference_c is None:
        show_text(say("Spot {spot}. Tap a like joint that is sound.", spot=temperature(picture.spot_c)))
    else:
        said = say(
            "Spot {spot}, like joint {like}", spot=temperature(picture.spot_c), like=temperature(picture.reference_c)
        )
        show_bold(said)
        if picture.background_c is not None and picture.reference_c < picture.background_c + _LEAST_JOINT_RISE_C:
            show_caption(say("The like joint is no warmer than the background. Check that its box is on a joint."))
    return finding


def _with_details(sheet: Worksheet, fields: KeptFields, picture: InboxPicture, finding: Finding) -> Finding:
    """They are drawn only when asked for, since each field slows the step to the next picture."""
    section = st.expander(say("Load, air, cause and notes"), key="picture details", on_change="rerun")
    if not section.open:
        fields = UndrawnFields(fields)
    with section:
        if picture.spot and not picture.reference:
            hint = say("If it is not in this picture")
            typed = fields.value("temperature", temperature_labels()["reference_c"], live=True, placeholder=hint)
            finding = replace(finding, reference_c=typed)
        air = fields.value("temperature", temperature_labels()["ambient_c"], finding.ambient_c, live=True)
        finding = parts.with_load_and_notes(sheet, fields, replace(finding, ambient_c=air), stacked=True)
        return replace(finding, diagnosis=parts.diagnosis_fields(fields, finding.diagnosis, stacked=True))


def _edit(sheet: Worksheet, picture: InboxPicture, stored: Sequence[Survey], *, is_further: bool) -> None:
    slot = slot_of(picture)
    joints = joints_known_to(sheet, stored)
    fields = KeptFields(sheet, f"typed{slot}")
    readings_place = st.container()
    grade_place = st.container(gap="xsmall")
    finding = name_fields(sheet, as_finding(sheet.survey, picture), joints, slot)
    questions_place = st.container(gap="xsmall")
    buttons_place = st.container(gap="xsmall")
    with readings_place:
        finding = _with_temperatures(fields, picture, finding)
    finding = _with_details(sheet, fields, picture, finding)
    with grade_place:
        # Any joint under load is warmer than the air, so a picture that is merely looked at gets no grade by it.
        worth_grading = finding.reference_c is not None or finding.location or fields.problems
        graded = parts.show_grade(sheet, fields, finding, brief=True) if worth_grading else None
        if (
            not (worth_grading or picture.not_a_joint)
            and (over_air := rise_over_air(sheet.survey, picture) or 0) > HOT_RISE_C
        ):
            text = say(
                "It is {rise} over its surroundings. If that is a joint, it may need repair at once.",
                rise=rise(over_air),
            )
            show_verdict(Verdict(text, "caution"))
    found = matches(finding, sheet.survey, joints, answers(sheet, slot).get("same_as"))
    with questions_place:
        finding = replace(finding, grade=graded.grade if graded else None)
        finding, unsettled = parts.settle_joint(sheet, finding, found, slot)
    with buttons_place:
        with st.container(horizontal=True, gap="xsmall"):
            # With its own key, a tap that was meant for Save finding cannot replace a finding unseen.
            label = say("Replace that finding") if found.twin else say("Save finding")
            save = st.button(label, f"{fields.key}:{in_english(label)}", type="primary")
            attach = found.twin and st.button(say("Only add this picture to it"), f"{fields.key}:attach")
            cancel = (finding.location or is_further) and st.button(say("Cancel"), f"{fields.key}:cancel")
        with errors_shown():
            if save:
                refuse([*_lacking(finding, picture), *unsettled])
            if (save and graded) or attach or cancel:
                with sheet.store.write():
                    if save:
                        parts.save_finding(sheet, finding, found.twin)
                    elif attach and found.twin:
                        _add_picture(sheet, found.twin, picture)
                    elif is_further:
                        _boxes_as_saved(sheet, picture)
                    sheet.keep(**{f"typed{slot}": {"form": new_id()}, f"answers{slot}": None})
                st.rerun()


def _lacking(finding: Finding, picture: InboxPicture) -> Iterator[str]:
    if not finding.equipment_id:
        yield say("Choose this picture's board, above the picture.")
    if not finding.location:
        yield say("Location is empty. Name the joint, so that the next survey can find it.")
    if picture.spot and finding.urgency == NOT_GRADED and finding.grade:
        yield say(
            "It cannot be graded yet. Tap a like joint, or give its temperature under “Load, air, cause and notes”."
        )


def _add_picture(sheet: Worksheet, finding: Finding, picture: InboxPicture) -> None:
    """Without its boxes, since the finding's readings do not come from them."""
    if any(own.sha256 == picture.sha256 for own in finding.pictures):
        _boxes_as_saved(sheet, picture)
        return
    changed = replace(finding, pictures=(*finding.pictures, replace(picture.cast(Picture), spot=None, reference=None)))
    sheet.change(findings=tuple(changed if one.id == finding.id else one for one in sheet.survey.findings))


def _boxes_as_saved(sheet: Worksheet, picture: InboxPicture) -> None:
    [worst, *_] = findings_by_picture(sheet.survey)[picture.sha256]
    inbox.mark(sheet.store, sheet.survey, next(one for one in worst.pictures if one.sha256 == picture.sha256))
