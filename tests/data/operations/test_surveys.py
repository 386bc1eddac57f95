from dataclasses import replace
from datetime import date, timedelta

import pytest
from pytest import approx

from data.language.errors import Forbidden, Invalid, NotFound, StaleSave
from data.operations import histories, surveys
from data.operations.admin import changes
from data.records.access import Actor


def counted(store, asset):
    return [figures.defects for figures in histories.of_asset(store, asset.id)]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"defects": 411}, "411.*more than the 410 joints"),
        ({"new_defects": 5}, "New defects is 5.*more than the 4"),
        ({"defects": -1}, "Defects is -1"),
        ({"new_defects": -1}, "New defects is -1"),
        ({"defects": 2.5}, r"Defects is 2\.5.*whole"),
        ({"inspected": 410.5}, r"inspected is 410\.5.*whole"),
        ({"inspected": 0}, "inspected is 0"),
        ({"inspected": 10**20}, "whole number from 1 to"),
        ({"defects": None}, "Defects is empty"),
        ({"date": date.today() + timedelta(days=2)}, "future"),
        ({"date": date(date.today().year + 2, 7, 1), "year_only": True}, "future"),
        ({"period_months": 0}, "Period is 0"),
    ],
)
def test_one_bad_survey_saves_none(store, tug, survey, log, fields, message):
    with pytest.raises(Invalid, match=message):
        surveys.save_many(store, [survey(date=date(2020, 1, 1)), survey(**fields)])
    assert (surveys.of_assets(store, [tug.id]), len(log())) == ([], 1)


def test_an_unknown_asset_is_refused(store, survey):
    with pytest.raises(NotFound, match="no such asset"):
        surveys.save(store, survey(asset_id="missing"))


def test_a_date_holds_one_final_survey(store, tug, survey):
    with pytest.raises(Invalid, match="already has"):
        surveys.save_many(store, [survey(), survey()])
    first, later = surveys.save_many(store, [survey(), survey(date=date(2022, 5, 4), defects=1)])
    with pytest.raises(Invalid, match="Test Tug already has a survey dated 2021-05-04"):
        surveys.save(store, survey(defects=9))
    with pytest.raises(Invalid, match="already has"):
        surveys.amend(store, replace(later, date=first.date), "Wrong year")
    surveys.void(store, first, "Wrong ship")
    surveys.save(store, survey(defects=9))
    assert counted(store, tug) == [9, 1]


def test_a_draft_may_be_incomplete_and_counts_only_once_final(store, tug, survey):
    draft = surveys.save(store, survey(status="draft", defects=None))
    assert counted(store, tug) == []
    final = surveys.save(store, replace(draft, status="final", defects=2))
    assert counted(store, tug) == [2]
    with pytest.raises(Invalid, match="cannot be discarded"):
        surveys.discard(store, final)


def test_a_discarded_draft_is_gone(store, tug, survey):
    surveys.discard(store, surveys.save(store, survey(status="draft")))
    assert surveys.of_assets(store, [tug.id]) == []


def test_a_final_survey_changes_only_with_a_reason(store, tug, survey):
    final = surveys.save(store, survey())
    for changed in (replace(final, defects=1), replace(final, status="draft")):
        with pytest.raises(Invalid, match="only by an amendment"):
            surveys.save(store, changed)
    for revise in (surveys.amend, surveys.void):
        with pytest.raises(Invalid, match="Reason is empty"):
            revise(store, replace(final, defects=1), " ")
    assert counted(store, tug) == [4]


def test_amending_and_voiding_keep_the_earlier_versions_and_each_saves_once(store, tug, survey):
    typed = survey()
    for _ in range(2):
        final = surveys.save(store, typed)
    for _ in range(2):
        amended = surveys.amend(store, replace(final, defects=3), "Miscounted")
    assert counted(store, tug) == [3]
    for _ in range(2):
        voided = surveys.void(store, amended, "Wrong ship")
    assert (counted(store, tug), surveys.get(store, final.id).status) == ([], "void")
    assert [(one.action, one.reason, one.before, one.after) for one in changes.of_surveys(store, tug.id)] == [
        ("finalised", "", None, final),
        ("amended", "Miscounted", final, amended),
        ("voided", "Wrong ship", amended, voided),
    ]
    with pytest.raises(Invalid, match="is not final"):
        surveys.amend(store, voided, "Right ship after all")


@pytest.mark.parametrize("revise", [surveys.amend, surveys.void])
def test_a_stale_revision_is_refused(store, tug, survey, revise):
    final = surveys.save(store, survey())
    surveys.amend(store, replace(final, defects=3), "Miscounted")
    with pytest.raises(StaleSave):
        revise(store, replace(final, defects=2), "Recounted")
    assert counted(store, tug) == [3]


def test_exposure_runs_from_the_previous_final_survey(store, tug, survey):
    saved = [surveys.save(store, survey(date=date(year, 5, 4))) for year in (2023, 2021, 2022)]
    baseline, second, _ = histories.of_asset(store, tug.id)
    assert (baseline.exposure, second.exposure) == (None, approx(410 * 365 / 365.25))
    assert (second.new_defects, second.new_recorded) == (4, False)
    surveys.void(store, saved[2], "Wrong ship")
    assert histories.of_asset(store, tug.id)[1].exposure == approx(410 * 730 / 365.25)


@pytest.mark.parametrize(("months", "warned"), [(12.5, False), (18, True)])
def test_a_stated_period_is_used_with_a_warning_if_far_off_the_dates(store, tug, survey, months, warned):
    surveys.save_many(store, [survey(), survey(date=date(2022, 5, 4), period_months=months)])
    latest = histories.of_asset(store, tug.id)[-1]
    assert (latest.exposure, latest.period_disagrees) == (approx(410 * months / 12), warned)


def test_an_insurer_reads_final_surveys_and_writes_none(database, store, tug, survey):
    final, _ = surveys.save_many(store, [survey(), survey(status="draft")])
    insurer = database.acting_as(Actor("insurer 1", "insurer", frozenset({tug.id})))
    assert surveys.of_assets(insurer, [tug.id]) == [final]
    with pytest.raises(Forbidden):
        surveys.void(insurer, final, "Doubted")
