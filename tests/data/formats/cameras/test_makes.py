"""What is peculiar to one make, on simulated files."""

import struct
from datetime import datetime

import numpy as np
import pytest

from data.formats.cameras.preview import preview_of
from data.formats.cameras.reading import is_camera_zip, read_thermogram
from data.language.errors import Invalid
from data.records.fieldwork.picture import Box
from reports import thermograms
from tests.data.formats.cameras import builders as build
from tests.data.formats.cameras.examples import CELSIUS, PHOTO, SERIAL, TAKEN_AT


def read(content, unit=None):
    return read_thermogram(content, "a", unit)


def warned(content, *settings):
    return " ".join(thermograms.warnings(read(content), *settings))


def test_zoom_keeps_the_hottest_spot_within_the_frame():
    celsius = np.full((40, 80), 30.0)
    celsius[29, 59], celsius[30, 59], celsius[29, 60] = 60, 90, 80
    content = build.flir_jpeg(celsius, zoom=2)
    assert read(content).frame == Box(21, 60, 11, 30)
    assert read(content).hottest() == (pytest.approx(60, abs=0.03), 60, 30)
    assert "the sensor saw 90.0 °C at column 60, row 31" in warned(content)
    celsius[20, 40] = 95
    assert not warned(build.flir_jpeg(celsius, zoom=2))


def test_the_hottest_spot_passes_over_counts_without_a_temperature():
    celsius = np.array([[30.0, 450], [90, 40]])
    thermogram = read(build.flir_jpeg(celsius))
    assert np.isnan(thermogram.temperatures(0.01)[0, 1])
    assert thermogram.hottest(0.01)[1:] == (1, 2)
    assert thermogram.hottest(0.01, 1000) is None
    assert "No pixel" in " ".join(thermograms.warnings(thermogram, 0.01, 1000))


def test_flirs_time_is_moved_to_the_cameras_zone():
    content = build.flir_frames(CELSIUS, taken_at=TAKEN_AT)
    in_utc = struct.pack("<IIh", 1_711_375_559, 0, 0)
    one_hour_east = content.replace(in_utc, in_utc[:8] + struct.pack("<h", -60))
    assert read(one_hour_east).taken_at == datetime(2024, 3, 25, 15, 5, 59)


def test_a_sequence_gives_its_first_frame_and_says_so():
    content = build.flir_frames(CELSIUS, CELSIUS + 50)
    assert read(content).temperatures() == pytest.approx(CELSIUS, abs=0.05)
    assert "only its first frame" in warned(content)
    # The signature inside a record starts no frame.
    assert "first frame" not in warned(build.flir_frames(CELSIUS, model="FFF"))


def test_a_damaged_photo_costs_no_temperatures():
    members = build.fluke_members(CELSIUS) | {"Images/Main/00300020.jpg": build.picture(image=PHOTO)[:-40]}
    thermogram = read(build.zipped(members))
    assert thermogram.hottest()
    assert thermogram.photo(100) is None
    assert preview_of(thermogram, 100).startswith(b"\xff\xd8")


def test_flukes_wrong_emissivity_can_be_corrected():
    content = build.fluke_zip(CELSIUS, emissivity=0.6, stored={10: 0.0})
    assert "stored as 0, which is impossible" in warned(content)
    assert read(content).temperatures(0.6) == pytest.approx(CELSIUS, abs=0.03)


def test_a_joint_beyond_flukes_last_piece_is_still_the_hottest():
    content = build.fluke_zip(np.array([[20, 400.0], [20, 20]]))
    assert read(content).hottest() == (pytest.approx(400, abs=0.01), 2, 1)
    assert "ends at 150.0 °C" in warned(content)


def test_an_old_flukes_date_is_not_guessed():
    assert read(build.fluke_blocks(CELSIUS, taken_at=datetime(2008, 3, 4))).taken_at is None


def test_a_flexcam_gives_its_model_and_serial():
    thermogram = read(build.fluke_flexcam(PHOTO, SERIAL))
    assert (thermogram.camera, thermogram.serial) == ("Fluke SIMULATED", SERIAL)


