"""Why core refuses a requirement or a plan's boundaries, in the user's words."""

from core.arguments import Refusal
from data.language import notation
from data.language.messages import for_later, say

_ARGUMENTS = {
    "limit_mtbf": for_later("The limit MTBF"),
    "target_mtbf": for_later("The target MTBF"),
    "limit": for_later("Limit"),
    "target": for_later("Target"),
    "consumer_risk": for_later("The consumer's risk"),
    "producer_risk": for_later("The producer's risk"),
    "precision": for_later("Precision"),
    "prior": for_later("Prior"),
    "looks": for_later("Looks"),
    "allowed_failures": for_later("Failures allowed"),
    "max_time": for_later("The longest test"),
    "max_items": for_later("The most items"),
    "accept_at": for_later("Accept at"),
    "reject_until": for_later("Reject until"),
    "stages": for_later("Stages"),
}
# {place} is an index in square brackets, or empty.
_CASES = {
    "not positive": for_later("{name} is {value}, but must be one finite number above 0."),
    "not a fraction": for_later("{name} is {value}, but must be a fraction above 0 and below 1."),
    "out of range": for_later("{name} is {value}, but must be from 0 to {most}."),
    "target too low": for_later("The target MTBF is {value}, but must be above the limit MTBF, {limit}."),
    "target too high": for_later("Target is {value}, but must be below limit, {limit}."),
    "nothing to measure at": for_later(
        "The producer's risk is {value}, but needs a target or a prior to be measured at."
    ),
    "not finite": for_later("{name}{place} is {value}, but must be a finite number."),
    "not a count": for_later("{name}{place} is {value}, but must be a whole number, {least} or more."),
    "not above 0": for_later("{name}{place} is {value}, but must be above 0."),
    "too large": for_later("{name}{place} is {value}, but must be at most {most}."),
    "falling": for_later("{name}{place} is {value}, but must be at least the value before it."),
    "crossing": for_later("{name}{place} is {value}, but must be from 0 to its accept at."),
    "too few values": for_later("{name} has too few values: the least is {least}."),
    "too many values": for_later("{name} has too many values: {size}, where the most is {most}."),
    "unequal lengths": for_later(
        "Accept at and reject until must have as many values as each other, but have {accept_at} and {reject_until}."
    ),
    "stages out of order": for_later("The numbers of the stages must not fall, and the last stage must decide."),
}


def refusal_text(error: ValueError) -> str:
    if not (isinstance(error, Refusal) and error.case in _CASES):
        # No form or option leads here, only a damaged record.
        return say("A value cannot be used ({detail}).", detail=str(error))
    values = {key: _written(key, value) for key, value in error.values.items()}
    return say(_CASES[error.case], **values)


def _written(key: str, value: object) -> str:
    if key == "name":
        return say(_ARGUMENTS[value]) if value in _ARGUMENTS else str(value)
    if not isinstance(value, int | float):
        return str(value)
    # What the user typed is quoted as it could be typed again.
    return notation.number(value, ",.16g" if key == "most" else ".15g")
