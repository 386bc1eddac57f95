"""Simulated histories on PS-200's ten irregular periods."""

import numpy as np

from tests.core.ageing.ps200 import EXPOSURE, JOINTS, MID_TIMES, YEARS

__all__ = ["EXPOSURE", "JOINTS", "MID_TIMES", "RATE", "YEARS", "draw", "fleet_exposure"]
RATE = 0.0065


def draw(random, means, trials, scatter=True):
    """Counts, one trial a row. Scatter like PS-200's draws each Poisson mean from a gamma of shape 3."""
    shape = (trials, *np.shape(means))
    return random.poisson(means * (random.gamma(3, 1 / 3, shape) if scatter else np.ones(shape)))


def fleet_exposure(assets, periods=10):
    """Assets from a quarter of PS-200's size to one and a half times it."""
    return np.linspace(0.25, 1.5, assets)[:, None] * EXPOSURE[:periods]


KINDS = ("Poisson", "gamma", "clusters")


def draw_kind(random, means, trials, kind):
    """In clusters, one cause heats 1 + Poisson(2) joints at once."""
    if kind != "clusters":
        return draw(random, means, trials, scatter=kind == "gamma")
    causes = draw(random, np.divide(means, 3), trials, scatter=False)
    return causes + random.poisson(2 * causes)
