"""The vessels and substations."""

import streamlit as st

from data.language.messages import say, say_count
from data.operations import assets
from data.records.access import Right
from pages.record.equipment.view import show_equipment
from pages.record.forms.asset import add_asset, edit_asset
from pages.session import current_store
from pages.widgets.documents import offer_field_documents
from pages.widgets.links import page_link
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import assets_or_advice, choose_asset, choose_view
from reports.records import registry_table

store = current_store()
manages = store.actor.may(Right.MANAGE)
views = {
    "list": say("All assets"),
    "add": say("Add an asset"),
    "edit": say("Edit an asset"),
    "equipment": say("Equipment"),
}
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
    page_link(say("Enter a survey of this asset"), "surveys", asset=asset.id)
    offer_field_documents(store, asset.id)
    edit_asset(store, asset)
else:
    left, right = st.columns([3, 1], vertical_alignment="bottom")
    words = left.text_input(
        say("Search"),
        key="search",
        bind="query-params",
        placeholder=say("Name, IMO number, code, type, operator or voltage"),
    )
    table = registry_table(store, words, right.checkbox(say("Include archived"), key="archived", bind="query-params"))
    with together():
        show_caption(
            say_count("{count} asset", "{count} assets", len(table.rows))
            if table.rows
            else say("No asset matches. Try fewer words, or include the archived ones.")
        )
        show_table(table, "assets")
