"""A thermogram's figures, its settings, and what is doubtful about them."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from core.arguments import Floats
from core.thermal.radiometry import Scene
from data.formats.cameras.reading import Thermogram
from data.formats.cameras.recording import Recording
from data.language import notation
from data.language.degrees import temperature
from data.language.errors import Invalid
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.records.fieldwork.picture import Box
from reports.table import Table, facts
from reports.wording import Verdict, with_minus


@dataclass(frozen=True)
class _Setting:
    """`least` and `most` are what is plausible at a switchboard."""

    title: str
    write: Callable[[float], str]
    least: float
    most: float


def _plain(value: float) -> str:
    return with_minus(value, ".4g")


def _percent(share: float) -> str:
    return with_minus(100 * share, ".4g", "%")


def _metres(distance: float) -> str:
    return say("{metres} m", metres=_plain(distance))


def _temperature(celsius: float) -> str:
    return temperature(celsius, ".4g")


_SETTINGS = {
    "emissivity": _Setting(for_later("Emissivity"), _plain, 0.6, 1),
    "reflected_c": _Setting(for_later("Reflected temperature"), _temperature, -40, 80),
    "air_c": _Setting(for_later("Air temperature"), _temperature, -40, 60),
    "humidity": _Setting(for_later("Humidity"), _percent, 0.01, 1),
    "distance_m": _Setting(for_later("Distance"), _metres, 0, 100),
    "window_transmission": _Setting(for_later("Window transmission"), _plain, 0.3, 1),
    "window_c": _Setting(for_later("Window temperature"), _temperature, -40, 80),
}


@dataclass(frozen=True)
class Reading:
    min_c: float
    max_c: float
    mean_c: float
    hottest_column: int
    hottest_row: int


def degrees(celsius: float) -> str:
    return temperature(celsius, ",.1f")


def measure(celsius: Floats, area: Box | None = None) -> Reading:
    """Over the pixels that have a temperature."""
    area = area or Box(1, celsius.shape[1], 1, celsius.shape[0])
    part = celsius[area.top - 1 : area.bottom, area.left - 1 : area.right]
    if np.isnan(part).all():
        raise Invalid(say("No pixel of this area has a temperature. Choose another, or correct the settings."))
    row, column = divmod(int(np.nanargmax(part)), part.shape[1])
    return Reading(
        float(np.nanmin(part)), float(part[row, column]), float(np.nanmean(part)), area.left + column, area.top + row
    )


def _number(name: str, value: float) -> str:
    return _SETTINGS[name].write(value)


def _in_effect(recording: Recording, scene: Scene) -> dict[str, float]:
    return {
        name: value
        for name, value in asdict(scene).items()
        if name in recording.settings and (scene.window_transmission < 1 or not name.startswith("window"))
    }


def _settings(thermogram: Thermogram, scene: Scene | None) -> dict[str, float]:
    """Those that the temperatures rest on, as far as the file tells."""
    if scene and thermogram.recording:
        return _in_effect(thermogram.recording, scene)
    stored = zip(("emissivity", "reflected_c"), thermogram.stored_settings, strict=True)
    return {name: value for name, value in stored if value is not None}


def fixed_settings_text(thermogram: Thermogram) -> str:
    """Why emissivity and reflected temperature cannot be changed."""
    if thermogram.why_no_temperatures:
        return say("Without a temperature for each pixel, emissivity and reflection cannot be changed.")
    if thermogram.media_type == "text/csv":
        return say(
            "A CSV holds finished temperatures: change emissivity and reflection in the program that exported it."
        )
    return say(
        "This camera stores finished temperatures: set emissivity and reflection on the camera, "
        "or change them in its maker's program and export a CSV."
    )


def setting_warnings(thermogram: Thermogram, scene: Scene | None) -> Iterator[str]:
    unusable = thermogram.recording.unusable if scene and thermogram.recording else {}
    for name, value in unusable.items():
        yield say(
            "{setting}: stored as {stored}, which is impossible. {used} is used instead.",
            setting=say(_SETTINGS[name].title),
            stored=_number(name, value),
            used=_number(name, getattr(scene, name)),
        )
    for name, value in _settings(thermogram, scene).items():
        setting = _SETTINGS[name]
        if name == "emissivity" and value < setting.least:
            yield say(
                "Emissivity is {emissivity}. "
                "Below {least} a surface mostly mirrors its surroundings, "
                "and a small error in this setting moves the reading a long way. "
                "Measure on tape, paint or insulation.",
                emissivity=notation.number(value, "g"),
                least=setting.least,
            )
        elif not setting.least <= value <= setting.most:
            yield say(
                "{setting}: {value}, which is implausible at a switchboard. Check the setting.",
                setting=say(setting.title),
                value=_number(name, value),
            )


def pixel_warnings(thermogram: Thermogram, celsius: Floats) -> Iterator[str]:
    if missing := int(np.isnan(celsius).sum()):
        yield say_count(
            "These settings give no temperature for {count} pixel, which the figures leave out.",
            "These settings give no temperature for {count} pixels, which the figures leave out.",
            missing,
        )
    if thermogram.range_c:
        lowest, highest = thermogram.range_c
        if np.nanmax(celsius) > highest:
            yield say(
                "The hottest spot is above the camera's range, which ends at {limit}. It may be hotter.",
                limit=degrees(highest),
            )
        elif np.nanmax(celsius) < lowest:
            yield say("The whole picture is below the camera's range, which starts at {limit}.", limit=degrees(lowest))


def _framed(thermogram: Thermogram, celsius: Floats) -> Reading | None:
    """None where the settings explain only pixels outside the frame."""
    try:
        return measure(celsius, thermogram.frame)
    except Invalid:
        return None


def _frame_warnings(thermogram: Thermogram, celsius: Floats) -> Iterator[str]:
    if not thermogram.frame:
        return
    whole = measure(celsius)
    framed = _framed(thermogram, celsius)
    if not framed or round(whole.max_c, 1) > round(framed.max_c, 1):
        yield say(
            "The camera was zoomed in. Outside the frame that it showed, the sensor saw {hottest} "
            "at column {column}, row {row}. That may be other equipment.",
            hottest=degrees(whole.max_c),
            column=whole.hottest_column,
            row=whole.hottest_row,
        )


def _all_warnings(thermogram: Thermogram, scene: Scene | None, celsius: Floats) -> list[str]:
    return [
        *setting_warnings(thermogram, scene),
        *pixel_warnings(thermogram, celsius),
        *_frame_warnings(thermogram, celsius),
        *thermogram.caveats,
    ]


def warnings(thermogram: Thermogram, emissivity: float | None = None, reflected_c: float | None = None) -> list[str]:
    """All that a reader of its temperatures must know. `photo_verdict` speaks for a file that has none."""
    scene = thermogram.scene(emissivity, reflected_c)
    if thermogram.why_no_temperatures:
        return [*setting_warnings(thermogram, scene), *thermogram.caveats]
    try:
        celsius = thermogram.temperatures(emissivity, reflected_c)
    except Invalid as nothing_explained:
        return [*setting_warnings(thermogram, scene), str(nothing_explained), *thermogram.caveats]
    return _all_warnings(thermogram, scene, celsius)


def verdict(thermogram: Thermogram, scene: Scene | None, celsius: Floats) -> Verdict:
    framed = _framed(thermogram, celsius) if thermogram.frame else None
    reading = framed or measure(celsius)
    values = {
        "file": thermogram.name,
        "hottest": degrees(reading.max_c),
        "column": reading.hottest_column,
        "row": reading.hottest_row,
        "mean": degrees(reading.mean_c),
        "coldest": degrees(reading.min_c),
    }
    if framed:
        text = say(
            "{file}: hottest {hottest} at column {column}, row {row}; mean {mean}; coldest {coldest}, "
            "all within the camera's frame.",
            **values,
        )
    else:
        text = say("{file}: hottest {hottest} at column {column}, row {row}; mean {mean}; coldest {coldest}.", **values)
    notes = tuple(_all_warnings(thermogram, scene, celsius))
    return Verdict(text, "caution" if notes else "neutral", notes)


def photo_verdict(thermogram: Thermogram) -> Verdict:
    about = {"file": thermogram.name, "reason": thermogram.why_no_temperatures}
    if thermogram.needs_unit:
        return Verdict(say("{file} has no temperatures yet. {reason}", **about))
    if readings := thermogram.stored_readings:
        text = say(
            "{file} has three readings: hottest {hottest}, centre {centre} and coldest {coldest}. {reason}",
            hottest=degrees(readings.max_c),
            centre=degrees(readings.centre_c),
            coldest=degrees(readings.min_c),
            **about,
        )
        return Verdict(text)
    return Verdict(
        say("{file} has no temperatures. {reason} It can be kept as a photo, with the temperatures typed in.", **about)
    )


def settings_table(thermogram: Thermogram, scene: Scene | None) -> Table:
    taken = thermogram.taken_at
    taken_at = joined(" ", [notation.day(taken), taken.timetz().isoformat("seconds")]) if taken else ""
    rows = [
        (say("Camera"), thermogram.camera),
        (say("Serial number"), thermogram.serial),
        (say("Taken, by the camera's clock"), taken_at),
        (say("Pixels"), f"{thermogram.width} × {thermogram.height}" if thermogram.width else ""),
    ]
    if thermogram.frame:
        edges = say("Columns {left} to {right}, rows {top} to {bottom}", **asdict(thermogram.frame))
        rows.append((say("Camera's frame"), edges))
    recording = thermogram.recording
    stored = asdict(recording.scene) | recording.unusable if recording else {}
    for name, value in _settings(thermogram, scene).items():
        shown = _number(name, value)
        if value != stored.get(name, value):
            shown = say("{value} (the camera stored {stored})", value=shown, stored=_number(name, stored[name]))
        rows.append((say(_SETTINGS[name].title), shown))
    if thermogram.range_c:
        lowest, highest = map(degrees, thermogram.range_c)
        rows.append((say("Camera's range"), say("{lowest} to {highest}", lowest=lowest, highest=highest)))
    return facts([row for row in rows if row[1]], (say("Setting"), say("Value")))


def figures(thermogram: Thermogram, scene: Scene | None, celsius: Floats) -> dict[str, Any]:
    framed = _framed(thermogram, celsius)
    about = {
        "width": thermogram.width,
        "height": thermogram.height,
        "camera": thermogram.camera or None,
        "serial": thermogram.serial or None,
        "taken_at": thermogram.taken_at.isoformat() if thermogram.taken_at else None,
        "has_photo": thermogram.has_photo,
        "framed_max_c": framed.max_c if framed else None,
    }
    used = {name: getattr(scene, name) for name in thermogram.recording.settings} if thermogram.recording else {}
    return about | asdict(measure(celsius)) | dict.fromkeys(_SETTINGS) | _settings(thermogram, scene) | used
