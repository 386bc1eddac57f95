import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.formats.columns import COLUMNS
from data.formats.questions import Answers
from data.formats.remarks import Remarks
from data.formats.sheets.opening import read_sheets
from data.formats.tables.finding import find_layout
from data.formats.tables.rows import read_rows
from data.formats.writing import WRITERS, table_bytes


def test_every_unreadable_cell_is_named_at_once(read):
    result = read("Ship,Date,Joints,Defects\nA,2022-02-30,many,1\nA,2023,410,\nA,,410,1\nA,2024,410,1")
    assert result.lines == [5]
    assert [(remark.line, remark.column) for remark in result.wrong] == [
        (2, "Date"), (2, "Joints"), (3, "Defects"), (4, "Date"),
    ]  # fmt: skip
    assert "“many” is not a number" in result.wrong[1].message


@pytest.mark.parametrize(
    "row",
    [
        "Total;;820;3", "ИТОГО:;;;3", ";Всього;;3", "Total for Test Tug;;;3", "Test Tug total;;;3", "Total;2023;410;3",
        "Итого по судну;;;3", "Test Tug;2022;—;—", "Test Tug;2022;410;-", "Test Tug;–;;", "Test Tug;2022;;",
        "Test Tug;2022;no survey;n/a", "Ship;Date;Joints;Defects", ";Signed by the chief engineer;;",
    ],
)  # fmt: skip
def test_rows_that_are_no_surveys_are_listed_as_skipped(read, row):
    result = read(f"Ship;Date;Joints;Defects\nTest Tug;2021;410;1\n{row}\n;2024;410;2")
    assert (result.column("asset"), result.wrong) == (["Test Tug"] * 2, [])
    assert [remark.line for remark in result.skipped] == [3]


def test_names_and_notes_that_only_look_like_totals(read):
    result = read("Ship,Date,Defects,Notes\nTotal Energy,2023,1,Total\nTotal,2024-03-14,1,-\nTotal Energy,,1,")
    assert (result.column("notes"), [remark.line for remark in result.wrong]) == (["Total", "-"], [4])
    assert read("Name,Joints\nTotal Energy,4\nTotal,4").column("name") == ["Total Energy"]


def test_a_name_given_once_brings_its_imo_number_but_lends_it_to_no_other(read):
    result = read('Ship;IMO;Date;Defects\nA;9074729;;\n;;2022;1\n-"-;;2023;1\nB;;2023;1\n;;2024;1')
    assert result.column("asset") == ["A", "A", "B", "B"]
    assert result.column("imo") == ["9074729", "9074729", None, None]


def test_a_new_ship_or_date_ends_the_groups_within_it(read):
    result = read("Ship,Date,Equipment,Location\nA,2023,MSB,Q1\n,,,Q2\nA,,ESB,Q3\n,2024,,Q4\nB,,,Q5")
    assert result.column("date") == ["2023", "2023", "2023", "2024", None]
    assert result.column("equipment") == ["MSB", "MSB", "ESB", None, None]


def test_a_year_column_completes_the_date(read):
    result = read("Year;Date;Defects\n2021;14.03.2021;1\n2022;;1\n2023;14.03;1")
    assert result.column("date") == ["2021-03-14", "2022", "2023-03-14"]


@pytest.mark.parametrize(
    ("cells", "hours"),
    [
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1,234", "2.5"], [1234, 2.5]),
        (["1.234", "2,5"], [1234, 2.5]),
        (["1.234", "1.234,5"], [1234, 1234.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1.234", "7"], [1.234, 7]),
        (["1 234,5 ч", "1\xa0000"], [1234.5, 1000]),
    ],
)
def test_the_decimal_mark_comes_from_the_whole_column(read, cells, hours):
    assert read("Unit\tHours\n" + "".join(f"G1\t{cell}\n" for cell in cells)).column("hours") == hours


@pytest.mark.parametrize(
    ("title", "other", "order", "expected"),
    [
        ("Date", "25/06/2024", None, "2023-04-03"),
        ("Date", "6/25/24 10:30 AM", None, "2023-03-04"),
        ("Date", "05/06/2024", "dmy", "2023-04-03"),
        ("Date", "05/06/2024", "mdy", "2023-03-04"),
        ("Date (MM/DD/YYYY)", "05/06/2024", None, "2023-03-04"),
    ],
)
def test_the_order_of_slashed_dates(read, title, other, order, expected):
    result = read(f"{title},Defects\n03/04/2023,1\n{other},1", date_order=order)
    assert (result.column("date")[0], result.questions, result.wrong) == (expected, [], [])


@pytest.mark.parametrize("others", ["05/06/2024,1", "25/06/2024,1\n06/25/2022,1"])
def test_undecidable_dates_are_one_question(read, others):
    result = read(f"Date,Defects\n03/04/2023,1\n01/02/2021,1\n{others}")
    (question,) = result.questions
    assert "day-first or month-first" in question.message
    assert (question.line, result.wrong) == (2, [])


def test_a_doubtful_side_detail_keeps_its_row(read):
    result = read("Name,Commissioned\nTest Tug,long ago")
    assert result.records == [{"name": "Test Tug"}]
    assert "“long ago”" in result.warnings[0].message


def test_shifted_cells_are_not_misread(read):
    result = read("Date,Period,Defects\n2023,12,5,3\n2024,12,3,\n")
    assert result.lines == [3]
    assert "line 2: the row has 4 cells" in str(result.wrong[0])
    result = read('Date,Defects,Notes\n2022,1,"open\n2023,1,x\n2024,1,shut"\n')
    assert "stray quotation mark" in str(result.wrong[0])


AWKWARD = ["-", "—", "Total", "Итого", "=1+1", "'=1", "@x", '"', "n/a", "#N/A", "name", '="7"', "a,b;c", "007"]


@given(st.sampled_from(AWKWARD), st.sampled_from([*AWKWARD, "two\nlines", "," * 40 + "\n,"]))
def test_an_exported_row_means_just_what_it_says(name, notes):
    record = {"name": name, "code": name, "notes": notes, "limit_rate": 1.234, "kind": "vessel", "simulated": False}
    for ending in WRITERS:
        content = table_bytes(ending, list(COLUMNS["assets"]), [[record.get(field) for field in COLUMNS["assets"]]])
        layout = find_layout(read_sheets(content, "export"), "export", Answers())
        assert [row.values for row in read_rows(layout, "export", Answers(), Remarks())] == [record]


@pytest.mark.parametrize("written", ["9074729.0", "9,074,729", "9 074 729"])
def test_an_imo_number_formatted_as_a_number(read, written):
    assert read(f"Name;IMO\nTest Tug;{written}\nTotal;{written}").column("imo") == ["9074729"]


def test_a_point_in_a_count_separates_thousands(read):
    result = read("Date;Joints;Defects\n2023;1.410;2\n2024;1.000;2")
    assert (result.column("inspected"), len(result.warnings)) == ([1410, 1000], 1)


def test_a_point_that_may_separate_thousands_of_hours_is_asked_about(read):
    log = "Unit;Hours\nDG1;800\nDG1;1.200"
    (question,) = read(log).questions
    assert (question.line, question.column, question.topic) == (3, "Hours", "as_written")
    confirmed = read(log, as_written=True)
    assert (confirmed.column("hours"), confirmed.questions) == ([800, 1.2], [])
    assert read(f"{log}\nDG1;7.5").questions == []


def test_a_second_table_with_other_columns_stops_the_import(read):
    result = read("Date,Joints,Defects\n2023,4,2\n\nDate,Defects,Joints\n2024,2,4")
    assert "line 4: another table starts here" in str(result.questions[0])
