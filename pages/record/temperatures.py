"""The fields for a joint's temperatures."""

from data.language.degrees import degree_unit
from data.language.messages import say


def temperature_labels() -> dict[str, str]:
    """By the finding's field that each fills."""
    unit = degree_unit()
    return {
        "spot_c": say("Spot, {unit}", unit=unit),
        "reference_c": say("Like joint, {unit}", unit=unit),
        "ambient_c": say("Air, {unit}", unit=unit),
    }
