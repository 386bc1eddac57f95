"""Step 3: the joints to re-check, and the findings so far."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from data.derived.episodes import Sighting, follow
from data.operations import defects
from data.records.base import new_id
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from pages.record.itemised.finding import edit_finding, open_finding
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import literal
from pages.widgets.results import show_table
from pages.widgets.selection import select
from reports.fieldwork import findings as report


def to_recheck(sheet: Worksheet, stored: Sequence[Survey]) -> list[Sighting]:
    """Defects that were open at this survey's date, on its route, and have no finding in it yet."""
    survey = sheet.survey
    earlier = [other for other in stored if other.id != survey.id and other.date <= survey.date]
    done = {finding.joint for finding in survey.findings}
    route = {item.equipment_id for item in survey.coverage if item.scanned is not False}
    return [
        episode.sightings[-1]
        for episode in follow(earlier, defects.of_assets(sheet.store, [survey.asset_id]))
        if not episode.repaired_on or episode.repaired_on > survey.date
        if (finding := episode.sightings[-1].finding).joint not in done and finding.equipment_id in route
    ]


def show_findings(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    if "finding" in sheet.kept:
        edit_finding(sheet)
        return
    survey = sheet.survey
    unscanned_last = [item.equipment_id for item in sorted(survey.coverage, key=lambda item: item.scanned is False)]
    last_used = survey.findings[-1].equipment_id if survey.findings else unscanned_last[0]
    blank = Finding(equipment_id=last_used, location="", ambient_c=survey.ambient_c)
    if st.button("Add a finding", type="primary"):
        open_finding(sheet, blank)
    if waiting := to_recheck(sheet, stored):
        st.markdown("**Open defects to re-check**")
    for seen in waiting:
        old = seen.finding
        left, right = st.columns([4, 1], vertical_alignment="center")
        left.markdown(
            literal(
                f"{seen.survey.equipment_name(old)}, {old.place}: {report.severity_text(old)} on {seen.survey.when}"
            )
        )
        if right.button("Re-check", key=f"recheck:{old.id}"):
            same = {name: getattr(old, name) for name in ("equipment_id", "location", "phase", "rated_a")}
            open_finding(sheet, replace(blank, id=new_id(), **same))
    show_table(report.findings_table(survey), "findings", download=False)
    if survey.findings:
        left, right = st.columns([4, 1], vertical_alignment="bottom")
        places = {f"{survey.equipment_name(finding)}, {finding.place}": finding for finding in survey.findings}
        chosen = left.selectbox("Finding to change", list(places))
        if right.button("Change"):
            open_finding(sheet, places[chosen])


def not_rechecked(sheet: Worksheet, stored: Sequence[Survey]) -> list[str]:
    """The names of the open and unverified joints that this survey says nothing of."""
    return [seen.finding.place for seen in to_recheck(sheet, stored)]


def begin_finding(sheet: Worksheet, equipment_id: str) -> None:
    """Open a new finding on this item, in step 3."""
    select(step="findings")
    open_finding(sheet, Finding(equipment_id=equipment_id, location="", ambient_c=sheet.survey.ambient_c))
