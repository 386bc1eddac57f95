"""What is hot, why, and what to do about it: from short lists, or typed."""

from collections.abc import Iterator
from dataclasses import dataclass

from data.language.messages import for_later, say
from data.records.base import text_problems

# A choice from a list is stored in these English words, so they are never reworded. `shown` translates them.
COMPONENTS = (
    for_later("Cable lug"),
    for_later("Busbar joint"),
    for_later("Breaker terminal"),
    for_later("Breaker contacts"),
    for_later("Fuse or fuse holder"),
    for_later("Contactor"),
    for_later("Terminal block"),
    for_later("Isolator or switch"),
    for_later("Bushing"),
    for_later("Cable"),
)
CAUSES = (
    for_later("Loose connection"),
    for_later("Corroded or dirty contact"),
    for_later("Bad crimp"),
    for_later("Worn contacts"),
    for_later("Broken strands"),
    for_later("Overload"),
    for_later("Unbalanced phases"),
    for_later("Undersized part"),
)
ACTIONS = (
    for_later("Clean and tighten to torque"),
    for_later("Remake the termination"),
    for_later("Replace the part"),
    for_later("Reduce or rebalance the load"),
    for_later("Open up and inspect"),
)


@dataclass(frozen=True)
class Diagnosis:
    component: str = ""
    cause: str = ""
    action: str = ""

    def over(self, earlier: "Diagnosis") -> "Diagnosis":
        """What this one leaves empty stands as it was said earlier."""
        return Diagnosis(
            self.component or earlier.component, self.cause or earlier.cause, self.action or earlier.action
        )

    def problems(self) -> Iterator[str]:
        yield from text_problems(
            {say("Component"): self.component, say("Probable cause"): self.cause, say("Action"): self.action}
        )


def shown(choice: str) -> str:
    return say(choice) if choice in (*COMPONENTS, *CAUSES, *ACTIONS) else choice
