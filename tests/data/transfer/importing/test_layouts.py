"""Logs as engineers lay them out. Each expected record is worked out by reading the file."""

import io

import pytest
from openpyxl import Workbook

WREN_SURVEYS = "Vessel,Date,Joints checked,Defects\n"
WREN_FINDINGS = "Vessel,Date,Panel,Component,"
Q3, Q7 = "MSB,Q3 line lug,", "MSB,Q7 load lug,"
READ = {
    "f-ref-number.csv": [f"{Q3},36,,30", f"{Q7},34,,30"],
    "f-degF-in-title.csv": [f"{Q3},40,37,30", f"{Q7},50,38,30"],
    "f-degF-one-header.csv": [f"{Q3},40,37,", f"{Q7},100,38,"],
    "f-phases-abc.csv": ["MSB,Q3 line side,B,71,38,28", "MSB,Q7 load side,C,55,36,28"],
    "f-phases-merged.xlsx": ["ЗРУ-10,яч. 3,В,71,38,18", "ЗРУ-10,яч. 7,С,55,36,18"],
    "f-over-ambient.csv": [f"{Q3},68,38,28", f"{Q7},45,38,28"],
    "f-protocol-ru.xlsx": ["ЗРУ-10,яч. 3, нижний контакт,В,68,31,5", "ОРУ-110,ЛР-110, нож,А,24,12,5"],
    "f-blank-location.csv": [f"{Q3}L1,68,38,", f"{Q3}L2,55,38,"],
    "f-repaired-yes.csv": ["MSB,Q3,,68,38,", "MSB,Q4,,50,38,"],
    "f-overrange.csv": ["MSB,Q3,,150,38,", "MSB,Q4,,55,38,", "MSB,Q5,,55,-3,"],
    "r-blank-failed.csv": ["DG1,1200,True", "DG1,800,False", "DG2,3000,False"],
    "r-censored.csv": ["DG1,1200,True", "DG1,800,False", "DG2,3000,False"],
    "r-start-end.txt": ["DG1,1400,True", "DG1,1600,True", "DG1,500,False"],
    "r-duration.xlsx": ["DG1,1250.5,True", "DG1,12,True", "DG2,300,True"],
    "r-khours.csv": ["ДГ1,1500,True", "ДГ1,800,True"],
}
# Of each survey: the date, the defects and the new defects, by asset in alphabetical order.
COUNTED = {
    "f-no-defects-row.csv": "2023-03-14,1,1 2024-03-14,0,0",
    "f-phase-rows-cyr.csv": "2023-03-14,1,1 2024-03-14,1,0",
    "f-two-day.csv": "2023-03-14,2,2 2024-03-14,2,0",
    "f-target-date.csv": "2024-03-14,2,2",
    "s-ditto-do.csv": "2022-03-14,7, 2023-03-14,4, 2024-03-14,3, 2025-03-14,2,",
    "s-nil.csv": "2022-03-14,7, 2023-03-14,0, 2024-03-14,0, 2025-03-14,0,",
    "s-prefix.csv": "2022-03-14,7, 2023-03-14,3, 2023-03-14,3,",
    "s-1904-general.xlsx": "2023-03-14,7,",
    "s-merged-count.xlsx": "2023-03-14,7,",
    "s-by-severity-ru.csv": "2023-03-14,9,",
    "s-per-panel.csv": "2023-03-14,3,",
    "s-year-month-cols.csv": "2023-03-15,7, 2024-11-15,4,",
    "s-month-year-ru.csv": "2023-03-15,7, 2024-04-15,4, 2025-03-12,4,",
    "s-wide-years.xlsx": "2021,3, 2022,3, 2024,1, 2021,7, 2022,5, 2023,4, 2024,2,",
    "s-sheet-per-ship.xlsx": "2023-05-22,3, 2024-05-20,1, 2023-03-14,7, 2024-03-18,4,",
    "s-two-blocks.csv": "2023-05-22,3, 2023-03-14,7, 2024-03-18,4,",
}


@pytest.mark.parametrize("name", READ)
def test_readings_and_runs(log, name):
    assert log(name).stored("findings" if name[0] == "f" else "runs") == READ[name]
    assert log(name).id is None


@pytest.mark.parametrize("name", COUNTED)
def test_counts(log, name):
    result = log(name)
    assert result.stored("surveys", "date defects new_defects") == COUNTED[name].split()
    assert set(result.stored("surveys", "asset inspected")) <= {"Sea Wren,280", "Grey Tern,210", "ПС Лесная,420"}
    assert len(result.stored("assets")) == 3
    again = log(name)
    assert (again.saved, again.id) == (True, None)


@pytest.mark.parametrize(
    ("name", "answers", "names"),
    [
        ("a-ps.csv", {}, ["ПС 110 кВ Озерная,substation", "ПС 35 кВ Горка,substation"]),
        ("a-gbk.csv", {}, ["南海一号,vessel"]),
        ("a-cp1250.csv", {}, ["Łódź,vessel", "Świnoujście,vessel"]),
        ("a-register-ru.csv", {"kind": "assets"}, ["Буксир Снегирь,vessel", "Пассажирское судно Зарянка,vessel"]),
    ],
)
def test_assets(log, name, answers, names):
    assert set(names) <= set(log(name, **answers).stored("assets"))


