"""Step 3: the joints to re-check, and the findings so far."""

import math
from collections.abc import Sequence

import streamlit as st

from data.language.messages import say, say_count
from data.operations import defects
from data.records.fieldwork.finding import URGENT, Finding
from data.records.fieldwork.survey import Survey
from pages.record.itemised.finding import edit_finding, holds_unsaved_work, new_finding, open_finding
from pages.record.itemised.recheck import show_rechecks
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import flash, literal
from pages.widgets.prose.text import show_subheading
from pages.widgets.selection import select
from reports.fieldwork.joint_questions import is_bare_mark
from reports.fieldwork.known_joints import KnownJoint, known_joints, rechecks
from reports.fieldwork.recheck_wording import readings_text
from reports.wording import Verdict

_FINDINGS_A_PAGE = 20


def joints_known_to(sheet: Worksheet, stored: Sequence[Survey]) -> list[KnownJoint]:
    records = defects.of_assets(sheet.store, [sheet.asset.id])
    return known_joints(sheet.survey, stored, records, sheet.asset.survey_interval_months)


def show_findings(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    joints = joints_known_to(sheet, stored)
    if "finding" in sheet.kept:
        edit_finding(sheet, joints)
        return
    survey = sheet.survey
    if st.button(say("Add a finding"), type="primary"):
        open_finding(sheet, new_finding(sheet, _likeliest_board(survey)))
        st.rerun()
    listed = rechecks(survey, joints)
    with st.container():
        if listed:
            show_rechecks(sheet, listed)
    on_show = {recheck.finding.id for recheck in listed if recheck.finding and is_bare_mark(recheck.finding)}
    if findings := [finding for finding in survey.findings if finding.id not in on_show]:
        _list_findings(sheet, sorted(findings, key=lambda finding: finding.gravity, reverse=True))


def _likeliest_board(survey: Survey) -> str:
    if survey.findings:
        return survey.findings[-1].equipment_id
    return min(survey.coverage, key=lambda item: item.scanned is False).equipment_id


def _list_findings(sheet: Worksheet, findings: Sequence[Finding]) -> None:
    show_subheading(say_count("{count} finding so far", "{count} findings so far", len(findings)))
    pages = math.ceil(len(findings) / _FINDINGS_A_PAGE)
    page = st.pagination(pages, key=f"page:findings so far:{pages}") if pages > 1 else 1
    for finding in findings[(page - 1) * _FINDINGS_A_PAGE :][:_FINDINGS_A_PAGE]:
        with st.container(border=True, key=f"finding-{finding.id}", horizontal=True, vertical_alignment="center"):
            name = literal(f"{sheet.survey.equipment_name(finding)}, {finding.place}")
            st.markdown(f"{_mark(finding)}**{name}**  \n{literal(readings_text(finding))}", width="stretch")
            if st.button(say("Change"), f"change:{finding.id}"):
                open_finding(sheet, finding)
                st.rerun()


def _mark(finding: Finding) -> str:
    return ":red[:material/error:] " if finding.is_defect and finding.urgency == URGENT else ""


def not_rechecked(sheet: Worksheet, stored: Sequence[Survey]) -> list[str]:
    """The names of the open and unverified joints that this survey says nothing of, the worst first."""
    listed = rechecks(sheet.survey, joints_known_to(sheet, stored))
    return [recheck.name for recheck in listed if recheck.finding is None]


def begin_finding(sheet: Worksheet, equipment_id: str) -> None:
    """Open a new finding on this item, in step 3. Saving or cancelling it leads back to the route."""
    select(step="findings")
    if holds_unsaved_work(sheet):
        flash(Verdict(say("This finding was still open. Save or cancel it before you add another."), "caution"))
        sheet.keep(opening={"back_to": "route"})
    else:
        open_finding(sheet, new_finding(sheet, equipment_id), back_to="route")
