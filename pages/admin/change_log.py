"""Who changed what, and when."""

from datetime import date

import streamlit as st

from data.db.store import Store
from data.language import notation
from data.language.messages import say, say_as
from data.operations.admin import changes
from data.records.access import actor_name
from data.records.kinds import kind_name
from pages.widgets.entry.fields import Fields
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import asset_options, choose
from reports.records import log_table

SHOWN = 200


def show_change_log(store: Store) -> None:
    actors, kinds = changes.actors_and_kinds(store)
    fields = Fields("log")
    chosen = {}
    choices = {
        "asset": (say("Asset"), asset_options(store, False)),
        "who": (say("Who"), {actor: actor_name(actor) for actor in actors}),
        "record": (say("Kind of record"), {kind: kind_name(kind) for kind in kinds}),
    }
    for column, (name, (label, options)) in zip(st.columns(3), choices.items(), strict=True):
        with column:
            value = choose(label, name, {"*": say("Any")} | options)
            chosen[name] = None if value == "*" else value
    first, second, _ = st.columns(3)
    with first:
        since = fields.value("day", say_as("first day", "From"), placeholder=notation.day(date(2024, 3, 14)))
    with second:
        until = fields.value("day", say_as("last day", "To"))
    fields.check()
    found = changes.search(store, chosen["asset"], chosen["who"], chosen["record"], since, until, SHOWN)
    if not found:
        show_caption(say("No change matches."))
    elif len(found) == SHOWN:
        show_caption(say("The newest {number}. Narrow the filters for older ones.", number=SHOWN))
    else:
        show_caption(say("Newest first."))
    show_table(log_table(found, asset_options(store, False)), "change-log", rows_a_page=15)
