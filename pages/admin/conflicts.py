"""Settling what ship and shore recorded differently."""

import streamlit as st

from data.db.cache import cached
from data.db.moments import Moment
from data.db.store import Store
from data.exchange import conflicts
from data.exchange.conflicts import Conflict
from data.language.messages import say
from data.operations import defects
from data.records.access import Right
from pages.admin.outcome import announce
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import errors_shown
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bold, show_caption, show_subheading
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import asset_options, choose
from reports.exchange import conflicts as report
from reports.exchange.bundles import older_release_note
from reports.exchange.comparison import conflict_table

_ROWS_A_PAGE = 12


def _offer_to_keep(conflict: Conflict, choice: report.Choice) -> bool:
    show_bold(say("Version {number}", number=choice.number))
    show_caption(choice.origin)
    show_verdict(choice.drops)
    # The key holds the versions, so that a tick never carries over to another conflict.
    key = f"{conflict.key}:{choice.number}"
    confirmed = not choice.drops_defects or st.checkbox(
        say("Drop what version {number} leaves out", number=choice.number), key=f"drop:{key}"
    )
    pressed = st.button(say("Keep version {number}", number=choice.number), key=f"keep:{key}", disabled=not confirmed)
    return pressed and confirmed


def _settled(store: Store, conflict: Conflict) -> bool:
    meaning = say("Nothing is erased. Evidence reports say how a conflict between surveys was settled, and why.")
    reason = Fields(conflict.key).name(say("Reason for the choice"), help=meaning)
    if conflict.joinable:
        with st.container(horizontal=True, vertical_alignment="center"):
            join = st.button(say("Join them into one survey"), type="primary", key=f"join:{conflict.key}")
            show_caption(report.joining_text(conflict))
        if join:
            with errors_shown():
                conflicts.settle_by_joining(store, conflict.key, reason)
                return True
    offered = report.choices(conflict, defects.states(store, conflict.asset_id, True) if conflict.asset_id else [])
    for column, choice in zip(st.columns(len(offered), border=True), offered, strict=True):
        with column, errors_shown():
            if _offer_to_keep(conflict, choice):
                conflicts.settle(store, conflict.key, choice.revision, reason)
                return True
    show_caption(older_release_note())
    return False


@cached
def _listed(store: Store, moment: Moment) -> list[Conflict]:
    """By the moment too, since a draft can be in conflict, and saving one outdates no cache."""
    return conflicts.listed(store)


def show_conflicts(store: Store) -> None:
    found = {conflict.key.replace(" ", "_"): conflict for conflict in _listed(store, store.moment)}
    if not found:
        return
    show_subheading(say("Conflicts to settle"))
    names = asset_options(store, False)
    titles = {
        key: f"{number}. {report.conflict_title(one, names)}" for number, (key, one) in enumerate(found.items(), 1)
    }
    of_linked_asset = (key for key, one in found.items() if one.asset_id == st.query_params.get("asset"))
    conflict = found[choose(say("Conflict"), "conflict", titles, next(of_linked_asset, None))]
    show_verdict(report.conflict_verdict(conflict))
    show_table(conflict_table(conflict), "both-versions", download=False, rows_a_page=_ROWS_A_PAGE)
    if not store.actor.may(Right.MANAGE):
        show_caption(say("A manager settles this."))
    elif _settled(store, conflict):
        announce(report.settled_verdict(report.conflict_title(conflict, names), len(conflicts.listed(store))))
