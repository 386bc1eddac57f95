"""A sensor's counts with what turns them into temperatures, for any emissivity and reflection."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C, Scene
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
        return np.asarray(by_count[counts - least])


def as_typed(stored: float) -> float:
    """Rounded to what a 32-bit float holds, so that 0.95 is shown as 0.95."""
    return float(f"{stored:.7g}")


def impossible_settings(settings: dict[str, float]) -> dict[str, float]:
    # Nearly every file passes as a whole, which is seven times as quick.
    with suppress(ValueError):
        Scene(**settings)
        return {}
    impossible = {}
    for name, value in settings.items():
        try:
            Scene(**{name: value})
        except ValueError:
            impossible[name] = value
    return impossible


def plausible_settings(emissivity: float | None, reflected_c: float | None) -> tuple[float | None, float | None]:
    """For finished temperatures, where an impossible setting only means that it is unknown."""
    return (
        round(emissivity, 4) if emissivity is not None and 0 < emissivity <= 1 else None,
        round(reflected_c, 2) if reflected_c is not None and -ZERO_C < reflected_c <= HOTTEST_C else None,
    )


def measuring_range(lowest_c: float, highest_c: float) -> tuple[float, float] | None:
    return (round(lowest_c, 2), round(highest_c, 2)) if -ZERO_C < lowest_c < highest_c < 10_000 else None
