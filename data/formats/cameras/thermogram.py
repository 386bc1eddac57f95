"""What a camera's file holds, in the same terms for every make."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np
from PIL import Image

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C, Scene
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.limits import HOTTEST_C
from data.formats.cameras.recording import Recording
from data.language import degrees, notation
from data.language.errors import Invalid, refuse
from data.language.messages import say
from data.records.fieldwork.picture import Box

LEAST_EMISSIVITY = 0.01
# The media type of a format that only its maker has.
CAMERA_FILE = "application/octet-stream"


@dataclass(frozen=True)
class StoredReadings:
    """The numbers on the camera's screen, in a file without a temperature for each pixel."""

    max_c: float
    min_c: float
    centre_c: float


@dataclass(frozen=True, eq=False)
class Thermogram:
    """The size is that of the temperatures where there are any. The camera's own picture is often larger.

    A file with neither temperatures nor a picture of the camera's has a size of 0 × 0.
    """

    name: str
    media_type: str
    width: int
    height: int
    why_no_temperatures: str | None = None
    camera: str = ""
    serial: str = ""
    # By the camera's own clock, which may never have been set.
    taken_at: datetime | None = None
    # The part of the temperatures that the camera showed under digital zoom.
    frame: Box | None = None
    range_c: tuple[float, float] | None = None
    stored_readings: StoredReadings | None = None
    # The user may say what unit a table is in if it does not, and must if its word for the unit is unknown.
    takes_unit: bool = False
    needs_unit: bool = False
    # Whole sentences on what limits trust in this file's temperatures.
    caveats: tuple[str, ...] = ()
    # Temperatures come either from counts, or finished with the emissivity and reflected °C that they were made for.
    recording: Recording | None = None
    matrix: Floats | None = None
    matrix_settings: tuple[float | None, float | None] = (None, None)
    # What the camera drew of the temperatures, and what an eye would have seen.
    rendering: Encoded | None = None
    visible: Encoded | None = None

    def __post_init__(self) -> None:
        if self.matrix is not None:
            self.matrix.flags.writeable = False

    @property
    def adjustable(self) -> bool:
        """Whether emissivity and reflected temperature can be changed."""
        return self.recording is not None

    @property
    def stored_settings(self) -> tuple[float | None, float | None]:
        """The camera's emissivity and reflected °C. For an impossible one, the value that is used instead."""
        if self.recording:
            return self.recording.scene.emissivity, self.recording.scene.reflected_c
        return self.matrix_settings

    @property
    def has_photo(self) -> bool:
        return self.visible is not None

    def photo(self, longest: int) -> Image.Image | None:
        """The visible photo, upright and in RGB, at most `longest` pixels a side. None too if it proves damaged."""
        return self.visible.decoded(longest) if self.visible else None

    def scene(self, emissivity: float | None = None, reflected_c: float | None = None) -> Scene | None:
        """The camera's settings with these changes. None unless they can be changed."""
        given = {"emissivity": emissivity, "reflected_c": reflected_c}
        changes = {name: value for name, value in given.items() if value is not None}
        refuse(_setting_problems(emissivity, reflected_c))
        return replace(self.recording.scene, **changes) if self.recording else None

    def temperatures(self, emissivity: float | None = None, reflected_c: float | None = None) -> Floats:
        """In °C, row by row from the top. A pixel that the settings cannot explain is NaN, but never all of them.

        Finished temperatures stay as they are, whatever settings are given.
        """
        scene = self.scene(emissivity, reflected_c)
        if self.matrix is not None:
            return self.matrix
        if not self.recording or not scene:
            raise Invalid(say("{file} has no temperatures. {reason}", file=self.name, reason=self.why_no_temperatures))
        celsius = self.recording.celsius(self.recording.raw, scene)
        if np.isnan(celsius).all():
            raise _no_pixel_explained(self.name, scene)
        return celsius

    def part(self, box: Box, emissivity: float | None, reflected_c: float | None, step: int = 1) -> Floats:
        """The temperatures of every `step`th pixel of a box, which is far quicker than converting them all."""
        pixels = np.s_[box.top - 1 : box.bottom : step, box.left - 1 : box.right : step]
        scene = self.scene(emissivity, reflected_c)
        if self.recording and scene:
            return self.recording.celsius(self.recording.raw[pixels], scene)
        return self.temperatures(emissivity, reflected_c)[pixels]

    def hottest(
        self, emissivity: float | None = None, reflected_c: float | None = None
    ) -> tuple[float, int, int] | None:
        """°C, column and row from 1, within the frame. None if no pixel there has a temperature."""
        scene = self.scene(emissivity, reflected_c)
        frame = self.frame or Box(1, self.width, 1, self.height)
        within = np.s_[frame.top - 1 : frame.bottom, frame.left - 1 : frame.right]
        if self.matrix is not None:
            found = _peak(self.matrix[within])
        elif self.recording and scene:
            counts = self.recording.raw[within]
            place = int(counts.argmax())
            celsius = float(self.recording.celsius(counts.flat[place : place + 1], scene)[0])
            # Where the highest count is beyond the curve, a lower one may still have a temperature.
            found = _peak(self.recording.celsius(counts, scene)) if np.isnan(celsius) else (celsius, place)
        else:
            return None
        if found is None:
            return None
        row, column = divmod(found[1], frame.right - frame.left + 1)
        return found[0], frame.left + column, frame.top + row


def _peak(celsius: Floats) -> tuple[float, int] | None:
    if np.isnan(celsius).all():
        return None
    place = int(np.nanargmax(celsius))
    return float(celsius.flat[place]), place


def _no_pixel_explained(name: str, scene: Scene) -> Invalid:
    message = say(
        "No pixel of {name} has a temperature at emissivity {emissivity} and a reflected temperature of {reflected}. "
        "Correct these settings.",
        name=name,
        emissivity=notation.number(scene.emissivity, "g"),
        reflected=degrees.temperature(scene.reflected_c, "g"),
    )
    return Invalid(message)


def _setting_problems(emissivity: float | None, reflected_c: float | None) -> Iterator[str]:
    if emissivity is not None and not LEAST_EMISSIVITY <= emissivity <= 1:
        yield say(
            "Emissivity is {value}, but must be from {least} to 1.",
            value=notation.number(emissivity, "g"),
            least=LEAST_EMISSIVITY,
        )
    if reflected_c is not None and not -ZERO_C < reflected_c <= HOTTEST_C:
        yield say(
            "Reflected temperature is {value}, but must be above {least} and at most {most}.",
            value=degrees.temperature(reflected_c, "g"),
            least=degrees.temperature(-ZERO_C, "g"),
            most=degrees.temperature(HOTTEST_C, ",g"),
        )
