"""Generated radiometric JPEGs, for the example fleet and the tests."""

import io
import struct
from dataclasses import asdict
from datetime import datetime
from typing import Any

import numpy as np
from PIL import ExifTags, Image, ImageDraw

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C, Calibration, Scene, raw_signal
from data.formats.cameras.containers import jpeg
from data.formats.cameras.makes import flir
from data.formats.cameras.preview import colour_map
from data.formats.cameras.recording import Raw

CAMERA = Calibration(r1=15000.0, r2=0.0625, b=1400.0, f=1.0, o=-1000)
SCENE = Scene()
RANGE_C = (-20.0, 500.0)
WIDTH, HEIGHT = 160, 120
_PART_BYTES = 65_524


def thermal_block(
    celsius: Floats,
    scene: Scene = SCENE,
    *,
    order: str = "<",
    directory_order: str = ">",
    png_order: str | None = None,
    stored: dict[str, float] | None = None,
    taken_at: datetime | None = None,
    serial: str = "",
    photo: Image.Image | None = None,
    model: str = "SIMULATED",
) -> bytes:
    """An order is struct's “<” or “>”. `stored` replaces values in the camera's record, as a wrong setting would."""
    raw = np.clip(np.rint(raw_signal(celsius, CAMERA, scene)), 0, 2**16 - 1).astype(np.uint16)
    records = {
        flir.CAMERA_RECORD: _camera_record(
            asdict(CAMERA) | asdict(scene) | (stored or {}), order, model, serial, taken_at
        ),
        flir.RAW_RECORD: _raw_record(raw, order, png_order),
    }
    if photo:
        records[flir.PHOTO_RECORD] = _picture_header(3, *photo.size, order) + _saved(photo.convert("RGB"), "JPEG")
    return _block(records, directory_order)


def radiometric_jpeg(celsius: Floats, scene: Scene = SCENE, *, zoom: float = 1.0, **options: Any) -> bytes:
    """The options are those of `thermal_block`."""
    block = thermal_block(celsius, scene, **options)
    parts = [block[start : start + _PART_BYTES] for start in range(0, len(block), _PART_BYTES)]
    segments = b"".join(
        struct.pack(">BBH5s3B", 0xFF, jpeg.APP1, len(part) + 10, flir.SEGMENT_START, 1, number, len(parts) - 1) + part
        for number, part in enumerate(parts)
    )
    height, width = celsius.shape
    across, down = (side * (1 - 1 / zoom) / 2 for side in (width, height))
    picture = colour_map(celsius).resize((2 * WIDTH, 2 * HEIGHT), box=(across, down, width - across, height - down))
    ImageDraw.Draw(picture).text((WIDTH, 24), "SIMULATED", "white", anchor="mm", font_size=24)
    return jpeg.START + segments + _saved(picture, "JPEG", exif=_zoom_tag(zoom)).removeprefix(jpeg.START)


def _zoom_tag(zoom: float) -> bytes:
    if zoom == 1:
        return b""
    tags = Image.Exif()
    tags[ExifTags.IFD.Exif] = {ExifTags.Base.DigitalZoomRatio: zoom}
    return tags.tobytes()


def _saved(picture: Image.Image, kind: str, **options: bytes | int) -> bytes:
    written = io.BytesIO()
    picture.save(written, kind, **options)
    return written.getvalue()


def _camera_record(values: dict[str, float], order: str, model: str, serial: str, taken_at: datetime | None) -> bytes:
    record = bytearray(flir.CAMERA_BYTES)
    struct.pack_into(order + "H", record, 0, 2)
    for name, place in (flir.SCENE_PLACES | flir.CALIBRATION_PLACES).items():
        value = values[name] + ZERO_C if name.endswith("_c") else values[name]
        struct.pack_into(order + ("i" if name == "o" else "f"), record, place, value)
    struct.pack_into(order + "2f", record, flir.RANGE_PLACE, RANGE_C[1] + ZERO_C, RANGE_C[0] + ZERO_C)
    struct.pack_into("32s", record, flir.MODEL_PLACE, model.encode())
    struct.pack_into("16s", record, flir.SERIAL_PLACE, serial.encode())
    if taken_at:
        seconds = int((taken_at - datetime(1970, 1, 1)).total_seconds())
        record = record.ljust(flir.TIME_PLACE, b"\0") + struct.pack(order + "IIh", seconds, 0, 0)
    return bytes(record)


def _picture_header(kind: int, width: int, height: int, order: str) -> bytes:
    return struct.pack(order + "3H", kind, width, height).ljust(flir.RAW_HEADER_BYTES, b"\0")


def _raw_record(raw: Raw, order: str, png_order: str | None) -> bytes:
    header = _picture_header(2, raw.shape[1], raw.shape[0], order)
    if png_order is None:
        return header + raw.astype(order + "u2").tobytes()
    # Noise hardly compresses, however long one tries.
    return header + _saved(Image.fromarray(raw.byteswap() if png_order == "<" else raw), "PNG", compress_level=1)


def _block(records: dict[int, bytes], order: str) -> bytes:
    directory = struct.pack(order + "20s3I32x", b"FFF", 100, 64, len(records))
    place = len(directory) + flir.ENTRY_BYTES * len(records)
    for kind, record in records.items():
        directory += struct.pack(order + "H10xII12x", kind, place, len(record))
        place += len(record)
    return directory + b"".join(records.values())
