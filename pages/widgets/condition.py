"""An asset's condition, above all else on any page about it."""

from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.records.access import Right
from pages.menu import page_link
from pages.widgets.messages import show_verdict
from reports.condition import words
from reports.condition.rules import Condition, condition_of
from reports.subject import Subject
from reports.wording import Verdict

_PLACE = "place for conditions"
_SHOWN = "conditions shown"


def reserve_place() -> None:
    """The asset is chosen further down the page."""
    st.session_state[_PLACE] = st.container()
    st.session_state[_SHOWN] = set()


def shown_above(said: Verdict) -> bool:
    return said.text in st.session_state[_SHOWN]


def _show_once(said: Verdict) -> bool:
    if shown_above(said):
        return False
    st.session_state[_SHOWN].add(said.text)
    with st.session_state[_PLACE]:
        show_verdict(said)
    return True


def show_condition(store: Store, subject: Subject, confidence: float) -> None:
    condition = condition_of(subject, confidence)
    if _show_once(words.verdict(condition)) and condition.disputed and store.actor.may(Right.RECORD):
        with st.session_state[_PLACE]:
            page_link(say("See the conflict"), "settings", view="exchange", asset=subject.asset.id)


def show_conditions(conditions: Sequence[Condition]) -> None:
    """Of a group."""
    for said in words.summed_up(conditions):
        _show_once(said)
