"""A simulated camera card: rows of three-phase breakers, of which some have a hot joint."""

from datetime import date, datetime, time, timedelta

import numpy as np
from PIL import Image, ImageDraw

from data.formats.cards import CardFile
from data.formats.labels import label_image
from tests.data.formats.cameras.builders import flir_jpeg

DAY = date(2025, 3, 14)
AIR_C, SOUND_C = 28.0, 36.0
# Where the joints lie, as shares of the width and the height. The middle one of the upper row may be hot.
JOINTS = [(across, down) for down in (0.35, 0.7) for across in (0.25, 0.5, 0.75)]
HOT_JOINT, SOUND_JOINT = JOINTS[1], JOINTS[0]


def at(minute, day=DAY):
    return datetime.combine(day, time(9)) + timedelta(minutes=minute)


def breakers(hot_c=None, size=(160, 120), seed=0):
    """Each joint's middle is exactly SOUND_C, or `hot_c`, and nothing is hotter."""
    width, height = size
    rows, columns = np.ogrid[:height, :width]
    celsius = AIR_C + np.random.default_rng(seed).uniform(-0.15, 0.15, (height, width))
    for joint in JOINTS:
        peak = hot_c if hot_c and joint == HOT_JOINT else SOUND_C
        across, down = ((columns - int(joint[0] * width)) / width, (rows - int(joint[1] * height)) / width)
        cable = np.exp(-((across / 0.018) ** 4)) * np.exp(-abs(down) / 0.12)
        lug = np.exp(-((across / 0.035) ** 2)) * np.exp(-((down / 0.035) ** 2))
        celsius = np.maximum(celsius, AIR_C + (peak - AIR_C) * np.maximum(0.6 * cable, lug) - 0.2 * (lug < 0.9))
    return celsius


def photo(label_of=(), seed=0):
    grain = np.random.default_rng(seed).integers(150, 170, (120, 160), np.uint8)
    picture = Image.fromarray(grain).resize((640, 480)).convert("RGB")
    pen = ImageDraw.Draw(picture)
    for across, down in JOINTS:
        x, y = 640 * across, 480 * down
        pen.rectangle((x - 10, y - 80, x + 10, y + 80), "#333")
        pen.ellipse((x - 20, y - 20, x + 20, y + 20), "#b87333", "black")
    pen.text((8, 460), "Simulated", "black")
    for place, equipment_id in enumerate(label_of):
        picture.paste(label_image(equipment_id, 5), (20 + 320 * place, 20))
    return picture


def thermogram(number, hot_c=None, *, taken_at=None, label_of=(), size=(160, 120), **more):
    more.setdefault("serial", "1234")
    celsius = breakers(hot_c, size, number)
    return flir_jpeg(celsius, taken_at=taken_at or at(number), photo=photo(label_of, number), **more)


def card_file(number, hot_c=None, *, folder="", **more):
    content = thermogram(number, hot_c, **more)
    return CardFile(folder, f"IR_{number:04}.jpg", lambda: content)


def write_card(folder, count, hot=None, labels=None, subfolders=None, **more):
    """Each mapping goes by a picture's number, from 1."""
    for number in range(1, count + 1):
        file = folder / (subfolders or {}).get(number, "DCIM") / f"IR_{number:04}.jpg"
        file.parent.mkdir(parents=True, exist_ok=True)
        label_of = [labels[number]] if number in (labels or {}) else []
        file.write_bytes(thermogram(number, (hot or {}).get(number), label_of=label_of, **more))
    return folder
