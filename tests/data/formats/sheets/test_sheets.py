import io
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.formats.questions import Answers
from data.formats.remarks import Remarks
from data.formats.sheets import workbooks
from data.formats.sheets.opening import LARGEST_BYTES, read_sheets
from data.formats.tables.finding import find_layout
from data.formats.tables.rows import read_rows
from data.language.errors import Invalid

HEADER = ["Ship", "Date", "Joints", "Defects"]
SURVEY = {"asset": "Тест", "date": "2024-03-14", "inspected": 410, "defects": 2}


def repacked(content, path, old, new):
    changed = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(changed, "w", ZIP_DEFLATED) as target:
        assert old in source.read(path)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == path else source.read(name))
    return changed.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "koi8-r", "cp866"]
)
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\r\r\n")])
def test_encodings_delimiters_and_line_ends(read, encoding, delimiter, end):
    text = "Судно,Дата,Осмотрено,Дефектов\nТест,14.03.2024,410,2\n".replace(",", delimiter).replace("\n", end)
    result = read(text.encode(encoding))
    assert (result.records, result.lines) == ([SURVEY], [2])


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(
            (name, encoding)
            for name in ["Тест", "ПС-200", "ГЭС-12", "Пробный рейс", "ОПЫТНЫЙ", "Чайка", "Северная", "Щит 1"]
            for encoding in ["cp1251", "koi8-r", "cp866"]
        ),
        *((name, "cp1251") for name in ["Підстанція Їжак", "Дослідне", "Test — 5 °C"]),
        *((name, "cp1252") for name in ["Test Tromsø", "Übung", "Essai côtier", "Prøve Æ", "Señal", "Test’s Tug"]),
    ],
)
def test_one_name_is_enough_to_tell_the_code_page(read, name, encoding):
    assert read(f"name,joints\n{name},4\n".encode(encoding)).column("name") == [name]


def test_a_code_page_that_cannot_be_told_is_asked_for(read):
    content = "name\nTest у\n".encode("cp1251")
    with pytest.raises(Invalid, match=r"cannot be told.*--encoding"):
        read(content)
    assert read(content, encoding="cp1251").column("name") == ["Test у"]
    with pytest.raises(Invalid, match="“klingon” is not an encoding"):
        read(content, encoding="klingon")


def test_a_sep_line_is_obeyed_and_counted(read):
    result = read("sep=:\nShip:Date:Joints:Defects\nТест:2024-03-14:410:2")
    assert (result.records, result.lines, result.skipped) == ([SURVEY], [3], [])


def test_one_column_of_names_keeps_its_commas(read):
    assert read("Name\nTest Tug, the second\nTest Crane, old\n").column("name")[0] == "Test Tug, the second"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b" ,,\n\n", "is empty"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\0\0\1\2" * 50, "not a table"),
        (b"name\nTest\0Tug\n", "line 2: a NUL"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b'name\nTest Tug\n"Test Crane\nTest Ferry\n', "line 3: a quotation mark"),
        ("name\nПробный\n".encode() + b"\xff\n", "line 3: this is not valid utf-8"),
    ],
)
def test_what_is_no_table_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(Invalid, match=cause):
        read(content)


def test_limits(read, xlsx, monkeypatch):
    with pytest.raises(Invalid, match="larger than 50 MB"):
        read(bytes(LARGEST_BYTES + 1))
    with pytest.raises(Invalid, match="more than 500,000 rows"):
        read(b"name\n" + b"a\n" * 600_000)
    with pytest.raises(Invalid, match="spans more than 20,000,000 cells"):
        read(repacked(xlsx([["name"], ["far"]]), "xl/worksheets/sheet1.xml", b'r="A2"', b'r="XFD1000000"'))
    monkeypatch.setattr(workbooks, "LARGEST_UNPACKED_BYTES", 2**20)
    with pytest.raises(Invalid, match="unpacks to more than 1 MB"):
        read(repacked(xlsx([["name"]]), "xl/worksheets/sheet1.xml", b"<sheetData>", b"<sheetData>" + b" " * 2**20))


def test_a_table_on_a_later_sheet_away_from_its_corner(read, workbook):
    log = [[None], [None], [None, *HEADER], [None, "Тест", 45365, 410.0, 2], [None], [None, "Тест", 2023, 410, "two"]]
    result = read(workbook({"Cover": [["Vessel", "Тест"], ["Owner", "None"]], "Log": log}))
    assert result.records == [SURVEY]
    assert [(remark.line, remark.column) for remark in result.wrong] == [(6, "Defects")]


def test_merged_headers_and_cells(read, workbook):
    rows = [
        ["Ship", "Date", "Defects", None, "Joints"],
        [None, None, "All", "New", None],
        ["Test Tug", 2023, 2, 1, 410],
        [None, 2024, 3, 2, None],
    ]
    result = read(workbook({"Log": rows}, merged=[(0, 1, 0, 0), (0, 0, 2, 3), (2, 3, 0, 0), (2, 3, 4, 4)]))
    assert result.records[1] == {"asset": "Test Tug", "date": "2024", "defects": 3, "new_defects": 2, "inspected": 410}


