"""FLIR's block of thermal data: inside a JPEG, alone as .fff, or one a frame in .seq and .csq.

The layout is that of ExifTool's FLIR tag tables.
"""

import struct
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from core.thermal.radiometry import ZERO_C, Calibration, Scene, black_body_signal, object_temperatures, transmission
from data.formats.cameras.containers import jpeg, pictures
from data.formats.cameras.containers.exif import label
from data.formats.cameras.containers.pictures import Encoded
from data.formats.cameras.limits import check_size, corrupt, data_missing, impossible_calibration, wrong_size
from data.formats.cameras.makes.advice import cannot_read, export_advice
from data.formats.cameras.recording import Raw, Recording, as_typed, impossible_settings, measuring_range
from data.formats.cameras.thermogram import CAMERA_FILE, Thermogram
from data.language.messages import say
from data.records.fieldwork.picture import Box

SEGMENT_START = b"FLIR\0"
RAW_RECORD = 0x01
PHOTO_RECORD = 0x0E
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
SERIAL_PLACE = 0x104
CAMERA_BYTES = 0x310
TIME_PLACE = 0x384
BLOCK_STARTS = (b"FFF\0", b"AFF\0")
_MOST_RECORDS = 1000


def read_jpeg(file: jpeg.Jpeg, name: str) -> Thermogram | None:
    parts = file.bodies(jpeg.APP1, SEGMENT_START)
    if not parts:
        return None
    tags = file.tags()
    records, _ = _records(_join_parts(parts))
    bare = Thermogram(name, "image/jpeg", *file.size, camera=tags.camera, serial=tags.serial, taken_at=tags.taken_at)
    if RAW_RECORD not in records:
        reason = say("The FLIR camera saved it as a plain photo, without its thermal data.")
        return replace(bare, why_no_temperatures=reason, visible=Encoded(file.content))
    read = _with_records(bare, records)
    frame = _zoomed_frame(read.width, read.height, tags.zoom) if read.recording else None
    return replace(read, rendering=Encoded(file.content), frame=frame)


def read_frames(content: bytes, name: str) -> Thermogram | None:
    if not content.startswith(BLOCK_STARTS):
        return None
    records, end = _records(content)
    if end > len(content):
        raise data_missing()
    bare = Thermogram(name, CAMERA_FILE, 0, 0, camera="FLIR")
    if RAW_RECORD not in records:
        return replace(bare, why_no_temperatures=cannot_read("FLIR"))
    read = _with_records(bare, records)
    if not read.recording:
        return read
    caveats = [say("No export from FLIR's software has confirmed how Thermofleet reads .fff and .seq files.")]
    if any(content.find(start, end) >= 0 for start in BLOCK_STARTS):
        caveats.append(say("This file is a sequence, and only its first frame is read."))
    return replace(read, caveats=tuple(caveats))


def _with_records(bare: Thermogram, records: dict[int, bytes]) -> Thermogram:
    camera = records.get(CAMERA_RECORD, b"")
    if len(camera) < CAMERA_BYTES:
        raise corrupt(say("The camera's calibration is missing."))
    order = _byte_order(camera)
    try:
        calibration = Calibration(**_numbers(camera, order, CALIBRATION_PLACES))
    except ValueError:
        raise impossible_calibration() from None
    described = replace(
        bare,
        camera=label(camera[MODEL_PLACE : MODEL_PLACE + 32]) or bare.camera,
        serial=label(camera[SERIAL_PLACE : SERIAL_PLACE + 16]) or bare.serial,
        # EXIF has the clock as it was shown. Some cameras leave their zone out of the record.
        taken_at=bare.taken_at or _time(camera, order),
        visible=_photo(records.get(PHOTO_RECORD, b"")),
    )
    raw = _raw_picture(records[RAW_RECORD], float(black_body_signal(20, calibration)))
    if raw is None:
        reason = say(
            "Thermofleet cannot read thermal data that FLIR has compressed as JPEG-LS. {advice}",
            advice=export_advice("FLIR"),
        )
        return replace(described, why_no_temperatures=reason)
    scene, unusable = _scene(_numbers(camera, order, SCENE_PLACES), calibration)
    highest, lowest = (kelvin - ZERO_C for kelvin in struct.unpack_from(order + "2f", camera, RANGE_PLACE))
    return replace(
        described,
        width=raw.shape[1],
        height=raw.shape[0],
        range_c=measuring_range(lowest, highest),
        recording=Recording(
            raw, lambda counts, seen: object_temperatures(counts, calibration, seen), scene, (*SCENE_PLACES,), unusable
        ),
    )


