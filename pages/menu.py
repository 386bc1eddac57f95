"""The pages, and who has each in their menu."""

import streamlit as st
from streamlit.navigation.page import Page

from data.records.access import Actor, Right

# Address: group, title, file, icon, and the right that it takes.
PAGES = {
    "": ("", "Fleet", "overview/fleet.py", "sailing", Right.READ),
    "asset": ("", "Asset", "overview/asset.py", "directions_boat", Right.READ),
    "registry": ("Record", "Registry", "record/registry.py", "list_alt", Right.READ_WORK),
    "surveys": ("Record", "Surveys", "record/surveys.py", "thermostat", Right.READ),
    "defects": ("Record", "Defects", "record/defects.py", "build", Right.READ),
    "files": ("Record", "Import and export", "record/files.py", "swap_vert", Right.RECORD),
    "trends": ("Analyse", "Trends", "analyse/trends.py", "show_chart", Right.READ),
    "compare": ("Analyse", "Compare", "analyse/compare.py", "compare_arrows", Right.READ_WORK),
    "units": ("Analyse", "Units", "analyse/units.py", "manufacturing", Right.READ_WORK),
    "plans": ("Analyse", "Test plans", "analyse/plans.py", "timer", Right.READ_WORK),
    "fire-risk": ("Insurance", "Fire risk", "insurance/fire_risk.py", "local_fire_department", Right.READ),
    "evidence": ("Insurance", "Evidence", "insurance/evidence.py", "verified", Right.READ),
    "settings": ("Set up", "Settings", "admin/settings.py", "settings", Right.READ),
}


def page(address: str) -> Page:
    _, title, file, icon, _ = PAGES[address]
    return st.Page(file, title=title, icon=f":material/{icon}:", url_path=address or None, default=not address)


def _refusal() -> None:
    st.info("This page is not for your role. The menu lists those that are.")


def menu(actor: Actor) -> dict[str, list[Page]]:
    groups: dict[str, list[Page]] = {}
    for address, (group, title, *_, right) in PAGES.items():
        listed = (
            page(address) if actor.may(right) else st.Page(_refusal, title=title, url_path=address, visibility="hidden")
        )
        groups.setdefault("Records" if group == "Record" and not actor.may(Right.RECORD) else group, []).append(listed)
    return groups


def page_link(label: str, address: str, **selection: str) -> None:
    st.page_link(page(address), label=label, query_params=selection)
