"""Seeded simulation: the same input always gives the same answer."""

from collections.abc import Callable

import numpy as np

from .arguments import Floats
from .progress import report_progress

SEED = 20_240_613
_CELLS_AT_ONCE = 500_000


def seeded() -> np.random.Generator:
    return np.random.default_rng(SEED)


def simulated_p_value(observed: float, draw: Callable[[np.random.Generator, int], Floats], cells: int) -> float:
    """The share of draws at least as large as the observed statistic, counting that as one, so that it is never 0.

    `draw` returns so many statistics. `cells` is the size of one draw: large problems get fewer.
    """
    draws = 9999 if cells <= 100 else 4999 if cells <= 1000 else 999
    random, size = seeded(), max(1, _CELLS_AT_ONCE // cells)
    beyond = 0
    for start in range(0, draws, size):
        report_progress(start / draws)
        beyond += int((draw(random, min(size, draws - start)) >= observed * (1 - 1e-9) - 1e-12).sum())
    return (beyond + 1) / (draws + 1)