MONTH_ENDS = ["DG1,380,False", "DG1,425,False"]
FINDING = f"{WREN_FINDINGS}Hot spot,{{}}\nSea Wren,2024-03-14,MSB,Q3,{{}}\n"


@pytest.mark.parametrize(
    ("content", "topics", "answers", "kind", "records"),
    [
        ("a-cp1251-short.csv", ["encoding"], {"encoding": "cp1251"}, "assets", ["луч,vessel"]),
        ("f-spot-and-delta.csv", ["rise_over"], {"rise_over": "joint"}, "findings", [f"{Q3},68,38,", f"{Q7},45,38,"]),
        ("f-spot-and-delta.csv", ["rise_over"], {"rise_over": "air"}, "findings", [f"{Q3},68,,38"]),
        (
            "r-total-hours.csv",
            ["mapping", "ending"],
            {"mapping": {"4": "meter"}, "ending": "running"},
            "runs",
            MONTH_ENDS,
        ),
        ("r-monthly-counter.csv", ["ending"], {"ending": "running"}, "runs", MONTH_ENDS),
        ("Unit,Hours,Out\nDG1,5,1\nDG1,7,0\n", ["mapping"], {"mapping": {"3": "failed"}}, "runs", ["DG1,7,False"]),
        (
            FINDING.format("Ambient", "140,86"),
            ["temperature_unit"],
            {"temperature_unit": "f"},
            "findings",
            ["MSB,Q3,,60,,30"],
        ),
        (
            FINDING.format("Cool one", "68,38"),
            ["mapping"],
            {"mapping": {"6": "reference_c"}},
            "findings",
            ["MSB,Q3,,68,38,"],
        ),
        (
            "Panel,Component,Hot spot,Ref\nMSB,Q3,68,38\n",
            ["date"],
            {"date": "14.03.2024", "asset": "Sea Wren"},
            "surveys",
            ["Sea Wren,2024-03-14,280,1"],
        ),
        (
            f"{WREN_SURVEYS}Sea Wern,2023,280,4\n",
            ["names"],
            {"names": {"Sea Wern": "Sea Wren"}},
            "surveys",
            ["Sea Wren,2023,280,4"],
        ),
        (
            f"{WREN_SURVEYS}Tug Sea Wren,2023,9,4\n",
            ["names"],
            {"names": {"Tug Sea Wren": "new"}},
            "surveys",
            ["Tug Sea Wren,2023,9,4"],
        ),
        (
            "Name,Joints\nПС Горка,100\nОзерная,90\n",
            ["asset_kind"],
            {"asset_kind": "substation"},
            "assets",
            ["Озерная,substation"],
        ),
        (
            "Date,Joints checked,Defects\nSea Wren\n2023,280,4\nRed Knot\n2022,100,1\n",
            ["names"],
            {"names": {"Red Knot": "new"}},
            "surveys",
            ["Red Knot,2022,100,1", "Sea Wren,2023,280,4"],
        ),
        (
            "Vessel,Date,Switchboard,Joints checked,Defects\nSea Wren,2023-03-14,MSB,280,2\n,,ESB,280,1\n",
            ["as_written"],
            {"as_written": True},
            "surveys",
            ["Sea Wren,2023-03-14,560,3"],
        ),
    ],
)
def test_nothing_is_stored_until_a_question_is_answered(log, content, topics, answers, kind, records):
    first = log(content)
    assert (first.saved, first.asked) == (False, topics)
    assert set(records) <= set(log(content, **answers).stored(kind))


def test_a_rise_with_no_spot_is_graded_and_no_temperature_is_invented(log):
    result = log("f-delta-only.csv", rise_over="joint")
    assert result.stored("findings", "spot_c rise_over_joint_c severity") == [
        ",30,Repair at once",
        ",7,Repair when possible",
    ]


def test_an_error_cell_in_an_old_workbook_is_not_filled_down(log):
    result = log("s-error-name.xls")
    assert (result.saved, result.wrong) == (False, [3])


def test_a_level_row_of_phases_is_no_defect(log):
    result = log(f"{WREN_FINDINGS}L1,L2,L3,Ambient\nSea Wren,2024-03-14,MSB,Q3,48,48.4,48,28\n")
    assert result.stored("surveys") == ["Sea Wren,2024-03-14,280,0"]


def test_a_remark_of_none_does_not_clear_a_defect(log):
    result = log(f"{WREN_FINDINGS}Hot spot,Remarks\nSea Wren,2024-03-14,MSB,Q3,,none\n,,,Q4,,No defects found\n")
    assert result.stored("findings", "location severity") == ["Q3,Not graded", "Q4,No defect"]


def test_one_ships_date_does_not_pass_to_the_next(log):
    first = "Vessel: Sea Wren\nDate: 2024-03-14\nPanel,Component,Hot spot,Ref\nMSB,Q3,68,38\n"
    assert log(f"{first}Vessel: Grey Tern\nMSB,Q1,50,38\n").wrong == [6]


