"""The top of a page: its title, and beside it the choices that apply to all of it."""

import html

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.language.messages import say
from pages.widgets.language.switch import switch
from pages.widgets.prose.blocks import show_html

_HEADING = "place for the heading"
_TOOLBAR = "place for the toolbar"


def begin_heading() -> None:
    st.session_state[_HEADING] = st.container(horizontal=True, vertical_alignment="center", key="heading")
    st.session_state[_TOOLBAR] = None


def show_title(title: str) -> None:
    """It stands first, even if the toolbar was drawn before it."""
    with st.session_state[_HEADING]:
        show_html(f"<h1>{html.escape(title)}</h1>{switch()}")


def toolbar() -> DeltaGenerator:
    if st.session_state[_TOOLBAR] is None:
        heading = st.session_state[_HEADING]
        st.session_state[_TOOLBAR] = heading.container(horizontal=True, width="content", vertical_alignment="center")
    place: DeltaGenerator = st.session_state[_TOOLBAR]
    return place


def closed_options() -> DeltaGenerator:
    """For the confidence and the method. Call it once, after the toolbar's other choices."""
    return toolbar().popover(say("Options"))
