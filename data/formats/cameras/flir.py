"""The raw picture and the calibration inside a FLIR JPEG. The layout is that of ExifTool's FLIR tag tables."""

import struct
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.thermal.radiometry import ZERO_C, Calibration, Scene, black_body_signal, transmission
from data.formats.cameras import jpeg, pictures
from data.formats.cameras.limits import check_size, corrupt
from data.language.text import tidy

Raw = NDArray[np.uint16]
SEGMENT_START = b"FLIR\0"
RAW_RECORD = 0x01
CAMERA_RECORD = 0x20
ENTRY_BYTES = RAW_HEADER_BYTES = 32
# Places in the camera record. All hold 32-bit floats, except `o`, which is an integer.
SCENE_PLACES = {
    "emissivity": 0x20, "distance_m": 0x24, "reflected_c": 0x28, "air_c": 0x2C,
    "window_c": 0x30, "window_transmission": 0x34, "humidity": 0x3C,
}  # fmt: skip
CALIBRATION_PLACES = {
    "r1": 0x58, "b": 0x5C, "f": 0x60, "alpha1": 0x70, "alpha2": 0x74,
    "beta1": 0x78, "beta2": 0x7C, "x": 0x80, "o": 0x308, "r2": 0x30C,
}  # fmt: skip
RANGE_PLACE = 0x90
MODEL_PLACE = 0xD4
CAMERA_BYTES = 0x310


class NoTemperatures(Exception):
    """A sound picture whose temperatures are absent or beyond us. The message says why."""


@dataclass(frozen=True, eq=False)
class Recording:
    """`unusable` holds the stored settings that are impossible, for which `scene` has the usual values."""

    raw: Raw
    calibration: Calibration
    scene: Scene
    unusable: dict[str, float]
    range_c: tuple[float, float] | None
    model: str


def read_recording(segments: Iterable[tuple[int, bytes]]) -> Recording | None:
    """None for a JPEG without FLIR's segments."""
    parts = [body for marker, body in segments if marker == jpeg.APP1 and body.startswith(SEGMENT_START)]
    if not parts:
        return None
    records = _records(_join_parts(parts))
    if RAW_RECORD not in records:
        raise NoTemperatures("The FLIR camera saved it as a plain photo, without its thermal data.")
    camera = records.get(CAMERA_RECORD, b"")
    if len(camera) < CAMERA_BYTES:
        raise corrupt("the camera's calibration is missing")
    order = _byte_order(camera)
    try:
        calibration = Calibration(**_numbers(camera, order, CALIBRATION_PLACES))
    except ValueError:
        raise corrupt("the camera's calibration is impossible") from None
    scene, unusable = _scene(_numbers(camera, order, SCENE_PLACES), calibration)
    highest, lowest = (kelvin - ZERO_C for kelvin in struct.unpack_from(order + "2f", camera, RANGE_PLACE))
    return Recording(
        _raw_picture(records[RAW_RECORD], float(black_body_signal(20, calibration))),
        calibration,
        scene,
        unusable,
        (lowest, highest) if -ZERO_C < lowest < highest < 10_000 else None,
        tidy(camera[MODEL_PLACE : MODEL_PLACE + 32].partition(b"\0")[0].decode(errors="replace")),
    )


def _join_parts(parts: list[bytes]) -> bytes:
    """Each part carries its number and that of the last."""
    if any(len(part) < 8 for part in parts) or {part[6] for part in parts} != set(range(parts[0][7] + 1)):
        raise corrupt("part of its thermal data is missing")
    return b"".join(part[8:] for part in sorted(parts, key=lambda part: part[6]))


def _records(block: bytes) -> dict[int, bytes]:
    # The version, 100 to 199, gives away the byte order of the directory.
    for order in "><" if block[:4] in (b"FFF\0", b"AFF\0") and len(block) >= 32 else "":
        version, start, count = struct.unpack_from(order + "3I", block, 0x14)
        if 100 <= version < 200 and start + count * ENTRY_BYTES <= len(block):
            break
    else:
        raise corrupt("the directory of its thermal data is unreadable")
    records: dict[int, bytes] = {}
    for kind, place, length in struct.iter_unpack(order + "H10xII12x", block[start : start + count * ENTRY_BYTES]):
        if kind in (RAW_RECORD, CAMERA_RECORD) and kind not in records:
            if place + length > len(block):
                raise corrupt("part of its thermal data is missing")
            records[kind] = block[place : place + length]
    return records


