"""UNI-T's BMP, which is followed by a grey plane, a palette and the readings on the screen."""

import struct

from core.thermal.radiometry import ZERO_C
from data.formats.cameras.containers.pictures import Encoded, picture_format
from data.formats.cameras.limits import check_size
from data.formats.cameras.makes.advice import cannot_read
from data.formats.cameras.recording import plausible_settings
from data.formats.cameras.thermogram import StoredReadings, Thermogram
from data.language.messages import say

_MAKE = "UNI-T"
_HEADER = struct.Struct("<2xI12x2i2xH")
_PALETTE_BYTES = 512
_RECORD = struct.Struct("<B2h2xhB16x")
_CELSIUS, _FAHRENHEIT = 0, 1


def read(content: bytes, name: str) -> Thermogram | None:
    if len(content) < _HEADER.size or picture_format(content) != "bmp":
        return None
    end, width, height, depth = _HEADER.unpack_from(content)
    height = abs(height)
    if depth != 24 or len(content) != end + width * height + _PALETTE_BYTES + _RECORD.size:
        return None
    check_size(width, height)
    unit, *tenths, percent = _RECORD.unpack(content[-_RECORD.size :])
    readings = StoredReadings(*((value / 10 - 32) / 1.8 if unit == _FAHRENHEIT else value / 10 for value in tenths))
    sound = unit in (_CELSIUS, _FAHRENHEIT) and readings.max_c >= readings.min_c > -ZERO_C < readings.centre_c
    # The grey plane is equalised for contrast. A straight line through it was up to 73 °C off.
    reason = say("UNI-T's cameras store the readings on their screen, but no temperature for each pixel.")
    return Thermogram(
        name,
        "image/bmp",
        width,
        height,
        reason if sound else cannot_read(_MAKE),
        _MAKE,
        stored_readings=readings if sound else None,
        matrix_settings=plausible_settings(percent / 100, None) if sound else (None, None),
        rendering=Encoded(content, "bmp"),
    )
