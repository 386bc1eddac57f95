"""Managing accounts and grants."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from sqlalchemy import delete, insert, select

from data.db import rows, schema
from data.db.store import Store
from data.language.errors import Forbidden, Invalid, NotFound, refuse
from data.language.messages import say
from data.language.text import fold, quoted, tidy
from data.records import clock, reasons
from data.records.access import Right, role_name
from data.records.account import Account, Grant
from data.security import passwords
from data.security.sessions import FREE_FAILURES_A_NAME


def listed(store: Store) -> list[Account]:
    """An admin sees every account, and a manager the insurers."""
    store.require(Right.MANAGE)
    found = [one for one in rows.load(store, Account) if store.actor.may(Right.ADMINISTER) or one.role == "insurer"]
    return sorted(found, key=lambda account: fold(account.name))


def named(store: Store, name: str) -> Account:
    for account in listed(store):
        if fold(account.name) == fold(name):
            return account
    raise NotFound(say("There is no account named {name} that you may manage.", name=quoted(name)))


def add(
    store: Store, name: str, role: str, password: str, asset_ids: Iterable[str] = (), until: date | None = None
) -> Account:
    store.require(Right.ADMINISTER)
    account = Account(name=tidy(name), role=role)
    refuse(account.problems())
    password_hash = passwords.hashed(password)
    with store.write() as connection:
        if any(fold(other.name) == fold(name) for other in listed(store)):
            raise Invalid(say("An account named {name} exists.", name=quoted(name)))
        account = rows.put(store, account)
        connection.execute(insert(schema.passwords).values(account_id=account.id, hash=password_hash))
        grant(store, account.name, asset_ids, until)
    return account


def change(store: Store, name: str, *, role: str | None = None, disabled: bool | None = None) -> Account:
    """A new role starts with no grants, since they were given for the old one."""
    store.require(Right.ADMINISTER)
    with store.write() as connection:
        stored = named(store, name)
        account = replace(stored, role=role or stored.role, disabled=stored.disabled if disabled is None else disabled)
        refuse(account.problems())
        admins = [one.id for one in listed(store) if one.role == "admin" and not one.disabled]
        if admins == [account.id] and (account.disabled or account.role != "admin"):
            raise Invalid(
                say("{name} is the last admin, and cannot be removed. Make another admin first.", name=account.name)
            )
        if account.role != stored.role:
            rows.remove(store, rows.load(store, Grant, schema.grants.c.account_id == account.id))
        if account.disabled:
            connection.execute(delete(schema.sessions).filter_by(account_id=account.id))
        return rows.put(store, account)


def set_password(store: Store, name: str, password: str) -> None:
    """Also signs the account out everywhere."""
    store.require(Right.ADMINISTER)
    _replace_password(store, named(store, name), password)


def change_own_password(store: Store, current: str, new: str) -> None:
    key = f"name {fold(store.actor.name)}"
    with store.write() as connection:
        passwords.count_attempt(connection, {key: FREE_FAILURES_A_NAME})
        own = rows.load(store, Account, schema.accounts.c.name == store.actor.name)
        stored_hash = (
            connection.scalar(select(schema.passwords.c.hash).filter_by(account_id=own[0].id)) if own else None
        )
    if not passwords.matches(stored_hash, current):
        raise Invalid(say("The current password is wrong."))
    _replace_password(store, own[0], new)


def _replace_password(store: Store, account: Account, password: str) -> None:
    password_hash = passwords.hashed(password)
    with store.write() as connection:
        rows.put(store, replace(account, password_changes=account.password_changes + 1), "password changed")
        for table in (schema.passwords, schema.sessions):
            connection.execute(delete(table).filter_by(account_id=account.id))
        connection.execute(insert(schema.passwords).values(account_id=account.id, hash=password_hash))
        passwords.clear_attempts(connection, f"name {fold(account.name)}")


def grants(store: Store) -> list[Grant]:
    """Those of the accounts that the user may manage, lapsed ones included."""
    with store.read():
        managed = {account.id for account in listed(store)}
        return [one for one in rows.load(store, Grant) if one.account_id in managed]


def grant(store: Store, name: str, asset_ids: Iterable[str], until: date | None = None) -> None:
    """Granting an asset again sets a new last day."""
    with store.write():
        account = named(store, name)
        wanted = rows.load_assets(store, asset_ids)
        if wanted and account.sees_whole_fleet:
            raise Forbidden(
                say("The role {role} sees the whole fleet, so it takes no assets.", role=role_name(account.role))
            )
        if until and until < clock.today():
            raise Invalid(say("The last day is {day}, which has passed.", day=until))
        held = {one.asset_id: one for one in grants(store) if one.account_id == account.id}
        given = [replace(held.get(key) or Grant(account_id=account.id, asset_id=key), until=until) for key in wanted]
        rows.put_many(store, given, "given", reasons.GRANTED.format(account=account.name))


def revoke(store: Store, name: str, asset_ids: Iterable[str]) -> None:
    with store.write():
        account = named(store, name)
        ended = set(asset_ids)
        rows.remove(
            store,
            [one for one in grants(store) if one.account_id == account.id and one.asset_id in ended],
            reasons.REVOKED.format(account=account.name),
        )
