"""Signing in and out, and finding who holds a session's token. These come before there is an acting user."""

import secrets
from datetime import timedelta

from sqlalchemy import Connection, delete, exists, insert, or_, select

from data.db import rows, schema
from data.db.store import Database
from data.language.errors import DatabaseProblem, Forbidden
from data.language.messages import say
from data.language.text import fold
from data.records import clock
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from data.records.account import Account
from data.security import passwords

LIFETIME = timedelta(hours=12)
FREE_FAILURES_A_NAME = 5
FREE_FAILURES_AN_ADDRESS = 30


def sign_in(database: Database, name: str, password: str, address: str) -> str:
    """A new session's token. An unknown name, a wrong password and a disabled account all get the same answer."""
    store = database.acting_as()
    keys = {f"name {fold(name)}": FREE_FAILURES_A_NAME, f"address {address}": FREE_FAILURES_AN_ADDRESS}
    with store.write() as connection:
        passwords.count_attempt(connection, keys)
        account = next(
            (one for one in rows.load(store, Account) if fold(one.name) == fold(name) and not one.disabled), None
        )
        stored_hash = (
            connection.scalar(select(schema.passwords.c.hash).filter_by(account_id=account.id)) if account else None
        )
    if not passwords.matches(stored_hash, password) or account is None:
        raise Forbidden(say("The name or the password is wrong."))
    token = secrets.token_urlsafe(32)
    now = clock.now()
    with store.write() as connection:
        # The password may have been changed while it was being checked.
        if rows.load_one(store, Account, account.id).revision != account.revision:
            raise Forbidden(say("This account has just been changed. Sign in again."))
        passwords.clear_attempts(connection, *keys)
        connection.execute(delete(schema.sessions).where(schema.sessions.c.expires_at < now))
        connection.execute(
            insert(schema.sessions).values(
                token_hash=passwords.digest(token), account_id=account.id, expires_at=now + LIFETIME
            )
        )
    return token


def sign_out(database: Database, token: str) -> None:
    with database.acting_as().write() as connection:
        connection.execute(delete(schema.sessions).filter_by(token_hash=passwords.digest(token)))


def _has_accounts(connection: Connection) -> bool:
    """A table that is being replaced looks empty, so "no" is believed only where the state's one row shows too."""
    found = connection.scalar(select(exists(select(schema.accounts.c.id))).select_from(schema.state))
    if found is None:
        raise DatabaseProblem(
            say("The database is being restored or is damaged, so Thermofleet cannot tell who may use it. Try again.")
        )
    return found


def identify(database: Database, token: str | None) -> Actor | None:
    """The token's holder with their rights of this moment, or None.

    Where there are no accounts, everyone is the local administrator.
    """
    accounts, sessions, grants = schema.accounts, schema.sessions, schema.grants
    with database.acting_as().read() as connection:
        if not _has_accounts(connection):
            return LOCAL_ADMINISTRATOR
        if not token:
            return None
        live = (
            sessions.c.token_hash == passwords.digest(token),
            sessions.c.expires_at > clock.now(),
            ~accounts.c.disabled,
        )
        for account in rows.fetch(connection, select(accounts).join(sessions).where(*live), Account):
            if account.sees_whole_fleet:
                return Actor(account.name, account.role)
            current = (~grants.c.deleted, or_(grants.c.until.is_(None), grants.c.until >= clock.today()))
            granted = connection.scalars(select(grants.c.asset_id).where(grants.c.account_id == account.id, *current))
            return Actor(account.name, account.role, frozenset(granted))
    return None
