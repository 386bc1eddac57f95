"""Each sample log and register, through the command."""

import csv
import io
import json
from pathlib import Path

import pytest

LOGS = Path(__file__).parents[3] / "logs"


@pytest.fixture
def register(run, tmp_path):
    def load(text):
        (file := tmp_path / "register.csv").write_text(text)
        run("import", file)

    return load


def imported(run, *arguments):
    return json.loads(run("import", *arguments, "--json").stdout)


def exported(run, kind):
    return list(csv.DictReader(io.StringIO(run("export", kind).stdout)))


def surveys_of(run, asset):
    return json.loads(run("trend", asset, "--json").stdout)["surveys"]


def test_surveys_known_by_year(run):
    assert imported(run, LOGS / "fleet.csv")["added"]["surveys"] == 7
    assert sorted(row["date"] for row in exported(run, "surveys")) == ["1994", "2000", "2001", "2009", *["2012"] * 3]


@pytest.mark.parametrize("name", ["journal-cp1251.csv", "journal.xlsx"])
def test_the_journal(run, register, name):
    register("name,kind,joints\nPS-200,substation,848")
    result = imported(run, LOGS / name, "--asset", "PS-200")
    surveys = surveys_of(run, "PS-200")
    clean = list(csv.DictReader(io.StringIO((LOGS / "ps200.csv").read_text())))
    assert [(one["date"], one["inspected"]) for one in surveys] == [(row["date"], 848) for row in clean]
    assert [sum(one[key] for one in surveys) for key in ("defects", "new_defects")] == [87, 73]
    assert surveys[3]["flow_rate"]["estimate"] == pytest.approx(0.016648, abs=5e-7)
    assert [remark["line"] for remark in result["warnings"]] == [9, 16]
    assert [remark["line"] for remark in result["skipped"] if remark["line"]] == [1, 8, 13, 15, 18]


def test_findings(run, register):
    register("Vessel,Equipment,Joints\nTest Tug,MSB,300\n,ESB,110")
    assert "counted as scanned" in run("import", LOGS / "findings-utf16.txt").stdout
    counts = [(one["inspected"], one["defects"], one["new_defects"]) for one in surveys_of(run, "Test Tug")]
    assert counts == [(410, 2, 2), (410, 2, 1)]
    rises = [float(row["spot_c"]) - float(row["reference_c"]) for row in exported(run, "findings")]
    assert rises == pytest.approx([30, 8, 13, 2])


@pytest.mark.parametrize(
    ("order", "dates"), [("dmy", ["2023-04-03", "2024-06-05"]), ("mdy", ["2023-03-04", "2024-05-06"])]
)
def test_ambiguous_dates(run, order, dates):
    assert "day-first or month-first" in run("import", LOGS / "ambiguous-dates.csv", status=1).stderr
    assert exported(run, "assets") == []
    run("import", LOGS / "ambiguous-dates.csv", "--date-order", order)
    assert [row["date"] for row in exported(run, "surveys")] == dates


def test_bad_rows(run):
    errors = run("import", LOGS / "bad-rows.csv", status=1).stderr
    assert [line for line in range(1, 8) if f"line {line}," in errors] == [3, 4, 5, 6]
    assert exported(run, "assets") == []


def test_a_register_of_ships(run, samples):
    file = samples / "registers" / "ships.xls"
    assert [imported(run, file)["added"]["assets"] for _ in range(2)] == [3279, 0]
    assert len({row["imo"] for row in exported(run, "assets")} - {""}) == 3229


def test_times_between_failures(read, samples):
    result = read((samples / "runs" / "air-conditioning.csv").read_bytes())
    assert (result.kind, len(result.records), len(set(result.column("unit")))) == ("runs", 213, 13)
