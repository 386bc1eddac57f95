"""Simulated files of every make, built from an array of °C. Only FLIR's share any code with the readers."""

import io
import struct
import zipfile
from datetime import datetime

import numpy as np
from PIL import Image

from data.example.thermogram import radiometric_jpeg, thermal_block

KELVIN = 273.15
# From °C, to °C, and a, b, c of counts = a·T² + b·T + c. They meet at 0 °C and at 100 °C.
FLUKE_PIECES = [(-50, 0, 0.25, 50, 3000), (0, 100, 0.3, 52, 3000), (100, 300, 0.2, 70, 2200)]


def picture(kind="JPEG", size=(40, 30), mode="RGB", tags=(), *, image=None):
    written = io.BytesIO()
    exif = Image.Exif()
    exif.update(tags)
    (image or Image.new(mode, size)).save(written, kind, exif=exif)
    return written.getvalue()


def with_segments(jpeg, *segments):
    packed = b"".join(struct.pack(">BBH", 0xFF, marker, len(body) + 2) + body for marker, body in segments)
    return jpeg[:2] + packed + jpeg[2:]


def exif_time(taken_at):
    return {0x8769: {0x9003: f"{taken_at:%Y:%m:%d %H:%M:%S}"}} if taken_at else {}


def flir_jpeg(celsius, *, taken_at=None, serial="", photo=None, zoom=1.0, png=True, model="SIMULATED"):
    png_order = "<" if png else None
    return radiometric_jpeg(
        celsius, zoom=zoom, png_order=png_order, taken_at=taken_at, serial=serial, photo=photo, model=model
    )


def flir_frames(*frames, **options):
    """One frame is an .fff, and more are a .seq."""
    return b"".join(thermal_block(celsius, **options) for celsius in frames)


def flir_csq(celsius):
    """Only the first bytes are those of JPEG-LS."""
    return thermal_block(celsius, png_order="<").replace(b"\x89PNG", b"\xff\xd8\xff\xf7")


def _varint(number):
    return bytes([number & 0x7F | 0x80]) + _varint(number >> 7) if number > 0x7F else bytes([number])


def protobuf(*fields):
    packed = b""
    for number, value in fields:
        if isinstance(value, bytes):
            packed += _varint(number << 3 | 2) + _varint(len(value)) + value
        elif isinstance(value, float):
            packed += _varint(number << 3 | 5) + struct.pack("<f", value)
        else:
            packed += _varint(number << 3) + _varint(2 * value if value >= 0 else -2 * value - 1)
    return packed


def _fluke_counts(celsius, pieces, emissivity, reflected_c):
    def signal(at):
        curves = [np.polyval(piece[2:], at) for piece in pieces]
        return np.select([np.asarray(at < piece[1]) for piece in pieces], curves, curves[-1])

    return np.rint(emissivity * signal(celsius) + (1 - emissivity) * signal(reflected_c))


def _milliseconds(moment):
    return 1000 * (3600 * moment.hour + 60 * moment.minute + moment.second)


def _fluke_table(key, pieces):
    stored = [protobuf(*zip((1, 2, 5, 4, 3), map(float, piece), strict=True)) for piece in pieces]
    return protobuf((1, key), (2, 0), (3, -10.0), (4, 150.0), *((9, piece) for piece in stored))


def fluke_members(celsius, *, taken_at=None, serial="", photo=None, emissivity=0.95, stored=()):
    """`stored` replaces fields of the picture's settings. Of two calibration tables, the second is the right one."""
    height, width = celsius.shape
    settings = {1: 1, 2: 0, 4: width, 5: height + 1, 10: emissivity, 11: 20.0, 12: 1.0}
    if taken_at:
        settings[3] = protobuf((1, _milliseconds(taken_at)), (2, taken_at.day), (3, taken_at.month), (4, taken_at.year))
    counts = _fluke_counts(celsius, FLUKE_PIECES, emissivity, 20)
    tables = _fluke_table(0, [(0, 600, 0.1, 9, 500)]), _fluke_table(1, FLUKE_PIECES)
    members = {
        "CameraInfo.gpbenc": protobuf((22, b"SIMULATED"), (23, serial.encode())),
        "CalibrationData.gpbenc": protobuf(*((3, table) for table in tables)),
        "Images/Main/IRImageInfo.gpbenc": protobuf(*(settings | dict(stored)).items()),
        "Images/Main/IR.data": b"\xff" * 2 * width + counts.astype("<u2").tobytes(),
    }
    if photo:
        members["Images/Main/00020002.jpg"] = picture(size=(2, 2))
        members[f"Images/Main/{photo.width:04X}{photo.height:04X}.jpg"] = picture(image=photo)
    return members


def zipped(members, method=zipfile.ZIP_DEFLATED):
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return written.getvalue()


def fluke_zip(celsius, **options):
    return zipped(fluke_members(celsius, **options))


def _fluke_container(blocks):
    entries = b"".join(struct.pack(">HI", kind, len(block)) for kind, block in blocks.items())
    return b"\0\1\0\1\0\0\0\0" + struct.pack(">H", len(blocks)) + entries + b"".join(blocks.values())


def _rgb565(photo):
    red, green, blue = np.asarray(photo, np.uint16).transpose(2, 0, 1)
    return (red >> 3 << 11 | green >> 2 << 5 | blue >> 3).astype(">u2").tobytes()


