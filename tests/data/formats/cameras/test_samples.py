"""Real files. Each expected value is from the maker's export, the camera's screen or another decoder."""

from datetime import datetime

import numpy as np
import pytest

from data.formats.cameras.reading import read_thermogram
from reports import thermograms


@pytest.fixture
def read(samples):
    return lambda name, unit=None: read_thermogram((samples / "cameras" / name).read_bytes(), name, unit)


@pytest.mark.parametrize(("name", "within"), [("Panel", 0.15), ("Air_Gap", 0.15), ("Compressor", 0.05)])
def test_every_pixel_matches_flukes_software(read, samples, name, within):
    lines = (samples / "cameras" / f"{name}.txt").read_text("utf-16").replace(",", ".").splitlines()
    fahrenheit = np.array([line.split()[1:] for line in lines if line[:1].isdigit()], float)
    # SmartView cuts off at the top of the camera's range.
    ours = np.minimum(read(f"{name}.is2").temperatures(), 80)
    assert np.abs(ours - (fahrenheit - 32) / 1.8).max() < within


@pytest.mark.parametrize(
    ("name", "lowest", "highest", "within"),
    [
        ("IR_EXAMPLE.BMT", 23.15, 45.61, 0.01),
        ("230201152910.irg", 19.4, 142.0, 0.1),
        ("example.irg", 25.85, 49.23, 0.01),
        ("flirpy_frame_000000_le.fff", 22.94, 29.50, 0.01),
        ("hikmicro-zh.csv", 30.6, 94.6, 0.001),
        ("hikmicro-en.csv", 30.6, 94.6, 0.001),
    ],
)
def test_coldest_and_hottest(read, name, lowest, highest, within):
    thermogram = read(name)
    assert (thermogram.temperatures().min(), thermogram.hottest()[0]) == pytest.approx((lowest, highest), abs=within)


@pytest.mark.parametrize(
    ("name", "centre", "within"), [("230201152910.irg", 77.5, 0.1), ("flir_e5_2-pip.jpg", 27, 0.5)]
)
def test_the_centre_matches_the_screen(read, name, centre, within):
    thermogram = read(name)
    middle = thermogram.temperatures()[thermogram.height // 2, thermogram.width // 2]
    assert middle == pytest.approx(centre, abs=within)


def test_the_box_in_the_p2_pros_picture(read):
    box = read("p2pro_test.jpg").temperatures()[36:203, 22:156]
    assert (box.min(), box.max()) == pytest.approx((24.5, 27.4), abs=0.4)


def test_the_frame_of_a_zoomed_picture(read):
    thermogram = read("FLIR_T640.jpg")
    assert thermogram.hottest()[0] == pytest.approx(66.1, abs=0.05)
    assert "97.7 °C" in thermograms.warnings(thermogram)[0]


@pytest.mark.parametrize(("name", "highest"), [("IMG_Fahrenheit.bmp", 21.7), ("IMG_LargeRange.bmp", 150)])
def test_uni_t(read, name, highest):
    assert read(name).stored_readings.max_c == pytest.approx(highest, abs=0.05)


@pytest.mark.parametrize(
    ("name", "taken_at", "serial"),
    [
        ("Compressor.is2", datetime(2013, 9, 4, 13, 28, 40), "G13080059"),
        ("FLIR_T640.jpg", datetime(2020, 11, 10, 10, 39, 48), "55908724"),
        # Edited in 2022, which its EXIF DateTime gives.
        ("flir_e5_2-pip.jpg", datetime(2018, 5, 2, 13, 22, 59), "63904677"),
        ("p2pro_test.jpg", datetime(2023, 9, 30, 18, 19, 55), "P200163D12871711"),
        ("Motor.is2", None, "40948-2754"),
    ],
)
def test_time_and_serial(read, name, taken_at, serial):
    thermogram = read(name)
    assert (thermogram.taken_at, thermogram.serial) == (taken_at, serial)


@pytest.mark.parametrize(
    "name", ["Panel.is2", "Compressor.is2", "Motor.is2", "IR_EXAMPLE.BMT", "example.irg", "FLIR_T640.jpg"]
)
def test_visible_photos(read, name):
    assert 75 <= max(read(name).photo(100).size) <= 100


def test_files_without_temperatures(read):
    assert "Fluke SmartView" in read("Motor.is2").why_no_temperatures
    assert "names no unit, so it is read as °C" in read("hikmicro-en.csv").caveats[0]
    drone = read("../thermograms/dji_m2ea.jpg")
    assert "DJI's own" in drone.why_no_temperatures
    assert not drone.has_photo
