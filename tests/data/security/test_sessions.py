from datetime import timedelta

import pytest
from sqlalchemy import select

from data.db import schema
from data.language.errors import Forbidden, Invalid
from data.operations.admin import accounts
from data.records import clock
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from data.security import sessions
from data.security.passwords import TooManyAttempts

PASSWORD = "три странных слова"


@pytest.fixture
def token(database, store, tug):
    accounts.add(store, "Страховщик", "insurer", PASSWORD, [tug.id], clock.today())
    return sessions.sign_in(database, " страховщик", PASSWORD, "here")


def test_without_accounts_nobody_signs_in(database):
    assert sessions.identify(database, None) is LOCAL_ADMINISTRATOR


def test_only_hashes_are_stored(real_hashing, database, store, token, log):
    with store.read() as connection:
        stored = repr([connection.execute(select(table)).all() for table in schema.metadata.sorted_tables])
    assert "$argon2id$" in stored
    assert token not in stored
    assert PASSWORD not in stored
    assert "argon2" not in repr(log())
    assert sessions.identify(database, None) is sessions.identify(database, "guess") is None


def test_a_grant_ends_after_its_last_day_and_a_session_after_its_lifetime(database, token, tug, monkeypatch):
    assert sessions.identify(database, token) == Actor("Страховщик", "insurer", frozenset({tug.id}))
    tomorrow, later = clock.today() + timedelta(days=1), clock.now() + sessions.LIFETIME
    monkeypatch.setattr(clock, "today", lambda: tomorrow)
    assert sessions.identify(database, token).asset_ids == frozenset()
    monkeypatch.setattr(clock, "now", lambda: later)
    assert sessions.identify(database, token) is None


@pytest.mark.parametrize("how", ["sign out", "disable", "new password"])
def test_a_session_ends_at_once(database, store, token, how):
    {
        "sign out": lambda: sessions.sign_out(database, token),
        "disable": lambda: accounts.change(store, "Страховщик", disabled=True),
        "new password": lambda: accounts.set_password(store, "Страховщик", "another password"),
    }[how]()
    assert sessions.identify(database, token) is None


@pytest.mark.parametrize("name", ["Страховщик", "nobody"])
def test_known_and_unknown_names_are_answered_and_slowed_alike(database, token, name, monkeypatch):
    moment = clock.now()
    monkeypatch.setattr(clock, "now", lambda: moment)
    for _ in range(5):
        with pytest.raises(Forbidden, match=r"^The name or the password is wrong\.$"):
            sessions.sign_in(database, name, "wrong", "here")
    with pytest.raises(TooManyAttempts):
        sessions.sign_in(database, name, PASSWORD, "elsewhere")
    moment += timedelta(seconds=6)
    assert sessions.sign_in(database, "Страховщик", PASSWORD, "here")


@pytest.mark.parametrize("removal", [{"disabled": True}, {"role": "manager"}])
def test_the_last_admin_stays(store, removal):
    accounts.add(store, "first", "admin", PASSWORD)
    with pytest.raises(Invalid, match="last admin"):
        accounts.change(store, "first", **removal)
    accounts.add(store, "second", "admin", PASSWORD)
    accounts.change(store, "first", **removal)
