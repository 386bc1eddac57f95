"""Findings, routes and schemes in the user's words."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from data.derived.episodes import follow
from data.derived.figures import Figures, derive_figures
from data.language import notation
from data.language.degrees import degree_unit, rise, shown_rise, shown_temperature, temperature
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.records import reasons
from data.records.fieldwork import diagnosis
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import MILD, NOT_GRADED, SERIOUS, URGENT, Coverage, Finding, Grade
from data.records.fieldwork.scheme import UNGRADED, Scheme, shown
from data.records.fieldwork.survey import Survey
from reports.fieldwork.defects import rises
from reports.fieldwork.grades import shown_edge, shown_grade
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Tone, Verdict

_TONES: dict[int, Tone] = {0: "good", MILD: "neutral", NOT_GRADED: "neutral", SERIOUS: "caution", URGENT: "bad"}


def due_text(due_days: int | None) -> str:
    if due_days is None:
        return say("by the next survey")
    if due_days == 0:
        return say("at once")
    return say_count("within {count} day", "within {count} days", due_days)


def tone_of(finding: Finding) -> Tone:
    return "neutral" if finding.observation else _TONES[finding.urgency]


def grade_verdict(grade: Grade, observation: bool = False, finding: Finding | None = None) -> Verdict:
    said = shown_grade(grade, finding)
    text = f"{said.severity}{f': {said.basis}' if said.basis else ''}. {said.action}"
    if grade.urgency and observation:
        text += " " + say("As an observation, it is not counted.")
    elif grade.urgency and "at once" not in f"{grade.severity} {grade.action}".lower():
        text += " " + _repair_due(grade.due_days)
    notes = [say("Scheme: {scheme}. Check its thresholds against your own copy of the standard.", scheme=said.scheme)]
    if grade.rise_at_full_load is not None:
        notes.insert(0, say("At full load the rise would be about {rise}.", rise=rise(grade.rise_at_full_load)))
    return Verdict(text, _TONES[grade.urgency], tuple(notes))


def _repair_due(due_days: int | None) -> str:
    if due_days is None:
        return say("Repair is due by the next survey.")
    if due_days == 0:
        return say("Repair is due at once.")
    return say_count("Repair is due within {count} day.", "Repair is due within {count} days.", due_days)


def severity_text(finding: Finding) -> str:
    if finding.sound and finding.found_sound:
        return say("Re-checked as sound")
    severity = shown(finding.grade.severity if finding.grade else UNGRADED)
    return say("Observation ({severity})", severity=severity) if finding.observation else severity


def temperature_columns() -> list[Column]:
    unit = degree_unit()
    titles = (
        say("Spot, {unit}", unit=unit),
        say("Over like joint, {unit}", unit=unit),
        say("Over air, {unit}", unit=unit),
    )
    return [Column(title, partial(notation.number, style=".1f")) for title in titles]


def temperature_cells(finding: Finding) -> list[float | None]:
    spot = None if finding.spot_c is None else shown_temperature(finding.spot_c)
    return [spot, *(None if one is None else shown_rise(one) for one in (finding.over_reference, finding.over_ambient))]


def finding_text(finding: Finding) -> str:
    labels: tuple[tuple[str, Callable[[float, str], str]], ...] = (
        (for_later("spot {value}"), temperature),
        (for_later("reference {value}"), temperature),
        (for_later("air {value}"), temperature),
        (for_later("load {value} A"), notation.number),
        (for_later("rated {value} A"), notation.number),
    )
    parts = [
        say(label, value=write(value, "g"))
        for (label, write), value in zip(labels, finding.readings, strict=True)
        if value is not None
    ]
    parts += rises(finding) if finding.spot_c is None else []
    parts += map(diagnosis.shown, vars(finding.diagnosis).values())
    return joined(
        ", ",
        filter(None, [severity_text(finding), *parts, finding.notes, *(picture.name for picture in finding.pictures)]),
    )


def coverage_text(item: Coverage) -> str:
    if item.scanned is None:
        mark = say("not yet marked")
    else:
        mark = say("scanned") if item.scanned else say("not scanned ({reason})", reason=reasons.shown(item.reason))
    return joined(", ", [joints_text(item), mark])


def joints_text(item: Coverage) -> str:
    if not item.joints:
        return say("no joint count")
    if item.estimated:
        return say_count("about {count} joint", "about {count} joints", item.joints)
    return say_count("{count} joint", "{count} joints", item.joints)


def findings_table(survey: Survey) -> Table:
    return Table(
        [
            *text_columns(say("Equipment"), say("Joint"), say("Severity")),
            *temperature_columns(),
            Column(say("Load"), partial(notation.number, style=".0%")),
            *count_columns(say("Pictures")),
        ],
        [
            (
                survey.equipment_name(finding),
                finding.place,
                severity_text(finding),
                *temperature_cells(finding),
                finding.load,
                len(finding.pictures),
            )
            for finding in sorted(survey.findings, key=lambda finding: finding.gravity, reverse=True)
        ],
    )


def scheme_table(scheme: Scheme) -> Table:
    unit = degree_unit()
    like = (
        say("Over a like joint, {unit} (at half load)", unit=unit)
        if scheme.at_half_load
        else say("Over a like joint, {unit}", unit=unit)
    )
    return Table(
        text_columns(say("Severity"), like, say("Over the air, {unit}", unit=unit), say("Action"), say("Repair due")),
        [
            (
                shown(band.name),
                shown_edge(band.over_reference),
                shown_edge(band.over_ambient),
                shown(band.action),
                due_text(band.due_days),
            )
            for band in scheme.bands
        ],
    )


def provisional_figures(survey: Survey, others: Sequence[Survey], defects: Sequence[Defect]) -> Figures:
    """The counts that a survey would have if it were final now."""
    surveys = [other for other in others if other.id != survey.id and other.date != survey.date]
    surveys.append(replace(survey, status="final"))
    return next(line for line in derive_figures(surveys, follow(surveys, defects)) if line.survey_id == survey.id)


def counts_text(figures: Figures) -> str:
    if not figures.inspected:
        return say("No equipment with a joint count was scanned, so this survey has no R*.")
    counts = {
        "joints": say_count("{count} joint inspected", "{count} joints inspected", figures.inspected),
        "defects": say_count("{count} defect", "{count} defects", figures.defects),
        "new": notation.number(figures.new_defects),
    }
    if not figures.new_recorded:
        return say(
            "{joints}, and {defects}. "
            "The survey before gave only counts, so these cannot be matched to its defects, and {new} count as new.",
            **counts,
        )
    old = notation.number(figures.defects - figures.new_defects)
    return say("{joints}, and {defects}: {new} new and {old} carried over.", old=old, **counts)


def low_load_text(survey: Survey, low_load_percent: float) -> str | None:
    if survey.load_percent is not None and survey.load_percent < low_load_percent:
        return say(
            "The load was {load}% of rated, under {least}%, so defects may have been missed.",
            load=notation.number(survey.load_percent, "g"),
            least=notation.number(low_load_percent, "g"),
        )
    if low := sum(bool(finding.grade and finding.grade.low_load) for finding in survey.findings):
        return say_count(
            "The load was low at {count} finding, so defects may have been missed.",
            "The load was low at {count} findings, so defects may have been missed.",
            low,
        )
    return None


def dropped_defects(set_aside: Survey, kept: Survey) -> list[str]:
    """The defects that only the first of two entries has, the worst first."""
    counted = {finding.joint for finding in kept.findings if finding.is_defect and kept.status == "final"}
    dropped = [finding for finding in set_aside.findings if finding.is_defect and finding.joint not in counted]
    dropped.sort(key=lambda finding: -finding.grade.urgency if finding.grade else 0)
    return [
        f"{set_aside.equipment_name(finding)}, {finding.place} ({finding_text(replace(finding, pictures=()))})"
        for finding in dropped
    ]