def _zoomed_frame(width: int, height: int, zoom: float) -> Box | None:
    """Digital zoom enlarges the middle of the camera's picture, while the counts still cover the whole sensor."""
    across, down = (min(round(side * (1 - 1 / zoom) / 2), (side - 1) // 2) for side in (width, height))
    return Box(across + 1, width - across, down + 1, height - down) if across or down else None


def _time(camera: bytes, order: str) -> datetime | None:
    if len(camera) < TIME_PLACE + 10:
        return None
    seconds, minutes_west = struct.unpack_from(order + "I4xh", camera, TIME_PLACE)
    if not seconds or abs(minutes_west) > 24 * 60:
        return None
    return datetime(1970, 1, 1) + timedelta(seconds=seconds, minutes=-minutes_west)


def _photo(record: bytes) -> Encoded | None:
    return Encoded(record[RAW_HEADER_BYTES:]) if record.startswith(jpeg.START, RAW_HEADER_BYTES) else None


def _join_parts(parts: list[bytes]) -> bytes:
    """Each part carries its number and that of the last."""
    if any(len(part) < 8 for part in parts) or {part[6] for part in parts} != set(range(parts[0][7] + 1)):
        raise data_missing()
    return b"".join(memoryview(part)[8:] for part in sorted(parts, key=lambda part: part[6]))


def _records(block: bytes) -> tuple[dict[int, bytes], int]:
    """The records that we use, and where the block ends."""
    # The version, 100 to 199, gives away the byte order of the directory.
    for order in "><" if block.startswith(BLOCK_STARTS) and len(block) >= 32 else "":
        version, start, count = struct.unpack_from(order + "3I", block, 0x14)
        end = start + count * ENTRY_BYTES
        if 100 <= version < 200 and count <= _MOST_RECORDS and end <= len(block):
            break
    else:
        raise corrupt(say("The directory of its thermal data is unreadable."))
    records: dict[int, bytes] = {}
    for kind, place, length in struct.iter_unpack(order + "H10xII12x", block[start:end]):
        if kind:
            end = max(end, place + length)
        if kind in (RAW_RECORD, CAMERA_RECORD, PHOTO_RECORD) and kind not in records:
            if place + length <= len(block):
                records[kind] = block[place : place + length]
            elif kind != PHOTO_RECORD:
                raise data_missing()
    return records, end


def _byte_order(record: bytes) -> str:
    """Each record has its own, and begins with a small number that shows it."""
    return "<" if int.from_bytes(record[:2]) >= 0x100 else ">"


def _numbers(record: bytes, order: str, places: dict[str, int]) -> dict[str, float]:
    return {
        name: float(struct.unpack_from(order + ("i" if name == "o" else "f"), record, place)[0])
        for name, place in places.items()
    }


def _scene(stored: dict[str, float], calibration: Calibration) -> tuple[Scene, dict[str, float]]:
    settings = {name: as_typed(value) for name, value in stored.items()}
    settings |= {name: round(value - ZERO_C, 4) for name, value in settings.items() if name.endswith("_c")}
    if settings["humidity"] > 2:  # some cameras store a percentage
        settings["humidity"] /= 100
    unusable = impossible_settings(settings)
    settings = {name: value for name, value in settings.items() if name not in unusable}
    if "window_transmission" in unusable or settings["window_transmission"] == 1:
        unusable.pop("window_c", None)
    for name in ("distance_m", "air_c"):
        if name in settings and not 0 < transmission(calibration, Scene(**settings)) < 2:
            unusable[name] = settings.pop(name)
    return Scene(**settings), unusable


def _raw_picture(record: bytes, room_signal: float) -> Raw | None:
    """None for JPEG-LS."""
    if len(record) <= RAW_HEADER_BYTES:
        raise data_missing()
    order = _byte_order(record)
    body = record[RAW_HEADER_BYTES:]
    width, height = struct.unpack_from(order + "2H", record, 2)
    check_size(width, height)
    if body.startswith(b"\x89PNG"):
        return _in_true_order(_from_png(body, width, height), room_signal)
    if body.startswith(b"\xff\xd8\xff") and len(body) != 2 * width * height:
        return None
    # Less than a row may be padding. More means that the size is wrong, and the rows would be sheared.
    if not 0 <= len(body) - 2 * width * height < max(2 * min(width, height), 4):
        raise wrong_size(width, height)
    return np.frombuffer(body, order + "u2", width * height).reshape(height, width).astype(np.uint16)


def _from_png(body: bytes, width: int, height: int) -> Raw:
    with pictures.opened(body, "png") as picture:
        if picture.size != (width, height) or not picture.mode.startswith("I"):
            raise wrong_size(width, height)
        picture.verify()
    with pictures.opened(body, "png") as picture:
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
