"""The pages, and who has each in their menu."""

import streamlit as st
from streamlit.navigation.page import Page

from data.language.messages import for_later, say
from data.records.access import Actor, Right

_RECORD = for_later("Record")
_ANALYSE = for_later("Analyse")
_INSURANCE = for_later("Insurance")
_SET_UP = for_later("Set up")
# Address: group, title, file, icon, and the right that it takes.
PAGES = {
    "": ("", for_later("Fleet"), "overview/fleet.py", "sailing", Right.READ),
    "asset": ("", for_later("Asset"), "overview/asset.py", "directions_boat", Right.READ),
    "registry": (_RECORD, for_later("Registry"), "record/registry.py", "list_alt", Right.READ_WORK),
    "surveys": (_RECORD, for_later("Surveys"), "record/surveys.py", "thermostat", Right.READ),
    "defects": (_RECORD, for_later("Defects"), "record/defects.py", "build", Right.READ),
    "files": (_RECORD, for_later("Import and export"), "record/files.py", "swap_vert", Right.RECORD),
    "trends": (_ANALYSE, for_later("Trends"), "analyse/trends.py", "show_chart", Right.READ),
    "compare": (_ANALYSE, for_later("Compare"), "analyse/compare.py", "compare_arrows", Right.READ_WORK),
    "units": (_ANALYSE, for_later("Units"), "analyse/units.py", "manufacturing", Right.READ_WORK),
    "plans": (_ANALYSE, for_later("Test plans"), "analyse/plans.py", "timer", Right.READ_WORK),
    "fire-risk": (_INSURANCE, for_later("Fire risk"), "insurance/fire_risk.py", "local_fire_department", Right.READ),
    "evidence": (_INSURANCE, for_later("Evidence"), "insurance/evidence.py", "verified", Right.READ),
    "settings": (_SET_UP, for_later("Settings"), "admin/settings.py", "settings", Right.READ),
}


def page(address: str) -> Page:
    """Kept for the session, since making one searches the disk."""
    made: dict[str, Page] = st.session_state.setdefault("pages", {})
    if address not in made:
        made[address] = st.Page(PAGES[address][2], url_path=address or None, default=not address)
    return made[address]


def _refusal() -> None:
    st.info(say("This page is not for your role. The menu lists those that are."))


def _heading(group: str, actor: Actor) -> str:
    if group == _RECORD and not actor.may(Right.RECORD):
        return say("Records")
    return say(group) if group else ""


def menu(actor: Actor) -> dict[str, list[str]]:
    """The addresses under each heading."""
    groups: dict[str, list[str]] = {}
    for address, (group, *_, right) in PAGES.items():
        if actor.may(right):
            groups.setdefault(_heading(group, actor), []).append(address)
    return groups


def open_page(actor: Actor) -> Page:
    """The one that the address names. A page for another role says so."""
    pages = [
        page(address) if actor.may(right) else st.Page(_refusal, url_path=address)
        for address, (*_, right) in PAGES.items()
    ]
    return st.navigation(pages, position="hidden")


def title_of(address: str) -> str:
    return say(PAGES[address][1])
