"""Past imports, and taking one back."""

import streamlit as st

from core.progress import listening
from data.db.store import Store
from data.language.messages import say
from data.operations.imports import ledger
from data.operations.imports.taking_back import take_back
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.progress import progress_of_a_save
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_heading
from reports.imports import past


def show_past(store: Store) -> None:
    imports = ledger.past(store)
    if not imports:
        st.info(say("Nothing has been imported here."))
        return
    show_table(past.table(imports), "past-imports", download=False, rows_a_page=10)
    standing = {one.id: f"{past.title(one)}: {past.contents(one)}" for one in imports if not one.taken_back_at}
    if not standing:
        return
    show_heading(say("Take an import back"))
    show_caption(
        say(
            "Its surveys are voided, and stay on record with your reason. Their defects leave the work list. "
            "The assets, equipment and runs that it added are removed. It is refused once other work rests on them."
        )
    )
    fields = Fields(f"take back:{next(iter(standing))}:{len(standing)}")
    with st.form("take back", border=False):
        chosen = fields.choice(say("Import"), standing)
        reason = fields.name(say("Reason"))
        pressed = st.form_submit_button(say("Take it back"))
    if pressed:
        with errors_shown():
            doing = say("Taking the import back")
            with progress_of_a_save() as progress, listening(lambda done: progress(done, doing)):
                flash(past.taken_back_text(take_back(store, chosen, reason)))
            st.rerun()
