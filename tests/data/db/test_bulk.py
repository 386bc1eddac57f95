from dataclasses import replace
from datetime import date, timedelta

from sqlalchemy import select

from data.db import rows, schema
from data.db.bulk.inserting import large_cache
from data.derived.refresh import refresh
from data.operations import surveys
from data.records.fieldwork.survey import Survey


def many(asset, first=date(1990, 1, 1)):
    return [
        Survey(
            asset_id=asset.id,
            date=first + timedelta(20 * place),
            inspected=400,
            defects=place % 5,
            # Empty in the first and the last row, but not in all.
            load_percent=60 if place % 7 == 3 else None,
        )
        for place in range(120)
    ]


def test_many_records_come_back_as_they_went_in_and_are_saved_once(store, tug, log):
    saved = rows.put_many(store, many(tug))
    assert rows.stored_by_id(store, Survey, ["absent", *(one.id for one in saved)]) == {one.id: one for one in saved}
    rows.put_many(store, [replace(saved[0], defects=9), *saved[1:]])
    assert [line.parent_id for line in log()[1:]] == [None] * len(saved) + [saved[0].revision]


def test_a_summary_of_the_surveys_in_hand_is_that_of_the_stored_ones(store, tug):
    def summaries():
        with store.read() as connection:
            return connection.execute(select(schema.summaries)).all()

    surveys.save_many(store, many(tug))
    surveys.save_many(store, many(tug, date(2000, 1, 1)))
    before = summaries()
    refresh(store, [tug.id])
    assert summaries() == before


def test_the_large_cache_is_given_back(store):
    def size():
        return connection.dialect.name == "sqlite" and connection.exec_driver_sql("PRAGMA cache_size").scalar()

    with store.write() as connection:
        usual = size()
        with large_cache(connection):
            rows.stored_by_id(store, Survey, ["absent"])
        assert size() == usual
