"""Who changed what, and when."""

from datetime import date

import streamlit as st

from data.db.cache import cached
from data.db.moments import Moment
from data.db.store import Store
from data.language import notation
from data.language.messages import say, say_as
from data.operations.admin import changes
from data.records.access import actor_name
from data.records.kinds import kind_name
from pages.widgets.entry.fields import Fields, grid
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import asset_options, choose
from reports.records import log_table
from reports.table import Table

SHOWN = 200


@cached
def _matching(
    store: Store,
    moment: Moment,
    asset_id: str | None,
    actor: str | None,
    kind: str | None,
    since: date | None,
    until: date | None,
) -> Table:
    """By the moment too, since a draft enters the log and outdates no cache."""
    return log_table(changes.search(store, asset_id, actor, kind, since, until, SHOWN), asset_options(store, False))


def show_change_log(store: Store) -> None:
    actors, kinds = changes.actors_and_kinds(store)
    fields = Fields("log")
    chosen = {}
    choices = {
        "asset": (say("Asset"), asset_options(store, False)),
        "who": (say("Who"), {actor: actor_name(actor) for actor in actors}),
        "record": (say("Kind of record"), {kind: kind_name(kind) for kind in kinds}),
    }
    with grid(3, "log"):
        for name, (label, options) in choices.items():
            with st.container():
                value = choose(label, name, {"*": say("Any")} | options)
            chosen[name] = None if value == "*" else value
        since = fields.value("day", say_as("first day", "From"), placeholder=notation.day(date(2024, 3, 14)))
        until = fields.value("day", say_as("last day", "To"))
    fields.check()
    found = _matching(store, store.moment, chosen["asset"], chosen["who"], chosen["record"], since, until)
    if not found.rows:
        show_caption(say("No change matches."))
    elif len(found.rows) == SHOWN:
        show_caption(say("The newest {number}. Narrow the filters for older ones.", number=SHOWN))
    else:
        show_caption(say("Newest first."))
    show_table(found, "change-log", rows_a_page=15)
