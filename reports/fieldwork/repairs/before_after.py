"""A joint's pictures before and after its repair, in the colours of one temperature scale."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image

from core.arguments import Floats
from data.db.cache import cached
from data.db.store import Store
from data.derived.pictures.readings import temperatures, whole_or_framed, within
from data.formats.cameras.preview import colour_map, preview_of
from data.formats.cameras.reading import read_thermogram
from data.language.errors import NotFound, UserError
from data.language.messages import say
from data.operations import thermograms
from data.records.fieldwork.picture import Picture
from reports.pictures.drawing import shrunk
from reports.thermograms import degrees, pixel_warnings

Scale = tuple[float, float]
_MOST_CELLS = 320


@dataclass(frozen=True)
class Panel:
    """`jpeg` is None where the picture cannot be shown, and `remark` then says why."""

    jpeg: bytes | None
    remark: str


@dataclass(frozen=True, eq=False)
class _Read:
    panel: Panel
    celsius: Floats | None = None


@cached
def _read(store: Store, asset_id: str, picture: Picture) -> _Read:
    try:
        content = thermograms.original(store, asset_id, picture.sha256)
        thermogram = read_thermogram(content, picture.name, picture.unit)
        if thermogram.why_no_temperatures:
            remark = say("This picture has no temperatures. It is shown as it is, and not on the scale.")
            return _Read(Panel(preview_of(thermogram), remark))
        # What lies outside the camera's own picture must not set the scale, nor be called the hottest.
        celsius = within(temperatures(thermogram, picture), whole_or_framed(thermogram))
    except NotFound:
        return _Read(Panel(None, say("This picture is not in this database. It may have been left out of a bundle.")))
    except UserError as error:
        return _Read(Panel(None, str(error)))
    hottest = say("Hottest in the picture: {degrees}.", degrees=degrees(float(np.nanmax(celsius))))
    return _Read(Panel(None, " ".join([hottest, *pixel_warnings(thermogram, celsius)])), celsius)


def has_temperatures(store: Store, asset_id: str, picture: Picture) -> bool:
    return _read(store, asset_id, picture).celsius is not None


@cached
def on_one_scale(store: Store, asset_id: str, pictures: Sequence[Picture]) -> tuple[list[Panel], Scale | None]:
    """The scale runs from the coldest pixel of them all to the hottest. It is None if none has temperatures."""
    read = [_read(store, asset_id, picture) for picture in pictures]
    measured = [one.celsius for one in read if one.celsius is not None]
    if not measured:
        return [one.panel for one in read], None
    scale = min(float(np.nanmin(one)) for one in measured), max(float(np.nanmax(one)) for one in measured)
    panels = [one.panel if one.celsius is None else Panel(_drawn(one.celsius, scale), one.panel.remark) for one in read]
    return panels, scale


def _drawn(celsius: Floats, scale: Scale) -> bytes:
    cells = shrunk(celsius, _MOST_CELLS)
    height, width = cells.shape
    picture = colour_map(cells, scale)
    zoom = max(1, 2 * _MOST_CELLS // max(cells.shape))
    written = io.BytesIO()
    picture.resize((zoom * width, zoom * height), Image.Resampling.NEAREST).save(written, "JPEG", quality=90)
    return written.getvalue()
