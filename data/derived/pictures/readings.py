"""What a picture's boxes read. Each gives its hottest pixel, so background inside a box does not lower it."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from core.arguments import Floats
from data.formats.cameras.reading import Thermogram
from data.language.errors import Invalid
from data.language.messages import say
from data.records.fieldwork.picture import Box, Picture, SurveyPicture

Measured = TypeVar("Measured", bound=SurveyPicture)
# A new box reaches this share of the picture's longer side each way from its middle.
_BOX_REACH = 0.02
_BACKGROUND_SAMPLES = 60


def tenths(celsius: Floats) -> Floats:
    """The viewer and the stored readings round alike through this."""
    return np.rint(celsius * 10)


def whole_or_framed(thermogram: Thermogram) -> Box:
    return thermogram.frame or Box(1, thermogram.width, 1, thermogram.height)


def box_reach(thermogram: Thermogram) -> int:
    return max(2, round(_BOX_REACH * max(thermogram.width, thermogram.height)))


def within(celsius: Floats, box: Box) -> Floats:
    return celsius[box.top - 1 : box.bottom, box.left - 1 : box.right]


def proposed_spot(thermogram: Thermogram, picture: Picture) -> Box | None:
    """Around the hottest pixel that the camera's own picture shows, and never beyond that picture."""
    hottest = thermogram.hottest(picture.emissivity, picture.reflected_c)
    if hottest is None:
        return None
    _, column, row = hottest
    frame = whole_or_framed(thermogram)
    reach = box_reach(thermogram)
    return Box(
        max(column - reach, frame.left),
        min(column + reach, frame.right),
        max(row - reach, frame.top),
        min(row + reach, frame.bottom),
    )


def reading(thermogram: Thermogram, picture: Picture, box: Box | None) -> float | None:
    """To a tenth of a degree. None for no box, and for one in which no pixel has a temperature."""
    if box is None:
        return None
    height, width = thermogram.height, thermogram.width
    if not (1 <= box.left <= box.right <= width and 1 <= box.top <= box.bottom <= height):
        raise Invalid(say("A box must lie within the picture's {width} × {height} pixels.", width=width, height=height))
    hottest = np.fmax.reduce(thermogram.part(box, picture.emissivity, picture.reflected_c), axis=None)
    return None if np.isnan(hottest) else float(tenths(hottest)) / 10 + 0


def temperatures(thermogram: Thermogram, picture: Picture) -> Floats:
    return thermogram.temperatures(picture.emissivity, picture.reflected_c)


def measured(picture: Measured, thermogram: Thermogram) -> Measured:
    """With the readings that its settings and boxes give. A picture with no spot is given the proposed one."""
    if thermogram.why_no_temperatures:
        stored = thermogram.stored_readings
        if stored:
            picture = replace(picture, max_c=round(stored.max_c, 1), background_c=round(stored.min_c, 1))
        return replace(picture, spot=None, reference=None)
    proposed = proposed_spot(thermogram, picture)
    spot = picture.spot or proposed
    step = 1 + max(thermogram.width, thermogram.height) // _BACKGROUND_SAMPLES
    sample = thermogram.part(whole_or_framed(thermogram), picture.emissivity, picture.reflected_c, step)
    known = sample[~np.isnan(sample)]
    max_c = reading(thermogram, picture, proposed)
    return replace(
        picture,
        spot=spot,
        max_c=max_c,
        background_c=round(float(np.median(known)), 1) if known.size else None,
        spot_c=max_c if spot == proposed else reading(thermogram, picture, spot),
        reference_c=reading(thermogram, picture, picture.reference),
    )
