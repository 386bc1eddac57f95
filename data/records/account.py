"""Accounts, and the assets that each may see. Passwords are kept apart, so that the change log never holds one."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from data.language.messages import say, say_as
from data.language.text import fold, quoted
from data.records.access import LOCAL_ADMINISTRATOR, ROLES
from data.records.base import Record, text_problems


@dataclass(frozen=True, kw_only=True)
class Account(Record):
    KIND = "account"

    name: str
    role: str
    disabled: bool = False
    password_changes: int = 0

    @property
    def sees_whole_fleet(self) -> bool:
        return self.role in ("admin", "manager")

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield say_as("user", "Name is empty.")
        if fold(self.name) == LOCAL_ADMINISTRATOR.name:
            yield say("The name {name} is kept for commands run on the server.", name=quoted(self.name))
        if self.role not in ROLES:
            yield say("Role is {role}, but must be one of {roles}.", role=quoted(self.role), roles=", ".join(ROLES))
        yield from text_problems({say_as("user", "Name"): self.name})


@dataclass(frozen=True, kw_only=True)
class Grant(Record):
    """An engineer's assignment or an insurer's access. `until` is its last day."""

    KIND = "grant"

    account_id: str
    asset_id: str
    until: date | None = None
