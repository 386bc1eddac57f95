"""Sentences that name a kind of plan. Each kind has its own, since its name declines in other languages."""

from data.language.messages import for_later, say

# Begins the key of a handbook plan that is chosen on the page, and is stored with it.
HANDBOOK_KEY = "handbook "

_TITLES = {
    "fixed": for_later("Fixed"),
    "staged": for_later("Staged"),
    "equal-exit": for_later("Equal-exit"),
    "optimal": for_later("Optimal"),
    "typed": for_later("Typed"),
    "given": for_later("Given"),
}
_LENGTHS = {
    "fixed": for_later("The fixed plan takes {mean} on average, and {longest} at most."),
    "staged": for_later("The staged plan takes {mean} on average, and {longest} at most."),
    "equal-exit": for_later("The equal-exit plan takes {mean} on average, and {longest} at most."),
    "optimal": for_later("The optimal plan takes {mean} on average, and {longest} at most."),
    "typed": for_later("The typed plan takes {mean} on average, and {longest} at most."),
    "given": for_later("The given plan takes {mean} on average, and {longest} at most."),
}
DESIGNING = {
    "staged": for_later("Designing the staged plan"),
    "equal-exit": for_later("Designing the equal-exit plan"),
    "optimal": for_later("Designing the optimal plan"),
}
MISSING = {
    "staged": for_later("No staged plan: {reason}"),
    "equal-exit": for_later("No equal-exit plan: {reason}"),
    "optimal": for_later("No optimal plan: {reason}"),
}
SUBTITLES = {
    "fixed": for_later("The fixed plan, for a limit of {limit}"),
    "staged": for_later("The staged plan, for a limit of {limit}"),
    "equal-exit": for_later("The equal-exit plan, for a limit of {limit}"),
    "optimal": for_later("The optimal plan, for a limit of {limit}"),
}
WRITTEN = {
    "fixed": for_later("Wrote the programme of the fixed plan to {file}."),
    "staged": for_later("Wrote the programme of the staged plan to {file}."),
    "equal-exit": for_later("Wrote the programme of the equal-exit plan to {file}."),
    "optimal": for_later("Wrote the programme of the optimal plan to {file}."),
}


def plan_title(kind: str) -> str:
    """A kind that we do not know is given as it is."""
    if kind.startswith(HANDBOOK_KEY):
        return say("Handbook {name}", name=kind.removeprefix(HANDBOOK_KEY))
    return say(_TITLES[kind]) if kind in _TITLES else kind


def lengths_text(kind: str, mean: str, longest: str) -> str:
    if kind.startswith(HANDBOOK_KEY):
        message = for_later("The handbook {name} plan takes {mean} on average, and {longest} at most.")
    else:
        message = _LENGTHS.get(kind, for_later("The {name} plan takes {mean} on average, and {longest} at most."))
    return say(message, name=kind.removeprefix(HANDBOOK_KEY), mean=mean, longest=longest)
