"""An office and two ships edit and exchange in any order, lose nothing unasked, and end up with the same records."""

import os
import random
from contextlib import ExitStack, closing
from dataclasses import replace
from datetime import timedelta
from itertools import permutations

import pytest

from data.db.store import Database
from data.exchange import conflicts
from data.operations import assets, equipment, surveys
from data.records import clock
from tests.faults.fleet import User
from tests.faults.soundness import assert_sound, records
from tests.faults.truth import Wishes

HISTORIES = int(os.environ.get("THERMOFLEET_TEST_HISTORIES", "4"))
REGISTERS_A_DELETED_SHIP_AGAIN = 93
HOT_RESCAN_ON_A_DELETED_SHIP = 68
STEPS = 60
WEIGHTS = {
    "register": 2,
    "edit_ship": 2,
    "delete_ship": 1,
    "add_board": 1,
    "rename_board": 1,
    "survey": 4,
    "draft": 2,
    "finalise": 1,
    "discard": 1,
    "amend": 3,
    "void": 1,
    "repair": 3,
    "settle": 5,
    "post": 6,
    "deliver": 9,
}
RESCAN_WEIGHTS = {"rescan": 7, "take_back_rescan": 1}


@pytest.fixture
def new_location(new_location, lay_out_sqlite):
    """With its tables already made, since migrating is not what is tested here."""
    return lambda backend: lay_out_sqlite(new_location(backend)) if backend == "sqlite" else new_location(backend)


def exchange_until_quiet(users, file):
    for rounds in range(6):
        news = sum(receiver.receive(sender.send(file)) for sender, receiver in permutations(users, 2))
        if rounds and not news:
            return
    pytest.fail("the databases keep making news for each other")


def assert_alike(users):
    first, *others = (user.view() for user in users)
    for other in others:
        for part in first:
            assert other[part] == first[part], part


@pytest.mark.parametrize(
    "seed", sorted({*range(HISTORIES), REGISTERS_A_DELETED_SHIP_AGAIN, HOT_RESCAN_ON_A_DELETED_SHIP})
)
def test_three_databases_converge(seed, new_location, tmp_path, monkeypatch):
    chance, file, mail, now = random.Random(seed), tmp_path / "mail.bundle", [], clock.now()
    backends = ["postgresql" if seed % 4 == 3 else "sqlite", "sqlite", "sqlite"]
    wishes = Wishes()
    # Other weights would make that seed another history.
    weights = WEIGHTS if seed == REGISTERS_A_DELETED_SHIP_AGAIN else WEIGHTS | RESCAN_WEIGHTS
    with ExitStack() as stack:
        users = [User(stack.enter_context(closing(Database(new_location(one)))), chance, wishes) for one in backends]
        for user in users:
            user.act("register")
        for action in chance.choices(list(weights), list(weights.values()), k=STEPS):
            # Every clock is wrong, and jumps both ways.
            wrong = now + timedelta(days=chance.randint(-9, 9))
            monkeypatch.setattr(clock, "now", lambda wrong=wrong: wrong)
            user = chance.choice(users)
            if action == "post":
                mail.append(user.send(file, chance.choice([None, 0, 5])))
            elif action != "deliver":
                user.act(action)
            elif mail:
                letter = chance.choice(mail[-4:])
                user.receive(letter)
                assert user.receive(letter) == 0

        written = {revision for user in users for revision in user.log()}
        exchange_until_quiet(users, file)
        assert_alike(users)
        assert written <= users[0].log().keys()

        for _ in range(STEPS):
            if conflicts.listed(users[0].store):
                users[0].act("settle")
        exchange_until_quiet(users, file)
        assert [chance.choice(users).receive(letter) for letter in mail] == [0] * len(mail)
        assert_alike(users)
        assert users[2].view()["conflicts"] == []
        for user in users:
            assert_sound(user.store)


@pytest.fixture
def pair(new_location, backend):
    with closing(Database(new_location(backend))) as one, closing(Database(new_location("sqlite"))) as other:
        # With one seed, both register the same ship.
        wishes = Wishes()
        yield User(one, random.Random(0), wishes), User(other, random.Random(0), wishes)


@pytest.mark.parametrize("change", ["rename_board", "delete_ship"])
def test_letters_that_cross_with_a_change_of_what_is_matched_on(pair, tmp_path, change):
    (office, ship), file = pair, tmp_path / "mail.bundle"
    for user in pair:
        user.register()
    ship.survey()
    from_office, from_ship = office.send(file), ship.send(file)
    if change == "delete_ship":
        office.delete_ship()
    else:
        equipment.save_many(office.store, [replace(office.pick("equipment"), name="Main switchboard")])
    office.receive(from_ship)
    ship.receive(from_office)
    ship.amend()
    exchange_until_quiet(pair, file)
    assert_alike(pair)
    assert sorted(record.KIND for record in records(office.store).values() if record.KIND != "defect") == [
        "asset",
        "equipment",
        "survey",
    ]
    assert_sound(office.store)


def test_a_deleted_ship_that_was_kept_for_a_draft_stays_on_both_sides_once_the_draft_is_gone(pair, tmp_path):
    (office, ship), file = pair, tmp_path / "mail.bundle"
    office.register()
    ship.receive(office.send(file))
    office.delete_ship()
    ship.draft()
    ship.receive(office.send(file))
    ship.discard()
    exchange_until_quiet(pair, file)
    assert_alike(pair)


def test_a_conflict_that_an_edit_does_away_with_ends_on_both_sides(pair, tmp_path):
    (office, ship), file = pair, tmp_path / "mail.bundle"
    office.register()
    ship.receive(office.send(file))
    for user, notes in ((office, "Sold"), (office, "Laid up"), (ship, "In dock")):
        assets.save(user.store, replace(user.pick("asset"), notes=notes))
    office.receive(ship.send(file))
    assert len(conflicts.listed(office.store)) == 1
    assets.save(office.store, replace(office.pick("asset"), notes="In dock"))
    exchange_until_quiet(pair, file)
    assert conflicts.listed(office.store) == conflicts.listed(ship.store) == []


def test_the_invariants_of_truth_notice_a_survey_and_a_defect_that_go_unasked(pair, tmp_path):
    office, ship = pair
    ship.register()
    ship.survey()
    office.receive(ship.send(tmp_path / "mail.bundle"))
    surveys.void(ship.store, ship.pick("survey"), "Behind the test's back")
    with pytest.raises(AssertionError):
        office.receive(ship.send(tmp_path / "mail.bundle"))
