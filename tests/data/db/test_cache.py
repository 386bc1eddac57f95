import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date

from data.db.cache import cached, kept_up
from data.operations import assets, surveys
from data.records.asset import Asset


def test_users_who_ask_at_once_share_one_computation(database):
    calls, all_here = [], threading.Barrier(4)

    @cached
    def slow(store):
        calls.append(store)
        threading.Event().wait(0.05)
        return object()

    def ask(_):
        all_here.wait()
        return slow(database.acting_as())

    with ThreadPoolExecutor(4) as users:
        assert len(set(users.map(ask, range(4)))) == len(calls) == 1


def test_a_result_that_is_kept_up_is_handed_its_last_self_once_after_each_save(store):
    @kept_up
    def rounds(store, earlier, worked_on):
        return (earlier or 0) + 1

    assert [rounds(store), rounds(store)] == [1, 1]
    assets.save(store, Asset(name="Test Tug"))
    assert [rounds(store), rounds(store)] == [2, 2]


def test_it_is_told_whose_surveys_were_saved_even_if_that_was_while_it_was_worked_out(database, store, tug, survey):
    @kept_up
    def told(store, earlier, worked_on):
        return worked_on

    early_action = database.acting_as()
    assert early_action.version
    surveys.save(store, survey())
    assert told(early_action) is None
    assert told(database.acting_as()) == {tug.id}
    surveys.save(store, survey(date=date(2022, 1, 1)))
    assets.save(store, replace(tug, name="Test Tug II"))
    assert told(database.acting_as()) is None
