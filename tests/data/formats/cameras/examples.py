"""One small simulated file of each kind."""

import struct
from datetime import datetime

import numpy as np
from PIL import Image

from tests.data.formats.cameras import builders as build

CELSIUS = np.random.default_rng(1).normal(0, 1, (9, 14)) + np.arange(14) * 4 - 5
CELSIUS[2, 10] = 120
TAKEN_AT = datetime(2024, 3, 25, 14, 5, 59)
SERIAL = "4711"
# Red in one corner, so that a turn, a mirror or swapped colours would show.
PHOTO = Image.new("RGB", (48, 32), (40, 90, 160))
PHOTO.paste((220, 40, 40), (0, 0, 16, 16))
_ALL = {"taken_at": TAKEN_AT, "serial": SERIAL, "photo": PHOTO}

# Each file, and what it holds besides temperatures.
READ = {
    "FLIR PNG": (build.flir_jpeg(CELSIUS, **_ALL), "counts time serial photo"),
    "FLIR raw": (build.flir_jpeg(CELSIUS, png=False, **_ALL), "counts time serial photo"),
    "FLIR .fff": (build.flir_frames(CELSIUS, order=">", **_ALL), "counts time serial photo unconfirmed"),
    "Fluke ZIP": (build.fluke_zip(CELSIUS, **_ALL), "counts time serial photo"),
    "Fluke blocks": (build.fluke_blocks(CELSIUS, taken_at=TAKEN_AT, photo=PHOTO), "counts time photo"),
    "Testo": (build.bmt(CELSIUS, **_ALL), "time serial photo"),
    ".irg in tenths": (build.irg(CELSIUS, photo=PHOTO), "photo"),
    ".irg in sixteenths": (build.irg(CELSIUS, start=b"\xca\xac", steps_a_degree=16), "unconfirmed"),
    "IJPEG": (build.ijpeg(CELSIUS, taken_at=TAKEN_AT, serial=SERIAL), "time serial"),
    "HIKMICRO CSV": (build.hikmicro_csv(CELSIUS), ""),
}

_FLUKE_WITHOUT_COUNTS = build.fluke_members(CELSIUS, photo=PHOTO) | {"CalTempDataRex.gpbenc": bytes(10)}
del _FLUKE_WITHOUT_COUNTS["Images/Main/IR.data"]
_FLOATS = build.picture("TIFF", image=Image.fromarray(CELSIUS.astype(np.float32)))
# The tag for bits a sample, raised to a depth that Pillow cannot decode.
_DOUBLES = _FLOATS.replace(struct.pack("<2HIH", 258, 3, 1, 32), struct.pack("<2HIH", 258, 3, 1, 64))
_NOISE = np.random.default_rng(0).bytes(3000)

# Each file, its name, and words for its make and for the export that works.
KEPT = {
    "DJI": (build.dji_jpeg(), "a.jpg", "DJI's own", "Thermal Analysis Tool"),
    "HIKMICRO Pocket": (build.picture() + b"HDRI" + bytes(99), "a.jpg", "HIKMICRO", "Analyzer"),
    "HIKMICRO Mini": (build.with_segments(build.picture(), (0xE3, b"SDMP")), "a.jpg", "HIKMICRO", "Analyzer"),
    "HIKMICRO, with a photo": (build.picture(image=PHOTO, tags={271: "HIKMICRO"}), "a.jpg", "HIKMICRO", "Analyzer"),
    "Guide": (build.picture(tags={271: "Guide"}) + _NOISE, "a.jpg", "Guide", "CSV"),
    "HTI": (build.hti_jpeg(), "a.jpg", "HTI", "CSV"),
    "FlexCam with a photo": (build.fluke_flexcam(PHOTO), "a", "Fluke", "SmartView"),
    "Fluke TiS with a photo": (build.zipped(_FLUKE_WITHOUT_COUNTS), "a", "Fluke", "SmartView"),
    "Fluke through a window": (build.fluke_zip(CELSIUS, stored={12: 0.5}), "a", "transmission of 0.5", "SmartView"),
    "Fluke without its table": (build.fluke_zip(CELSIUS, stored={1: 7}), "a", "Fluke", "SmartView"),
    "Fluke with unequal pieces": (build.fluke_blocks(CELSIUS, second_piece=(0.1, 9, 9)), "a", "Fluke", "SmartView"),
    "Fluke by name": (_NOISE, "a.IS2", "Fluke", "SmartView"),
    "Testo's other matrix with a photo": (build.bmt(CELSIUS, kind=5, photo=PHOTO), "a", "Testo", "IRSoft"),
    "Testo big-endian": (build.bmt(CELSIUS).replace(b"little", b"big"), "a", "Testo", "IRSoft"),
    "Testo 875": (build.picture("BMP") + _NOISE, "a.bmt", "Testo's own", "IRSoft"),
    "a longer BMP": (build.picture("BMP") + _NOISE, "a.bmp", "UNI-T", "CSV"),
    "UNI-T": (build.uni_t_bmp(50, 20, 30), "a.bmp", "UNI-T", "readings"),
    "UNI-T in an unknown unit": (build.uni_t_bmp(50, 20, 30, unit=2), "a.bmp", "UNI-T", "CSV"),
    ".irg P200 with a photo": (build.irg(CELSIUS, start=b"\x04\xa0", photo=PHOTO), "a", "InfiRay", "CSV"),
    ".irg Autel": (build.irg(CELSIUS, start=b"\xca\xac", variant=1), "a", "InfiRay", "CSV"),
    ".csq": (build.flir_csq(CELSIUS), "a", "FLIR", "CSV"),
    "float TIFF": (_FLOATS, "a", "TIFF", "CSV"),
    "double TIFF": (_DOUBLES, "a", "TIFF", "CSV"),
    "16-bit TIFF": (build.picture("TIFF", mode="I;16", tags={271: "FLIR"}), "a", "TIFF from FLIR", "CSV"),
    "16-bit PNG": (build.picture("PNG", mode="I;16"), "a", "PNG", "CSV"),
}
