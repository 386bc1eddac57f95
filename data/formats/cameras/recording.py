"""A sensor's counts with what turns them into temperatures, for any emissivity and reflection."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.arguments import Floats
from core.thermal.radiometry import Scene
from data.formats.cameras.limits import HOTTEST_C

Raw = NDArray[np.uint16]


@dataclass(frozen=True, eq=False)
class Recording:
    """`curve` gives °C for counts. It rises with them, and is NaN where no temperature explains them.

    `settings` names the fields of `scene` that this make takes into account.
    `unusable` holds the stored settings that are impossible, for which `scene` has the usual values.
    """

    raw: Raw
    curve: Callable[[ArrayLike, Scene], Floats]
    scene: Scene
    settings: tuple[str, ...]
    unusable: dict[str, float]

    def celsius(self, counts: Raw, scene: Scene) -> Floats:
        # A picture has far fewer distinct counts than pixels.
        least = counts.min()
        by_count = self.curve(np.arange(int(least), int(counts.max()) + 1), scene)
        by_count[by_count > HOTTEST_C] = np.nan
        return by_count[counts - least]


def as_typed(stored: float) -> float:
    """Rounded to what a 32-bit float holds, so that 0.95 is shown as 0.95."""
    return float(f"{stored:.7g}")


def impossible_settings(settings: dict[str, float]) -> dict[str, float]:
    impossible = {}
    for name, value in settings.items():
        try:
            Scene(**{name: value})
        except ValueError:
            impossible[name] = value
    return impossible
