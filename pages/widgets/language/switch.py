"""The language and the degrees of this browser tab, and the links that change them."""

import html
from collections.abc import Mapping
from dataclasses import dataclass
from weakref import WeakValueDictionary

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from data.language.manner import LANGUAGES, Manner, current_manner, find_manner_by
from data.language.messages import say
from pages.web.preferences import COOKIES, DEGREES, chosen_in, manner_asked_for

LANGUAGE_KEY = "language and degrees"


@dataclass
class _Tab:
    cookies: dict[str, str]
    manner: Manner


# By the session's id, and held by that session. Reading its state instead could end a run in the middle of a message.
_TABS: WeakValueDictionary[str, _Tab] = WeakValueDictionary()


def manner_of_this_tab() -> Manner:
    """What the address chose lasts when the next page's address no longer says it."""
    tab: _Tab = st.session_state.setdefault(LANGUAGE_KEY, _Tab(dict(st.context.cookies), Manner()))
    tab.cookies |= {COOKIES[name]: value for name, value in chosen_in(st.query_params).items()}
    tab.manner = manner_asked_for({}, tab.cookies, st.context.headers.get("accept-language") or st.context.locale or "")
    if run := get_script_run_ctx():
        _TABS[run.session_id] = tab
    return tab.manner


def _manner_of_callback() -> Manner:
    """Streamlit calls a widget's callback before the script, and so outside the shell's `speaking`."""
    run = get_script_run_ctx(suppress_warning=True)
    tab = _TABS.get(run.session_id) if run else None
    return tab.manner if tab else Manner()


find_manner_by(_manner_of_callback)


def _choices(name: str, options: Mapping[str, str], chosen: str) -> str:
    def choice(value: str, text: str) -> str:
        language = f' lang="{value}"' if name == "lang" else ""
        current = ' aria-current="true"' if value == chosen else ""
        return f'<a href="?{name}={value}" target="_self" data-choose="{name}"{language}{current}>{text}</a>'

    return f"<span>{''.join(choice(value, text) for value, text in options.items())}</span>"


def switch() -> str:
    """Links that load the page afresh, since the browser knows each choice on the page by its label."""
    manner = current_manner()
    languages = _choices("lang", LANGUAGES, manner.language)
    degrees = _choices("degrees", DEGREES, "f" if manner.fahrenheit else "c")
    return f'<nav class="tf-switch" aria-label="{html.escape(say("Language and degrees"))}">{languages}{degrees}</nav>'
