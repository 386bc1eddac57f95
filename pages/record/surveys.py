"""Entering surveys, and each asset's history."""

import streamlit as st

from data.language.messages import say
from data.operations import surveys
from data.records.access import Right
from pages.record.forms.survey import enter_counts
from pages.record.itemised.steps import enter_itemised
from pages.record.itemised.worksheet import route_of
from pages.record.surveying.history import show_history
from pages.record.surveying.outcome import show_outcome
from pages.record.surveying.scrolling import start_at_the_top
from pages.session import current_store
from pages.widgets.selection import assets_or_advice, choose_asset, choose_view, select
from reports.fieldwork.drafts import itemised_drafts

store = current_store()
options = assets_or_advice(store)
subject = choose_asset(store, options)
stored = surveys.of_asset(store, subject.asset.id)
saved = next((one for one in stored if one.id == st.query_params.get("saved") and one.status == "final"), None)
with st.container():
    if saved and "action" not in st.query_params and "step" not in st.query_params:
        show_outcome(store, subject, saved, stored)
    else:
        select(saved=None)
view = "history"
if store.actor.may(Right.RECORD):
    unfinished = itemised_drafts(store, subject.asset.id, stored)
    if "view" not in st.query_params and (unfinished or route_of(store, subject.asset.id)):
        select(view="itemised")
    views = {"counts": say("Enter counts"), "itemised": say("Itemised survey"), "history": say("History")}
    view = choose_view(views)
if view == "counts":
    enter_counts(store, subject.asset, stored)
elif view == "itemised":
    enter_itemised(store, subject.asset, stored)
else:
    show_history(store, subject, stored)
start_at_the_top(*map(st.query_params.get, ("step", "area", "saved", "action")))