def test_an_archive_of_pictures_is_no_cameras_file():
    assert is_camera_zip(build.fluke_members(CELSIUS))
    assert not is_camera_zip(["MSB/a.is2", "b.jpg", "unpacked/CameraInfo.gpbenc"])
    with pytest.raises(Invalid, match="neither a picture"):
        read(build.zipped({"a.is2": build.fluke_zip(CELSIUS)}, method=0))


def test_testo_does_not_wrap_above_450_degrees():
    assert read(build.bmt(CELSIUS + 500)).hottest()[0] == pytest.approx(620, abs=0.01)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (build.bmt(CELSIUS, first_emissivity=0.8), "changed after it was taken"),
        (build.bmt(CELSIUS, zoom=2), "zoomed in"),
        (build.bmt(CELSIUS + 600), "ends at 650.0 °C"),
        (build.ijpeg(CELSIUS, model="SIMULATED"), "reads this model"),
        (build.ijpeg(CELSIUS, emissivity=0.9), "allow for the emissivity of 0.9"),
        (build.ijpeg(CELSIUS, emissivity=0.3), "mostly mirrors"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_doubts_are_told(content, warning):
    assert warning in warned(content)


def test_an_upright_phone_turns_the_temperatures_clockwise():
    thermogram = read(build.ijpeg(CELSIUS, upright=True))
    assert (thermogram.width, thermogram.height, thermogram.hottest()[1:]) == (9, 14, (7, 11))


@pytest.mark.parametrize(("shown", "unit"), [((100, -10, 35), 0), ((212, 14, 95), 1)])
def test_uni_t_gives_its_stored_readings(shown, unit):
    thermogram = read(build.uni_t_bmp(*shown, unit=unit))
    readings = thermogram.stored_readings
    assert (readings.max_c, readings.min_c, readings.centre_c) == pytest.approx((100, -10, 35))
    assert "hottest 100.0 °C, centre 35.0 °C and coldest −10.0 °C" in thermograms.photo_verdict(thermogram).text


@pytest.mark.parametrize(
    ("word", "corner", "encoding"),
    [
        ("华氏度", "坐标Y\\X", "gbk"),
        ("华氏度", "坐标Y\\X", "utf-8-sig"),
        ("화씨", "축 X/Y", "cp949"),
        ("℉", "축 X/Y", "utf-16"),
        ("°F", "Axis X/Y", "cp1252"),
        ("Fahrenheit (°F)", "Axis X/Y", "utf-8"),
        ("Градус Фаренгейта", "Ось X/Y", "cp1251"),
    ],
)
def test_hikmicros_fahrenheit_is_known_in_its_languages(word, corner, encoding):
    content = build.hikmicro_csv(CELSIUS * 1.8 + 32, unit=word, corner=corner, encoding=encoding, reflected=68)
    assert read(content).temperatures() == pytest.approx(CELSIUS, abs=0.03)
    assert read(content).stored_settings == (0.95, 20)
    overruled = read(content, "c")
    assert overruled.hottest()[0] == pytest.approx(120)
    assert "is in °F, so it is not read as °C" in thermograms.warnings(overruled)[0]


@pytest.mark.parametrize("word", ["", "Derece", "°C,°F"])
def test_hikmicros_unknown_unit_is_asked_for(word):
    content = build.hikmicro_csv(CELSIUS, unit=word, corner="X/Y", encoding="utf-8", folder="Celsius")
    asked = read(content)
    assert (asked.needs_unit, asked.hottest(), asked.width) == (True, None, 14)
    assert "°C or °F" in asked.why_no_temperatures
    assert preview_of(asked, 100).startswith(b"\xff\xd8")
    assert [read(content, unit).hottest()[0] for unit in "cf"] == pytest.approx([120, 48.89], abs=0.01)
    assert not read(content, "f").needs_unit


def test_a_row_lost_from_hikmicros_table_is_noticed():
    lines = build.hikmicro_csv(CELSIUS).splitlines(keepends=True)
    with pytest.raises(Invalid, match="Line 9 should be row 2"):
        read(b"".join(lines[:8] + lines[9:]))


def test_a_bare_table_is_in_celsius_unless_the_user_says_otherwise():
    assert [read(b"50,41\n32,33\n", unit).hottest()[0] for unit in (None, "f")] == pytest.approx([50, 10])
