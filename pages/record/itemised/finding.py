"""One finding, graded as it is typed."""

from dataclasses import replace
from typing import Any

import msgspec
import streamlit as st

from data.derived.grading import grade
from data.language.errors import Invalid, UserError, refuse
from data.operations import equipment, thermograms
from data.records.base import new_id
from data.records.fieldwork.finding import Finding, Picture
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.messages import errors_shown, literal, show_verdict
from pages.widgets.pictures import show_picture
from reports.fieldwork.findings import grade_verdict

_TEMPERATURES = {"spot_c": "Spot, °C", "reference_c": "Like joint, °C", "ambient_c": "Air, °C"}


def open_finding(sheet: Worksheet, finding: Finding) -> None:
    sheet.keep(finding=finding, typed={"form": new_id()})
    st.rerun()


def _close(sheet: Worksheet) -> None:
    sheet.keep(finding=None, typed=None)


def _typed_finding(sheet: Worksheet, fields: KeptFields, opened: Finding) -> Finding:
    values: dict[str, Any] = {}
    first, second, third = st.columns([3, 4, 2])
    with first:
        route = {item.equipment_id: item.name for item in sheet.survey.coverage}
        values["equipment_id"] = fields.choice("Equipment", route, opened.equipment_id)
    with second:
        values["location"] = fields.name("Location", opened.location, placeholder="Such as Q3 line terminal")
    with third:
        values["phase"] = fields.name("Phase", opened.phase)
    for column, (name, label) in zip(st.columns(3), _TEMPERATURES.items(), strict=True):
        with column:
            values[name] = fields.value(
                "temperature", label, getattr(opened, name), live=True, placeholder="45,5 or 114 F"
            )
    rated = next(
        (
            item.rated_a
            for item in equipment.of_assets(sheet.store, [sheet.asset.id])
            if item.id == values["equipment_id"]
        ),
        None,
    )
    first, second, third = st.columns(3)
    with first:
        values["load_a"] = fields.value("amperes", "Load, A", opened.load_a, live=True)
    with second:
        hint = f"{rated:g}, as the equipment" if rated else None
        typed = fields.value("amperes", "Rated, A", opened.rated_a, live=True, placeholder=hint)
        values["rated_a"] = rated if typed is None else typed
    with third:
        kinds = {False: "As graded", True: "Observation only"}
        values["observation"] = fields.choice("Counts as", kinds, opened.observation)
    return replace(opened, notes=fields.name("Notes on this finding", opened.notes), **values)


def _show_pictures(sheet: Worksheet, opened: Finding) -> None:
    def keep_pictures(pictures: list[Picture]) -> None:
        sheet.keep(finding=replace(opened, pictures=tuple(pictures)))

    slot = st.session_state.setdefault("uploader", {"key": new_id(), "refused": []})
    if uploads := st.file_uploader(
        "Thermograms and photos", accept_multiple_files=True, key=slot["key"], max_upload_size=30
    ):
        pictures = {picture.sha256: picture for picture in opened.pictures}
        refused = []
        for upload in uploads:
            try:
                picture = thermograms.add(sheet.store, sheet.asset.id, upload.name, upload.getvalue())
                pictures.setdefault(picture.sha256, picture)
            except UserError as error:
                refused.append(str(error))
        keep_pictures(list(pictures.values()))
        st.session_state["uploader"] = {"key": new_id(), "refused": refused}
        st.rerun()
    for message in slot["refused"]:
        st.error(literal(message))
    if not opened.pictures:
        return
    left, right = st.columns([3, 1], vertical_alignment="bottom")
    names = [f"{number}. {picture.name}" for number, picture in enumerate(opened.pictures, 1)]
    shown = opened.pictures[names.index(left.selectbox("Picture", names, len(names) - 1))]
    if right.button("Remove picture"):
        keep_pictures([picture for picture in opened.pictures if picture != shown])
        st.rerun()

    def pick(
        current: Worksheet, field: str, celsius: float, emissivity: float | None, reflected_c: float | None
    ) -> None:
        used = replace(shown, emissivity=emissivity, reflected_c=reflected_c)
        pictures = tuple(used if picture == shown else picture for picture in opened.pictures)
        # A new form, so that its fields start from the worksheet again.
        typed = current.kept.get("typed", {}) | {_TEMPERATURES[field]: f"{celsius:.1f}", "form": new_id()}
        current.keep(finding=replace(opened, pictures=pictures), typed=typed)

    show_picture(sheet.store, sheet.asset.id, opened.id, shown, sheet.later(pick))


def _save(sheet: Worksheet, findings: dict[str, Finding], finding: Finding) -> None:
    for item in sheet.survey.coverage:
        if item.equipment_id == finding.equipment_id and item.scanned is False:
            raise Invalid(f"{item.name} is marked as not scanned. Choose other equipment, or change that in step 2.")
    sheet.change(findings=tuple(findings.values()))
    sheet.mark(finding.equipment_id, scanned=True)


def edit_finding(sheet: Worksheet) -> None:
    opened = msgspec.convert(sheet.kept["finding"], Finding)
    fields = KeptFields(sheet, "typed")
    finding = _typed_finding(sheet, fields, opened)
    with st.container(), errors_shown():
        refuse([*fields.problems, *finding.reading_problems()])
        if finding.spot_c is not None:
            graded = grade(finding, sheet.scheme)
            show_verdict(grade_verdict(graded, finding.observation))
            for warning in graded.warnings:
                st.warning(literal(warning), icon=":material/warning:")
    findings = {one.id: one for one in sheet.survey.findings}
    with st.container(horizontal=True):
        save = st.button("Save finding", type="primary")
        cancel = st.button("Cancel")
        delete = False
        if finding.id in findings:
            delete = st.popover("Delete").button("Delete this finding")
    with st.container(), errors_shown():
        # What is unreadable is already on show above.
        if (save and not fields.problems) or cancel or delete:
            with sheet.store.write():
                if save:
                    _save(sheet, findings | {finding.id: finding}, finding)
                if delete:
                    sheet.change(findings=tuple(one for one in findings.values() if one.id != finding.id))
                _close(sheet)
    if "finding" in sheet.kept:
        _show_pictures(sheet, opened)
    else:
        st.session_state.pop("uploader", None)
        st.rerun()
