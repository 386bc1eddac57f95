"""Backing up and restoring the whole database."""

import streamlit as st

from data.db.store import Store
from data.exchange import backups
from data.language.messages import say
from data.records import clock
from data.records.base import new_id
from pages.widgets.links import offer_file
from pages.widgets.messages import flash, literal


def show_backup(store: Store) -> None:
    st.caption(
        literal(
            f"One file with everything in {store.database.name}: records, pictures, reports and accounts. "
            f"{backups.KEY_NOTE}"
        )
    )
    offer_file("Download a backup", f"thermofleet-{clock.today()}.backup", backups.back_up)
    st.subheader("Restore", anchor=False)
    key = st.session_state.setdefault("backup upload", new_id())
    upload = st.file_uploader("A backup", key=key, help="For a larger file, use the restore command.")
    replace = st.checkbox(
        "Replace everything here, accounts too. A backup of it is kept on the server.", key=f"{key}:replace"
    )
    if st.button("Restore", type="primary", disabled=not upload) and upload:
        with st.spinner("Checking and restoring"):
            kept = backups.restore(store, upload, upload.name, replace=replace)
        if kept:
            flash(say("Restored. What was here is kept in {file}.", file=kept))
        else:
            flash(say("Restored."))
        del st.session_state["backup upload"]
        st.rerun()
