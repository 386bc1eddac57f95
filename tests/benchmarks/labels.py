"""The share of labels read from made-up photos, by size, blur and tilt, and the cost of finding none."""

import io
import time
from itertools import product

import numpy as np
from PIL import Image

from data.formats.labels import label_image, read_labels
from tests.data.formats.label_photos import label_photo, photograph, some_id, switchboard

CODE_PIXELS = (60, 80, 120, 160, 240)
BLURS = (0.7, 1.5, 3)
TILTS = (0, 30, 45, 60)
TRIALS = 40


def print_shares(random):
    wrong = 0
    print("| Blur | Tilt |", " | ".join(f"{pixels} px" for pixels in CODE_PIXELS), "|")
    for blur, tilt in product(BLURS, TILTS):
        shares = []
        for pixels in CODE_PIXELS:
            read = 0
            for _ in range(TRIALS):
                board = some_id(random)
                found = read_labels(label_photo(random, label_image(board), pixels, blur, tilt))
                read += board in found
                wrong += len(set(found) - {board})
            shares.append(f"{read / TRIALS:.0%}")
        print(f"| {blur} px | {tilt}° |", " | ".join(shares), "|", flush=True)
    print(f"Wrong ids: {wrong} in {len(BLURS) * len(TILTS) * len(CODE_PIXELS) * TRIALS:,} photos")


def print_cost(random, size):
    searching = decoding = 0.0
    for _ in range(TRIALS):
        file = io.BytesIO()
        photograph(random, switchboard(random, size), blur=0.7).save(file, "JPEG")
        started = time.process_time()
        photo = Image.open(file)
        photo.load()
        decoded = time.process_time()
        assert not read_labels(photo)
        decoding += decoded - started
        searching += time.process_time() - decoded
    print(f"No label, {size}: {1000 * searching / TRIALS:.1f} ms, {searching / decoding:.1f} times decoding the JPEG")


def main():
    random = np.random.default_rng(0)
    print_shares(random)
    for size in ((640, 480), (1280, 960)):
        print_cost(random, size)
