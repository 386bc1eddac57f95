"""The vessels and substations."""

import streamlit as st

from data.language.text import plural
from data.operations import assets
from data.records.access import Right
from pages.menu import page_link
from pages.record.equipment.view import show_equipment
from pages.record.forms.asset import add_asset, edit_asset
from pages.session import current_store
from pages.widgets.documents import offer_field_documents
from pages.widgets.results import show_table
from pages.widgets.selection import assets_or_advice, choose_asset, choose_view
from reports.records import registry_table

store = current_store()
manages = store.actor.may(Right.MANAGE)
views = {"list": "All assets", "add": "Add an asset", "edit": "Edit an asset", "equipment": "Equipment"}
if not manages:
    del views["add"], views["edit"]
elif not assets.directory(store).by_id:
    views = {"add": views["add"]}
view = choose_view(views)

if view == "add":
    add_asset(store)
elif view == "equipment":
    show_equipment(store, choose_asset(store, assets_or_advice(store)).asset)
elif view == "edit":
    asset = choose_asset(store, assets_or_advice(store)).asset
    page_link("Enter a survey of this asset", "surveys", asset=asset.id)
    offer_field_documents(store, asset.id)
    edit_asset(store, asset)
else:
    left, right = st.columns([3, 1], vertical_alignment="bottom")
    words = left.text_input(
        "Search", key="search", bind="query-params", placeholder="Name, IMO number, code, type, operator or voltage"
    )
    table = registry_table(store, words, right.checkbox("Include archived", key="archived", bind="query-params"))
    st.caption(
        plural(len(table.rows), "asset")
        if table.rows
        else "No asset matches. Try fewer words, or include the archived ones."
    )
    show_table(table, "assets")
