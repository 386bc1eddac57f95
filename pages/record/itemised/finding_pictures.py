"""The pictures of the finding that is open, and the temperatures that are read from them."""

from dataclasses import replace

import streamlit as st

from data.language.errors import UserError
from data.language.messages import for_later, say
from data.operations import thermograms
from data.records.base import new_id
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import literal
from pages.widgets.pictures import show_picture

TEMPERATURES = {
    "spot_c": for_later("Spot, °C"),
    "reference_c": for_later("Like joint, °C"),
    "ambient_c": for_later("Air, °C"),
}


def edit_pictures(sheet: Worksheet, opened: Finding) -> None:
    def keep_pictures(pictures: list[Picture]) -> None:
        sheet.keep(finding=replace(opened, pictures=tuple(pictures)))

    slot = st.session_state.setdefault("uploader", {"key": new_id(), "refused": []})
    if uploads := st.file_uploader(
        say("Thermograms and photos"), accept_multiple_files=True, key=slot["key"], max_upload_size=30
    ):
        pictures = {picture.sha256: picture for picture in opened.pictures}
        refused = []
        for upload in uploads:
            try:
                picture = thermograms.add(sheet.store, sheet.asset.id, upload.name, upload.getvalue())
                pictures.setdefault(picture.sha256, picture)
            except UserError as error:
                refused.append(str(error))
        keep_pictures(list(pictures.values()))
        st.session_state["uploader"] = {"key": new_id(), "refused": refused}
        st.rerun()
    for message in slot["refused"]:
        st.error(literal(message))
    if not opened.pictures:
        return
    left, right = st.columns([3, 1], vertical_alignment="bottom")
    names = [f"{number}. {picture.name}" for number, picture in enumerate(opened.pictures, 1)]
    shown = opened.pictures[names.index(left.selectbox(say("Picture"), names, len(names) - 1))]
    if right.button(say("Remove picture")):
        keep_pictures([picture for picture in opened.pictures if picture != shown])
        st.rerun()

    def pick(
        current: Worksheet, field: str, celsius: float, emissivity: float | None, reflected_c: float | None
    ) -> None:
        used = replace(shown, emissivity=emissivity, reflected_c=reflected_c)
        pictures = tuple(used if picture == shown else picture for picture in opened.pictures)
        # A new form, so that its fields start from the worksheet again.
        typed = current.kept.get("typed", {}) | {say(TEMPERATURES[field]): f"{celsius:.1f}", "form": new_id()}
        current.keep(finding=replace(opened, pictures=pictures), typed=typed)

    show_picture(sheet.store, sheet.asset.id, opened.id, shown, sheet.later(pick))
