"""Streamlit keeps the scroll position, which would hide the first and most urgent lines of the next step."""

import re

import streamlit as st

from data.records.base import new_id

_TO_THE_TOP = "document.querySelector('[data-testid=stMain]').scrollTo(0, 0)"
_WANTED = "element to scroll to"


def come_back_to(element_id: str) -> None:
    """The next step then opens on this element, if it has it."""
    st.session_state[_WANTED] = element_id


def _script(element_id: str | None) -> str:
    if element_id is None:
        return _TO_THE_TOP
    # A component draws its elements a moment after the page.
    name = re.sub(r"[^\w-]", "", element_id, flags=re.ASCII)
    return f"""{_TO_THE_TOP};
        (function seek(tries) {{
            const found = document.getElementById('{name}');
            if (found) found.scrollIntoView({{block: 'center'}});
            else if (tries) setTimeout(seek, 50, tries - 1);
        }})(40)"""


def start_at_the_top(*shown: object) -> None:
    """Whenever what is `shown` changes."""
    last, script = st.session_state.get("scrolled", (None, ""))
    wanted = st.session_state.pop(_WANTED, None)
    if last != shown:
        # The browser runs the script again only when its text changes.
        script = f"{_script(wanted)} // {new_id()}"
        st.session_state["scrolled"] = shown, script
    st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
