import struct
import zipfile

import pytest

from data.formats.cameras.reading import read_thermogram
from data.language.errors import Invalid
from tests.data.formats.cameras import builders as build
from tests.data.formats.cameras import mutations
from tests.data.formats.cameras.examples import CELSIUS, KEPT, READ

COUNTS, SETTINGS = "Images/Main/IR.data", "Images/Main/IRImageInfo.gpbenc"
SHAPE = CELSIUS.shape
HUGE = (60_000, 60_000)


@pytest.mark.filterwarnings("ignore::UserWarning:PIL")
@pytest.mark.parametrize("kind", mutations.KINDS)
def test_a_mutated_file_gives_a_sound_result_or_a_clear_refusal_in_bounded_memory(kind):
    # Pillow imports a format's code on first use, which is not the file's doing.
    mutations.check(mutations.FILES.get(kind, b""))
    with mutations.memory_traced() as peak:
        for seed in range(6 if kind in KEPT else 25):
            mutations.check(mutations.mutated(kind, seed))
        assert peak() < 20


def fluke_with(name, content, **options):
    return build.zipped(build.fluke_members(CELSIUS) | {name: content}, **options)


def understated_bomb():
    bomb = fluke_with(COUNTS, bytes(20 * 2**20))
    return bomb.replace(struct.pack("<I", 20 * 2**20), struct.pack("<I", 2 * 14 * 10))


def resized(kind, layout, size, to=HUGE):
    return READ[kind][0].replace(struct.pack(layout, *size), struct.pack(layout, *to))


def bmt_listing(xml):
    return build.picture() + f'<ToFo><xml size="{len(xml)}" /><data endianness="little" /></ToFo>\n{xml}'.encode()


HOSTILE = {
    "ZIP bomb": (lambda: fluke_with(COUNTS, bytes(20 * 2**20)), "larger than a camera would write"),
    "ZIP bomb that understates its size": (understated_bomb, "cannot be unpacked"),
    "ZIP by a method without a limit": (lambda: fluke_with("a", b"", method=zipfile.ZIP_BZIP2), "cannot be unpacked"),
    "ZIP of many members": (lambda: build.zipped({f"{n}.gpbenc": b"" for n in range(2001)}, 0), "more parts"),
    "protobuf flood": (lambda: fluke_with(SETTINGS, b"\x08\0" * 30_000), "settings are unreadable"),
    "endless varint": (lambda: fluke_with(SETTINGS, b"\xff" * 60_000), "settings are unreadable"),
    "huge protobuf": (lambda: fluke_with(SETTINGS, b"\x08\0" * 10**6), "larger than a camera would write"),
    "huge Fluke ZIP": (lambda: build.fluke_zip(CELSIUS, stored={4: 4000, 5: 4000}), "limit of 4 megapixels"),
    "negative Fluke ZIP": (lambda: build.fluke_zip(CELSIUS, stored={4: -14, 5: -8}), "no pixels"),
    "huge Fluke block": (lambda: resized("Fluke blocks", ">2H", SHAPE), "60,000 × 60,000"),
    "huge Testo": (lambda: resized("Testo", "<2I", SHAPE), "60,000 × 60,000"),
    "huge .irg": (lambda: resized(".irg in tenths", "<2H", SHAPE), "60,000 × 60,000"),
    "huge IJPEG": (lambda: resized("IJPEG", "<Q", [252], [28 * 2**40]), "25 megapixels"),
    "huge .fff": (lambda: resized("FLIR .fff", ">2H", SHAPE[::-1]), "25 megapixels"),
    "erased JPEG": (lambda: build.picture()[:-2] + b"\xff" * 10**5 + b"\xff\xd9", "picture is missing"),
    "XML entities": (lambda: bmt_listing('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "directory"),
    "deep XML": (lambda: bmt_listing("<group>" * 10_000), "directory"),
    "huge Testo item": (lambda: bmt_listing('<group><item size="999999999" /></group>'), "missing"),
}


@pytest.mark.parametrize("case", HOSTILE)
def test_a_file_built_to_exhaust_us_is_refused_cheaply(case):
    make, cause = HOSTILE[case]
    content = make()
    with mutations.memory_traced() as peak:
        with pytest.raises(Invalid, match=cause):
            read_thermogram(content, "a")
        assert peak() < 2


def test_a_bomb_in_place_of_the_photo_is_left_packed():
    content = fluke_with("Images/Main/FFFFFFFF.jpg", bytes(9 * 2**20))
    with mutations.memory_traced() as peak:
        assert not read_thermogram(content, "a").has_photo
        assert peak() < 2
