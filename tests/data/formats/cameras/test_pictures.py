import io
import struct
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from data.example.thermogram import radiometric_jpeg, simulated_thermogram
from data.formats.cameras.preview import preview_jpeg
from data.formats.cameras.reading import LARGEST_BYTES, read_thermogram
from data.language.errors import Invalid

SCENE = np.random.default_rng(1).normal(30, 1, (9, 14)) + np.arange(14) * 4


def photo(kind="JPEG", size=(40, 30), mode="RGB", tags=()):
    written = io.BytesIO()
    exif = Image.Exif()
    exif.update(tags)
    Image.new(mode, size).save(written, kind, exif=exif)
    return written.getvalue()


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
    ("kind", "mode"), [("JPEG", "CMYK"), ("PNG", "RGBA"), ("GIF", "P"), ("BMP", "1"), ("TIFF", "I;16"), ("WEBP", "RGB")]
)
def test_any_other_picture_is_a_photo_whatever_its_name(kind, mode):
    content = photo(kind, mode=mode)
    read = read_thermogram(content, "a.csv")
    assert (read.media_type, read.width, read.height) == (f"image/{kind.lower()}", 40, 30)
    assert f"plain {kind}" in read.why_no_temperatures
    assert Image.open(io.BytesIO(preview_jpeg(content, "a.csv", 20))).size == (20, 15)


def test_a_heic_photo_is_kept_if_whole():
    boxes = {b"ftyp": b"heic", b"meta": b"ispe" + struct.pack(">3I", 0, 400, 300), b"mdat": bytes(50)}
    content = b"".join(struct.pack(">I", len(body) + 8) + kind + body for kind, body in boxes.items())
    assert read_thermogram(content, "a").width == 400
    assert preview_jpeg(content, "a").startswith(b"\xff\xd8")
    with pytest.raises(Invalid, match="cut off"):
        read_thermogram(content[:-1], "a")


def test_another_makers_format_is_named():
    assert "DJI's own" in read_thermogram(photo(tags={271: "DJI"}), "a.jpg").why_no_temperatures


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
    "calibration": (lambda: radiometric_jpeg(SCENE, stored={"r2": 0}), "calibration is impossible"),
    "noise": (lambda: np.random.default_rng(0).bytes(5000), "neither a picture"),
}


@pytest.mark.parametrize("case", BAD)
def test_a_bad_file_is_refused_by_name_and_cause(case):
    make, cause = BAD[case]
    with pytest.raises(Invalid, match=rf"^a\.jpg .*{cause}"):
        read_thermogram(make(), "a.jpg")


VALID = [
    radiometric_jpeg(SCENE),
    radiometric_jpeg(SCENE, png_order="<"),
    photo("PNG"),
    "All temperatures in °F.\n,1,2,3,\n1,70.5,71,72,\n2,73,74,75.5,\n".encode(),
    "Frame 1;20,5;21\n;22;23,5\n".encode("utf-16"),
]
EDITS = st.lists(st.tuples(st.integers(0, 1400), st.binary(min_size=1, max_size=4)), min_size=1, max_size=6)


@settings(max_examples=400)
@given(st.sampled_from(VALID), EDITS, st.none() | st.integers(0, 5000))
def test_a_mutated_file_gives_a_result_or_our_error_in_bounded_memory(valid, edits, cut):
    content = bytearray(valid)
    for place, patch in edits:
        content[place % len(valid) : place % len(valid) + len(patch)] = patch
    tracemalloc.start()
    try:
        celsius = temperatures(bytes(content[:cut]))
        assert -273.15 <= np.nanmin(celsius) <= np.nanmax(celsius) <= 5000
        preview_jpeg(bytes(content[:cut]), "a.jpg")
    except Invalid as error:
        assert "a.jpg" in str(error)
    finally:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < 20 * 2**20
