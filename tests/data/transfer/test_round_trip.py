import io
from contextlib import closing
from datetime import date

import openpyxl
import pytest

from data.db.store import Database
from data.formats.columns import COLUMNS
from data.formats.writing import table_bytes
from data.operations import assets, equipment, histories, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.survey import Survey
from data.transfer.exporting import template_header
from data.transfer.importing.importer import import_files, understand
from reports.imports.outcome import added
from tests.exported import export_rows

AWKWARD = ["=1+1", "+7 812", "-", "@SUM(A1)", "'=quoted", "Total", 'a;b,"c"', "_x0041_", "Буксир «Тест»", "007"]


@pytest.fixture
def everything(example):
    for number, text in enumerate(AWKWARD):
        asset = assets.save(
            example, Asset(name=f"{text} tug", code=f"C{number}", operator=text, notes=f"{text}\nsecond line")
        )
        surveys.save(
            example,
            Survey(
                asset_id=asset.id, date=date(2020, 1, 2), inspected=1234, defects=1, period_months=1.234, notes=text
            ),
        )
    namesake = assets.save(example, Asset(name="Total tug", imo="1234567"))
    boards = equipment.save_many(
        example, [Equipment(asset_id=namesake.id, name=name, joints=50) for name in ("MSB", "=ESB")]
    )
    route = (Coverage(boards[0].id, "MSB", 50, True), Coverage(boards[1].id, "=ESB", 50, False, "Locked; no key"))
    surveys.save(example, Survey(asset_id=namesake.id, date=date(2021, 1, 2), coverage=route))
    return example


@pytest.mark.parametrize(("ending", "together"), [("csv", True), ("xlsx", False)])
def test_export_then_import_gives_the_same_records_and_again_adds_nothing(everything, tmp_path, ending, together):
    exported = {kind: export_rows(everything, kind) for kind in COLUMNS}
    sources = [understand(f"{kind}.{ending}", table_bytes(ending, *table)) for kind, table in exported.items()]
    with closing(Database(tmp_path / "other.db")) as other:
        for some in [sources] if together else [[source] for source in sources]:
            outcome = import_files(other.acting_as(), some)
            assert (outcome.questions, outcome.remarks.wrong, outcome.saved) == ([], [], True)
        for kind, (_, rows) in exported.items():
            assert export_rows(other.acting_as(), kind)[1] == rows
        again = import_files(other.acting_as(), sources)
        assert again.saved
        assert not any(added(again).values())


def test_no_text_becomes_a_formula(everything):
    table = export_rows(everything, "assets")
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(table_bytes("xlsx", *table))).active for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert "\n'=1+1 tug," in table_bytes("csv", *table).decode()


@pytest.mark.parametrize("kind", COLUMNS)
def test_a_template_is_recognised_as_its_kind(kind):
    header = template_header(kind)
    layout = understand(
        "t.csv", table_bytes("csv", header, [["vessel" if name == "kind" else "1" for name in header]])
    ).layout
    assert (layout.kind, [column.field for column in layout.columns]) == (kind, header)


def imported(store, text, **options):
    return import_files(store, [understand("log.csv", text.encode())], **options)


def test_wrong_rows_stop_everything_unless_left_out(store):
    text = "asset,date,inspected,defects\nTest Tug,2020,400,1\nGhost,2021,400,500\n"
    assert not imported(store, text).saved
    assert not assets.directory(store).by_id
    assert imported(store, text, skip_wrong=True).saved
    assert [asset.name for asset in assets.directory(store).by_id.values()] == ["Test Tug"]


def test_a_contradicting_row_is_reported_and_overwrites_nothing(store, tug, survey):
    surveys.save(store, survey())
    outcome = imported(store, "asset,date,defects\n test TUG ,2021-05-04,9\n", skip_wrong=True)
    assert "line 2, column “defects”: “9” contradicts" in str(outcome.remarks.wrong[0])
    assert histories.of_asset(store, tug.id)[0].defects == 4


def test_findings_that_contradict_a_counted_survey_are_refused(store, tug, survey):
    surveys.save(store, survey())
    equipment.save_many(store, [Equipment(asset_id=tug.id, name="MSB", joints=410)])
    outcome = imported(store, "asset,date,equipment,location,spot_c,reference_c\nTest Tug,2021-05-04,MSB,Q1,60,40\n")
    assert "1 defect in 410 joints, which contradicts" in outcome.remarks.wrong[0].message


def test_a_wrong_check_digit_is_a_warning_and_the_row_is_kept_once(store):
    for _ in range(2):
        assert (
            "“1234568” has a wrong check digit"
            in imported(store, "name,imo\nTest Tug,1234568\n").remarks.warnings[0].message
        )
    assert [(asset.name, asset.imo) for asset in assets.directory(store).by_id.values()] == [("Test Tug", "")]


@pytest.mark.parametrize("marks", [("", "1234567", "9074729"), ("1234567", "9074729", ""), ("1234567", "")])
def test_namesakes_with_and_without_a_number_stay_apart(store, marks):
    rows = "".join(f"Test Tug,{mark}\n" for mark in marks)
    for _ in range(2):
        assert imported(store, f"name,imo\n{rows}").saved
    assert imported(store, "asset,imo,date,inspected,defects\nTest Tug,,2020,400,1\n").saved
    known = assets.directory(store).by_id
    assert sorted(asset.imo for asset in known.values()) == sorted(marks)
    assert [known[key].imo for key in histories.of_assets(store, assets.directory(store).by_id)] == [""]
