"""The stored pictures of findings."""

from collections.abc import Callable, Sequence
from urllib.parse import urlencode

import streamlit as st

from data.db.store import Store
from data.derived.episodes import Sighting
from data.language.errors import NotFound
from data.operations import thermograms
from data.records.fieldwork.finding import Picture
from pages.widgets.links import plain_link
from pages.widgets.selection import choose


def show_picture(
    store: Store, asset_id: str, finding_id: str, picture: Picture, on_pick: Callable[..., None] | None = None
) -> None:
    try:
        content = thermograms.original(store, asset_id, picture.sha256)
    except NotFound:
        st.info("This picture is not in this database. It may have been left out of a bundle.")
        return
    from pages.widgets.thermogram import show_thermogram  # slow to import, and most views have no picture

    settings = {"emissivity": picture.emissivity, "reflected_c": picture.reflected_c}
    show_thermogram(content, picture.name, f"{finding_id}:{picture.sha256}", on_pick=on_pick, **settings)
    plain_link("↓ Original file", f"thermograms/{asset_id}/{picture.sha256}?{urlencode({'name': picture.name})}")


def show_pictures(store: Store, sightings: Sequence[Sighting]) -> None:
    """One at a time, since each is heavy."""
    found = {
        f"{seen.finding.id[:8]}-{picture.sha256[:8]}": (seen, picture)
        for seen in sightings
        for picture in seen.finding.pictures
    }
    if found:
        labels = {
            key: f"{seen.survey.when}, {seen.finding.place}: {picture.name}" for key, (seen, picture) in found.items()
        }
        seen, picture = found[choose("Picture", "picture", labels)]
        show_picture(store, seen.survey.asset_id, seen.finding.id, picture)
