"""What needs attention today?"""

import streamlit as st

from data.example.loading import load_example
from data.language.messages import say
from data.operations import assets
from data.records.access import Right
from pages.menu import page_link
from pages.session import current_store
from pages.widgets.messages import flash, show_verdict
from pages.widgets.results import show_chart, show_table, show_working
from pages.widgets.selection import asset_options, choose_group
from reports import wording
from reports.charts.fleet import funnel_chart
from reports.fleet import overview
from reports.fleet.filters import TRAITS

store = current_store()
if not assets.directory(store).by_id and not store.actor.may(Right.MANAGE):
    st.info("You have no access to any asset at present. Ask the fleet's manager.")
    st.stop()
if not assets.directory(store).by_id:
    st.info("Welcome to Thermofleet. There is no asset here yet. Start in one of three ways.")
    page_link("Add a vessel or substation", "registry", view="add")
    page_link("Import a file", "files")
    if st.button("Load the example fleet", type="primary"):
        load_example(store)
        flash("The example fleet is loaded: published survey results, and assets named “Simulated”.")
        st.rerun()
    st.stop()

with st.expander("Filters and confidence", expanded=any(trait in st.query_params for trait in (*TRAITS, "members"))):
    wanted, confidence = choose_group(store, asset_options(store, False))
fleet = overview.overview(store, confidence, wanted)
show_verdict(overview.verdict(fleet))
if not store.actor.may(Right.READ_WORK):
    page_link("Review the evidence of these assets", "evidence")
st.caption(wording.reliability_key(confidence))
show_table(fleet.attention_table, "needs-attention", rows_a_page=10)
if funnel := funnel_chart(fleet):
    st.subheader("Each asset against the fleet", anchor=False)
    st.caption(
        say(
            "A shrunken rate is pulled toward the fleet's, the more so the less data an asset has, "
            "so that luck does not rank it."
        )
    )
    show_chart(funnel, "Funnel plot of each asset's rate of new defects")
st.subheader("All assets", anchor=False)
show_table(fleet.table, "fleet", rows_a_page=15)
show_working(overview.working(fleet))
