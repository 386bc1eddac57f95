import io
import struct
from datetime import datetime

import numpy as np
import pytest
from PIL import Image

from data.example.thermogram import radiometric_jpeg
from data.formats.cameras.preview import preview_jpeg
from data.formats.cameras.reading import LARGEST_BYTES, read_thermogram
from data.language.errors import Invalid
from tests.data.formats.cameras.builders import exif_time
from tests.data.formats.cameras.builders import picture as photo
from tests.simulated_thermogram import simulated_thermogram

SCENE = np.random.default_rng(1).normal(30, 1, (9, 14)) + np.arange(14) * 4


def temperatures(content, **changes):
    return read_thermogram(content, "a.jpg").temperatures(**changes)


@pytest.mark.parametrize(
    "name",
    ["200_deg_neutral", "Linear_load", "IR_Fussbodenheizung", "Thermal_image_of_four_ducks_swimming",
     "Aqua_Tower_thermal_imaging"],
)  # fmt: skip
def test_every_pixel_matches_flirs_software(samples, name):
    file = samples / "thermograms" / f"{name}.jpg"
    theirs = np.loadtxt(file.with_suffix(".csv"))
    assert np.abs(temperatures(file.read_bytes()) - theirs)[theirs > -39.9].max() < 0.001


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Steam_Train_Valves_Thermal_Image.jpg", (33.25, 187.95, 102.71)),
        ("ax8.jpg", (24.35, 25.46, 25.02)),
        ("zenmuse_xtr.jpg", (16.25, 59.42, 27.83)),
        ("fluke_ti400.csv", (24.5, 37.4, 29.14)),
    ],
)
def test_other_cameras(samples, name, expected):
    celsius = temperatures((samples / "thermograms" / name).read_bytes())
    assert (celsius.min(), celsius.max(), celsius.mean()) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("png_order", [None, "<", ">"])
@pytest.mark.parametrize("directory_order", "<>")
@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("scene", [SCENE, np.full((4, 6), 35.0)], ids=["varied", "flat"])
def test_any_byte_order(scene, order, directory_order, png_order):
    content = radiometric_jpeg(scene, order=order, directory_order=directory_order, png_order=png_order)
    assert temperatures(content) == pytest.approx(scene, abs=0.03)


def test_segments_are_joined_and_a_lost_one_is_noticed():
    scene = np.tile(SCENE, (25, 25))
    content = radiometric_jpeg(scene)
    assert np.abs(temperatures(content) - scene).max() < 0.03
    with pytest.raises(Invalid, match="Part of its thermal data is missing"):
        temperatures(content.replace(b"FLIR\0\1\1", b"LOST\0\1\1"))


def test_a_wrong_setting_in_the_camera_can_be_corrected():
    content = radiometric_jpeg(SCENE, stored={"emissivity": 0.3, "reflected_c": 298})
    with pytest.raises(Invalid, match="No pixel"):
        temperatures(content)
    assert temperatures(content, emissivity=0.95, reflected_c=20) == pytest.approx(SCENE, abs=0.03)


def test_the_simulated_picture_reads_as_asked():
    celsius = temperatures(simulated_thermogram(78, 41, 25))
    assert (celsius.max(), celsius[:, :60].max(), celsius[0, 0]) == pytest.approx((78, 41, 24.9), abs=0.13)


@pytest.mark.parametrize(
    ("kind", "mode"), [("JPEG", "CMYK"), ("PNG", "RGBA"), ("GIF", "P"), ("BMP", "1"), ("TIFF", "RGB"), ("WEBP", "RGB")]
)
def test_any_other_picture_is_a_photo_whatever_its_name(kind, mode):
    content = photo(kind, mode=mode)
    read = read_thermogram(content, "a.csv")
    assert (read.media_type, read.width, read.height) == (f"image/{kind.lower()}", 40, 30)
    assert f"plain {kind}" in read.why_no_temperatures
    assert Image.open(io.BytesIO(preview_jpeg(content, "a.csv", 20))).size == (20, 15)


def test_a_heic_photo_is_kept_if_whole():
    tags = Image.Exif()
    tags[306] = "2024:03:25 14:05:59"
    boxes = {b"ftyp": b"heic", b"meta": b"ispe" + struct.pack(">3I", 0, 400, 300), b"mdat": tags.tobytes()}
    content = b"".join(struct.pack(">I", len(body) + 8) + kind + body for kind, body in boxes.items())
    read = read_thermogram(content, "a")
    assert (read.width, read.taken_at, read.has_photo) == (400, datetime(2024, 3, 25, 14, 5, 59), False)
    assert preview_jpeg(content, "a").startswith(b"\xff\xd8")
    with pytest.raises(Invalid, match="cut off"):
        read_thermogram(content[:-1], "a")


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP"])
def test_a_photo_has_its_time_and_is_its_own_visible_photo(kind):
    taken_at = datetime(2024, 3, 25, 14, 5, 59)
    read = read_thermogram(photo(kind, tags={274: 6, 306: "2025:01:01 00:00:00"} | exif_time(taken_at)), "a")
    assert (read.taken_at, read.photo(100).size) == (taken_at, (30, 40))


@pytest.mark.parametrize("stored", ["0000:00:00 00:00:00", "    :  :     :  :  ", "2024:02:30 10:00:00"])
def test_a_time_that_is_none_is_left_out(stored):
    assert read_thermogram(photo(tags={306: stored}), "a").taken_at is None


def test_a_preview_is_upright():
    assert Image.open(io.BytesIO(preview_jpeg(photo(tags={274: 6}), "a.jpg"))).size == (30, 40)


BAD = {
    "empty": (lambda: b"", "is empty"),
    "heavy": (lambda: photo() + bytes(LARGEST_BYTES), "30 MB"),
    "large PNG": (lambda: photo("PNG", (5001, 5000), "1"), "25 megapixels"),
    "large JPEG": (lambda: photo().replace(struct.pack(">2H", 30, 40), b"\xf0" * 4), "25 megapixels"),
    "large raw": (
        lambda: radiometric_jpeg(SCENE).replace(struct.pack("<3H", 2, 14, 9), b"\2\0" + b"\xf0" * 4),
        "25 megapixels",
    ),
    "cut in data": (lambda: radiometric_jpeg(SCENE)[:500], "cut off"),
    "cut in picture": (lambda: radiometric_jpeg(SCENE)[:-20], "cut off"),
    "cut PNG": (lambda: photo("PNG")[:-30], "cut off"),
    "cut TIFF": (lambda: photo("TIFF", mode="F")[:-30], "cut off"),
    "calibration": (lambda: radiometric_jpeg(SCENE, stored={"r2": 0}), "calibration is impossible"),
    "noise": (lambda: np.random.default_rng(0).bytes(5000), "neither a picture"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_bad_file_is_refused_by_name_and_cause(case):
    make, cause = BAD[case]
    with pytest.raises(Invalid, match=rf"^a\.jpg .*{cause}"):
        read_thermogram(make(), "a.jpg")
