"""Fluke's calibration: counts as a quadratic in °C, piece by piece."""

import math
from dataclasses import astuple, dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C, Scene
from data.formats.cameras.limits import impossible_calibration
from data.formats.cameras.recording import Raw, Recording, as_typed, impossible_settings


@dataclass(frozen=True)
class Piece:
    """From `start_c` to the start of the next piece, counts = a·T² + b·T + c."""

    start_c: float
    a: float
    b: float
    c: float

    def signal(self, celsius: float) -> float:
        return (self.a * celsius + self.b) * celsius + self.c

    def celsius(self, signal: Floats) -> Floats:
        """The root on the rising branch, or NaN."""
        above = signal - self.c
        root = np.sqrt(self.b * self.b + 4 * self.a * above)
        # Two forms of one root. Each avoids subtracting nearly equal numbers.
        return np.asarray(2 * above / (root + self.b) if self.b > 0 else (root - self.b) / (2 * self.a))


class Curve:
    """The last piece goes on upwards, so that a joint beyond the camera's range is still the hottest spot."""

    def __init__(self, pieces: list[Piece]) -> None:
        if not pieces or not all(math.isfinite(number) for piece in pieces for number in astuple(piece)):
            raise impossible_calibration()
        self._pieces = sorted(pieces, key=lambda piece: piece.start_c)
        self._joints_c = [piece.start_c for piece in self._pieces[1:]]
        self._joint_signals = [piece.signal(piece.start_c) for piece in self._pieces[1:]]
        never_rises = any(piece.a <= 0 and piece.b <= 0 for piece in pieces)
        if never_rises or any(lower >= higher for lower, higher in pairwise(self._joint_signals)):
            raise impossible_calibration()

    def __call__(self, counts: ArrayLike, scene: Scene) -> Floats:
        reflecting = self._pieces[int(np.searchsorted(self._joints_c, scene.reflected_c))]
        reflection = (1 - scene.emissivity) * reflecting.signal(scene.reflected_c)
        edges = pairwise([-math.inf, *self._joints_c, math.inf])
        with np.errstate(all="ignore"):
            signal = (np.asarray(counts, float) - reflection) / scene.emissivity
            chosen = np.searchsorted(self._joint_signals, signal)
            celsius = np.full(signal.shape, np.nan)
            for number, (piece, (start, end)) in enumerate(zip(self._pieces, edges, strict=True)):
                # Pieces meet only to a few thousandths of a degree, and the curve must never fall.
                celsius[chosen == number] = piece.celsius(signal[chosen == number]).clip(start, end)
        return np.where(celsius > -ZERO_C, celsius, np.nan)


def recording(raw: Raw, pieces: list[Piece], emissivity: float, reflected_c: float) -> Recording:
    stored = {"emissivity": as_typed(emissivity), "reflected_c": as_typed(reflected_c)}
    unusable = impossible_settings(stored)
    scene = Scene(**{name: value for name, value in stored.items() if name not in unusable})
    return Recording(raw, Curve(pieces), scene, tuple(stored), unusable)
