"""Streamlit keeps the scroll position, which would hide the first and most urgent lines of the next step."""

import streamlit as st

from data.records.base import new_id

_TO_THE_TOP = "document.querySelector('[data-testid=stMain]').scrollTo(0, 0)"


def start_at_the_top(*shown: object) -> None:
    """Whenever what is `shown` changes."""
    last, mark = st.session_state.get("scrolled", (None, ""))
    if last != shown:
        mark = new_id()
        st.session_state["scrolled"] = shown, mark
    # The browser runs the script again only when its text changes.
    st.html(f"<script>{_TO_THE_TOP} // {mark}</script>", unsafe_allow_javascript=True)
