"""Runs before every page: finds out who is acting, shows their menu, and keeps tracebacks from them."""

import logging
from urllib.parse import urlencode, urlsplit

import streamlit as st

from data.language.manner import speaking
from data.language.messages import say
from data.records.access import LOCAL_ADMINISTRATOR, Actor, role_name
from pages.menu import menu
from pages.session import begin, note_arrival
from pages.widgets import look
from pages.widgets.condition import reserve_place
from pages.widgets.heading import begin_heading, show_title
from pages.widgets.language.switch import manner_of_this_tab, show_switch
from pages.widgets.links import plain_link
from pages.widgets.messages import errors_shown, literal, show_flash


def show_signed_out() -> None:
    st.title(say("Signed out"), anchor=False)
    ended = say("Your session has ended, or this Thermofleet now has accounts.")
    st.info(literal(st.session_state.get("farewell") or ended))
    path = urlsplit(st.context.url or "").path
    here = f"{path}?{urlencode(st.query_params.to_dict())}"
    plain_link(say("Sign in"), f"/sign-in?{urlencode({'next': here})}", button=True)


def show_page(actor: Actor) -> None:
    page = st.navigation(menu(actor), expanded=True)
    st.set_page_config(page_title=f"{page.title} · Thermofleet")
    if actor is not LOCAL_ADMINISTRATOR:
        with st.sidebar:
            st.caption(literal(f"{actor.name}, {role_name(actor.role)}"))
            plain_link(say("Sign out"), "/sign-out")
    begin_heading()
    # The asset's page bears the asset's name.
    if page.url_path != "asset":
        show_title(page.title)
    with show_flash():
        reserve_place()
        note_arrival()
        page.run()


st.set_page_config(page_icon=look.ICON, layout="wide", initial_sidebar_state=210)
with speaking(*manner_of_this_tab()):
    look.show_logo()
    show_switch()
    try:
        with errors_shown():
            if store := begin():
                show_page(store.actor)
            else:
                show_signed_out()
    except Exception:
        logging.getLogger("thermofleet").exception("A page failed")
        st.error(say("Something went wrong on this page. What was saved is safe. The details are in the server's log."))
