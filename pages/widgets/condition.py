"""An asset's condition, above all else on any page about it."""

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.records.access import Right
from pages.menu import page_link
from pages.widgets.messages import show_verdict
from reports.condition import words
from reports.condition.rules import condition_of
from reports.subject import Subject

_PLACE = "place for conditions"
_SHOWN = "conditions shown"


def reserve_place() -> None:
    """The asset is chosen further down the page."""
    st.session_state[_PLACE] = st.container()
    st.session_state[_SHOWN] = set()


def show_condition(store: Store, subject: Subject, confidence: float) -> None:
    if subject.asset.id in st.session_state[_SHOWN]:
        return
    st.session_state[_SHOWN].add(subject.asset.id)
    condition = condition_of(subject, confidence)
    with st.session_state[_PLACE]:
        show_verdict(words.verdict(condition))
        if condition.disputed and store.actor.may(Right.RECORD):
            page_link(say("See the conflict"), "settings", view="exchange", asset=subject.asset.id)
