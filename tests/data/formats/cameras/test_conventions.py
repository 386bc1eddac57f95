"""What holds for every make."""

import io
from datetime import datetime

import numpy as np
import pytest
from PIL import Image

from data.formats.cameras.preview import preview_jpeg
from data.formats.cameras.reading import read_thermogram
from data.language.errors import Invalid
from reports import thermograms
from tests.data.formats.cameras import builders
from tests.data.formats.cameras.examples import CELSIUS, KEPT, PHOTO, READ, SERIAL, TAKEN_AT


def assert_is_the_photo(photo):
    assert (photo.mode, photo.size) == ("RGB", PHOTO.size)
    assert np.abs(np.asarray(photo, int) - np.asarray(PHOTO)).mean() < 8


def preview_size(content, name):
    preview = Image.open(io.BytesIO(preview_jpeg(content, name, 20)))
    assert preview.format == "JPEG"
    return max(preview.size)


@pytest.mark.parametrize("make", READ)
def test_a_file_that_is_read(make):
    content, holds = READ[make]
    read = read_thermogram(content, "a")

    assert (read.why_no_temperatures, read.width, read.height, read.frame) == (None, 14, 9, None)
    # The coarsest makes store tenths of a degree.
    assert read.temperatures() == pytest.approx(CELSIUS, abs=0.051)
    assert read.hottest() == (pytest.approx(120, abs=0.051), 11, 3)
    assert read.stored_settings == (pytest.approx(0.97, abs=0.021), 20)
    assert read.taken_at == (TAKEN_AT if "time" in holds else None)
    assert read.serial == (SERIAL if "serial" in holds else "")
    assert read.has_photo == ("photo" in holds) == (read.photo(100) is not None)
    if read.has_photo:
        assert_is_the_photo(read.photo(100))
        assert read.photo(12).size == (12, 8)
    assert 0 < preview_size(content, "a") <= 20
    assert bool(thermograms.warnings(read, None, None)) == ("unconfirmed" in holds)

    assert read.adjustable == ("counts" in holds) == (read.scene() is not None)
    assert (read.hottest(0.7, 10)[0] > 125) == read.adjustable
    assert read.hottest(0.7, 10)[0] == pytest.approx(read.temperatures(0.7, 10).max())
    with pytest.raises(Invalid, match="Emissivity is 95"):
        read.hottest(95)


@pytest.mark.parametrize("make", READ)
@pytest.mark.parametrize("share", [0.7, 0.97])
def test_a_file_that_is_cut_off_is_refused(make, share):
    content, _ = READ[make]
    with pytest.raises(Invalid, match=r"^a is cut off or corrupt\. \w.+\. Copy it from the camera again\.$"):
        read_thermogram(content[: int(share * len(content))], "a")


@pytest.mark.parametrize("case", KEPT)
def test_a_file_that_is_kept_names_its_make_and_the_way_out(case):
    content, name, make, way_out = KEPT[case]
    read = read_thermogram(content, name)
    assert make in read.why_no_temperatures
    assert way_out in read.why_no_temperatures
    assert not any(word in read.why_no_temperatures for word in ("corrupt", "plain"))
    assert (read.hottest(), read.adjustable, read.needs_unit) == (None, False, False)
    assert read.has_photo == ("with a photo" in case)
    if read.has_photo:
        assert_is_the_photo(read.photo(100))
    assert 0 < preview_size(content, name) <= 20
    assert name in thermograms.photo_verdict(read).text
    assert thermograms.warnings(read, None, None) == []
    thermograms.settings_table(read, None)


@pytest.mark.parametrize("build", [builders.flir_jpeg, builders.fluke_zip, builders.bmt, builders.ijpeg])
def test_a_clock_that_was_never_set_is_reported_as_it_is(build):
    unset = datetime(1999, 12, 31, 23, 22, 49)
    assert read_thermogram(build(CELSIUS, taken_at=unset), "a").taken_at == unset
    bare = read_thermogram(build(CELSIUS), "a")
    assert (bare.taken_at, bare.serial, bare.has_photo) == (None, "", False)
