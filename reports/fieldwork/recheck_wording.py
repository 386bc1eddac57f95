"""The lines of the re-check list, and of a survey's findings so far."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

from data.language import notation
from data.language.degrees import rise, temperature
from data.language.messages import for_later, say, say_count
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import severity_text
from reports.fieldwork.known_joints import Fault, Recheck


def progress_text(listed: Sequence[Recheck]) -> str:
    done = sum(recheck.finding is not None for recheck in listed)
    return say_count(
        "{done} of {count} joint re-checked", "{done} of {count} joints re-checked", len(listed), done=done
    )


def area_name(area: str) -> str:
    return area or say("No area")


def area_progress_text(area: str, listed: Sequence[Recheck]) -> str:
    if left := sum(recheck.finding is None for recheck in listed):
        return say_count("{area} · {count} left", "{area} · {count} left", left, area=area_name(area))
    return say("{area} · done", area=area_name(area))


def standing_text(fault: Fault) -> str:
    state = fault.state
    if state.status == "open":
        message = for_later("Defect {defect}: open since {found}.")
        if fault.record.repaired_on:
            message = for_later("Defect {defect}: open since {found}, and repaired on {repaired}.")
        elif state.failed_repairs:
            message = for_later("Defect {defect}: open since {found}, and still hot after a repair.")
    elif state.status == "verified":
        message = for_later("Defect {defect}: repaired on {repaired}, and verified only at too low a load.")
    elif state.status == "not seen again":
        message = for_later("Defect {defect}: repaired on {repaired}, not seen again and never re-checked.")
    else:
        message = for_later("Defect {defect}: repaired on {repaired}, not yet verified.")
    repaired_on = state.repaired_on or fault.record.repaired_on
    return say(message, defect=state.label, found=state.first_seen, repaired=repaired_on)


def last_readings_text(fault: Fault) -> str:
    return say("Last hot on {day}. {readings}", day=fault.last_hot.day, readings=readings_text(fault.last_hot.finding))


def readings_text(finding: Finding) -> str:
    if finding.sound and not finding.is_measured:
        return say("Sound, with no readings.")
    measured: tuple[tuple[str, Callable[[float, str], str], float | None], ...] = (
        (for_later("spot {value}"), temperature, finding.spot_c),
        (for_later("like joint {value}"), temperature, finding.reference_c),
        (for_later("air {value}"), temperature, finding.ambient_c),
        (for_later("{value} over a like joint"), rise, finding.over_reference if finding.spot_c is None else None),
        (for_later("{value} over the air"), rise, finding.over_ambient if finding.spot_c is None else None),
        (for_later("load {value} A"), notation.number, finding.load_a),
    )
    readings = ", ".join(
        say(message, value=write(value, "g")) for message, write, value in measured if value is not None
    )
    if not readings:
        return say("{severity}: no readings.", severity=severity_text(finding))
    return say("{severity}: {readings}.", severity=severity_text(finding), readings=readings)


def low_load_warning(survey: Survey, low_load_percent: float) -> str | None:
    if survey.load_percent is None or survey.load_percent >= low_load_percent:
        return None
    return say(
        "This survey's load is {load}% of rated, at which a bad joint can look sound. "
        "Press Enter readings and give each joint's own load.",
        load=notation.number(survey.load_percent, "g"),
    )


def repair_date_problems(fault: Fault, day: date, year_only: bool) -> Iterator[str]:
    """A repair before the joint was last hot is not the one that made it sound."""
    if year_only:
        yield say("Repair date is only a year. Give the day.")
    elif day < fault.last_hot.day:
        yield say(
            "Repair date is {day}, but this joint was still hot on {hot}. Give the day of the repair that cured it.",
            day=day,
            hot=fault.last_hot.day,
        )
