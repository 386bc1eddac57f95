"""Three-phase switchgear, drawn once for the eye and once for the thermal camera."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from PIL import Image, ImageDraw

SIZE = (480, 360)
# Where each phase's joint lies.
JOINTS = ((170, 218), (240, 218), (310, 218))
Corners = tuple[float, float, float, float]
_SLEEVES = ("#6b4226", "#1d1d1f", "#7b7f84")
_COPPER, _STEEL, _DARK = "#b9733a", "#b8bcc0", "#2c2f33"


@dataclass
class Canvas:
    """A part's `warmth` runs from 0, the air's, to 1, a sound joint's. Heat spreads along the `metal`."""

    photo: Image.Image = field(default_factory=lambda: Image.new("RGB", SIZE, "#c4c8c4"))
    warmth: Image.Image = field(default_factory=lambda: Image.new("F", SIZE, 0.02))
    metal: Image.Image = field(default_factory=lambda: Image.new("F", SIZE, 0))

    def box(self, corners: Corners, colour: str, warmth: float, conducts: float = 0, radius: int = 3) -> None:
        ImageDraw.Draw(self.photo).rounded_rectangle(corners, radius, colour, "#00000055")
        ImageDraw.Draw(self.warmth).rounded_rectangle(corners, radius, warmth)
        ImageDraw.Draw(self.metal).rounded_rectangle(corners, radius, conducts)

    def bolt(self, x: float, y: float, radius: int = 9) -> None:
        self.box((x - radius, y - radius, x + radius, y + radius), _STEEL, 0.95, 1, radius)
        self.box((x - 3, y - 3, x + 3, y + 3), "#63676b", 1, 1, 3)

    def cable(self, points: list[tuple[float, float]], colour: str, width: int, warmth: float = 0.62) -> None:
        """With a lighter core, since a round thing is brightest where it faces the camera."""
        for share, wide in ((0.72, width), (1, width // 2)):
            ImageDraw.Draw(self.warmth).line(points, share * warmth, wide, "curve")
            ImageDraw.Draw(self.metal).line(points, share * 0.8, wide, "curve")
        ImageDraw.Draw(self.photo).line(points, colour, width, "curve")


def _cabinet(canvas: Canvas) -> None:
    """The rail, the cable duct and the idle gear on either side."""
    canvas.box((-10, 126, 490, 152), "#9da2a6", 0.1)
    for left in (8, 38, 68, 384, 414, 444):
        canvas.cable([(left + 14, -10), (left + 14, 92)], "#27497a", 6, 0.3)
        canvas.cable([(left + 14, 188), (left + 14, 250), (left + 18, 330)], "#27497a", 6, 0.3)
        canvas.box((left, 88, left + 28, 192), "#e8e8e4", 0.2 + left % 7 / 40)
        canvas.box((left + 7, 128, left + 21, 150), _DARK, 0.12)
        for y in (100, 180):
            canvas.box((left + 9, y - 5, left + 19, y + 5), "#63676b", 0.5, radius=5)
    canvas.box((-10, 322, 490, 370), "#858b90", 0.12)
    for left in range(0, 480, 20):
        canvas.box((left, 322, left + 7, 344), "#3d4145", 0.24)


def _cables(canvas: Canvas, width: int) -> None:
    for (x, y), colour in zip(JOINTS, _SLEEVES, strict=True):
        toward = (240 - x) * 0.3
        canvas.cable([(x, y), (x, y + 62), (x + toward / 3, y + 100), (x + toward, 380)], colour, width)
        canvas.cable([(x, 60), (x, -10)], colour, width, 0.55)


def _lugs(canvas: Canvas, half_width: int) -> None:
    for x, y in JOINTS:
        canvas.box((x - half_width + 4, y + 10, x + half_width - 4, y + 48), _STEEL, 0.8, 0.93)
        canvas.box((x - half_width, y - 17, x + half_width, y + 16), _COPPER, 0.84, 0.9, 8)
        canvas.bolt(x, y)


def _breaker(canvas: Canvas) -> None:
    _cabinet(canvas)
    _cables(canvas, 22)
    canvas.box((128, 38, 352, 238), _DARK, 0.34, 0.16, 6)
    canvas.box((140, 88, 340, 188), "#dcdcd6", 0.42, 0.1)
    canvas.box((218, 104, 262, 172), "#17181a", 0.56, 0.1)
    canvas.box((226, 110, 254, 136), "#b3271e", 0.26)
    canvas.box((150, 100, 202, 132), "#f6f6f2", 0.32)
    for x, _ in JOINTS:
        canvas.box((x - 24, 42, x + 24, 80), "#141517", 0.58)
        canvas.box((x - 26, 194, x + 26, 238), "#141517", 0.6, 0.5)
        canvas.bolt(x, 60, 8)
    _lugs(canvas, 16)


def _contactor(canvas: Canvas) -> None:
    _cabinet(canvas)
    _cables(canvas, 14)
    canvas.box((136, 48, 344, 236), "#54595e", 0.4, 0.2, 8)
    canvas.box((166, 96, 314, 184), "#e2e2dc", 0.66, 0.1, 6)
    canvas.box((208, 118, 272, 160), "#1f6b45", 0.8)
    for x, y in JOINTS:
        for row in (68, y):
            canvas.box((x - 20, row - 18, x + 20, row + 16), "#1b1c1e", 0.7, 0.7)
            canvas.bolt(x, row, 10)


def _fuses(canvas: Canvas) -> None:
    _cabinet(canvas)
    _cables(canvas, 18)
    for x, _ in JOINTS:
        canvas.box((x - 30, 40, x + 30, 240), "#3a3d40", 0.26, 0.2)
        canvas.box((x - 7, 56, x + 7, 214), _STEEL, 0.78, 0.95)
        canvas.box((x - 23, 92, x + 23, 182), "#efeadc", 0.72, 0.62, 5)
        canvas.box((x - 16, 120, x + 16, 152), "#d8d2c0", 0.8, 0.55)
        for top in (86, 178):
            canvas.box((x - 24, top, x + 24, top + 10), _STEEL, 0.5, 0.75)
        canvas.bolt(x, 58, 8)
    _lugs(canvas, 14)


def _busbars(canvas: Canvas) -> None:
    canvas.box((40, -10, 60, 370), "#8b9094", 0.12)
    canvas.box((420, -10, 440, 370), "#8b9094", 0.12)
    for number in range(len(JOINTS)):
        top = 34 + 44 * number
        canvas.box((-10, top, 490, top + 26), _COPPER, 0.52 + 0.03 * number, 0.2)
        for left in (36, 416):
            canvas.box((left, top - 4, left + 28, top + 30), "#7a2a1d", 0.24)
    for number, (x, y) in enumerate(JOINTS):
        canvas.box((x - 18, 34 + 44 * number, x + 18, 370), _COPPER, 0.64, 0.8)
        canvas.bolt(x, 47 + 44 * number, 7)
        canvas.box((x - 22, y - 38, x + 22, y + 38), "#cf8a4e", 0.8, 0.93)
        for shift in (-24, 24):
            canvas.bolt(x, y + shift, 7)
        canvas.bolt(x, y, 7)
    canvas.box((120, 300, 360, 324), "#7a2a1d", 0.26, 0.1)


def _bushings(canvas: Canvas) -> None:
    canvas.box((-10, -10, 490, 370), "#a9c6e0", -0.9)
    for left in (30, 430):
        canvas.box((left, 40, left + 14, 370), "#7c8286", -0.1)
    canvas.box((-10, 34, 490, 50), "#7c8286", -0.1)
    canvas.box((90, 330, 390, 370), "#6f7f76", 0.7)
    for x, y in JOINTS:
        lean = (x - 240) * 0.8
        canvas.cable([(x, y), (x + lean / 6, y - 60), (x + lean / 2, y - 120), (x + lean, 50)], "#55595c", 8)
        for top in range(y + 20, 330, 13):
            half = 17 + (top - y) / 11
            canvas.box((x - 12, top, x + 12, top + 14), "#5a3420", 0.52, 0.3)
            canvas.box((x - half, top + 2, x + half, top + 9), "#744329", 0.3, 0.22, 4)
        canvas.box((x - 14, y - 16, x + 14, y + 20), _STEEL, 0.84, 0.9, 5)
        canvas.bolt(x, y, 7)


_GEAR: dict[str, Callable[[Canvas], None]] = {
    "Contactor": _contactor,
    "Fuse or fuse holder": _fuses,
    "Busbar joint": _busbars,
    "Bushing": _bushings,
}


@cache
def drawn(component: str) -> Canvas:
    """Shared by all who ask, so not to be drawn on."""
    canvas = Canvas()
    _GEAR.get(component, _breaker)(canvas)
    return canvas
