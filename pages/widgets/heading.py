"""The top of a page: its title, and beside it the choices that apply to all of it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.language.messages import say
from pages.widgets.messages import literal

_TITLE = "place for the title"
_TOOLBAR = "place for the toolbar"


def begin_heading() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.session_state[_TITLE] = st.container(key="title")
        st.session_state[_TOOLBAR] = st.container(horizontal=True, width="content", vertical_alignment="center")


def show_title(title: str) -> None:
    st.session_state[_TITLE].title(literal(title), anchor=False)


def toolbar() -> DeltaGenerator:
    place: DeltaGenerator = st.session_state[_TOOLBAR]
    return place


def closed_options() -> DeltaGenerator:
    """For the confidence and the method. Call it once, after the toolbar's other choices."""
    return toolbar().popover(say("Options"))
