"""Exports go through the fleet a few assets at a time, and say what they would if they held it whole."""

import csv
import io
import tempfile
from dataclasses import replace
from datetime import date
from itertools import count

import openpyxl
import pytest

from data.formats import writing
from data.formats.columns import WORK_LIST
from data.formats.writing import WRITERS, table_bytes
from data.language.errors import Forbidden, Invalid
from data.operations import assets, defects, repairs, surveys
from data.operations.machines import runs
from data.records.access import Actor
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.survey import Survey
from data.records.machines.run import Run
from data.transfer import exporting, sorting
from tests.loading import watch_loads
from tests.reports.printing.ships import Ship

# Entered out of the order of their names. Against a like joint, 38 °C is mild and 92 °C in the worst band.
SPOTS = {"Echo": 37.5, "Alpha": 38, "Delta": 92, "Bravo": 38, "Charlie": 95}
NAMES = sorted(SPOTS)
AT_ONCE = 2


@pytest.fixture
def ships(store, monkeypatch):
    monkeypatch.setattr(exporting, "ASSETS_AT_ONCE", AT_ONCE)
    monkeypatch.setattr(sorting, "MOST_IN_MEMORY", AT_ONCE)
    fleet = {name: Ship(store, 2, name) for name in SPOTS}
    for name, ship in fleet.items():
        ship.survey(date(2024, 3, 1), ship.finding(0, "Q1", SPOTS[name]))
        surveys.save(store, Survey(asset_id=ship.asset.id, date=date(2023, 3, 1), inspected=200, defects=0))
        first, second = ({"asset_id": ship.asset.id, "equipment_id": board.id} for board in ship.boards)
        dated = [Run(**second, hours=hours, date=date(2024, hours, 1)) for hours in (9, 3)]
        runs.save_many(store, [*dated, Run(**first, hours=7, date=date(2024, 1, 1)), Run(**first, hours=5)])
    return fleet


def exported(store, kind, ending, columns):
    file = io.BytesIO()
    exporting.export(store, kind, ending, file)
    if ending == "csv":
        header, *rows = csv.reader(io.StringIO(file.getvalue().decode("utf-8-sig")))
    else:
        header, *rows = openpyxl.load_workbook(file).active.values
    return [" ".join(str(row[header.index(name)]) for name in columns.split()) for row in rows]


@pytest.mark.parametrize("ending", WRITERS)
@pytest.mark.parametrize(
    ("kind", "columns", "of_each"),
    [
        ("assets", "name simulated", ["yes"]),
        ("equipment", "asset equipment joints", ["Board 1 100", "Board 2 100"]),
        ("surveys", "asset date inspected defects", ["2023-03-01 200 0", "2024-03-01 200 1"]),
        ("findings", "asset date equipment location", ["2024-03-01 Board 1 Q1"]),
        ("runs", "asset unit hours", ["Board 1 7", "Board 1 5", "Board 2 3", "Board 2 9"]),
    ],
)
def test_rows_come_by_asset_across_batches(store, ships, kind, columns, of_each, ending):
    assert exported(store, kind, ending, columns) == [f"{name} {row}" for name in NAMES for row in of_each]


def test_new_defects_of_itemised_surveys_come_from_each_batchs_histories(store, ships):
    assert exported(store, "surveys", "csv", "new_defects") == ["", "1"] * len(NAMES)


def test_runs_come_as_the_pages_list_them(store, ships):
    listed = [run.hours for unit, held in runs.by_unit(store).items() for run in held if unit in ships["Alpha"].boards]
    assert list(map(float, exported(store, "runs", "csv", "hours")[:4])) == listed


def test_runs_are_not_for_an_insurer(database, ships):
    insurer = database.acting_as(Actor("insurer", "insurer", frozenset({ships["Alpha"].asset.id})))
    assert exported(insurer, "surveys", "csv", "asset") == ["Alpha", "Alpha"]
    with pytest.raises(Forbidden):
        exported(insurer, "runs", "csv", "asset")


