"""Cameras with InfiRay's sensors, which are sold under many names: .irg files, and JPEGs marked IJPEG."""

import struct
from dataclasses import replace

import numpy as np

from core.thermal.radiometry import ZERO_C
from data.formats.cameras.containers import binary, jpeg
from data.formats.cameras.containers.exif import label
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.limits import HOTTEST_C, corrupt, wrong_size
from data.formats.cameras.makes.advice import cannot_read
from data.formats.cameras.recording import plausible_settings
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram
from data.language import notation
from data.language.messages import say

_MAKE = "InfiRay"
_TENTHS, _SIXTEENTHS = b"\xba\xab", b"\xca\xac"
_HEADER_BYTES = 128
_HEADER_END = b"\xac\xca"
_IJPEG = b"IJPEG\0"
# The only camera whose IJPEG was compared with its app, and the emissivity that it was set to.
_COMPARED_MODEL, _COMPARED_EMISSIVITY = "P2_USB_IR", 0.99


def read_irg(content: bytes, name: str) -> Thermogram | None:
    known_length = content[2:4] == _HEADER_BYTES.to_bytes(2, "little")
    known_start = content.startswith((_TENTHS, _SIXTEENTHS))
    if not known_length or not (known_start or content.startswith(_HEADER_END, _HEADER_BYTES - 2)):
        return None
    kept = Thermogram(name, CAMERA_FILE, 0, 0, cannot_read(_MAKE), _MAKE)
    count, height, width, variant = binary.unpack("<I2HB", content, 4)
    # After the header come a byte of contrast for each pixel, the temperatures, and the photo.
    photo = content[_HEADER_BYTES + 3 * count :]
    if photo.startswith(jpeg.START):
        jpeg.parse(photo)
        kept = replace(kept, visible=Encoded(photo))
    # Other variants have other scales, and a wrong one is off by over 100 °C.
    if not known_start or (content.startswith(_SIXTEENTHS) and variant):
        return kept
    if count != width * height:
        raise wrong_size(width, height)
    steps_a_degree = 10 if content.startswith(_TENTHS) else 16
    celsius = binary.pixels(content, _HEADER_BYTES + count, width, height) / steps_a_degree - ZERO_C
    if celsius.max() > HOTTEST_C:
        raise corrupt(say("It holds temperatures that no camera measures."))
    emissivity, reflected_k = (value / 10_000 for value in binary.unpack("<2I", content, 30))
    unconfirmed = say("No export from the maker's software has confirmed how Thermofleet reads this kind of .irg file.")
    return replace(
        kept,
        width=width,
        height=height,
        why_no_temperatures=None,
        matrix=celsius,
        matrix_settings=plausible_settings(emissivity, reflected_k - ZERO_C),
        caveats=(unconfirmed,) if content.startswith(_SIXTEENTHS) else (),
    )


def read_jpeg(file: jpeg.Jpeg, name: str) -> Thermogram | None:
    header = next((body for body in file.bodies(jpeg.APP2) if body.startswith(_IJPEG, 4)), None)
    if header is None:
        return None
    tags = file.tags()
    serial = label(b"".join(file.bodies(jpeg.APP9)[:1])[192:256])
    camera, rendering = tags.camera or _MAKE, Encoded(file.content)
    kept = Thermogram(
        name, "image/jpeg", *file.size, cannot_read(_MAKE), camera, serial, tags.taken_at, rendering=rendering
    )
    # The header's height and depth are wrong, so the height follows from the size.
    start, size, width = binary.unpack("<Q8xQ2xH", header, 32)
    if not size or not width or size % (2 * width):
        return kept
    celsius = binary.pixels(b"".join(file.bodies(jpeg.APP3)), start, width, size // (2 * width)) / 64 - ZERO_C
    # The sensor lies on its side in a phone that is held upright, and the header does not say so.
    if file.size[0] < file.size[1] and width > len(celsius):
        celsius = np.ascontiguousarray(np.rot90(celsius, -1))
    scene = b"".join(file.bodies(jpeg.APP5)[:1])
    settings = plausible_settings(*struct.unpack_from("<8xf4xf", scene)) if len(scene) >= 20 else (None, None)
    return replace(
        kept,
        width=celsius.shape[1],
        height=celsius.shape[0],
        why_no_temperatures=None,
        matrix=celsius,
        matrix_settings=settings,
        caveats=_jpeg_caveats(tags.model, settings[0]),
    )


def _jpeg_caveats(model: str, emissivity: float | None) -> tuple[str, ...]:
    caveats = []
    if model != _COMPARED_MODEL:
        caveats.append(say("No export from the maker's software has confirmed how Thermofleet reads this model."))
    if emissivity is not None and emissivity < _COMPARED_EMISSIVITY:
        caveats.append(
            say(
                "It is not confirmed that these temperatures allow for the emissivity of {emissivity}. "
                "A hot joint may be hotter, so compare a reading with the camera's app.",
                emissivity=notation.number(emissivity, "g"),
            )
        )
    return tuple(caveats)
