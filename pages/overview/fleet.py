"""What needs attention today, and is the fleet improving?"""

import streamlit as st

from data.db.store import Store
from data.example.loading import load_example
from data.language.messages import say
from data.operations import assets
from data.records.access import Right
from pages.menu import page
from pages.overview import fleet_parts
from pages.session import current_store, just_arrived
from pages.widgets.links import page_link
from pages.widgets.messages import flash
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.selection import asset_options, choose_group, confidence_in_options
from reports.fleet import overview


def welcome(store: Store) -> None:
    if not store.actor.may(Right.MANAGE):
        st.info(say("You have no access to any asset at present. Ask the fleet's manager."))
        return
    st.info(say("Welcome to Thermofleet. There is no asset here yet. Start in one of three ways."))
    page_link(say("Add a vessel or substation"), "registry", view="add")
    page_link(say("Import a file"), "files")
    if st.button(say("Load the example fleet"), type="primary"):
        load_example(store)
        flash(say("The example fleet is loaded: published survey results, and assets named “Simulated”."))
        st.rerun()


def land_on_the_only_asset(store: Store) -> None:
    """On opening the dashboard, and not later, when Fleet is chosen from the menu."""
    if not just_arrived() or st.query_params or not store.actor.may(Right.RECORD):
        return
    in_service = [asset for asset in assets.directory(store).by_id.values() if not (asset.archived or asset.closed)]
    if len(in_service) == 1:
        st.switch_page(page("asset"), query_params={"asset": in_service[0].id})


store = current_store()
if not assets.directory(store).by_id:
    welcome(store)
    st.stop()
land_on_the_only_asset(store)
wanted = choose_group(store, asset_options(store, False))
fleet = overview.overview(store, confidence_in_options(), wanted)
if fleet.standings:
    fleet_parts.show_fleet(store, fleet, wanted)
else:
    show_answer(overview.verdict(fleet))
