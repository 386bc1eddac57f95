"""Streamlit keeps the scroll position, which would hide the first and most urgent lines of the next step."""

import re

import streamlit as st

from data.records.base import new_id

_TO_THE_TOP = "document.querySelector('[data-testid=stMain]').scrollTo(0, 0)"
_WANTED = "container to scroll to"


def come_back_to(container_key: str) -> None:
    """The next step then opens on this container, if it has it."""
    st.session_state[_WANTED] = container_key


def _script(container_key: str | None) -> str:
    if container_key is None:
        return _TO_THE_TOP
    # Streamlit writes the key into a class, with a hyphen for any other character.
    name = re.sub(r"[^\w-]", "-", container_key, flags=re.ASCII)
    return f"{_TO_THE_TOP}; document.querySelector('.st-key-{name}')?.scrollIntoView({{block: 'center'}})"


def start_at_the_top(*shown: object) -> None:
    """Whenever what is `shown` changes."""
    last, script = st.session_state.get("scrolled", (None, ""))
    wanted = st.session_state.pop(_WANTED, None)
    if last != shown:
        # The browser runs the script again only when its text changes.
        script = f"{_script(wanted)} // {new_id()}"
        st.session_state["scrolled"] = shown, script
    st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
