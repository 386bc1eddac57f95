"""Runs before every page: finds out who is acting, shows their menu, and keeps tracebacks from them."""

import logging
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import streamlit as st

from data.language.messages import speaking
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from pages.menu import menu
from pages.session import begin
from pages.widgets.condition import reserve_place
from pages.widgets.links import plain_link
from pages.widgets.messages import errors_shown, literal, show_flash

WIDGETS = Path(__file__).parent / "widgets"


def show_signed_out() -> None:
    st.title("Signed out", anchor=False)
    st.info(
        literal(st.session_state.get("farewell") or "Your session has ended, or this Thermofleet now has accounts.")
    )
    path = urlsplit(st.context.url or "").path
    here = f"{path}?{urlencode(st.query_params.to_dict())}"
    plain_link("Sign in", f"/sign-in?{urlencode({'next': here})}", button=True)


def show_page(actor: Actor) -> None:
    page = st.navigation(menu(actor), expanded=True)
    st.set_page_config(page_title=f"{page.title} · Thermofleet")
    if actor is not LOCAL_ADMINISTRATOR:
        with st.sidebar:
            st.caption(literal(f"{actor.name}, {actor.role}"))
            plain_link("Sign out", "/sign-out")
    st.title(page.title, anchor=False)
    with show_flash():
        reserve_place()
        page.run()


st.set_page_config(page_icon=str(WIDGETS / "icon.svg"), layout="wide", initial_sidebar_state=210)
st.html(WIDGETS / "style.css")
try:
    with speaking(st.context.locale), errors_shown():
        if store := begin():
            show_page(store.actor)
        else:
            show_signed_out()
except Exception:
    logging.getLogger("thermofleet").exception("A page failed")
    st.error("Something went wrong on this page. What was saved is safe. The details are in the server's log.")
