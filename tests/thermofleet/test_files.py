import csv
import io

import pytest

from tests.reports.repairs.ship import Ship


def exported(run, kind, *options):
    return list(csv.DictReader(io.StringIO(run("export", kind, *options).stdout)))


def test_import_lists_the_assets_it_creates(imported):
    for name in ("PS-200", "Desna", "SPK-395", "Alferas", "GES-12"):
        assert name in imported.stdout


def test_export_gives_back_what_was_imported(run, imported, logs):
    surveys = exported(run, "surveys")
    assert list(surveys[0])[:6] == ["asset", "date", "inspected", "defects", "new_defects", "period_months"]
    assert {"imo", "code"} <= surveys[0].keys()
    given = [
        row for name in ("ps200.csv", "fleet.csv") for row in csv.DictReader(io.StringIO((logs / name).read_text()))
    ]
    keys = ("asset", "kind", "date", "inspected", "defects")
    assert sorted([row[key] for key in keys] for row in surveys) == sorted([row[key] for key in keys] for row in given)
    assert list(exported(run, "assets")[0])[:3] == ["name", "kind", "imo"]


def test_importing_again_adds_nothing(run, imported, logs):
    before = exported(run, "surveys")
    run("import", logs / "ps200.csv", logs / "fleet.csv")
    assert exported(run, "surveys") == before


def test_exported_files_rebuild_the_records_elsewhere(run, imported, tmp_path):
    files = {kind: tmp_path / f"{kind}.csv" for kind in ("surveys", "assets")}
    for kind, file in files.items():
        run("export", kind, "-o", file)
    run("import", *files.values(), "--db", tmp_path / "other.db")
    for kind in files:
        assert exported(run, kind, "--db", tmp_path / "other.db") == exported(run, kind)


def test_a_dry_run_stores_nothing(run, logs):
    assert "10 surveys" in run("import", logs / "ps200.csv", "--dry-run").stdout
    assert exported(run, "assets") == []


def test_wrong_rows_are_all_named_and_nothing_is_stored(run, logs):
    errors = run("import", logs / "ps200.csv", logs / "bad-rows.csv", status=1).stderr
    for line, value in ((3, "2022-02-30"), (4, "500"), (5, "New defects is 3"), (6, "two")):
        assert any(f"line {line}" in error and value in error for error in errors.splitlines())
    assert exported(run, "assets") == exported(run, "surveys") == []


def test_the_example_has_the_published_figures_and_labels_the_rest(run, figures):
    created = figures("example")["assets_created"]
    assert {"PS-200", "Desna"} <= set(created)
    assert sum(name.startswith("Simulated") for name in created) >= 2
    assert figures("trend", "PS-200")["flow_rate"]["upper"] == pytest.approx(0.008977, abs=5e-7)
    assert figures("fire-risk", "Desna")["ratio"]["estimate"] == pytest.approx(3 / 7)
    assert figures("example")["assets_created"] == []


def test_simulated_assets_have_30_surveys_each(run):
    run("example", "--simulated", 3)
    names = [row["asset"] for row in exported(run, "surveys")]
    assert [names.count(name) for name in set(names)] == [30] * 3
    assert all(name.startswith("Simulated") for name in names)


def test_the_work_list_is_exported_and_has_no_template(run, store):
    ship = Ship(store)
    ship.survey(10, ship.finding("Q1", 45), ship.finding("Q7", 95, 1))
    assert [(row["equipment"], row["area"], row["status"], row["spot_c"]) for row in exported(run, "defects")] == [
        ("Board 2", "Deck 1", "open", "95"),
        ("Board 1", "Deck 1", "open", "45"),
    ]
    assert "no template" in run("export", "defects", "--template", status=2).stderr