def _byte_order(record: bytes) -> str:
    """Each record has its own, and begins with a small number that shows it."""
    return "<" if int.from_bytes(record[:2]) >= 0x100 else ">"


def _numbers(record: bytes, order: str, places: dict[str, int]) -> dict[str, float]:
    return {
        name: float(struct.unpack_from(order + ("i" if name == "o" else "f"), record, place)[0])
        for name, place in places.items()
    }


def _scene(stored: dict[str, float], calibration: Calibration) -> tuple[Scene, dict[str, float]]:
    # Rounded to what a 32-bit float holds, so that 0.95 is shown as 0.95.
    settings = {name: float(f"{value:.7g}") for name, value in stored.items()}
    settings |= {name: round(value - ZERO_C, 4) for name, value in settings.items() if name.endswith("_c")}
    if settings["humidity"] > 2:  # some cameras store a percentage
        settings["humidity"] /= 100
    unusable = {}
    for name, value in list(settings.items()):
        try:
            Scene(**{name: value})
        except ValueError:
            unusable[name] = settings.pop(name)
    if "window_transmission" in unusable or settings["window_transmission"] == 1:
        unusable.pop("window_c", None)
    for name in ("distance_m", "air_c"):
        if name in settings and not 0 < transmission(calibration, Scene(**settings)) < 2:
            unusable[name] = settings.pop(name)
    return Scene(**settings), unusable


def _raw_picture(record: bytes, room_signal: float) -> Raw:
    if len(record) <= RAW_HEADER_BYTES:
        raise corrupt("its thermal picture is missing")
    order = _byte_order(record)
    body = record[RAW_HEADER_BYTES:]
    width, height = struct.unpack_from(order + "2H", record, 2)
    check_size(width, height)
    if body.startswith(b"\x89PNG"):
        return _in_true_order(_from_png(body, width, height), room_signal)
    if body.startswith(b"\xff\xd8\xff") and len(body) != 2 * width * height:
        raise NoTemperatures("Its thermal data is compressed as JPEG-LS. Export a CSV from FLIR's software instead.")
    # Less than a row may be padding. More means that the size is wrong, and the rows would be sheared.
    if not 0 <= len(body) - 2 * width * height < max(2 * min(width, height), 4):
        raise corrupt(f"its thermal data does not make a picture of {width:,} × {height:,} pixels")
    return np.frombuffer(body, order + "u2", width * height).reshape(height, width).astype(np.uint16)


def _from_png(body: bytes, width: int, height: int) -> Raw:
    with pictures.opened(body, "png", "thermal picture") as picture:
        if picture.size != (width, height) or not picture.mode.startswith("I"):
            raise corrupt(f"its thermal picture is not one of {width:,} × {height:,} 16-bit pixels")
        picture.verify()
    with pictures.opened(body, "png", "thermal picture") as picture:
        return np.asarray(picture).astype(np.uint16)


def _in_true_order(raw: Raw, room_signal: float) -> Raw:
    """Most cameras fill the PNG in the wrong byte order, and nothing in the file says which do.

    Between neighbouring pixels the low byte changes far more often than the high one.
    In a picture too flat to show that, the true order is the one nearer to room temperature.
    """
    sample = raw[:: 1 + len(raw) // 512].ravel()
    changes = sample[1:] ^ sample[:-1]
    low, high = np.count_nonzero(changes & 0xFF), np.count_nonzero(changes >> 8)
    if min(low, high) and abs(low - high) > 0.1 * max(low, high):
        return raw if low > high else raw.byteswap()
    as_is, swapped = (np.abs(values - room_signal).mean() for values in (sample, sample.byteswap()))
    return raw if as_is < swapped else raw.byteswap()
