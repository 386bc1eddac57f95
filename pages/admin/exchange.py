"""Bundles between ship and shore, and the conflicts that they bring."""

from collections.abc import Mapping
from pathlib import Path

import streamlit as st

from data.db.store import Store
from data.exchange import bundles
from data.exchange.merge.matching import NEW
from data.language.messages import say, say_count
from data.records import clock
from data.records.base import new_id
from pages.admin.conflicts import show_conflicts
from pages.admin.outcome import announce, scroll_to_announcement
from pages.widgets.entry.fields import Fields
from pages.widgets.links import offer_file
from pages.widgets.messages import errors_shown, literal
from pages.widgets.prose.text import show_caption, show_subheading
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import asset_in_hand, asset_options, choose_many, select
from reports.exchange import bundles as report
from reports.exchange.upheavals import upheaval_warnings


def _assets_to_send(store: Store, options: Mapping[str, str]) -> list[str] | None:
    """None is all. A ship often holds a stale copy of the whole fleet, so that is never the default."""
    if len(options) > 1 and st.checkbox(say_count("Send all {count} asset", "Send all {count} assets", len(options))):
        return None
    if "asset" not in st.query_params:
        select(asset=asset_in_hand(store, options))
    return choose_many(say("Assets to send"), "asset", options, wrap=True)


def _send(store: Store) -> None:
    show_subheading(say("Send"))
    options = asset_options(store, False)
    if not options:
        show_caption(say("There is no asset here to send yet."))
        return
    chosen = _assets_to_send(store, options)
    fields = Fields("bundle")
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        since = fields.value(
            "day",
            say("Changes since"),
            placeholder=say("The beginning"),
            help=say("An overlap does no harm, so choose an early date."),
        )
    pictures = right.checkbox(say("With pictures, which are large"), True)
    fields.check()

    def write(store: Store, path: Path) -> None:
        bundles.export(store, path, chosen, since, pictures=pictures)

    offer_file(say("Download the bundle"), f"thermofleet-{clock.today()}.bundle", write)
    show_caption(report.older_release_note())


def _receive(store: Store) -> None:
    show_subheading(say("Receive"))
    upload = st.file_uploader(say("A bundle"), key=st.session_state.setdefault("bundle upload", new_id()))
    if not upload:
        return
    with st.spinner(say("Reading the bundle")):
        preview = bundles.import_(store, upload, upload.name, dry_run=True)
        answers = {}
        for question in preview.questions:
            options = (
                {"": say("Choose")}
                | {one.id: say("The same as our {asset}", asset=one.shown_name) for one in question.candidates}
                | {NEW: say("Another asset")}
            )
            answers[question.asset.id] = Fields(question.asset.id).choice(
                literal(say("The bundle's {asset} is", asset=question.asset.shown_name)), options
            )
        if not all(answers.values()):
            st.info(say("Say which of these you already have. Two assets that are joined cannot be parted again."))
            return
        preview = bundles.import_(store, upload, upload.name, answers, dry_run=True) if answers else preview
    show_verdict(report.import_verdict(preview))
    confirmed = True
    if warnings := upheaval_warnings(preview):
        # The key holds the list, so that a tick never carries over to another.
        confirmed = st.checkbox(say("I have read this list, and want these changes"), key=f"confirm:{warnings}")
    if st.button(say("Import the bundle"), type="primary", disabled=not confirmed) and confirmed:
        with st.spinner(say("Importing")):
            imported = bundles.import_(store, upload, upload.name, answers)
        del st.session_state["bundle upload"]
        announce(report.import_verdict(imported))


def show_exchange(store: Store) -> None:
    scroll_to_announcement()
    show_caption(
        say(
            "A bundle carries records and their change log between databases, by e-mail or on a stick. "
            "It holds no accounts or keys."
        )
    )
    for section in (show_conflicts, _receive, _send):
        with st.container(), errors_shown():
            section(store)
