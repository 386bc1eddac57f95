"""Backing up and restoring the whole database."""

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from data.db.cache import cached
from data.db.store import Store
from data.exchange import backup_file, backups
from data.exchange.holdings import Holdings, holdings_of
from data.language.errors import Invalid
from data.language.messages import say, say_as
from data.records import clock
from data.records.base import new_id
from pages.admin.outcome import announce, scroll_to_announcement
from pages.widgets.links import offer_file
from pages.widgets.prose.text import show_caption, show_subheading, show_text
from pages.widgets.prose.verdicts import show_verdict
from reports.exchange import backups as report
from reports.wording import Verdict


def _holdings_in(upload: UploadedFile) -> Holdings:
    """Read once, since a backup is slow to unpack."""
    slot = f"backup holdings:{upload.file_id}"
    if slot not in st.session_state:
        with st.spinner(say("Checking the backup")):
            st.session_state[slot] = backup_file.holdings_in(upload, upload.name)
    holdings: Holdings = st.session_state[slot]
    return holdings


def _restore(store: Store, present: Holdings) -> None:
    show_subheading(say_as("heading", "Restore"))
    key = st.session_state.setdefault("backup upload", new_id())
    upload = st.file_uploader(say("A backup"), key=key, help=say("For a larger file, use the restore command."))
    if not upload:
        return
    show_verdict(report.restore_preview(upload.name, _holdings_in(upload), present))
    replace = st.checkbox(
        say("Replace everything here, accounts too. A backup of it is kept on the server."),
        key=f"replace:{upload.file_id}",
    )
    if not st.button(say("Restore"), type="primary"):
        return
    try:
        with st.spinner(say("Checking and restoring")):
            restored = backups.restore(store, upload, upload.name, replace=replace)
    except backups.NotEmpty as refusal:
        raise Invalid(str(refusal), say("To replace it, tick “Replace everything here”, then press Restore.")) from None
    del st.session_state["backup upload"]
    announce(report.restored_verdict(restored, upload.name))


@cached
def _holdings(store: Store) -> Holdings:
    return holdings_of(store)


def show_backup(store: Store) -> None:
    scroll_to_announcement()
    present = _holdings(store)
    if present.assets:
        show_text(report.database_text(store.database.name, present))
    else:
        show_verdict(Verdict(report.empty_database_warning(store.database.name), "caution"))
    contents = say("A backup is one file with all of it: records, pictures, reports and accounts.")
    show_caption(f"{contents} {report.key_note()}")
    offer_file(say("Download a backup"), f"thermofleet-{clock.today()}.backup", backups.back_up)
    _restore(store, present)
