"""The name and the logo that head every document."""

import base64
from dataclasses import replace
from html import escape

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.operations.admin import company
from data.records.base import new_id
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.blocks import show_html
from pages.widgets.prose.text import show_caption


def show_company(store: Store) -> None:
    stored = company.get(store)
    key = st.session_state.setdefault("company form", new_id())
    show_caption(
        say("They head every report, work list and route sheet from this computer. Bundles do not carry them.")
    )
    name = Fields(key).name(say("Company name"), stored.name, live=True)
    if stored.logo:
        source = f"data:image/png;base64,{base64.b64encode(stored.logo).decode()}"
        show_html(
            f'<img src="{source}" alt="{escape(say("Logo"))}" style="max-height:80px;max-width:100%;background:#fff">'
        )
    upload = st.file_uploader(say("Logo, as a PNG or a JPEG"), key=f"{key}:logo", max_upload_size=10)
    with st.container(horizontal=True):
        save = st.button(say("Save name and logo"), type="primary")
        remove = stored.logo and st.button(say("Remove the logo"))
    if not (save or remove):
        return
    with errors_shown():
        changed = replace(stored, name=name, logo=None if remove else stored.logo)
        if save and upload:
            from data.formats.logo import logo_png  # Pillow is slow to import

            changed = replace(changed, logo=logo_png(upload.getvalue(), upload.name))
        company.save(store, changed)
        del st.session_state["company form"]
        flash(say("Saved. Reports that are already issued stay as they are."))
        st.rerun()
