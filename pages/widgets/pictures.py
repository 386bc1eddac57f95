"""The stored pictures of findings."""

import base64
import html
from collections.abc import Callable, Sequence
from urllib.parse import urlencode

import streamlit as st

from data.db.store import Store
from data.derived.episodes import Sighting
from data.language.errors import NotFound, UserError
from data.language.messages import say
from data.operations import thermograms
from data.records.access import Actor
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from pages.widgets.links import plain_link
from pages.widgets.selection import choose

THUMBNAIL_PIXELS = 120


def inline_image(jpeg: bytes, description: str, style: str) -> str:
    """Inline, since anyone who has a /media address can fetch it."""
    encoded = base64.b64encode(jpeg).decode()
    return f'<img src="data:image/jpeg;base64,{encoded}" alt="{html.escape(description)}" style="{style}">'


@st.cache_resource(max_entries=500, show_spinner=False, hash_funcs={Actor: hash, Picture: hash})
def _thumbnail(_store: Store, database: str, actor: Actor, asset_id: str, picture: Picture) -> bytes:
    """Kept for each user, since making it is what checks their right to the picture."""
    from data.formats.cameras.preview import preview_jpeg  # Pillow is slow to import

    return preview_jpeg(thermograms.original(_store, asset_id, picture.sha256), picture.name, 2 * THUMBNAIL_PIXELS)


def show_thumbnail(store: Store, asset_id: str, picture: Picture) -> None:
    """A small copy of the camera's own picture, for lists."""
    try:
        jpeg = _thumbnail(store, store.database.name, store.actor, asset_id, picture)
    except UserError:
        st.caption(say("The picture is not in this database."), width=THUMBNAIL_PIXELS)
        return
    style = f"width:100%;max-height:{THUMBNAIL_PIXELS}px;object-fit:contain;border-radius:4px"
    st.html(inline_image(jpeg, picture.name, style), width=THUMBNAIL_PIXELS)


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
    if sightings:
        findings = [(f"{seen.survey.when}, {seen.finding.place}", seen.finding) for seen in sightings]
        choose_picture(store, sightings[0].survey.asset_id, findings)


def picture_key(finding: Finding, picture: Picture) -> str:
    """Names a picture in an address."""
    return f"{finding.id[:8]}-{picture.sha256[:8]}"


def choose_picture(store: Store, asset_id: str, findings: Sequence[tuple[str, Finding]]) -> None:
    """The pictures of these titled findings: one at a time, since each is heavy."""
    found = {
        picture_key(finding, picture): (title, finding, picture)
        for title, finding in findings
        for picture in finding.pictures
    }
    if found:
        labels = {key: f"{title}: {picture.name}" for key, (title, _, picture) in found.items()}
        _, finding, picture = found[choose("Picture", "picture", labels)]
        show_picture(store, asset_id, finding.id, picture)