def test_a_cell_shown_as_a_percentage(read, workbook):
    content = workbook({"Log": [["Date", "Defects", "Load, %"], [2024, 1, 0.6]]}, percent=[(1, 2)])
    assert read(content).column("load_percent") == [60]


def test_several_sheets_of_data_are_all_found(read, workbook):
    content = workbook({"One": [HEADER, ["A", 2023, 4, 1]], "Two": [HEADER, ["B", 2023, 4, 1]], "Blank": [HEADER]})
    assert read(content).siblings == ["Two"]
    assert read(content, sheet="two").column("asset") == read(content, sheet="2").column("asset") == ["B"]
    assert "no sheet “Three”" in read(content, sheet="Three").problems


@pytest.mark.parametrize(("cell", "shown"), [("#DIV/0!", "#DIV/0!"), ("=1+1", "#NOT CALCULATED")])
def test_a_failed_formula_is_not_an_empty_cell(read, xlsx, cell, shown):
    result = read(xlsx([[*HEADER, "New"], ["Test Tug", 2024, 410, 2, cell]]))
    assert result.records == []
    assert f"line 2, column “New”: “{shown}”" in str(result.wrong[0])


PIECES = ["name", "date", "defects", "unit", "hours", "Итого", "1", "2,5", "03/04/23", "-", *',,;;\n\n\t" é²']


@given(
    st.one_of(st.binary(), st.lists(st.sampled_from(PIECES), max_size=40).map(lambda parts: "".join(parts).encode()))
)
def test_any_bytes_are_read_or_refused_and_no_line_is_lost(content):
    try:
        layout = find_layout(read_sheets(content, "log"), "log", Answers())
    except Invalid as error:
        assert "log" in str(error)
        return
    remarks = Remarks()
    lines = {row.line for row in read_rows(layout, "log", Answers(date_order="dmy"), remarks)}
    lines |= {remark.line for remark in remarks.wrong + remarks.skipped}
    assert lines >= {line for line, _ in layout.sheet.rows[layout.first_row :]}


SHEET = "xl/worksheets/sheet1.xml"


def with_rows(xlsx, rows, after=b""):
    """A workbook with the header “name”, and these rows of raw XML under it."""
    return repacked(xlsx([["name"]]), SHEET, b"</sheetData>", rows + b"</sheetData>" + after)


def cells_under_header(content):
    return [cells for _, cells in read_sheets(content, "log")[0].rows[1:]]


@pytest.mark.parametrize("doctype", [b"<!DOCTYPE a>", b'<!DOCTYPE a [<!ENTITY word "tug">]>'])
@pytest.mark.parametrize(
    ("path", "root"), [(SHEET, b"<worksheet"), ("xl/styles.xml", b"<styleSheet"), ("xl/workbook.xml", b"<workbook ")]
)
def test_a_dtd_is_refused(xlsx, path, root, doctype):
    with pytest.raises(Invalid, match="damaged") as refusal:
        read_sheets(repacked(xlsx([["name"]]), path, root, doctype + root), "log")
    assert "DTD" in str(refusal.value.__cause__)


@pytest.mark.parametrize("shape", ["deep", "many names", "long tag"])
def test_xml_that_would_cost_the_parser_too_much_is_refused(xlsx, shape):
    shapes = {
        "deep": b"<a>" * 50_000 + b"</a>" * 50_000,
        "many names": b"".join(b"<a%d/>" % number for number in range(20_000)),
        "long tag": b'<a b="' + b"c" * 5 * 2**20 + b'"/>',
    }
    with pytest.raises(Invalid, match="damaged") as refusal:
        read_sheets(with_rows(xlsx, b"", after=shapes[shape]), "log")
    assert "not shaped like" in str(refusal.value.__cause__)


@pytest.mark.parametrize("control", [b"\x0b", b"&#11;", b"&#x0B;"])
def test_control_characters_in_a_cell_do_not_make_a_workbook_damaged(xlsx, control):
    # Long enough to be cut by the end of several blocks.
    row = b'<row r="2"><c r="A2" t="inlineStr"><is><t>a' + control * 60_000 + b"b</t></is></c></row>"
    assert cells_under_header(with_rows(xlsx, row)) == [["a" + "\v" * 60_000 + "b"]]


def test_only_a_formula_without_its_result_is_not_calculated(xlsx):
    row = (
        b'<row r="2"><c r="A2"><f>1+1</f><v>2</v></c><c r="B2" t="str"><f>""</f><v></v></c>'
        b'<c r="C2"><f>1+2</f></c><c r="D2"><v>4</v></c></row>'
    )
    validation = b'<extLst><ext><xm:f xmlns:xm="urn:test">A1</xm:f></ext></extLst>'
    assert cells_under_header(with_rows(xlsx, row, after=validation)) == [[2, "", "#NOT CALCULATED", 4]]


def test_cells_without_an_address_follow_one_another(xlsx):
    row = b'<row><c><v>1</v></c><c t="e"><v>#REF!</v></c></row>'
    assert cells_under_header(with_rows(xlsx, row)) == [[1, "#REF!"]]
