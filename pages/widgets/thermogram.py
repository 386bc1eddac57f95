"""A thermogram on a page: its heat map, its settings, and the areas whose temperatures fill a finding."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import streamlit as st

from core.arguments import Floats
from core.thermal.radiometry import Scene
from data.formats.cameras.preview import preview_jpeg
from data.formats.cameras.reading import Thermogram, read_thermogram
from data.formats.values.cells import READERS, Hints
from data.formats.values.numbers import Unreadable
from data.language.errors import Invalid, UserError
from data.records.fieldwork.picture import Box
from pages.widgets.fields import Fields
from pages.widgets.messages import errors_shown, literal, show_verdict
from pages.widgets.pictures import inline_image
from pages.widgets.results import show_chart, show_table
from reports import thermograms
from reports.charts.thermogram import heat_map

OnPick = Callable[[str, float, float | None, float | None], None]
EMISSIVITY = "Emissivity"
REFLECTED = "Reflected temperature, °C"
EDGES = ("Left", "Right", "Top", "Bottom")
_PICKS = {"spot_c": "Spot", "reference_c": "Reference"}
# The chart's toolbar has no button that leads back from zooming to selecting.
_NO_ZOOM = '<style>[class*="st-key-thermogram-"] .modebar-btn[data-val="zoom"] {display: none}</style>'


@dataclass(frozen=True)
class _View:
    """Reads the fields from the session, since a click can arrive together with an edit that no run has seen."""

    thermogram: Thermogram
    key: str

    def typed(self, cell_type: str, label: str) -> Any:
        text = st.session_state.get(f"{self.key}:{label}", "")
        try:
            return READERS[cell_type](text, Hints()) if text.strip() else None
        except Unreadable as error:
            raise Invalid(f"{label}: {error}.") from None

    def settings(self) -> tuple[float | None, float | None]:
        return self.typed("share", EMISSIVITY), self.typed("temperature", REFLECTED)

    def area(self, celsius: Floats) -> Box | None:
        edges = [self.typed("count", edge) for edge in EDGES]
        if all(edge is None for edge in edges):
            return None
        return thermograms.area_within(celsius, *edges)

    @property
    def picked(self) -> dict[str, tuple[Box | None, Scene | None]]:
        picked: dict[str, tuple[Box | None, Scene | None]] = st.session_state.setdefault(f"{self.key}:picked", {})
        return picked

    @property
    def chart_key(self) -> str:
        return f"{self.key}:map:{st.session_state.get(f'{self.key}:boxes', 0)}"

    def set_edges(self, edges: list[str]) -> None:
        st.session_state.update({f"{self.key}:{label}": edge for label, edge in zip(EDGES, edges, strict=True)})

    def take_box(self) -> None:
        for box in st.session_state.get(self.chart_key, {}).get("selection", {}).get("box", [])[-1:]:
            sides = ((box["x"], self.thermogram.width), (box["y"], self.thermogram.height))
            self.set_edges([str(min(max(round(end(ends)), 1), most)) for ends, most in sides for end in (min, max)])
            # A fresh chart drops Plotly's own box, which would disagree with the fields once they are edited.
            st.session_state[f"{self.key}:boxes"] = st.session_state.get(f"{self.key}:boxes", 0) + 1

    def pick(self, field: str, on_pick: OnPick) -> None:
        try:
            scene = self.thermogram.scene(*self.settings())
            celsius = self.thermogram.temperatures(*self.settings())
            area = self.area(celsius)
            if area is None and field == "reference_c":
                raise Invalid("Choose the reference's area first: drag a box over a sound joint, or type its edges.")
            reading = round(thermograms.measure(celsius, area).max_c, 1)
            if scene:
                on_pick(field, reading, scene.emissivity, scene.reflected_c)
            else:
                on_pick(field, reading, None, None)
        except UserError as error:
            st.session_state[f"{self.key}:refusal"] = error
        else:
            self.picked[field] = area, scene
            self.set_edges([""] * len(EDGES))


def show_thermogram(
    content: bytes,
    name: str,
    key: str,
    *,
    emissivity: float | None = None,
    reflected_c: float | None = None,
    on_pick: OnPick | None = None,
) -> None:
    """`on_pick` gets "spot_c" or "reference_c", the temperature, and the two settings, which a CSV gives as None."""
    with errors_shown():
        view = _View(_read(content, name), f"thermogram:{key}")
        if view.thermogram.why_no_temperatures:
            _show_picture(content, name)
            show_verdict(thermograms.photo_verdict(view.thermogram))
            return
        # Every field is drawn before any is read, so that a mistake in one does not clear the others.
        picture = st.container(width=760)
        controls = st.container()
        if on_pick:
            with controls:
                _area_controls(view, on_pick)
        _setting_fields(view, emissivity, reflected_c)
        refusal = st.session_state.pop(f"{view.key}:refusal", None)
        scene = view.thermogram.scene(*view.settings())
        for warning in thermograms.setting_warnings(view.thermogram, scene):
            st.warning(literal(warning), icon=":material/warning:")
        with st.expander("Camera's picture and settings" if scene else "About this file"):
            if scene:
                _show_picture(content, name)
            show_table(thermograms.settings_table(view.thermogram, scene), f"settings-{key}", download=False)
        celsius = view.thermogram.temperatures(*view.settings())
        with picture:
            _show_map(view, celsius, selectable=on_pick is not None)
        with controls:
            if any(scene_at_pick != scene for _, scene_at_pick in view.picked.values()):
                st.warning("The settings have changed since a temperature was taken from this picture. Take it again.")
            if area := view.area(celsius):
                st.caption(literal(f"Chosen area: {thermograms.summary(thermograms.measure(celsius, area))}."))
            with errors_shown():
                if refusal:
                    raise refusal


@st.cache_resource(max_entries=4, ttl=600, show_spinner=False)
def _read(content: bytes, name: str) -> Thermogram:
    return read_thermogram(content, name)


def _show_picture(content: bytes, name: str) -> None:
    st.html(inline_image(preview_jpeg(content, name), name, "max-width:100%"))


def _setting_fields(view: _View, emissivity: float | None, reflected_c: float | None) -> None:
    if not view.thermogram.recording:
        st.caption(thermograms.FIXED_SETTINGS)
        return
    stored = view.thermogram.recording.scene
    fields = Fields(view.key)
    starts = {
        EMISSIVITY: (emissivity, stored.emissivity),
        REFLECTED: (reflected_c, stored.reflected_c),
    }
    for column, (label, (chosen, own)) in zip(st.columns(2), starts.items(), strict=True):
        with column:
            initial = own if chosen is None else chosen
            fields.text_input(label, f"{initial:.15g}", placeholder=f"The camera's: {own:g}")


def _area_controls(view: _View, on_pick: OnPick) -> None:
    st.caption("Drag a box over the picture, or type its edges in pixels. The hottest pixel in it is used.")
    fields = Fields(view.key)
    own_edges = (1, view.thermogram.width, 1, view.thermogram.height)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for label, own in zip(EDGES, own_edges, strict=True):
            fields.text_input(label, "", placeholder=str(own), width=76)
        for field, title in _PICKS.items():
            st.button(f"Use as {title.lower()}", f"{view.key}:{field}", on_click=view.pick, args=(field, on_pick))


def _show_map(view: _View, celsius: Floats, *, selectable: bool) -> None:
    areas = {_PICKS[field]: area for field, (area, _) in view.picked.items() if area}
    with suppress(Invalid):  # shown beside the fields
        if chosen := view.area(celsius):
            areas["Chosen"] = chosen
    summary = thermograms.summary(thermograms.measure(celsius))
    selection = {"on_select": view.take_box, "selection_mode": "box"} if selectable else {}
    if selectable:
        st.html(_NO_ZOOM)
    show_chart(heat_map(celsius, areas, selectable=selectable), f"Heat map: {summary}", key=view.chart_key, **selection)
    st.caption(literal(f"Whole picture: {summary}."))
    for warning in thermograms.pixel_warnings(view.thermogram, celsius):
        st.warning(literal(warning), icon=":material/warning:")
