"""The mark, the menu, and who is signed in. One piece of HTML, where Streamlit's own menu is redrawn at each action."""

import html
from pathlib import Path
from urllib.parse import quote

import streamlit as st

from data.language.messages import say
from data.records.access import LOCAL_ADMINISTRATOR, Actor, role_name
from pages.menu import PAGES, menu, title_of
from pages.widgets.links import plain_link
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.text import show_caption

_HERE = Path(__file__).parent
ICON = str(_HERE / "icon.svg")
_LOGO = quote((_HERE / "logo.svg").read_text(encoding="utf-8"))


def _entry(address: str, is_open: bool) -> str:
    *_, icon, _ = PAGES[address]
    current = ' aria-current="page"' if is_open else ""
    return f'<a href="./{address}" target="_self" data-icon="{icon}"{current}>{html.escape(title_of(address))}</a>'


def show_sidebar(actor: Actor, open_address: str) -> None:
    entries = []
    for heading, addresses in menu(actor).items():
        if heading:
            entries.append(f"<b>{html.escape(heading)}</b>")
        entries += [_entry(address, address == open_address) for address in addresses]
    logo = f'<img src="data:image/svg+xml,{_LOGO}" alt="Thermofleet">'
    with st.sidebar, together():
        show_html(f'<nav class="tf-sidebar" aria-label="{html.escape(say("Menu"))}">{logo}{"".join(entries)}</nav>')
        if actor is not LOCAL_ADMINISTRATOR:
            with together("close"):
                show_caption(f"{actor.name}, {role_name(actor.role)}")
                plain_link(say("Sign out"), "/sign-out")
