"""Seeded damage to simulated files. For a long run: python -m tests.data.formats.cameras.mutations ROUNDS"""

import contextlib
import json
import random
import sys
import time
import tracemalloc
import warnings

import numpy as np

from data.formats.cameras.preview import preview_of
from data.formats.cameras.reading import read_thermogram
from data.language.errors import Invalid
from reports import thermograms
from tests.data.formats.cameras import builders
from tests.data.formats.cameras.examples import CELSIUS, KEPT, PHOTO, READ, TAKEN_AT

# Extremes of integers and floats in both byte orders, and marks that mean something in text.
_EXTREMES = [
    *(bytes([byte]) * length for byte in (0, 0x7F, 0x80, 0xFF) for length in (1, 2, 4, 8)),
    *(np.array(value, order).tobytes() for value in (np.nan, np.inf, 3e38, -3e38, 1e-44) for order in ("<f4", ">f4")),
    *(b"\n", b",", b'"', b"<", b"9999999999", b"1e308"),
]
_UNPACKED_FLUKE = builders.fluke_members(CELSIUS, taken_at=TAKEN_AT, serial="1", photo=PHOTO)
FILES = {
    **{kind: content for kind, (content, _) in READ.items()},
    **{kind: content for kind, (content, *_) in KEPT.items()},
    "FLIR zoomed": builders.flir_jpeg(CELSIUS, zoom=2),
    "JPEG photo": builders.picture(tags={271: "A", 274: 6} | builders.exif_time(TAKEN_AT)),
    "PNG photo": builders.picture("PNG"),
    "Fluke CSV": "All temperatures in °F.\n,1,2,3,\n1,70.5,71,72,\n2,73,74,75.5,\n".encode(),
    "FLIR CSV": "Frame 1;20,5;21\n;22;23,5\n".encode("utf-16"),
}
# A ZIP's checksums stop nearly all damage at the door, so its members are also damaged before they are packed.
KINDS = [*FILES, "Fluke's members"]


def _damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.choice((1, 1, 2, 6))):
        # Half of the edits fall near the start, where the sizes are.
        place = chance.randrange(1 + min(len(content), chance.choice((200, len(content)))))
        patch = chance.choice((chance.choice(_EXTREMES), chance.randbytes(chance.randint(1, 4))))
        replaced = chance.choices((len(patch), 0, 50, len(content)), (20, 1, 1, 1))[0]
        content[place : place + replaced] = patch
    return bytes(content)


def mutated(kind, seed):
    chance = random.Random(f"{kind} {seed}")
    if kind in FILES:
        return _damaged(FILES[kind], chance)
    name = chance.choice(list(_UNPACKED_FLUKE))
    return builders.zipped(_UNPACKED_FLUKE | {name: _damaged(_UNPACKED_FLUKE[name], chance)})


def check(content):
    """Whether it was accepted. Anything but a clear refusal or a sound result raises."""
    try:
        read = read_thermogram(content, "a.bin")
    except Invalid as refusal:
        assert str(refusal).startswith("a.bin ") and str(refusal).endswith(".")
        return False
    assert preview_of(read, 16).startswith(b"\xff\xd8")
    assert (read.camera + read.serial).encode().count(0) == 0
    photo = read.photo(16)
    assert photo is None or (photo.mode == "RGB" and max(photo.size) <= 16)
    thermograms.warnings(read)
    thermograms.settings_table(read, read.scene())
    assert bool(read.why_no_temperatures) == (read.matrix is None and read.recording is None)
    if hottest := read.hottest():
        celsius = read.temperatures()
        assert celsius.shape == (read.height, read.width)
        assert -273.15 <= np.nanmin(celsius) <= np.nanmax(celsius) <= 5000
        assert hottest[0] == celsius[hottest[2] - 1, hottest[1] - 1] == thermograms.measure(celsius, read.frame).max_c
        json.dumps(thermograms.figures(read, read.scene(), celsius), allow_nan=False)
    return True


@contextlib.contextmanager
def memory_traced():
    """Gives a function for the peak so far, in MB. Pillow's own buffers are not traced; MOST_PIXELS bounds those."""
    tracemalloc.start()
    try:
        yield lambda: tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def main(rounds):
    warnings.simplefilter("error", RuntimeWarning)
    for content in FILES.values():
        check(content)
    for kind in KINDS:
        accepted = slowest = 0
        with memory_traced() as peak:
            for seed in range(rounds):
                content = mutated(kind, seed)
                start = time.process_time()
                try:
                    accepted += check(content)
                except Exception as error:
                    print(f"FAILED {kind}, seed {seed}: {error!r}")
                slowest = max(slowest, time.process_time() - start)
            print(f"{kind}: {accepted} of {rounds} accepted, at worst {slowest:.3f} s and {peak():.1f} MB", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]))
