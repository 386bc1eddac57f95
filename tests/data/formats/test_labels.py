from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import zxingcpp
from PIL import Image

from data.formats.labels import label_id, label_image, read_labels
from tests.data.formats.label_photos import label_photo, photograph, some_id, stick, switchboard

# The example of docs/formats.md. Labels with this text are on boards, so it must read the same in every release.
BOARD, PAYLOAD = "11501b29-7aa2-4647-8709-e82327eb80d9", "TF:CFIBWKL2UJDEPBYJ5ARSP24A3E"


@pytest.fixture
def random():
    return np.random.default_rng(18)


def code_of(text):
    return Image.fromarray(np.array(zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode).to_image(scale=6)))


def test_the_payload_is_the_documented_one():
    code = zxingcpp.read_barcode(label_image(BOARD))
    assert (code.text, code.ec_level) == (PAYLOAD, "Q")
    assert read_labels(code_of(PAYLOAD)) == [BOARD]


def test_every_id_fits_25_modules_within_a_quiet_zone_of_four(random):
    extremes = ["00000000-0000-0000-0000-000000000000", "ffffffff-ffff-ffff-ffff-ffffffffffff"]
    for board in [*extremes, *(some_id(random) for _ in range(50))]:
        label = label_image(board, module_pixels=3)
        assert label.size == (99, 99)
        assert label.point(lambda grey: 255 - grey).getbbox() == (12, 12, 87, 87)
        assert read_labels(label) == [board] == [label_id(board)]


def test_ids_that_are_no_plain_uuids_get_labels_of_their_own():
    boards = ["msb", "щит 1", BOARD, BOARD.upper(), BOARD.replace("-", "")]
    assert [read_labels(label_image(board)) for board in boards] == [[label_id(board)] for board in boards]
    assert len(set(map(label_id, boards))) == len(boards)


@pytest.mark.parametrize(("code_pixels", "blur", "tilt"), [(90, 0.7, 0), (120, 0.7, 45), (160, 1.5, 30), (260, 3, 15)])
def test_blurred_and_tilted_labels_are_read(random, code_pixels, blur, tilt):
    boards = [some_id(random) for _ in range(6)]
    photos = [label_photo(random, label_image(board), code_pixels, blur, tilt) for board in boards]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(read_labels, photos)) == [[board] for board in boards]


def test_a_label_at_the_edge_of_reading_gives_its_own_id_or_none(random):
    counts = set()
    for code_pixels in range(50, 130, 4):
        board = some_id(random)
        found = read_labels(label_photo(random, label_image(board), code_pixels, 1.2, 30))
        assert found in ([], [board])
        counts.add(len(found))
    assert counts == {0, 1}


def test_a_label_that_fills_a_large_photo_is_read(random):
    assert read_labels(label_photo(random, label_image(BOARD), 560, 6, 10, size=(1280, 960))) == [BOARD]


def test_two_labels_give_two_ids_and_one_label_twice_gives_one(random):
    other = some_id(random)
    for second, expected in (
        (label_image(other), {BOARD, other}),
        (label_image(BOARD), {BOARD}),
        (code_of("X"), {BOARD}),
    ):
        scene = switchboard(random)
        stick(scene, label_image(BOARD), 140, (170, 220), turn=10, tilt=20)
        stick(scene, second, 140, (470, 260), turn=-15)
        assert read_labels(photograph(random, scene, blur=1)) == sorted(expected)


def test_other_codes_are_ignored():
    near_misses = [PAYLOAD.lower(), PAYLOAD[:-1], PAYLOAD[:-1] + "F", PAYLOAD + "A", PAYLOAD + "\n", "X" + PAYLOAD]
    for text in ["https://example.invalid/breaker", BOARD, "TF:", "TF:" + "1" * 26, *near_misses]:
        assert zxingcpp.read_barcode(code_of(text))
        assert read_labels(code_of(text)) == [], text


def test_a_photo_with_no_label_gives_none(random):
    assert read_labels(photograph(random, switchboard(random))) == []
    assert read_labels(Image.new("RGB", (1, 1))) == []


@pytest.mark.parametrize("mode", ["1", "P", "RGBA", "CMYK", "YCbCr"])
def test_any_kind_of_colour_is_read(mode):
    assert read_labels(label_image(BOARD).convert(mode)) == [BOARD]
