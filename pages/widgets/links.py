"""Links that leave Streamlit: downloads, and the sign-in forms."""

import html
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from data.db.store import Store
from data.exchange.archive import temporary_file
from pages.session import current_store
from pages.web.downloads import OFFERS, Maker, Offer


def plain_link(label: str, address: str, *, button: bool = False) -> None:
    style = "tf-button" if button else "tf-link"
    st.html(
        f'<a class="{style}" href="{html.escape(address)}" target="_self">{html.escape(label)}</a>', width="content"
    )


def offer_download(label: str, filename: str, make: Maker, *, button: bool = False) -> None:
    """In place of st.download_button, whose address would work for anyone."""
    actor = current_store().actor
    slot = f"offer:{filename}"
    offer = st.session_state.setdefault(slot, Offer(actor, filename, make))
    offer.actor = actor
    offer.make = make
    OFFERS[offer.token] = offer
    plain_link(f"↓ {label}", f"downloads/{offer.token}", button=button)


def offer_file(label: str, filename: str, write: Callable[[Store, Path], object]) -> None:
    """For a download that may be too large to hold in memory."""

    def make(store: Store) -> Path:
        path = temporary_file()
        try:
            write(store, path)
        except BaseException:
            path.unlink()
            raise
        return path

    offer_download(label, filename, make, button=True)
