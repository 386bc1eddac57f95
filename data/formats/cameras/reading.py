"""Any file that is offered as a thermogram: what it is, and its temperatures if it has them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np
from PIL import ExifTags

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C, Scene, object_temperatures
from data.formats.cameras import flir, jpeg, pictures
from data.formats.cameras.limits import HOTTEST_C, LARGEST_BYTES, Refused
from data.formats.cameras.matrix import read_matrix
from data.language.errors import Invalid, refuse
from data.language.messages import say
from data.language.text import tidy

__all__ = ["LARGEST_BYTES", "Thermogram", "read_thermogram", "refusals_named"]

LEAST_EMISSIVITY = 0.01
_THERMAL_MAKES = ("DJI", "Fluke", "Testo", "Hikmicro", "Hikvision", "InfiRay", "Guide", "Seek", "Autel", "UNI-T")


@dataclass(frozen=True, eq=False)
class Thermogram:
    """The size is that of the temperatures where there are any. The camera's own picture is often larger."""

    name: str
    media_type: str
    width: int
    height: int
    why_no_temperatures: str | None = None
    camera: str = ""
    recording: flir.Recording | None = None
    matrix: Floats | None = None

    def scene(self, emissivity: float | None = None, reflected_c: float | None = None) -> Scene | None:
        """The camera's settings with these changes. Only a radiometric JPEG has any."""
        given = {"emissivity": emissivity, "reflected_c": reflected_c}
        changes = {name: value for name, value in given.items() if value is not None}
        refuse(_setting_problems(emissivity, reflected_c))
        return replace(self.recording.scene, **changes) if self.recording else None

    def temperatures(self, emissivity: float | None = None, reflected_c: float | None = None) -> Floats:
        """In °C, row by row from the top. A pixel that the settings cannot explain is NaN, but never all of them.

        A CSV's temperatures are final, whatever settings are given.
        """
        scene = self.scene(emissivity, reflected_c)
        if self.matrix is not None:
            return self.matrix
        if not self.recording or not scene:
            raise Invalid(f"{self.name} has no temperatures. {self.why_no_temperatures}")
        by_signal = object_temperatures(np.arange(2**16), self.recording.calibration, scene)
        by_signal[by_signal > HOTTEST_C] = np.nan
        celsius = by_signal[self.recording.raw]
        if np.isnan(celsius).all():
            raise _no_pixel_explained(self.name, scene)
        return celsius


def _no_pixel_explained(name: str, scene: Scene) -> Invalid:
    message = say(
        "No pixel of {name} has a temperature at emissivity {emissivity} and a reflected temperature of {celsius} °C. "
        "Correct these settings.",
        name=name,
        emissivity=f"{scene.emissivity:g}",
        celsius=f"{scene.reflected_c:g}",
    )
    return Invalid(message)


def _setting_problems(emissivity: float | None, reflected_c: float | None) -> Iterator[str]:
    if emissivity is not None and not LEAST_EMISSIVITY <= emissivity <= 1:
        yield f"Emissivity is {emissivity:g}, but must be from {LEAST_EMISSIVITY} to 1."
    if reflected_c is not None and not -ZERO_C < reflected_c <= HOTTEST_C:
        yield f"Reflected temperature is {reflected_c:g} °C, but must be above −273.15 and at most {HOTTEST_C:,g} °C."


@contextmanager
def refusals_named(name: str) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        raise Invalid(f"{tidy(name)} {refusal}") from None


def read_thermogram(content: bytes, name: str) -> Thermogram:
    """The bytes decide what the file is. Its name serves only in messages."""
    with refusals_named(name):
        if not content:
            raise Refused("is empty.")
        if len(content) > LARGEST_BYTES:
            raise Refused(f"is over the limit of {LARGEST_BYTES // 2**20} MB.")
        if kind := pictures.picture_format(content):
            return _read_picture(content, name, kind)
        matrix = read_matrix(content)
        matrix.flags.writeable = False
        return Thermogram(name, "text/csv", matrix.shape[1], matrix.shape[0], matrix=matrix)


def _read_picture(content: bytes, name: str, kind: str) -> Thermogram:
    media_type = f"image/{kind}"
    if kind == "heic":
        return Thermogram(name, media_type, *pictures.heic_size(content), _why_no_temperatures(kind, ""))
    segments = jpeg.segments(content) if kind == "jpeg" else []
    with pictures.opened(content, kind) as picture:
        width, height = picture.size
        # Decoding proves it whole. A JPEG does that as well at an eighth of its size.
        picture.draft(None, (1, 1))
        picture.load()
        tags = picture.getexif()
        make, model = (tidy(str(tags.get(tag, "")))[:60] for tag in (ExifTags.Base.Make, ExifTags.Base.Model))
    camera = model if make.lower()[:4] in model.lower() else f"{make} {model}".strip()
    try:
        recording = flir.read_recording(segments)
    except flir.NoTemperatures as reason:
        return Thermogram(name, media_type, width, height, str(reason), camera)
    if not recording:
        return Thermogram(name, media_type, width, height, _why_no_temperatures(kind, make), camera)
    height, width = recording.raw.shape
    return Thermogram(name, media_type, width, height, None, recording.model or camera, recording)


def _why_no_temperatures(kind: str, make: str) -> str:
    if "flir" in make.lower():
        return "It comes from a FLIR camera, but without thermal data, which editors and messengers strip."
    if maker := next((known for known in _THERMAL_MAKES if known.lower() in make.lower()), None):
        return f"It comes from a {maker} camera, and Thermofleet cannot read {maker}'s own thermal format."
    return f"It is a plain {kind.upper()} picture, and colours alone do not give temperatures."
