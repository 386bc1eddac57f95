"""The pictures that are added straight to a finding or a re-scan. Their boxes fill its temperatures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import msgspec
import streamlit as st

from data.db.store import Store
from data.language import notation
from data.language.degrees import degree_unit, shown_temperature
from data.language.errors import UserError
from data.language.messages import say
from data.operations import thermograms
from data.records.base import new_id
from data.records.fieldwork.picture import Picture, SurveyPicture
from pages.widgets.entry.typed import as_kept
from pages.widgets.messages import literal
from pages.widgets.pictures import show_picture
from pages.widgets.viewer.component import Action, carry_out, problem_of


def _as_text(celsius: float | None) -> str:
    """A tenth of a °C is a whole number of hundredths of a °F, so the text reads back as the very same reading."""
    if celsius is None:
        return ""
    return as_kept(str(notation.number(round(float(shown_temperature(celsius)), 2), "")), degree_unit())


@dataclass
class Attached:
    """`keep` is given the pictures, and the text to keep for "spot_c" or "reference_c" where a box has changed it."""

    store: Store
    asset_id: str
    key: str
    pictures: Sequence[Picture]
    keep: Callable[[Sequence[Picture], dict[str, str]], None]

    @property
    def _viewer(self) -> str:
        return f"viewer:{self.key}"

    def _change(self, pictures: Sequence[Picture], readings: dict[str, float | None]) -> None:
        self.pictures = tuple(pictures)
        self.keep(self.pictures, {name: _as_text(value) for name, value in readings.items()})

    def take_marks(self) -> None:
        """Before the fields are drawn."""
        carry_out(self._viewer, self._mark)

    def _mark(self, action: Action) -> None:
        marked = msgspec.convert(action["picture"], Picture)
        before = next((picture for picture in self.pictures if picture.sha256 == marked.sha256), None)
        if before is None:
            return
        marked = replace(marked, name=before.name, taken_at=before.taken_at)
        read = thermograms.measure(self.store, self.asset_id, marked)
        new_settings = replace(before, spot=marked.spot, reference=marked.reference) != marked
        readings = {}
        if marked.spot and (new_settings or marked.spot != before.spot):
            readings["spot_c"] = read.spot_c
        if marked.reference != before.reference or (marked.reference and new_settings):
            readings["reference_c"] = read.reference_c
        self._change([marked if picture is before else picture for picture in self.pictures], readings)

    def show(self, *, spot_is_empty: bool) -> None:
        self._take_uploads(spot_is_empty)
        if not self.pictures:
            return
        left, right = st.columns([2, 1], vertical_alignment="bottom")
        names = [f"{number}. {picture.name}" for number, picture in enumerate(self.pictures, 1)]
        shown = self.pictures[names.index(left.selectbox(say("Picture"), names, len(names) - 1))]
        if right.button(say("Remove picture"), f"{self.key}:remove:{shown.sha256}"):
            self._change([picture for picture in self.pictures if picture != shown], {})
            st.rerun()
        with st.container():
            if problem := problem_of(self._viewer):
                st.error(literal(problem))
        show_picture(self.asset_id, shown, self._viewer, editable=True)

    def _take_uploads(self, spot_is_empty: bool) -> None:
        slot = st.session_state.setdefault(f"uploader:{self.key}", {"key": new_id(), "refused": []})
        label = say("Thermograms and photos")
        if uploads := st.file_uploader(label, accept_multiple_files=True, key=slot["key"], max_upload_size=30):
            kept = {picture.sha256: picture for picture in self.pictures}
            refused = []
            read: list[SurveyPicture] = []
            for upload in uploads:
                try:
                    picture = thermograms.add(self.store, self.asset_id, upload.name, upload.getvalue())
                    kept.setdefault(picture.sha256, picture)
                    if spot_is_empty:
                        read.append(thermograms.measure(self.store, self.asset_id, kept[picture.sha256]))
                except UserError as error:
                    refused.append(str(error))
            readings = {}
            # A spot that was typed is never replaced unasked.
            if hottest := max(
                (one for one in read if one.max_c is not None), key=lambda one: one.max_c or 0, default=None
            ):
                del kept[hottest.sha256]
                kept[hottest.sha256] = hottest.cast(Picture)  # Last, so that it is the one on show.
                readings["spot_c"] = hottest.spot_c if hottest.spot else hottest.max_c
            slot.update(key=new_id(), refused=refused)
            self._change(list(kept.values()), readings)
            st.rerun()
        with st.container():
            for message in slot["refused"]:
                st.error(literal(message))
