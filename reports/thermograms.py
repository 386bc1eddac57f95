"""A thermogram's figures, its settings, and what is doubtful about them."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from core.arguments import Floats
from core.thermal.radiometry import Scene
from data.formats.cameras.reading import Thermogram
from data.language.errors import Invalid, refuse
from data.language.messages import say
from data.language.text import plural
from data.records.fieldwork.picture import Box
from reports.table import Table, facts
from reports.wording import Verdict

FIXED_SETTINGS = "A CSV holds finished temperatures: change emissivity and reflection in the program that exported it."
# Each setting's name, unit, factor for display, and the range that is plausible at a switchboard.
_SETTINGS = {
    "emissivity": ("Emissivity", "", 1, 0.6, 1),
    "reflected_c": ("Reflected temperature", " °C", 1, -40, 80),
    "air_c": ("Air temperature", " °C", 1, -40, 60),
    "humidity": ("Humidity", "%", 100, 0.01, 1),
    "distance_m": ("Distance", " m", 1, 0, 100),
    "window_transmission": ("Window transmission", "", 1, 0.3, 1),
    "window_c": ("Window temperature", " °C", 1, -40, 80),
}


@dataclass(frozen=True)
class Reading:
    min_c: float
    max_c: float
    mean_c: float
    hottest_column: int
    hottest_row: int


def degrees(celsius: float) -> str:
    return f"{round(celsius, 1) + 0:,.1f} °C".replace("-", "−")


def area_within(celsius: Floats, left: int | None, right: int | None, top: int | None, bottom: int | None) -> Box:
    """An edge that is not given is the picture's own."""
    height, width = celsius.shape
    edges = {"Left": (left, width), "Right": (right, width), "Top": (top, height), "Bottom": (bottom, height)}
    refuse(
        f"{name} is {edge}, but must be from 1 to {most}."
        for name, (edge, most) in edges.items()
        if edge is not None and not 1 <= edge <= most
    )
    return Box(*sorted((left or 1, right or width)), *sorted((top or 1, bottom or height)))


def measure(celsius: Floats, area: Box | None = None) -> Reading:
    """Over the pixels that have a temperature."""
    area = area or area_within(celsius, None, None, None, None)
    part = celsius[area.top - 1 : area.bottom, area.left - 1 : area.right]
    if np.isnan(part).all():
        raise Invalid("No pixel of this area has a temperature. Choose another, or correct the settings.")
    row, column = divmod(int(np.nanargmax(part)), part.shape[1])
    return Reading(
        float(np.nanmin(part)), float(part[row, column]), float(np.nanmean(part)), area.left + column, area.top + row
    )


def _setting(name: str, value: float) -> str:
    _, unit, factor, *_ = _SETTINGS[name]
    return f"{value * factor:.4g}{unit}".replace("-", "−")


def _in_effect(scene: Scene) -> dict[str, float]:
    return {
        name: value
        for name, value in asdict(scene).items()
        if scene.window_transmission < 1 or not name.startswith("window")
    }


def setting_warnings(thermogram: Thermogram, scene: Scene | None) -> Iterator[str]:
    if not scene or not thermogram.recording:
        return
    for name, value in thermogram.recording.unusable.items():
        yield (
            f"{_SETTINGS[name][0]} is stored as {_setting(name, value)}, which is impossible. "
            f"{_setting(name, getattr(scene, name))} is used instead."
        )
    for name, value in _in_effect(scene).items():
        title, _, _, least, most = _SETTINGS[name]
        if name == "emissivity" and value < least:
            yield say(
                "Emissivity is {emissivity}. "
                "Below {least} a surface mostly mirrors its surroundings, "
                "and a small error in this setting moves the reading a long way. "
                "Measure on tape, paint or insulation.",
                emissivity=f"{value:g}",
                least=least,
            )
        elif not least <= value <= most:
            yield f"{title} is {_setting(name, value)}, which is implausible at a switchboard. Check the setting."


def pixel_warnings(thermogram: Thermogram, celsius: Floats) -> Iterator[str]:
    if missing := int(np.isnan(celsius).sum()):
        yield f"These settings give no temperature for {plural(missing, 'pixel')}, which the figures leave out."
    if thermogram.recording and thermogram.recording.range_c:
        lowest, highest = thermogram.recording.range_c
        if np.nanmax(celsius) > highest:
            yield f"The hottest spot is above the camera's range, which ends at {degrees(highest)}. It may be hotter."
        elif np.nanmax(celsius) < lowest:
            yield f"The whole picture is below the camera's range, which starts at {degrees(lowest)}."


def summary(reading: Reading) -> str:
    return (
        f"hottest {degrees(reading.max_c)} at column {reading.hottest_column}, row {reading.hottest_row}; "
        f"mean {degrees(reading.mean_c)}; coldest {degrees(reading.min_c)}"
    )


def verdict(thermogram: Thermogram, scene: Scene | None, celsius: Floats) -> Verdict:
    notes = (*setting_warnings(thermogram, scene), *pixel_warnings(thermogram, celsius))
    return Verdict(f"{thermogram.name}: {summary(measure(celsius))}.", "caution" if notes else "neutral", notes)


def photo_verdict(thermogram: Thermogram) -> Verdict:
    return Verdict(
        say(
            "{file} has no temperatures. {reason} It can be kept as a photo, with the temperatures typed in.",
            file=thermogram.name,
            reason=thermogram.why_no_temperatures,
        )
    )


def settings_table(thermogram: Thermogram, scene: Scene | None) -> Table:
    rows = [("Camera", thermogram.camera)] if thermogram.camera else []
    rows.append(("Pixels", f"{thermogram.width} × {thermogram.height}"))
    if scene and thermogram.recording:
        stored = asdict(thermogram.recording.scene) | thermogram.recording.unusable
        for name, value in _in_effect(scene).items():
            shown = _setting(name, value)
            if value != stored[name]:
                shown = say("{value} (the camera stored {stored})", value=shown, stored=_setting(name, stored[name]))
            rows.append((_SETTINGS[name][0], shown))
        if thermogram.recording.range_c:
            rows.append(("Camera's range", " to ".join(map(degrees, thermogram.recording.range_c))))
    return facts(rows, ("Setting", "Value"))


def figures(thermogram: Thermogram, scene: Scene | None, celsius: Floats) -> dict[str, Any]:
    about = {"width": thermogram.width, "height": thermogram.height, "camera": thermogram.camera or None}
    return about | asdict(measure(celsius)) | (asdict(scene) if scene else dict.fromkeys(_SETTINGS))
