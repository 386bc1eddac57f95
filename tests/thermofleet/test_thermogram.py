import json
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from core.thermal.radiometry import Scene
from data.example.thermogram import radiometric_jpeg
from tests.data.formats.cameras import builders
from tests.data.formats.cameras.examples import CELSIUS, PHOTO, TAKEN_AT

SCENE = np.array([[30.0, 30, 30], [30, 30, 90]])


@pytest.fixture
def file(tmp_path):
    return tmp_path / "fuse.jpg"


def test_figures_with_corrected_settings_and_no_database(run, file, location):
    file.write_bytes(radiometric_jpeg(SCENE, Scene(0.7, 30), stored={"emissivity": 1, "reflected_c": 20}))
    found = json.loads(run("thermogram", file, "--emissivity", "0,7", "--reflected", "86F", "--json").stdout)
    expected = {"width": 3, "height": 2, "min_c": 30, "max_c": 90, "mean_c": 40, "hottest_column": 3, "hottest_row": 2}
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=0.03)
    assert not found["notes"]
    assert not Path(location).exists()


@pytest.mark.parametrize(
    ("stored", "warning"),
    [
        ({"reflected_c": 298}, "298 °C, which is implausible"),
        ({"emissivity": 0}, "stored as 0, which is impossible"),
        ({"emissivity": 0.02}, "above the camera's range"),
        ({"emissivity": 0.7, "reflected_c": 150}, "no temperature for 5 pixels"),
    ],
)
def test_doubtful_settings_get_a_warning(run, file, stored, warning):
    file.write_bytes(radiometric_jpeg(SCENE, stored=stored))
    assert warning in run("thermogram", file).stdout


def test_refusals(run, file):
    assert "No such file" in run("thermogram", file, status=1).stderr
    Image.new("RGB", (8, 8)).save(file)
    assert "temperatures typed in" in run("thermogram", file, status=1).stderr
    file.write_text("20,21\n22,23\n")
    assert "finished temperatures" in run("thermogram", file, "--emissivity", "0.9", status=1).stderr
    assert "from 0.01 to 1" in run("thermogram", file, "--emissivity", "95", status=1).stderr


def test_a_zoomed_picture_leads_with_the_hottest_spot_in_its_frame(run, file):
    celsius = np.full((8, 8), 30.0)
    celsius[0, 0], celsius[4, 3] = 90, 60
    file.write_bytes(builders.flir_jpeg(celsius, zoom=2, taken_at=TAKEN_AT, serial="4711", photo=PHOTO))
    assert "fuse.jpg: hottest 60.0 °C at column 4, row 5" in run("thermogram", file).stdout
    found = json.loads(run("thermogram", file, "--json").stdout)
    assert (found["max_c"], found["framed_max_c"]) == pytest.approx((90, 60), abs=0.03)
    assert (found["taken_at"], found["serial"], found["has_photo"]) == ("2024-03-25T14:05:59", "4711", True)


def test_settings_that_a_make_does_not_use_are_null(run, file):
    file.write_bytes(builders.fluke_zip(CELSIUS))
    found = json.loads(run("thermogram", file, "--emissivity", "0.8", "--json").stdout)
    assert (found["emissivity"], found["reflected_c"], found["humidity"], found["taken_at"]) == (0.8, 20, None, None)
    file.write_bytes(builders.bmt(CELSIUS))
    assert "set emissivity and reflection on the camera" in run("thermogram", file, "--reflected", "9", status=1).stderr


def test_an_unknown_unit_is_asked_for(run, file):
    file.write_bytes(builders.hikmicro_csv(CELSIUS, unit=""))
    assert "--temperature-unit" in run("thermogram", file, status=1).stderr
    assert "hottest 48.9 °C" in run("thermogram", file, "--temperature-unit", "F").stdout
