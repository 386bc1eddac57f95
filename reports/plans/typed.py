"""Plans that were not designed here: typed, or from the handbook."""

import re

from core.plans.design.fixed import make_plan
from core.plans.pass_fail import PassFailPlan
from core.plans.plan import Plan
from data.formats.values.numbers import Unreadable, read_number
from data.language.errors import Invalid
from data.language.messages import for_later, say
from reports.plans.brief import in_users_words

HANDBOOK_NOTE = for_later(
    "The handbook plans are MIL-HDBK-781A's, from a second-hand transcription. Check them against your own copy."
)


def numbers_in(label: str, text: str) -> tuple[float, ...]:
    """Parted by spaces, semicolons, or commas with a space."""
    try:
        return tuple(read_number(part) for part in re.split(r",?[\s;]+", text.strip()) if part)
    except Unreadable as error:
        raise Invalid(say("{label}: {problem}. Part the numbers with spaces.", label=label, problem=error)) from None


def from_lists(timed: bool, accept_at: str, reject_until: str) -> Plan:
    goals = numbers_in(say("Accept at"), accept_at)
    with in_users_words():
        return make_plan(timed, goals, numbers_in(say("Reject until"), reject_until) or [0] * len(goals))


def from_stages(stages: str) -> Plan:
    values = numbers_in(say("Stages"), stages)
    if not values or len(values) % 3 or not all(value.is_integer() and abs(value) < 1e6 for value in values):
        raise Invalid(
            say(
                "Each stage takes three whole numbers: items so far, most failures that accept, and fewest that reject."
            )
        )
    with in_users_words():
        return PassFailPlan.from_stages(
            [(int(values[at]), int(values[at + 1]), int(values[at + 2])) for at in range(0, len(values), 3)]
        )