def fluke_blocks(celsius, *, taken_at=None, photo=None, emissivity=0.95, second_piece=(0.15, 20, 1000)):
    first_piece = (0.15, 20, 1000)
    counts = _fluke_counts(celsius, [(-60, 400, *first_piece)], emissivity, 20)
    pieces = struct.pack(">2h3f2h3f", -600, 3200, *first_piece, 3200, 4000, *second_piece)
    blocks = {
        0xFFFF: bytes(3),
        0x03: bytes(22) + "Fluke\0SIMULATED\0lens\0".encode("utf-16-be"),
        0x44: struct.pack(">32x2fH", -30, 370, 2) + pieces,
        0x17: struct.pack(">3H6x", 1, *celsius.shape) + counts.astype(">u2").tobytes(),
        0x40: struct.pack(">2f", 20, emissivity),
    }
    if taken_at:
        blocks[0x42] = struct.pack(">58xH2BI", taken_at.year, taken_at.month, taken_at.day, _milliseconds(taken_at))
    if photo:
        blocks[0x16] = struct.pack(">3H506x", 0, photo.height, photo.width) + _rgb565(photo)
    return _fluke_container(blocks)


def fluke_flexcam(photo, serial=""):
    return _fluke_container(
        {
            0x13: struct.pack(">12x2H4x", photo.height, photo.width) + _rgb565(photo),
            0x10: bytes(100),
            0x01: bytes(18) + f"Fluke\0SIMULATED\0lens\0{serial}\0".encode("utf-16-le"),
        }
    )


def _counted(content):
    return struct.pack("<I", len(content)) + content


def bmt(celsius, *, taken_at=None, serial="", photo=None, kind=2, zoom=1.0, first_emissivity=0.95):
    """Testo's."""
    values = np.rint((celsius + 101) * 65535 / 1102).astype("<u2")
    seconds = int((taken_at - datetime(1970, 1, 1)).total_seconds()) if taken_at else 0
    groups = {
        "ActiveMeasRange": {"Bottom": struct.pack("<f", 243.15), "Top": struct.pack("<f", 923.15)},
        "DeviceInfo": {"DeviceName": _counted(b"testo SIMULATED")},
        "Environment": {
            "EmissivityValue": struct.pack("<f", 0.95),
            "EmissivityValueOriginal": struct.pack("<f", first_emissivity),
            "ReflectedTemperature": struct.pack("<f", 20 + KELVIN),
        },
        "FileInfo": {"DateTime": struct.pack("<Q", seconds)},
        "Images": {
            "Ir": struct.pack("<6I", 2, *celsius.shape, kind, 1, 2) + values.tobytes(),
            "Vis": _counted(picture(image=photo) if photo else b""),
        },
        "Miscellaneous": {"DigitalZoom": struct.pack("<f", zoom)},
    }
    xml = '<group name="BmtMetaData">'
    for group, items in groups.items():
        listed = "".join(f'<item name="{name}" size="{len(item)}" />' for name, item in items.items())
        xml += f'<group name="{group}">{listed}</group>'
    xml += '<item name="Serial" size="8" /></group>\n'
    data = b"".join(item for items in groups.values() for item in items.values()) + struct.pack("<Q", int(serial or 0))
    sizes = f'<xml size="{len(xml)}" /><data size="{len(data)}" endianness="little" />'
    return picture() + f'<ToFo version="1.0.1">{sizes}</ToFo>\n{xml}'.encode() + data


def irg(celsius, *, photo=None, start=b"\xba\xab", steps_a_degree=10, variant=0):
    header = struct.pack("<2sHI2HB17x2I", start, 128, celsius.size, *celsius.shape, variant, 9500, 2_931_500)
    values = np.rint((celsius + KELVIN) * steps_a_degree).astype("<u2")
    visible = picture(image=photo) if photo else b""
    return header.ljust(126, b"\0") + b"\xac\xca" + bytes(celsius.size) + values.tobytes() + visible


def ijpeg(celsius, *, taken_at=None, serial="", upright=False, model="P2_USB_IR", emissivity=0.99):
    """InfiRay's. `upright` gives it a portrait picture, whatever the shape of the temperatures."""
    plane = np.rint((celsius + KELVIN) * 64).astype("<u2").tobytes()
    planes = bytes(len(plane)) + plane
    tags = {271: "Infisense", 272: model} | exif_time(taken_at)
    return with_segments(
        picture(size=(30, 40) if upright else (40, 30), tags=tags),
        (0xE2, struct.pack("<4x6s22xQ8xQ2xH20x", b"IJPEG", len(plane), len(plane), celsius.shape[1])),
        *((0xE3, planes[start : start + 60_000]) for start in range(0, len(planes), 60_000)),
        (0xE5, struct.pack("<5f", 25, 1, emissivity, 0.5, 20)),
        (0xE9, struct.pack("192x64s", serial.encode())),
    )


def hikmicro_csv(values, *, unit="摄氏度", corner="坐标Y\\X", encoding="gbk", reflected=20, folder="data"):
    height, width = values.shape
    header = [f"Path:,C:\\{folder}\\a.csv", "", f"Unit,{unit}", ",,Emissivity:,0.95", f",,Reflected Temp.:,{reflected}"]
    lines = [line + "," * (width - line.count(",")) for line in header]
    lines.append(",".join([corner, *map(str, range(width))]))
    lines += [",".join([str(row), *(f"{value:.1f}" for value in values[row])]) for row in range(height)]
    return "".join(f"{line}\r\n" for line in lines).encode(encoding)


def uni_t_bmp(highest, lowest, centre, *, unit=0):
    tenths = (round(10 * value) for value in (highest, lowest, centre))
    return picture("BMP", (24, 32)) + bytes(24 * 32 + 512) + struct.pack("<B2h2xhB16x", unit, *tenths, 95)


def dji_jpeg():
    return with_segments(picture(tags={271: "DJI", 272: "SIMULATED"}), (0xE3, bytes(2 * 40 * 30)))


def hti_jpeg():
    return picture() + picture() + struct.pack("<2H", 32, 32) + bytes(2 * 32 * 32)
