"""Made-up photos of labels on a cluttered switchboard, as a thermal camera's poor visible camera might take them."""

import io
import uuid

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

SIZE = (640, 480)
# Of a label's picture, the code itself is 25 modules of 33.
CODE_SHARE = 25 / 33
# The camera stands this many of the label's widths away.
DISTANCE = 4


def some_id(random):
    return str(uuid.UUID(bytes=random.bytes(16), version=4))


def switchboard(random, size=SIZE):
    """Panels, breakers, dials and cables."""
    scene = Image.new("L", size, 140)
    draw = ImageDraw.Draw(scene)
    for number in range(300):
        corner = random.uniform(-20, size)
        box = [*corner, *corner + random.uniform(4, 70, 2)]
        fill, outline = map(int, random.integers(20, 235, 2))
        if number % 3 == 0:
            draw.line(box, fill, 3)
        else:
            (draw.rectangle if number % 3 == 1 else draw.ellipse)(box, fill, outline, 2)
    return scene


def stick(scene, label, code_pixels, centre, turn=0.0, tilt=0.0):
    """The label is tilted away about its upright axis and then turned in the photo, both in degrees."""
    side = round(code_pixels / CODE_SHARE)
    ink = label.convert("L").resize((side, side), Image.Resampling.BOX).point(lambda grey: 45 + grey * 0.6)
    turn, tilt = np.radians([turn, tilt])
    centred = [[1, 0, -side / 2], [0, 1, -side / 2], [0, 0, 1]]
    tilted = [[np.cos(tilt), 0, 0], [0, 1, 0], [np.sin(tilt) / (DISTANCE * side), 0, 1]]
    placed = [[np.cos(turn), -np.sin(turn), centre[0]], [np.sin(turn), np.cos(turn), centre[1]], [0, 0, 1]]
    back = np.linalg.inv(np.array(placed) @ tilted @ centred)
    warp = (scene.size, Image.Transform.PERSPECTIVE, tuple((back / back[2, 2]).flat[:8]), Image.Resampling.BILINEAR)
    scene.paste(ink.transform(*warp), mask=Image.new("L", ink.size, 255).transform(*warp))


def photograph(random, scene, blur=0.0):
    """With uneven light, a Gaussian blur of this deviation in pixels, noise, and JPEG's losses."""
    grey = np.asarray(scene.filter(ImageFilter.GaussianBlur(blur)), np.float32)
    grey = grey * np.linspace(*random.uniform(0.6, 1.1, 2), scene.width, dtype=np.float32)
    grey += 5 * random.standard_normal(grey.shape, np.float32)
    file = io.BytesIO()
    Image.fromarray(grey.clip(0, 255).astype(np.uint8)).save(file, "JPEG", quality=70)
    return Image.open(file).convert("RGB")


def label_photo(random, label, code_pixels, blur, tilt, size=SIZE):
    """Near the middle, and turned any way."""
    scene = switchboard(random, size)
    centre = np.divide(size, 2) + random.uniform(-30, 30, 2)
    stick(scene, label, code_pixels, centre, random.uniform(0, 360), tilt)
    return photograph(random, scene, blur)