def test_a_heading_that_contradicts_the_flag_is_asked_about(log):
    assert log("Vessel: Sea Wren\nDate,Defects\n2023,4\n", asset="Grey Tern").asked == ["names"]


def test_sisters_and_harmless_columns_raise_no_question(log):
    assert log(
        f"{WREN_SURVEYS}Sea Wren II,2023,280,4\nSea Wren 3,2023,280,4\nTest Anna,2023,9,1\nTest Hanna,2023,9,1\n"
    ).saved
    extras = "Ref,Emissivity,Photo no,Priority,Distance (m)"
    assert log(FINDING.format(extras, "68,38,0.95,1042,2,1.5")).saved


def test_a_total_among_switchboards_is_not_added_to_them(log):
    rows = "".join(f"Sea Wren,2023-03-14,{row}\n" for row in ("MSB,200,2", "ESB,80,1", "Total,280,3"))
    assert log(f"Vessel,Date,Switchboard,Joints checked,Defects\n{rows}").stored("surveys") == [
        "Sea Wren,2023-03-14,280,3"
    ]


def test_a_cells_format_gives_its_unit_and_hidden_rows_are_mentioned(log):
    book = Workbook()
    sheet = book.active
    sheet.append(["Vessel", "Date", "Panel", "Component", "Hot spot", "Ref"])
    sheet.append(["Sea Wren", "2024-03-14", "MSB", "Q3", 122, 100.4])
    sheet["E2"].number_format = sheet["F2"].number_format = '0.0"°F"'
    sheet.row_dimensions[2].hidden = True
    book.save(content := io.BytesIO())
    result = log(content.getvalue())
    assert result.stored("findings") == ["MSB,Q3,,50,38,"]
    assert "1 row is hidden" in result.said


def test_repeated_errors_are_summed_up(run, tmp_path):
    rows = "".join(f"Test Tug {number},2020,400,x{number}\n" for number in range(1400))
    (file := tmp_path / "log.csv").write_text(f"{WREN_SURVEYS}{rows}")
    lines = run("import", file, status=1).stderr.splitlines()
    assert len(lines) == 2
    assert "line 2," in lines[1]
    assert "1,399 more are like it: lines 3, 4, 5" in lines[1]


HOT = "Equipment,Location,Spot,Reference\nMSB,Q1,{},{}\n"


@pytest.mark.parametrize(
    ("text", "kind", "records"),
    [
        (
            f"Vessel: Sea Wren,Date: 2024-04-22,Units: °F\n{HOT.format(158, 104)}"
            f"Vessel: Grey Tern,Date: 2024-05-20,Units: °C\n{HOT.format(45, 35)}",
            "findings",
            ["MSB,Q1,,45,35,", "MSB,Q1,,70,40,"],
        ),
        (
            f"Vessel,Survey date,Ambient\nSea Wren,2024-04-22,30\n\n{HOT.format(70, 40)}",
            "findings",
            ["MSB,Q1,,70,40,30"],
        ),
        (f"ΔT = rise above ambient\n{FINDING.format('ΔT', '48,18')}", "findings", ["MSB,Q3,,48,,30"]),
        (
            f"{WREN_FINDINGS}Current,,,Temperature,,\n,,,,L1,L2,L3,L1,L2,L3\n"
            "Sea Wren,2024-04-22,MSB,Q1,100,102,98,40,70,41\n",
            "findings",
            ["MSB,Q1,L2,70,40,"],
        ),
        (
            "Vessel,Date,Joints checked,Severity,Defects\nSea Wren,2023,280,High,2\nSea Wren,2023,280,Low,2\n",
            "surveys",
            ["Sea Wren,2023,280,4"],
        ),
        ("Unit,Hours,F/S\nDG1,15,F\nDG1,9,S\n", "runs", ["DG1,15,True", "DG1,9,False"]),
        ("Unit,Hours\nDG1,15\nDG1,9+\n", "runs", ["DG1,15,True", "DG1,9,False"]),
        ("Unit,Hours at start,Hours at end,Failed\nDG1,100,250,no\n", "runs", ["DG1,150,False"]),
    ],
)
def test_further_layouts(log, text, kind, records):
    assert log(text).stored(kind) == records


def test_leaving_out_a_meters_wrong_row_hides_no_failure(run, tmp_path):
    (file := tmp_path / "log.csv").write_text("Unit,Meter,Failed\nDG1,0,\nDG1,100,yes\nDG1,300,maybe\nDG1,900,no\n")
    run("import", file, "--skip-wrong")
    assert [line.split(",")[1] for line in run("export", "runs").stdout.splitlines()[1:]] == ["100"]


def test_findings_can_bring_their_equipment(log):
    text = f"{WREN_FINDINGS}Hot spot,Ref\nRed Knot,2024-03-14,Galley,Q3,68,38\n"
    assert "--add-equipment" in log(text).said
    assert log(text, add_equipment=True).stored("findings") == ["Galley,Q3,,68,38,"]
