"""Findings, routes and schemes in the user's words."""

from collections.abc import Sequence
from dataclasses import replace

from data.derived.episodes import follow
from data.derived.figures import Figures, derive_figures
from data.derived.grading import edge_text
from data.language.messages import say, say_count
from data.language.text import plural
from data.records.fieldwork import diagnosis
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import MILD, NOT_GRADED, SERIOUS, URGENT, Coverage, Finding, Grade
from data.records.fieldwork.scheme import Scheme
from data.records.fieldwork.survey import Survey
from reports.fieldwork.defects import rises
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Tone, Verdict

_TONES: dict[int, Tone] = {0: "good", MILD: "neutral", NOT_GRADED: "neutral", SERIOUS: "caution", URGENT: "bad"}
READING_COLUMNS = (
    *(Column(title, "{:.1f}".format) for title in ("Spot, °C", "Over like joint, °C", "Over air, °C")),
    Column("Load", "{:.0%}".format),
)


def due_text(due_days: int | None) -> str:
    if due_days is None:
        return say("by the next survey")
    if due_days == 0:
        return say("at once")
    return say_count("within {count} day", "within {count} days", due_days)


def tone_of(finding: Finding) -> Tone:
    return "neutral" if finding.observation else _TONES[finding.urgency]


def grade_verdict(grade: Grade, observation: bool = False) -> Verdict:
    text = f"{grade.severity}{f': {grade.basis}' if grade.basis else ''}. {grade.action}"
    if grade.urgency and (observation or "at once" not in text.lower()):
        text += (
            " As an observation, it is not counted." if observation else f" Repair is due {due_text(grade.due_days)}."
        )
    notes = [f"Scheme: {grade.scheme}. Check its thresholds against your own copy of the standard."]
    if grade.rise_at_full_load is not None:
        notes.insert(0, f"At full load the rise would be about {grade.rise_at_full_load:.1f} °C.")
    return Verdict(text, _TONES[grade.urgency], tuple(notes))


def severity_text(finding: Finding) -> str:
    if finding.sound and finding.found_sound:
        return say("Re-checked as sound")
    severity = finding.grade.severity if finding.grade else "Not graded"
    return f"Observation ({severity})" if finding.observation else severity


def readings(finding: Finding) -> tuple[float | None, ...]:
    """The cells under READING_COLUMNS."""
    return finding.spot_c, finding.over_reference, finding.over_ambient, finding.load


def finding_text(finding: Finding) -> str:
    labels = ("spot {:g} °C", "reference {:g} °C", "air {:g} °C", "load {:g} A", "rated {:g} A")
    parts = [label.format(value) for label, value in zip(labels, finding.readings, strict=True) if value is not None]
    parts += rises(finding) if finding.spot_c is None else []
    parts += map(diagnosis.shown, vars(finding.diagnosis).values())
    return ", ".join(
        filter(None, [severity_text(finding), *parts, finding.notes, *(picture.name for picture in finding.pictures)])
    )


def coverage_text(item: Coverage) -> str:
    if item.scanned is None:
        mark = say("not yet marked")
    else:
        mark = say("scanned") if item.scanned else say("not scanned ({reason})", reason=item.reason)
    return f"{joints_text(item)}, {mark}"


def joints_text(item: Coverage) -> str:
    if not item.joints:
        return say("no joint count")
    if item.estimated:
        return say_count("about {count} joint", "about {count} joints", item.joints)
    return say_count("{count} joint", "{count} joints", item.joints)


def findings_table(survey: Survey) -> Table:
    return Table(
        [*text_columns("Equipment", "Joint", "Severity"), *READING_COLUMNS, *count_columns("Pictures")],
        [
            (
                survey.equipment_name(finding),
                finding.place,
                severity_text(finding),
                *readings(finding),
                len(finding.pictures),
            )
            for finding in sorted(survey.findings, key=lambda finding: finding.gravity, reverse=True)
        ],
    )


def scheme_table(scheme: Scheme) -> Table:
    like = say("Over a like joint, °C (at half load)") if scheme.at_half_load else say("Over a like joint, °C")
    return Table(
        text_columns("Severity", like, "Over the air, °C", "Action", "Repair due"),
        [
            (
                band.name,
                edge_text(band.over_reference),
                edge_text(band.over_ambient),
                band.action,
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
    if not figures.new_recorded:
        return (
            f"{plural(figures.inspected, 'joint')} inspected, and {plural(figures.defects, 'defect')}. "
            "The survey before gave only counts, so these cannot be matched to its defects, "
            f"and {figures.new_defects:,} count as new."
        )
    return (
        f"{plural(figures.inspected, 'joint')} inspected, and {plural(figures.defects, 'defect')}: "
        f"{figures.new_defects:,} new and {figures.defects - figures.new_defects:,} carried over."
    )


def low_load_text(survey: Survey, low_load_percent: float) -> str | None:
    if survey.load_percent is not None and survey.load_percent < low_load_percent:
        return (
            f"The load was {survey.load_percent:g}% of rated, under {low_load_percent:g}%, "
            "so defects may have been missed."
        )
    if low := sum(bool(finding.grade and finding.grade.low_load) for finding in survey.findings):
        return f"The load was low at {plural(low, 'finding')}, so defects may have been missed."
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
