"""Plain links: to pages, to downloads, and to the sign-in forms."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from data.db.store import Store
from data.exchange.archive import temporary_file
from pages.session import current_store
from pages.web.downloads import OFFERS, Maker, Offer
from pages.widgets.prose.blocks import show_html
from pages.widgets.prose.text import anchor
from reports.table import Link, link


def plain_link(label: str, address: str, *, button: bool = False) -> None:
    show_html(anchor(Link(label, address), "tf-button" if button else "tf-link"), width="content")


def page_link(label: str, page: str, **selection: str) -> None:
    plain_link(label, link(label, page or "./", **selection).address)


def download_address(filename: str, make: Maker) -> str:
    """It works for this user alone, where that of st.download_button would work for anyone."""
    actor = current_store().actor
    slot = f"offer:{filename}"
    offer = st.session_state.setdefault(slot, Offer(actor, filename, make))
    offer.actor = actor
    offer.make = make
    OFFERS[offer.token] = offer
    return f"downloads/{offer.token}"


def offer_download(label: str, filename: str, make: Maker, *, button: bool = False) -> None:
    plain_link(f"↓ {label}", download_address(filename, make), button=button)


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
