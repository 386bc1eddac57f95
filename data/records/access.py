"""Who is acting, and what each role may do."""

from dataclasses import dataclass
from enum import Enum


class Right(Enum):
    READ = "read final records"
    READ_WORK = "see work in progress"
    RECORD = "record surveys, repairs, runs and test logs"
    MANAGE = "change the registry, schemes and plans, issue evidence or grant access"
    ADMINISTER = "manage accounts or the whole database"


ROLES: dict[str, frozenset[Right]] = {
    "admin": frozenset(Right),
    "manager": frozenset(Right) - {Right.ADMINISTER},
    "engineer": frozenset({Right.READ, Right.READ_WORK, Right.RECORD}),
    "insurer": frozenset({Right.READ}),
}


@dataclass(frozen=True)
class Actor:
    """`asset_ids` is None for someone who sees the whole fleet."""

    name: str
    role: str
    asset_ids: frozenset[str] | None = None

    def may(self, right: Right) -> bool:
        return right in ROLES[self.role]

    def sees(self, asset_id: str) -> bool:
        return self.asset_ids is None or asset_id in self.asset_ids


LOCAL_ADMINISTRATOR = Actor("local administrator", "admin")
