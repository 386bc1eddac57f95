"""Why no plan meets a requirement, and what would do."""

from core.plans.design.fixed import MOST_ALLOWED
from core.plans.pass_fail import MOST_ITEMS
from core.plans.requirement import Unachievable
from data.language import notation
from data.language.manner import joined
from data.language.messages import for_later, say, say_count

_OBSTACLES = {
    "only fixed": for_later(
        "Only a fixed plan is designed without a producer's risk, or on the worst result that accepts."
    ),
    "no target": for_later("The equal-exit rule needs a target and a producer's risk."),
    "classical too long": for_later("The equal-exit rule keeps the classical risks, which need too long a test."),
    "classical only": for_later(
        "The equal-exit rule keeps the classical risks, but here not those that were asked for."
    ),
    "no equal exits": for_later("The equal-exit rule gives no plan that keeps these risks."),
}
# Each with the style of its figure.
_ADVICE = {
    "precision": (for_later("A precision of {advised} would be enough."), ".0%"),
    "target": (for_later("A target of {advised} would be enough."), "g"),
    "risks": (for_later("Allowing risks of {advised} would be enough."), ".0%"),
    "limit": (for_later("A limit of {advised} would be enough."), "g"),
    "last look": (for_later("A last look at {advised} would do."), "g"),
    "open looks": (for_later("Leave the looks open."), ""),
    "several": (for_later("Ease more than one of the limit, target, risks and precision."), ""),
}


def _obstacle(refusal: Unachievable) -> str:
    if refusal.case == "too many items":
        return say_count(
            "The test would take more than {count} item.", "The test would take more than {count} items.", MOST_ITEMS
        )
    if refusal.case == "too many failures":
        return say_count(
            "The test would have to allow {count} failure or more.",
            "The test would have to allow {count} failures or more.",
            MOST_ALLOWED,
        )
    if refusal.case == "unfit looks":
        return say(
            "No plan was found that ends at {end}, keeps the risks and is of a sensible length.",
            end=notation.number(refusal.values["end"], "g"),
        )
    return say(_OBSTACLES[refusal.case])


def obstacle_text(refusal: Unachievable) -> str:
    """Of any obstacle but too little time, which is worded with its calendar and its cost."""
    if "advice" not in refusal.values:
        return _obstacle(refusal)
    message, style = _ADVICE[refusal.values["advice"]]
    advice = say(message, advised=notation.number(refusal.values.get("advised", 0), style))
    return joined(" ", [_obstacle(refusal), advice])
