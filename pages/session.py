"""The store of whoever is using this browser tab."""

import threading

import streamlit as st

from data.db.store import Store
from data.language.errors import Forbidden
from data.language.messages import say
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from data.security import sessions
from pages.web.database import database
from pages.web.gate import LOCAL_ONLY, SESSION_COOKIE, is_local
from pages.widgets.language.switch import LANGUAGE_KEY

_this_run = threading.local()


def session_token() -> str | None:
    return st.context.cookies.get(SESSION_COOKIE)


def begin() -> Store | None:
    """Asked afresh at every action, so that a disabled account or an ended grant takes effect at once.

    None if signed out.
    """
    actor = sessions.identify(database(), session_token())
    headers = st.context.headers
    # The gate has checked this already, unless the shell was started without it.
    if (
        actor is LOCAL_ADMINISTRATOR
        and "host" in headers
        and not is_local(st.context.ip_address or "localhost", headers)
    ):
        raise Forbidden(say(LOCAL_ONLY))
    before: Actor | None = st.session_state.get("actor")
    if before and (
        actor is None
        or (actor.name, actor.role) != (before.name, before.role)
        or not all(map(actor.sees, before.asset_ids or ()))
    ):
        for key in [key for key in st.session_state if key not in ("farewell", LANGUAGE_KEY)]:
            del st.session_state[key]
    st.session_state["actor"] = actor
    store = _this_run.store = database().acting_as(actor) if actor else None
    return store


def current_store() -> Store:
    store: Store = _this_run.store
    return store


def note_arrival() -> None:
    _this_run.is_first = "has arrived" not in st.session_state
    st.session_state["has arrived"] = True


def just_arrived() -> bool:
    """Whether this is the first page that this tab has asked for."""
    return bool(_this_run.is_first)