@pytest.mark.parametrize("ending", WRITERS)
def test_defects_are_in_one_order_across_batches(store, ships, ending):
    repairs.record(store, defects.of_assets(store, [ships["Charlie"].asset.id]), Repair(date(2024, 3, 2)))
    echo = ships["Echo"]
    echo.survey(date(2023, 9, 1), echo.finding(0, "Q1", 37.5))
    assets.save(store, replace(ships["Bravo"].asset, archived=True))
    listed = exported(store.database.acting_as(), WORK_LIST, ending, "asset status")
    assert listed == ["Delta open", "Echo open", "Alpha open", "Charlie repaired"]


@pytest.mark.parametrize("kind", ["equipment", "surveys", "findings", "runs", WORK_LIST])
def test_only_a_few_assets_records_are_loaded_at_once(store, ships, monkeypatch, kind):
    assets.directory(store)
    loads = watch_loads(monkeypatch)
    exporting.export(store, kind, "csv", io.BytesIO())
    assert max(len({record.asset_id for record in load}) for load in loads) == AT_ONCE


def test_rows_are_written_as_they_are_read_and_all_are_of_one_moment(database, store, ships, monkeypatch):
    last = ships[NAMES[-1]].asset

    def write_while_another_saves(file, header, rows):
        loads = watch_loads(monkeypatch)
        first = next(rows)
        assert not any(getattr(record, "asset_id", None) == last.id for load in loads for record in load)
        surveys.save(database.acting_as(), Survey(asset_id=last.id, date=date(2025, 1, 1), inspected=200, defects=0))
        assert len([first, *rows]) == 2 * len(NAMES)

    monkeypatch.setitem(WRITERS, "watched", write_while_another_saves)
    exporting.export(store, "surveys", "watched", io.BytesIO())
    assert len(exported(database.acting_as(), "surveys", "csv", "asset")) == 2 * len(NAMES) + 1


@pytest.mark.parametrize("ending", WRITERS)
def test_a_writer_lets_go_of_each_row(ending):
    held = set()
    numbers = count()

    class Row(list):
        def __init__(self):
            super().__init__([next(numbers)])
            held.add(self[0])
            assert len(held) <= 3

        def __del__(self):
            held.remove(self[0])

    table_bytes(ending, ["number"], (Row() for _ in range(50)))


def test_text_of_any_kind_stays_text_in_a_workbook():
    texts = ["plain", "=1+1", "\u200b=1+1", " =1", "#N/A", "#1 pump", "+7", "007"]
    content = table_bytes("xlsx", ["name", "count"], [[text, 1] for text in texts])
    _, *rows = openpyxl.load_workbook(io.BytesIO(content)).active
    assert [text.value for text, _ in rows] == ["plain", "=1+1", "=1+1", "=1", "#N/A", "#1 pump", "+7", "007"]
    assert {(text.data_type, number.data_type) for text, number in rows} == {("s", "n")}


def test_a_workbook_that_fails_half_way_leaves_no_temporary_file(tmp_path, monkeypatch):
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    with pytest.raises(Invalid, match="too long"):
        table_bytes("xlsx", ["notes"], [["short"], ["long" * 10_000]])
    assert not list(folder.iterdir())


def test_more_rows_than_excel_opens_are_refused(monkeypatch):
    monkeypatch.setattr(writing, "_MOST_ROWS", 3)
    assert openpyxl.load_workbook(io.BytesIO(table_bytes("xlsx", ["count"], [[1], [2]]))).active.max_row == 3
    with pytest.raises(Invalid, match="Export as CSV"):
        table_bytes("xlsx", ["count"], [[1], [2], [3]])


def test_a_command_that_fails_half_way_leaves_the_earlier_file_and_prints_no_rows(run, ships, tmp_path, monkeypatch):
    def fail_at_the_last(store, asset_ids, real=surveys.of_assets):
        if ships[NAMES[-1]].asset.id in asset_ids:
            raise Invalid("Cut short.")
        return real(store, asset_ids)

    monkeypatch.setattr(surveys, "of_assets", fail_at_the_last)
    (file := tmp_path / "surveys.csv").write_text("yesterday's")
    run("export", "surveys", "-o", file, status=1)
    assert file.read_text() == "yesterday's"
    assert run("export", "surveys", status=1).stdout == ""
