"""Areas, estimates, re-checks and diagnoses in files."""

from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest

from data.db.store import Database
from data.formats.advice import naming_controls
from data.formats.columns import COLUMNS
from data.formats.questions import Answers
from data.formats.writing import table_bytes
from data.language.errors import Invalid
from data.operations import assets, defects, equipment, histories, surveys
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.transfer.importing.importer import import_files, understand
from reports.imports.outcome import added
from tests.exported import export_rows
from tests.reports.repairs.ship import Ship, ago


def imported(store, text, **answers):
    return import_files(store, [understand("log.csv", text.encode(), Answers(**answers))])


def table(store, kind):
    header, rows = export_rows(store, kind)
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def worked(store):
    """Two rounds, with a repair verified, one that failed within a round, and one whose joint was renamed."""
    ship = Ship(store)
    ship.boards += equipment.save_many(
        store,
        [
            Equipment(asset_id=ship.id, name="Starters", joints=120, joints_estimated=True, area="=Aft"),
            Equipment(asset_id=ship.id, name="Lights", routed=True),
        ],
    )
    equipment.save_many(store, [Equipment(asset_id=ship.id, name="Spare pump", area="Store")])
    crimp = Diagnosis("Cable lug", "Bad crimp", "Запасной наконечник")
    ship.survey(400, ship.finding("Q1", 60, diagnosis=crimp), ship.finding("Q2", 50), ship.finding("Q7 outgoing", 70))
    ship.repair("Q1", 390, "Electrician", "New lug")
    ship.repair("Q7 outgoing", 390)
    ship.repair("Q2", 29)
    second = ship.survey(
        30,
        Finding(equipment_id=ship.boards[0].id, location="Q1", sound=True),
        ship.finding("Q7 out", 90),
        ship.finding("F1", 45, 3),
    )
    again = ship.finding("Q2", 52, after_repair_on=ago(29))
    surveys.amend(store, replace(second, ended_on=ago(27), findings=(*second.findings, again)), "The round went on")
    defects.declare_one_joint(store, ship.defect("Q7 out"), ship.defect("Q7 outgoing").id, "One lug")
    defects.diagnose(store, ship.defect("F1"), Diagnosis(cause="Salt spray"))
    return ship


def standing(store):
    lines = table(store, "defects")
    return sorted((line["equipment"], line["location"][:6], line["status"], line["cause"]) for line in lines)


@pytest.mark.parametrize(("ending", "together"), [("csv", False), ("xlsx", True)])
def test_field_work_comes_back_from_its_files(worked, store, tmp_path, ending, together):
    exported = {kind: export_rows(store, kind) for kind in COLUMNS if kind != "runs"}
    sources = [understand(f"{kind}.{ending}", table_bytes(ending, *rows)) for kind, rows in exported.items()]
    with closing(Database(tmp_path / "other.db")) as database:
        other = database.acting_as()
        for some in [sources] if together else [[source] for source in sources]:
            outcome = import_files(other, some)
            assert (outcome.questions, outcome.remarks.wrong, outcome.remarks.warnings) == ([], [], [])
        assert {kind: export_rows(other, kind) for kind in exported} == exported
        assert [(one["area"], one["joints_estimated"], one["on_route"]) for one in table(other, "equipment")[2:]] == [
            ("=Aft", True, True),
            ("", False, True),
            ("Store", False, False),
        ]
        assert [one["ended_on"] for one in table(other, "surveys")] == [None, ago(27)]
        assert standing(other) == [
            ("Board 1", "Q1", "verified", "Bad crimp"),
            ("Board 1", "Q2", "failed again", ""),
            ("Board 1", "Q2", "open", ""),
            ("Board 1", "Q7 out", "failed again", ""),
            ("Board 1", "Q7 out", "open", ""),
            ("Lights", "F1", "open", "Salt spray"),
        ]
        assert standing(store) == standing(other)
        [history] = histories.of_assets(other, assets.directory(other).by_id).values()
        assert [(one.inspected, one.defects, one.new_defects) for one in history] == [(240, 3, 3), (240, 2, 2)]
    own = import_files(store, sources)
    assert (own.remarks.wrong, any(added(own).values())) == ([], False)


def test_the_work_list_puts_open_and_worst_first_and_is_not_imported(store):
    ship = Ship(store)
    ship.survey(40, *(ship.finding(f"Q{spot}", spot) for spot in (45, 99, 80, 70, 50)))
    for location in ("Q99", "Q80", "Q70"):
        ship.repair(location, 30, work="Tightened")
    ship.rescan("Q99", 20, 38)
    ship.rescan("Q70", 20, 66)
    shown = ("location", "status", "spot_c", "repair", "failed_repairs", "verified_on", "verified_how")
    assert [tuple(line[name] for name in shown) for line in table(store, "defects")] == [
        ("Q70", "open", 66, None, 1, None, None),
        ("Q50", "open", 50, None, 0, None, None),
        ("Q45", "open", 45, None, 0, None, None),
        ("Q80", "repaired", 80, "Tightened", 0, None, None),
        ("Q99", "verified", 99, "Tightened", 0, ago(20), "re-scan"),
    ]
    with pytest.raises(Invalid, match="work list"):
        understand("list.csv", table_bytes("csv", *export_rows(store, "defects")))


