"""The pictures of a re-scan. Each is stored as it arrives, so that a refresh loses none."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import msgspec
import streamlit as st

from data.language.errors import UserError
from data.language.messages import say
from data.operations import thermograms
from data.records.base import new_id
from data.records.fieldwork.picture import Picture
from pages.widgets.messages import literal
from pages.widgets.pictures import show_picture
from pages.widgets.remembered import RememberedFields

_PICTURES = "pictures"


def _as_kept(pictures: Iterable[Picture]) -> object:
    return msgspec.to_builtins(list(pictures))


def attached_pictures(fields: RememberedFields, labels: Mapping[str, str]) -> tuple[Picture, ...]:
    """`labels` names the field that each temperature taken from a picture goes to."""
    pictures = msgspec.convert(fields.typed.get(_PICTURES, []), tuple[Picture, ...])
    _take_uploads(fields, pictures)
    if not pictures:
        return ()
    left, right = st.columns([2, 1], vertical_alignment="bottom")
    names = [f"{number}. {picture.name}" for number, picture in enumerate(pictures, 1)]
    shown = pictures[names.index(left.selectbox(say("Picture of the re-scan"), names, len(names) - 1))]
    if right.button(say("Remove picture"), f"{fields.key}:remove:{shown.sha256}"):
        fields.remember(_PICTURES, _as_kept(picture for picture in pictures if picture != shown))
        st.rerun()

    def pick(field: str, celsius: float, emissivity: float | None, reflected_c: float | None) -> None:
        used = replace(shown, emissivity=emissivity, reflected_c=reflected_c)
        fields.remember_in_callback(_PICTURES, _as_kept(used if one == shown else one for one in pictures))
        fields.fill_in_callback(labels[field], f"{celsius:.1f}")

    show_picture(fields.store, fields.asset_id, fields.key, shown, pick)
    return pictures


def _take_uploads(fields: RememberedFields, pictures: Iterable[Picture]) -> None:
    slot = st.session_state.setdefault(f"uploader:{fields.key}", {"key": new_id(), "refused": []})
    label = say("Thermograms and photos")
    if uploads := st.file_uploader(label, accept_multiple_files=True, key=slot["key"], max_upload_size=30):
        kept = {picture.sha256: picture for picture in pictures}
        refused = []
        for upload in uploads:
            try:
                picture = thermograms.add(fields.store, fields.asset_id, upload.name, upload.getvalue())
                kept.setdefault(picture.sha256, picture)
            except UserError as error:
                refused.append(str(error))
        fields.remember(_PICTURES, _as_kept(kept.values()))
        slot.update(key=new_id(), refused=refused)
        st.rerun()
    for message in slot["refused"]:
        st.error(literal(message))
