"""Before and after, side by side."""

import html
from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.formats.cameras.preview import PALETTE
from data.language.degrees import temperature
from data.language.messages import say
from data.records.fieldwork.picture import Picture
from pages.widgets.messages import literal
from pages.widgets.pictures import inline_image, picture_key
from pages.widgets.prose.blocks import show_html
from pages.widgets.prose.text import show_bold, show_caption
from pages.widgets.selection import choose
from reports.fieldwork.repairs.before_after import Scale, has_temperatures, on_one_scale
from reports.fieldwork.repairs.story import Reading


def show_before_and_after(store: Store, asset_id: str, before: Sequence[Reading], after: Sequence[Reading]) -> None:
    with st.container(width=760, gap="xsmall"):
        left, right = st.columns(2, gap="xsmall")
        with left:
            first = _choose(store, asset_id, say("Before"), "before", before)
        with right:
            second = _choose(store, asset_id, say("After"), "after", after)
        chosen = [(column, picture) for column, picture in ((left, first), (right, second)) if picture]
        panels, scale = on_one_scale(store, asset_id, tuple(picture for _, picture in chosen))
        for (column, picture), panel in zip(chosen, panels, strict=True):
            if panel.jpeg:
                column.html(inline_image(panel.jpeg, picture.name, "width:100%;max-height:300px;object-fit:contain"))
            column.caption(literal(panel.remark))
        if scale:
            _show_scale(scale)


def _choose(store: Store, asset_id: str, title: str, name: str, readings: Sequence[Reading]) -> Picture | None:
    found = {picture_key(one.finding, picture): (one, picture) for one in readings for picture in one.finding.pictures}
    if not found:
        show_bold(title)
        show_caption(say("No picture."))
        return None
    # Of the likeliest reading, a picture with temperatures rather than its photo.
    likeliest = next(one.finding for one in readings if one.finding.pictures)
    thermal = (picture for picture in likeliest.pictures if has_temperatures(store, asset_id, picture))
    default = picture_key(likeliest, next(thermal, likeliest.pictures[0]))
    labels = {key: f"{one.source}: {picture.name}" for key, (one, picture) in found.items()}
    return found[choose(f"**{title}**", name, labels, default)][1]


def _show_scale(scale: Scale) -> None:
    coldest, hottest = scale
    colours = ", ".join(f"rgb{colour}" for colour in PALETTE)
    marks = "".join(f"<span>{temperature(coldest + (hottest - coldest) * step / 4)}</span>" for step in range(5))
    show_html(
        f'<div class="tf-scale" role="img" aria-label="{html.escape(say("Temperature scale"))}">'
        f'<div style="background: linear-gradient(to right, {colours})"></div><p>{marks}</p></div>'
    )
