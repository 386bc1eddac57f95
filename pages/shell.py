"""Runs before every page: finds out who is acting, shows their menu, and keeps tracebacks from them."""

import logging
from urllib.parse import urlencode, urlsplit

import streamlit as st

from data.language.manner import speaking
from data.language.messages import say
from data.records.access import Actor
from pages.menu import open_page, title_of
from pages.session import begin, note_arrival
from pages.widgets.condition import reserve_place
from pages.widgets.heading import begin_heading, show_title
from pages.widgets.language.switch import manner_of_this_tab
from pages.widgets.links import plain_link
from pages.widgets.messages import errors_shown, literal, show_flash
from pages.widgets.sidebar import ICON, show_sidebar


def show_signed_out() -> None:
    begin_heading()
    show_title(say("Signed out"))
    ended = say("Your session has ended, or this Thermofleet now has accounts.")
    st.info(literal(st.session_state.get("farewell") or ended))
    path = urlsplit(st.context.url or "").path
    here = f"{path}?{urlencode(st.query_params.to_dict())}"
    plain_link(say("Sign in"), f"/sign-in?{urlencode({'next': here})}", button=True)


def show_page(actor: Actor) -> None:
    page = open_page(actor)
    title = title_of(page.url_path)
    st.set_page_config(page_title=f"{title} · Thermofleet")
    show_sidebar(actor, page.url_path)
    begin_heading()
    # The asset's page bears the asset's name.
    if page.url_path != "asset":
        show_title(title)
    with show_flash(reserve_place()):
        note_arrival()
        page.run()


# The browser would fetch the icon again each time that it is told of it.
icon = None if "has icon" in st.session_state else ICON
st.set_page_config(page_icon=icon, layout="wide", initial_sidebar_state=210)
st.session_state["has icon"] = True
with speaking(*manner_of_this_tab()):
    try:
        with errors_shown():
            if store := begin():
                show_page(store.actor)
            else:
                show_signed_out()
    except Exception:
        logging.getLogger("thermofleet").exception("A page failed")
        st.error(say("Something went wrong on this page. What was saved is safe. The details are in the server's log."))
