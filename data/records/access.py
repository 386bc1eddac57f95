"""Who is acting, and what each role may do."""

from dataclasses import dataclass
from enum import Enum, auto

from data.language.messages import for_later, say


class Right(Enum):
    READ = auto()
    READ_WORK = auto()
    RECORD = auto()
    MANAGE = auto()
    ADMINISTER = auto()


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


LOCAL_ADMINISTRATOR = Actor(for_later("local administrator"), "admin")


def actor_name(name: str) -> str:
    """Who made a change. No account may have the local administrator's name."""
    return say(name) if name == LOCAL_ADMINISTRATOR.name else name


def role_name(role: str) -> str:
    names = {"admin": say("admin"), "manager": say("manager"), "engineer": say("engineer"), "insurer": say("insurer")}
    return names[role]


def refusal(role: str, right: Right) -> str:
    messages = {
        Right.READ: for_later("Your role ({role}) may not read final records."),
        Right.READ_WORK: for_later("Your role ({role}) may not see work in progress."),
        Right.RECORD: for_later("Your role ({role}) may not record surveys, repairs, runs and test logs."),
        Right.MANAGE: for_later(
            "Your role ({role}) may not change the registry, schemes and plans, issue evidence or grant access."
        ),
        Right.ADMINISTER: for_later("Your role ({role}) may not manage accounts or the whole database."),
    }
    return say(messages[right], role=role_name(role))
