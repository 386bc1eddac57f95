"""The unit of an exported table."""

import re
from typing import Literal, TypeVar

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C
from data.formats.cameras.limits import HOTTEST_C, Refused
from data.formats.cameras.text.matrix import Matrix
from data.formats.cameras.thermogram import Thermogram
from data.language import notation
from data.language.messages import for_later, say
from data.records.fieldwork.picture import Unit

Scale = Literal["c", "f", "k"]
_Degrees = TypeVar("_Degrees", float, Floats)
_SYMBOLS = {"c": "°C", "f": "°F", "k": "K"}
# The second is Cyrillic.
_LETTERS: dict[str, Scale] = {"c": "c", "с": "c", "f": "f", "k": "k"}
_SCALE = re.compile(
    r"(?:[°º˚]\s?|\bdeg(?:rees)?\.?\s?|(?:\bunits?|temperatures?)\W+(?:in\W+)?)([CСFK])\b"
    r"|\b(celsius|fahrenheit|kelvin)\b",
    re.IGNORECASE,
)


def stated_scale(header: list[str]) -> Scale | None:
    # A line about the unit outranks one that only quotes a setting.
    ranked = sorted(header, key=lambda line: not re.search("unit|all temp", line, re.IGNORECASE))
    found = _SCALE.search(" \n".join(line[:500] for line in ranked).replace("℉", "°F").replace("℃", "°C"))
    return _LETTERS.get((found[1] or found[2])[0].lower()) if found else None


def in_celsius(values: _Degrees, scale: Scale) -> _Degrees:
    if scale == "f":
        return (values - 32) / 1.8
    if scale == "k":
        return values - ZERO_C
    return values


def as_thermogram(
    matrix: Matrix,
    name: str,
    stated: Scale | None,
    given: Unit | None,
    *,
    camera: str = "",
    settings: tuple[float | None, float | None] = (None, None),
) -> Thermogram:
    """The unit that the table states outranks the one that the user has given."""
    scale = stated or given or "c"
    celsius = in_celsius(matrix.values, scale)
    if not -ZERO_C <= celsius.min() <= celsius.max() <= HOTTEST_C:
        worst = matrix.values.min() if celsius.min() < -ZERO_C else matrix.values.max()
        raise Refused(
            for_later("{file} holds {value} {unit}, which no camera measures. Export temperatures, not raw counts."),
            value=notation.number(worst, ",.6g"),
            unit=_SYMBOLS[scale],
        )
    caveats = []
    if given and given != scale:
        units = {"stated": _SYMBOLS[scale], "given": _SYMBOLS[given]}
        caveats.append(say("The table says that it is in {stated}, so it is not read as {given}.", **units))
    if not (stated or given):
        caveats.append(say("The table names no unit, so it is read as °C. If it was exported in °F, say so."))
    height, width = celsius.shape
    return Thermogram(
        name,
        "text/csv",
        width,
        height,
        camera=camera,
        takes_unit=not stated,
        caveats=tuple(caveats),
        matrix=celsius,
        matrix_settings=settings,
    )
