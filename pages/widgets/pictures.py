"""The stored pictures of findings."""

import base64
import html
from collections.abc import Sequence
from urllib.parse import urlencode

import streamlit as st

from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.operations import thermograms
from data.records.access import Actor
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.survey import Survey
from pages.widgets.links import plain_link
from pages.widgets.prose.text import show_bold
from pages.widgets.selection import choose
from pages.widgets.viewer.component import mount
from pages.widgets.viewer.words import sheet_words, viewer_words
from reports.pictures.sheet import boards, cards, on_record, viewed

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


def thumbnail_address(asset_id: str, picture: Picture) -> str:
    """Drawn from its temperatures. The browser fetches it with the user's rights."""
    settings = {name: getattr(picture, name) for name in ("name", "emissivity", "reflected_c", "unit")}
    query = urlencode({name: value for name, value in settings.items() if value is not None})
    return f"_pictures/{asset_id}/{picture.sha256}/small?{query}"


def show_picture(asset_id: str, picture: Picture, name: str, *, editable: bool = False) -> None:
    """`name` tells the viewers of a page apart. The browser fetches the picture itself, with the user's rights."""
    data = {"asset": asset_id, "picture": viewed(picture), "editable": editable, "words": viewer_words()}
    with st.container(width=860):
        mount("single", name, data)
    plain_link(
        f"↓ {say('Original file')}", f"thermograms/{asset_id}/{picture.sha256}?{urlencode({'name': picture.name})}"
    )


def show_contact_sheet(survey: Survey) -> None:
    """All the pictures of a survey that is on record."""
    if not (pictures := on_record(survey)):
        return
    show_bold(say("Pictures"))
    data = {
        "mode": "look",
        "asset": survey.asset_id,
        "words": viewer_words() | sheet_words(),
        "cards": cards(survey, pictures),
        "boards": boards(survey),
        "earlier": {},
    }
    mount("inbox", f"pictures:look:{survey.id}", data)


def picture_key(finding: Finding, picture: Picture) -> str:
    """Names a picture in an address."""
    return f"{finding.id[:8]}-{picture.sha256[:8]}"


def choose_picture(asset_id: str, findings: Sequence[tuple[str, Finding]]) -> None:
    """The pictures of these titled findings: one at a time, since each is heavy."""
    found = {
        picture_key(finding, picture): (title, finding, picture)
        for title, finding in findings
        for picture in finding.pictures
    }
    if found:
        labels = {key: f"{title}: {picture.name}" for key, (title, _, picture) in found.items()}
        _, _, picture = found[choose(say("Picture"), "picture", labels)]
        show_picture(asset_id, picture, "viewer")
