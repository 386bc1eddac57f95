"""Bundles between ship and shore, and the conflicts that they bring."""

from pathlib import Path

import streamlit as st

from data.db.store import Store
from data.exchange import bundles, conflicts
from data.exchange.merge.matching import NEW
from data.language.messages import say
from data.records import clock
from data.records.access import Right
from data.records.base import new_id
from pages.widgets.fields import Fields
from pages.widgets.links import offer_file
from pages.widgets.messages import errors_shown, flash, literal, show_verdict
from pages.widgets.results import show_table
from pages.widgets.selection import asset_options, choose, choose_many
from reports import exchange as report


def _send(store: Store) -> None:
    st.subheader("Send", anchor=False)
    chosen = choose_many("Assets", "asset", asset_options(store, False), placeholder="All", wrap=True)
    fields = Fields("bundle")
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        since = fields.value(
            "day",
            "Changes since",
            placeholder="The beginning",
            help="An overlap does no harm, so choose an early date.",
        )
    pictures = right.checkbox("With pictures, which are large", True)
    fields.check()

    def write(store: Store, path: Path) -> None:
        bundles.export(store, path, chosen or None, since, pictures=pictures)

    offer_file("Download the bundle", f"thermofleet-{clock.today()}.bundle", write)


def _receive(store: Store) -> None:
    st.subheader("Receive", anchor=False)
    upload = st.file_uploader("A bundle", key=st.session_state.setdefault("bundle upload", new_id()))
    if not upload:
        return
    with st.spinner("Reading the bundle"):
        preview = bundles.import_(store, upload, upload.name, dry_run=True)
        answers = {}
        for question in preview.questions:
            options = (
                {"": "Choose"}
                | {one.id: f"The same as our {one.full_name}" for one in question.candidates}
                | {NEW: "Another asset"}
            )
            answers[question.asset.id] = Fields(question.asset.id).choice(
                literal(f"The bundle's {question.asset.full_name} is"), options
            )
        if not all(answers.values()):
            st.info("Say which of these you already have. Two assets that are joined cannot be parted again.")
            return
        preview = bundles.import_(store, upload, upload.name, answers, dry_run=True) if answers else preview
    show_verdict(report.import_verdict(preview))
    if st.button("Import the bundle", type="primary"):
        with st.spinner("Importing"):
            flash(report.import_verdict(bundles.import_(store, upload, upload.name, answers)).text)
        del st.session_state["bundle upload"]
        st.rerun()


def _settle(store: Store) -> None:
    found = {conflict.key.replace(" ", "_"): conflict for conflict in conflicts.listed(store)}
    if not found:
        return
    st.subheader("Changed on both sides", anchor=False)
    names = asset_options(store, False)
    titles = {
        key: f"{number}. {report.conflict_title(one, names)}" for number, (key, one) in enumerate(found.items(), 1)
    }
    conflict = found[choose("Conflict", "conflict", titles)]
    show_table(report.conflict_table(conflict), "both-versions", download=False)
    if not store.actor.may(Right.MANAGE):
        st.caption("A manager settles this. Until then version 1 is in force.")
        return
    reason = Fields(conflict.key).name("Reason for the choice", help="The other version stays in the change log.")
    with st.container(horizontal=True):
        pressed = [
            version for number, version in enumerate(conflict.versions, 1) if st.button(f"Keep version {number}")
        ]
    for version in pressed:
        conflicts.settle(store, conflict.key, str(version.record.revision), reason)
        flash("Settled. Your next bundle tells the other side.")
        st.rerun()


def show_exchange(store: Store) -> None:
    st.caption(
        say(
            "A bundle carries records and their change log between databases, by e-mail or on a stick. "
            "It holds no accounts or keys."
        )
    )
    for section in (_settle, _receive, _send):
        with st.container(), errors_shown():
            section(store)
