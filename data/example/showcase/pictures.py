"""Radiometric pictures of simulated switchgear, whose boxes read just what a finding says."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from PIL import Image, ImageDraw

from core.arguments import Floats
from core.thermal.radiometry import Scene
from data.example.showcase import switchgear
from data.example.showcase.history import CAMERA
from data.example.thermogram import radiometric_jpeg
from data.records.fieldwork.picture import Box

_SHRINK = 2
_BOX_REACH = 6
# In the sensor's pixels: how far heat creeps along metal, and how far it warms what is near.
_CREEP, _GLOW = 24, 13


@dataclass(frozen=True)
class Shot:
    content: bytes
    spot: Box
    reference: Box


@dataclass(frozen=True)
class _Aim:
    """No two pictures are taken from quite the same place. The zoom keeps the drawing's edges out of sight."""

    angle: float
    zoom: float
    across: float

    def _turned(self, x: float, y: float, angle: float, scale: float) -> tuple[float, float]:
        cos, sin = scale * math.cos(angle), scale * math.sin(angle)
        return cos * x - sin * y, sin * x + cos * y

    def view(self, layer: Image.Image) -> Image.Image:
        x, y = (side / 2 for side in layer.size)
        cos, sin = self._turned(1, 0, self.angle, 1 / self.zoom)
        matrix = (cos, -sin, x + self.across - cos * x + sin * y, sin, cos, y - sin * x - cos * y)
        return layer.transform(layer.size, Image.Transform.AFFINE, matrix, Image.Resampling.BILINEAR)

    def sensed(self, layer: Image.Image) -> Floats:
        return np.asarray(self.view(layer).reduce(_SHRINK), dtype=float)

    def pixel_of(self, joint: tuple[int, int]) -> tuple[int, int]:
        """Its column and row on the sensor, from 0."""
        x, y = (side / 2 for side in switchgear.SIZE)
        across, down = self._turned(joint[0] - x - self.across, joint[1] - y, -self.angle, self.zoom)
        return int((x + across) / _SHRINK), int((y + down) / _SHRINK)


def _box(column: int, row: int) -> Box:
    return Box(column + 1 - _BOX_REACH, column + 1 + _BOX_REACH, row + 1 - _BOX_REACH, row + 1 + _BOX_REACH)


def shoot(
    component: str, phase: int, spot_c: float, reference_c: float, air_c: float, taken_at: datetime, seed: int
) -> Shot:
    """The hot joint is that of `phase`, from 0. Its neighbour is the reference."""
    random = np.random.default_rng(seed)
    aim = _Aim(random.uniform(-0.04, 0.04), random.uniform(1.13, 1.25), random.uniform(-12, 12))
    canvas = switchgear.drawn(component)
    column, row = aim.pixel_of(switchgear.JOINTS[phase])
    like_column, like_row = aim.pixel_of(switchgear.JOINTS[abs(phase - 1) if phase != 1 else 2])
    warmth = aim.sensed(canvas.warmth)
    rows, columns = np.ogrid[: warmth.shape[0], : warmth.shape[1]]
    distance = np.hypot(columns - column, rows - row)
    along_phase = np.exp(-(((columns - column) / 17) ** 4) - distance / _CREEP)
    heat = np.maximum(aim.sensed(canvas.metal) * along_phase, 0.3 * np.exp(-distance / _GLOW))
    # Warm air gathers at the top of a cabinet.
    sound = (reference_c - air_c) * (0.92 * warmth + 0.06 * (1 - rows / warmth.shape[0]))
    celsius = air_c + sound + (spot_c - reference_c) * heat + random.normal(0, 0.06, warmth.shape)
    celsius = np.minimum(celsius, max(spot_c, reference_c))
    reference = _box(like_column, like_row)
    like = celsius[reference.top - 1 : reference.bottom, reference.left - 1 : reference.right]
    np.minimum(like, reference_c, out=like)
    celsius[like_row, like_column] = reference_c
    celsius[row, column] = spot_c
    photo = aim.view(canvas.photo)
    ImageDraw.Draw(photo).text((8, 6), "SIMULATED", "white", font_size=18, stroke_width=2, stroke_fill="black")
    scene = Scene(reflected_c=air_c, air_c=air_c)
    content = radiometric_jpeg(celsius, scene, png_order="<", taken_at=taken_at, photo=photo, model=CAMERA)
    return Shot(content, _box(column, row), reference)