def test_a_ships_own_list_gives_areas_and_estimates(store, tug):
    text = "Помещение;Щит;Соединений;Фидеров;Полюсов\nМО;ГРЩ;420;20;3\n;АРЩ;~60;;\nМостик;РЩ-1;;10;2\n;РЩ-2;;;\n"
    assert imported(store, text, asset="Test Tug").saved
    assert [
        (one.area, one.joints, one.joints_estimated, one.on_route) for one in equipment.of_assets(store, [tug.id])
    ] == [
        ("МО", 420, False, True),
        ("МО", 60, True, True),
        ("Мостик", 40, True, True),
        ("Мостик", None, False, True),
    ]


def test_what_the_first_release_exported_with_no_count_stays_off_the_route(store, tug):
    header = "asset,equipment,type,joints,rated_a,peer_group,retired,kind,imo,code,simulated"
    outcome = imported(store, f"{header}\nTest Tug,MSB,,420,,,no,vessel,,,no\nTest Tug,Pump,,,,,no,vessel,,,no\n")
    assert outcome.remarks.warnings == []
    assert [one.on_route for one in equipment.of_assets(store, [tug.id])] == [True, False]


@pytest.mark.parametrize("cell", ["soon", "2021-05-01", "2023-01-01", "05/06/2021"])
def test_a_bad_last_day_costs_no_survey(store, tug, cell):
    outcome = imported(store, f"asset,date,end date,defects\nTest Tug,2021-05-04,{cell},4\n")
    assert [remark.column for remark in outcome.remarks.warnings] == ["end date"]
    assert [(one.date, one.ended_on) for one in surveys.of_assets(store, [tug.id])] == [(date(2021, 5, 4), None)]


FINDINGS = "asset,date,equipment,location,phase,spot_c,reference_c"


def test_a_journals_own_sound_and_action_are_not_ours(store):
    ship = Ship(store)
    assert imported(store, f"{FINDINGS},Sound,Action\nTest Tug,2021-05-04,Board 1,Q1,,,,yes,Tightened\n").saved
    [finding] = surveys.of_assets(store, [ship.id])[0].findings
    assert (finding.is_defect, finding.diagnosis) == (True, Diagnosis())


def test_ticks_and_listed_causes_are_read_as_people_type_them(store):
    Ship(store)
    rows = ["Q1,,,,✓,", "Q2,,,,Yes.,", "Q3,,90,40,☐,LOOSE CONNECTION.", "Q4,,90,40,,Salt spray."]
    imported(store, f"{FINDINGS},Found sound,Cause\n" + "".join(f"Test Tug,2021-05-04,Board 1,{row}\n" for row in rows))
    assert {line["location"]: line["cause"] for line in table(store, "defects")} == {
        "Q3": "Loose connection",
        "Q4": "Salt spray.",
    }


def test_poles_are_read_as_breakers_are_marked_and_no_board_leaves_the_route_unsaid(store, tug):
    text = "Equipment,Joints,Circuits,Poles\nA,,20,3P\nB,,10,3P+N\nC,0,,\n"
    [warning] = imported(store, "asset," + text.replace("\n", f"\n{tug.name},", 3)).remarks.warnings
    assert "off the survey route" in warning.message
    assert [item.joints for item in equipment.of_assets(store, [tug.id])] == [20 * 3 * 2, 10 * 4 * 2, 0]


def test_hot_readings_outrank_the_word_sound(store):
    Ship(store)
    outcome = imported(store, f"{FINDINGS},sound\nTest Tug,2021-05-04,Board 1,Q1,,90,40,yes\n")
    assert "do not show a sound joint" in outcome.remarks.warnings[0].message
    assert [line["status"] for line in table(store, "defects")] == ["open"]


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        ("Board 1,Q7 out,L1,90,40", "declared one joint"),
        ("Board 1,Q7 out,L1,40,40", "will not count as a re-check"),
        ("Board 1,q7 OUTGOING,L1,90,40", None),
        ("Board 1,Q7 in,L1,90,40", None),
        ("Board 1,Q17 out,L1,90,40", None),
        ("Board 1,Q7 out,L2,90,40", None),
        ("Board 2,Q7 out,L1,90,40", None),
    ],
)
def test_a_near_match_of_a_known_joint_is_warned_of(store, row, advice):
    ship = Ship(store)
    ship.survey(200, ship.finding("Q7 outgoing", 70, phase="L1"))
    ship.repair("Q7 outgoing", 190)
    warnings = imported(store, f"{FINDINGS}\nTest Tug,{ago(1)},{row}\n").remarks.warnings
    assert len(warnings) == bool(advice)
    for warning in warnings:
        assert (warning.line, warning.column) == (2, "location")
        assert f"may be “Q7 outgoing, L1”, the joint of defect {ship.defect('Q7 outgoing').label}" in warning.message
        assert advice in warning.message


@pytest.mark.parametrize(("second_day", "lines"), [("2022-05-04", [3]), ("2021-05-04", [])])
def test_near_names_in_one_file_are_warned_of_unless_one_survey_has_both(store, second_day, lines):
    Ship(store)
    rows = f"Test Tug,2021-05-04,Board 1,Q7 outgoing,,70,40\nTest Tug,{second_day},Board 1,Q7 out,,90,40\n"
    assert [warning.line for warning in imported(store, f"{FINDINGS}\n{rows}").remarks.warnings] == lines


def test_advice_names_a_flag_to_the_command_and_a_control_to_the_page(store):
    text = "asset,date,inspected,xyz\nTug,2021,4,1\n"
    assert "--map" in " ".join(imported(store, text).questions)
    with naming_controls(str):
        asked = " ".join(imported(store, text).questions)
    assert "above its column" in asked
    assert "--" not in asked
