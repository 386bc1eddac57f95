"""Several processes on one database."""

from dataclasses import replace
from datetime import date

from data.language.errors import StaleSave
from data.operations import assets, histories, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from tests.faults.processes import FORK, Child, needs_unix, opened
from tests.faults.soundness import assert_sound

pytestmark = needs_unix

WRITERS, SAVES = 20, 5


def test_twenty_writers_lose_nothing_and_are_never_locked_out(location):
    with opened(location) as store:
        tug = assets.save(store, Asset(name="Test Tug"))
    together = FORK.Barrier(WRITERS)

    def write(line, number):
        with opened(location) as store:
            together.wait(60)
            for month in range(1, SAVES + 1):
                survey = Survey(asset_id=tug.id, date=date(2000 + number, month, 1), inspected=100, defects=number)
                line.send(surveys.save(store, survey))
            while True:
                seen = assets.get(store, tug.id)
                try:
                    return assets.save(store, replace(seen, notes=f"{seen.notes} {number}"))
                except StaleSave:
                    continue

    children = [Child(write, number) for number in range(WRITERS)]
    said = [message for child in children for message in child.finish()]
    assert [message for message in said if not isinstance(message, Survey)] == []
    with opened(location) as store:
        assert surveys.of_assets(store, [tug.id]) == said
        assert len(histories.of_asset(store, tug.id)) == WRITERS * SAVES
        assert sorted(map(int, assets.get(store, tug.id).notes.split())) == list(range(WRITERS))
        assert_sound(store)


def test_processes_that_start_together_make_one_database(backend, new_location):
    location, together = new_location(backend, bare=True), FORK.Barrier(4)

    def start(line):
        together.wait(60)
        with opened(location) as store:
            line.send(store.database_id)

    said = [child.finish() for child in [Child(start) for _ in range(4)]]
    with opened(location) as store:
        assert said == [[store.database_id]] * 4


def test_no_process_serves_a_stale_cache(location):
    with opened(location) as store:
        tug = assets.save(store, Asset(name="Test Tug", joints=100))

    def serve(line):
        with opened(location) as first:
            while (asked := line.recv()) != "stop":
                store = first.database.acting_as()
                if asked != "read":
                    assets.save(store, replace(assets.get(store, tug.id), joints=asked))
                shown = assets.directory(store)
                line.send((shown.by_id[tug.id].joints, assets.directory(first.database.acting_as()) is shown))

    def ask(child, asked):
        child.line.send(asked)
        return child.hear()

    pair = [Child(serve), Child(serve)]
    try:
        for joints in range(101, 111):
            writer, reader = pair[joints % 2], pair[1 - joints % 2]
            assert ask(reader, "read") == (joints - 1, True)
            assert ask(writer, joints) == ask(reader, "read") == (joints, True)
    finally:
        for child in pair:
            child.line.send("stop")
            child.finish()
