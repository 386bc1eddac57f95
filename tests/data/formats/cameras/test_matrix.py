import numpy as np
import pytest

from data.formats.cameras.reading import read_thermogram
from data.language.errors import Invalid

EXPECTED = np.array([[20.5, 21, -5], [30, 100, 25.5]])
LAYOUTS = {
    "bare": "20.5,21,-5\n30,100,25.5",
    "tabs": "20,5\t21\t-5\r\n30\t100\t25,5\r\n",
    "spaces": "20.5  21 -5\n30 100  25.5\n",
    "quoted commas": '"20,5","21,0","-5,0"\n"30,0","100,0","25,5"\n',
    "FLIR Tools": "Файл:;C:\\IR_20240101_0001.jpg\nEmissivity:;0,95\n\nFrame 1;20,5;21;-5\n;30;100;25,5\n",
    "kelvin": "Units = Temperature (K)\n\n293.65,294.15,268.15\n303.15,373.15,298.65\n",
    "Fluke in °F": "All temperatures in °F.\n\nC:\\IR1.IS2\n\n,1,2,3,\n1,68.9,69.8,23,\n2,86,212,77.9,\n",
    "footer": "20.5;21;-5\n30;100;25.5\n\nMax;100\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_and_encodings(layout, encoding):
    read = read_thermogram(LAYOUTS[layout].encode(encoding), "a.jpg")
    assert (read.media_type, read.width, read.height) == ("text/csv", 3, 2)
    assert read.temperatures() == pytest.approx(EXPECTED)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("20,21,22\n20,21,22\n20,2", "Line 3 does not hold 3"),
        ("20,21,22,\n20,21,22,\n20,21,2", "unfinished"),
        ("20,21,22\n20,nan,22\n", "Line 2 has “nan”"),
        ("20,x,22\n20,21,22\n20,21,22\n", "Line 1 has “x”"),
        ("20,21,22\n20,,22\n", "Line 2 has an empty cell"),
        ("14000,14001\n14002,14003\n", "raw counts"),
        ("Frame 1,20,21\n,20,21\nFrame 2,20,21\n,20,21\n", "one picture to a file"),
        ("year,inspected,defects\n2001,848,7\n2002,848,5\n", "neither a picture"),
        (",1,2,3,\n", "neither a picture"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(Invalid, match=cause):
        read_thermogram(text.encode(), "a.csv")


@pytest.mark.parametrize("mark", [".", ","])
def test_every_cell_quoted(mark):
    text = '"20.5","21.25"\n"23.5","61.75"\n'.replace(".", mark)
    assert read_thermogram(text.encode(), "quoted.csv").temperatures().tolist() == [[20.5, 21.25], [23.5, 61.75]]


def test_numbered_rows_under_a_word_survive_a_spreadsheets_number_format():
    text = "X/Y;0,00;1,00;2,00\n0,00;20,50;21,00;-5,00\n1,00;30,00;100,00;25,50\n"
    assert read_thermogram(text.encode(), "a.csv", "c").temperatures() == pytest.approx(EXPECTED)
