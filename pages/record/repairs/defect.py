"""The view of one defect."""

import streamlit as st

from data.db.store import Store
from data.language.errors import NotFound
from data.language.messages import say
from data.operations import defects
from data.records.access import Right
from data.records.fieldwork.defect import Defect
from pages.record.repairs import corrections, one_joint
from pages.record.repairs.rescan import show_next_step
from pages.widgets.links import plain_link
from pages.widgets.messages import literal
from pages.widgets.pictures import choose_picture
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_subheading
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.results import show_chart
from pages.widgets.selection import choose, choose_asset, select
from reports.charts.defects import rise_chart
from reports.fieldwork.defects import defect_link, joint_name, status_name
from reports.fieldwork.repairs import telling
from reports.fieldwork.repairs.listing import listing
from reports.fieldwork.repairs.story import Story, absorbed_by, before_and_after, story


def _linked_defect(store: Store) -> Defect | None:
    try:
        return defects.get(store, st.query_params.get("defect", ""))
    except NotFound:
        return None


def _choose_defect(store: Store, options: dict[str, str]) -> Story | None:
    linked = _linked_defect(store)
    if st.query_params.get("asset", "all") == "all":
        select(asset=linked.asset_id if linked else None)
    asset_id = choose_asset(store, options).asset.id
    states = [line.state for line in listing(store, asset_id).everything]
    if not states:
        st.info(say("This asset has no recorded defect. Defects come from the findings of itemised surveys."))
        return None
    labels = {state.defect_id: f"{state.label}: {joint_name(state)} ({status_name(state)})" for state in states}
    with st.container():
        default = _in_place_of(store, linked, asset_id, labels)
    return story(store, asset_id, choose(say("Defect"), "defect", labels, default))


def _in_place_of(store: Store, linked: Defect | None, asset_id: str, labels: dict[str, str]) -> str:
    """The defect to show, with the reason if it is not the one that the link names."""
    if linked and linked.id in labels:
        return linked.id
    if linked and linked.asset_id == asset_id:
        if taker := absorbed_by(store, linked):
            text = say(
                "Defect {number} is the same fault as defect {defect}, which took it in and is shown here.",
                number=linked.label,
                defect=taker.state.label,
            )
            st.info(literal(text), icon=":material/info:")
            return taker.defect.id
        text = say(
            "Defect {number} is no longer followed, since its finding was amended or its survey voided. "
            "This is another defect.",
            number=linked.label,
        )
        st.warning(literal(text))
    elif not linked and st.query_params.get("defect"):
        st.warning(say("The link's defect cannot be shown, so here is another. It is unknown, or you have no access."))
    # Into the address, or the page would move on to another defect once this one is repaired.
    worst = next(iter(labels))
    select(defect=worst)
    return worst


def _show_pictures(store: Store, told: Story) -> None:
    before, after = before_and_after(told)
    if any(reading.finding.pictures for reading in (*before, *after)):
        from pages.record.repairs.before_after import show_before_and_after  # Pillow is slow to import

        show_before_and_after(store, told.defect.asset_id, before, after)


def _show_viewer(store: Store, told: Story) -> None:
    titled = [(str(reading.source), reading.finding) for reading in told.readings if reading.finding.pictures]
    if titled:
        title = say("Pictures in detail, and their files")
        section = st.expander(title, "picture" in st.query_params, key="section:pictures", on_change="rerun")
        if section.open:
            with section:
                choose_picture(told.defect.asset_id, titled)


def show_defect(store: Store, options: dict[str, str]) -> None:
    told = _choose_defect(store, options)
    if told is None:
        return
    may_record = store.actor.may(Right.RECORD)
    # What comes and goes stands in containers, so that the form below keeps its place, and its focus.
    with st.container():
        show_verdict(telling.verdict(told))
        if told.later:
            newest = told.later[-1].state
            plain_link(say("Go to defect {defect}", defect=newest.label), defect_link(newest).address)
        if may_record:
            one_joint.ask_about_near_matches(store, told)
        _show_pictures(store, told)
    if may_record:
        show_next_step(store, told)
    show_table(telling.diagnosis_table(told), "diagnosis", download=False)
    if may_record:
        corrections.edit_diagnosis(store, told)
    if told.repairs:
        with together():
            show_subheading(say("Repairs"))
            show_table(telling.repairs_table(told), "repairs", download=False)
    if may_record:
        corrections.correct_or_take_back(store, told)
    show_subheading(say("Readings of this joint"))
    if chart := rise_chart(told):
        show_chart(chart, say("This joint's temperature rise over time, with its repairs and re-scans"))
    show_table(telling.readings_table(told), "measurements")
    _show_viewer(store, told)
    if told.earlier or told.later:
        with together():
            show_subheading(say("Other faults of this joint"))
            show_table(telling.other_faults_table(told), "other-faults", download=False)
    one_joint.show_declarations(store, told)
    if may_record:
        one_joint.offer_declaration(store, told)
