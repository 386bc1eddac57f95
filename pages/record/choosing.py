"""Choosing a record whose label changes as the user works on it."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from pages.widgets.selection import choose


def choose_record(label: str, name: str, options: Mapping[str, str], default: str | None = None) -> str:
    return choose(label, name, options, default, widget=_selectbox)


def _selectbox(label: str, ids: list[str], *, key: str, on_change: Callable[[], None], **more: Any) -> None:
    """The browser knows its choice by the label alone. An outdated one would pass for a choice of another record."""

    def changed() -> None:
        if st.session_state[key] in ids:
            on_change()

    shown = more["format_func"](st.session_state[key])
    if st.session_state.get(f"{key}:shown") != shown:
        st.session_state[f"{key}:shown"] = shown
        # Setting the value is what sends the new label to the browser.
        st.session_state[key] = st.session_state[key]
    st.selectbox(label, ids, key=key, on_change=changed, **more)
