from dataclasses import replace

import pytest

from data.language.errors import Forbidden, Invalid, NotFound
from data.operations import assets, surveys
from data.records.access import Actor
from data.records.asset import Asset

# 1·7 + 2·6 + 3·5 + 4·4 + 5·3 + 6·2 = 77, so the check digit is 7.
IMO = "1234567"


def find(store, reference):
    return assets.directory(store).find(reference)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"name": " "}, "Name is empty"),
        ({"kind": "barge"}, "barge.*vessel or substation"),
        ({"joints": 0}, "Joints is 0"),
        ({"target_reliability": 99}, "Target reliability is 99"),
        ({"imo": "123456"}, "seven digits"),
        ({"imo": "1234568"}, "1234568.*check digit"),
        ({"imo": "2134567"}, "2134567.*check digit"),
    ],
)
def test_bad_details_are_refused(store, log, fields, message):
    with pytest.raises(Invalid, match=message):
        assets.save(store, Asset(**{"name": "Test Tug"} | fields))
    assert log() == []


def test_names_match_in_any_case_and_alphabet(store, tug):
    ship = assets.save(store, Asset(name="Тестовый Буксир"))
    assert find(store, " тестовый  БУКСИР ") == ship
    assert assets.search(store, "БУКС") == [ship]
    with pytest.raises(Invalid, match="IMO number or a code"):
        assets.save(store, Asset(name="ТЕСТОВЫЙ буксир"))


def test_namesakes_are_listed_and_told_apart(store):
    first, second = assets.save_many(store, [Asset(name="Test Tug", imo=IMO), Asset(name="Test Tug", code="T-2")])
    with pytest.raises(Invalid, match=f"2 assets.*T-2.*{IMO}"):
        find(store, "test tug")
    assert (find(store, f"IMO {IMO}"), find(store, "t-2"), find(store, first.full_name)) == (first, second, first)


@pytest.mark.parametrize("mark", [{"imo": IMO}, {"code": "T-2"}])
def test_a_mark_belongs_to_one_asset(store, mark):
    with pytest.raises(Invalid, match="already belongs to Test Tug"):
        assets.save_many(store, [Asset(name="Test Tug", **mark), Asset(name="Test Crane", **mark)])
    assert assets.search(store, "") == []


def test_an_unknown_asset_is_named(store, tug):
    with pytest.raises(NotFound, match="Test Crane"):
        find(store, "Test Crane")


def test_saving_twice_saves_once(store, log):
    typed = Asset(name="Test Tug")
    assert assets.save(store, typed).revision == assets.save(store, typed).revision
    assert len(log()) == 1


def test_an_asset_with_a_final_survey_is_archived_and_never_deleted(store, tug, survey):
    surveys.save(store, survey())
    with pytest.raises(Invalid, match="Archive it"):
        assets.delete(store, tug)
    archived = assets.set_archived(store, tug, True)
    assert (assets.search(store, "tug"), assets.search(store, "tug", archived=True)) == ([], [archived])
    assets.set_archived(store, archived, False)
    assert assets.search(store, "tug") == [tug]


def test_an_asset_added_by_mistake_is_deleted_with_its_drafts(store, tug, survey, log):
    surveys.save(store, survey(status="draft"))
    assets.delete(store, tug)
    assert (assets.search(store, "", archived=True), surveys.of_assets(store, [tug.id])) == ([], [])
    assert [line.action for line in log()[-2:]] == ["deleted", "deleted"]


def test_an_engineer_may_not_change_the_registry(database, tug):
    with pytest.raises(Forbidden, match="engineer"):
        assets.save(database.acting_as(Actor("engineer 1", "engineer")), replace(tug, joints=1))
