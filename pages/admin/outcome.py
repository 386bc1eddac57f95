"""Confirming an action whose button lies far down its page."""

from typing import NoReturn

import streamlit as st

from data.records.base import new_id
from pages.widgets.messages import flash
from reports.wording import Verdict

_PENDING = "scroll to announcement"


def announce(outcome: Verdict) -> NoReturn:
    flash(outcome)
    st.session_state[_PENDING] = new_id()
    st.rerun()


def scroll_to_announcement() -> None:
    """Streamlit keeps its scroll position, which would leave the confirmation above the screen."""
    # The container is always there, so that the page below keeps its place.
    with st.container():
        if mark := st.session_state.pop(_PENDING, None):
            # A script runs again only if its text changes.
            script = f"<script>/* {mark} */ document.querySelector('[data-testid=stMain]').scrollTo(0, 0)</script>"
            st.html(script, unsafe_allow_javascript=True)
