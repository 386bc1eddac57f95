"""HIKMICRO Analyzer's CSV, whose settings are words in the program's language and code page."""

import re
import unicodedata
from itertools import pairwise

from data.formats.cameras.recording import plausible_settings
from data.formats.cameras.text.matrix import Matrix
from data.formats.cameras.text.scales import Scale, as_thermogram, in_celsius
from data.formats.cameras.thermogram import Thermogram
from data.language.messages import say
from data.records.fieldwork.picture import Unit

_CODE_PAGES = ("gbk", "big5", "cp949", "cp932", "cp1251", "cp1252")
_MOST_HEADER_BYTES = 2**17
# Each must fill a cell, so that the name of a folder cannot pass for the unit.
_SCALES: dict[Scale, str] = {
    "c": r"° ?[cс]|(degrees? )?(celsius|centigrade)|[摄攝摂]氏度?|섭씨|(градусы? )?цельси[йя]",
    "f": r"° ?f|(degrees? )?fahrenheit|[华華]氏度?|화씨|(градусы? )?фаренгейта?",
    "k": r"kelvin|开尔文|켈빈|кельвин",
}
_EMISSIVITY = r"emissivity|发射率|방사율"
_REFLECTED = r"reflect\w* temp\w*\.?|反射温度|반사 ?온도"
_NUMBER = re.compile(r"-?[0-9]{1,4}([.,][0-9]{1,6})?")


def read_table(matrix: Matrix, content: bytes, name: str, unit: Unit | None) -> Thermogram | None:
    if not matrix.corner:
        return None
    rows = _header_rows(matrix, content)
    cells = {cell for row in rows for cell in row}
    named = [scale for scale, words in _SCALES.items() if any(_names(words, cell) for cell in cells)]
    stated = named[0] if len(named) == 1 else None
    camera = "HIKMICRO" if re.search(r"X ?[/\\] ?Y|Y ?[/\\] ?X", matrix.corner) else ""
    # Settings are sure to name the unit somewhere. Without them it is a bare table, like any other program's.
    if any(rows) and not (stated or unit):
        height, width = matrix.values.shape
        reason = say("The table names no unit that Thermofleet knows. Say whether it is in °C or °F.")
        return Thermogram(name, "text/csv", width, height, reason, camera, needs_unit=True, takes_unit=True)
    reflected = _number_after(_REFLECTED, rows)
    reflected_c = None if reflected is None else in_celsius(reflected, stated or unit or "c")
    settings = plausible_settings(_number_after(_EMISSIVITY, rows), reflected_c)
    return as_thermogram(matrix, name, stated, unit, camera=camera, settings=settings)


def _header_rows(matrix: Matrix, content: bytes) -> list[list[str]]:
    """The filled cells above the table, in every code page that they could be in."""
    encodings = (matrix.encoding,) if matrix.encoding.startswith("utf") else _CODE_PAGES
    rows = []
    for encoding in encodings:
        text = unicodedata.normalize("NFKC", content[:_MOST_HEADER_BYTES].decode(encoding, "replace")).lower()
        for line in re.split(r"\r\n?|\n", text, maxsplit=matrix.first_line)[: matrix.first_line - 1]:
            cells = (cell.strip(' "') for cell in re.split(f"[:{matrix.delimiter or ' '}]+", line))
            rows.append([cell for cell in cells if cell])
    return rows


def _names(words: str, cell: str) -> bool:
    """As in “Celsius” or “Celsius (°C)”."""
    return bool(re.fullmatch(rf"({words})( ?\(({words})\))?", cell))


def _number_after(title: str, rows: list[list[str]]) -> float | None:
    for row in rows:
        for cell, following in pairwise(row):
            if _NUMBER.fullmatch(following) and re.fullmatch(title, cell):
                return float(following.replace(",", "."))
    return None
