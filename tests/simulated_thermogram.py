"""The plainest radiometric picture of a hot joint."""

import numpy as np

from core.thermal.radiometry import Scene
from data.example.thermogram import HEIGHT, WIDTH, radiometric_jpeg


def simulated_thermogram(spot_c, reference_c, ambient_c, seed=0):
    """Three terminals on their cables, at columns 40, 80 and 120 of row 50 (from 0). The middle one is the spot."""
    rows, columns = np.mgrid[:HEIGHT, :WIDTH]
    warmth = np.zeros((HEIGHT, WIDTH))
    for centre, celsius in ((40, reference_c), (80, spot_c), (120, reference_c)):
        across, down = abs(columns - centre), rows - 50
        terminal = 0.8 * np.exp(-((across / 10) ** 6) - (down / 13) ** 6) + 0.2 * np.exp(-(across**2 + down**2) / 40)
        cable = np.where(down > 0, 0.7 * np.exp(-((across / 5) ** 4) - abs(down) / 55), 0)
        warmth += (celsius - ambient_c) * np.maximum(terminal, cable)
    # The noise only cools, and spares the terminals' centres, so that they read as asked.
    noise = np.random.default_rng(seed).uniform(-0.2, 0, warmth.shape)
    noise[50, 40::40] = 0
    scene = Scene(reflected_c=ambient_c, air_c=ambient_c)
    return radiometric_jpeg(ambient_c + warmth + noise, scene, png_order="<")
