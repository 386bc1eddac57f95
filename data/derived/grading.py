"""Grading a finding by a scheme. A grade is stored and signed, so it is in English and °C, whoever saves it."""

from collections.abc import Iterator
from dataclasses import replace

from core.thermal.severity import Edge, band_reached, rise_at_load
from data.language.messages import for_later, say
from data.language.notation import with_local_marks
from data.records.fieldwork.finding import MILD, NOT_GRADED, SERIOUS, URGENT, Finding, Grade
from data.records.fieldwork.scheme import BELOW_EVERY_BAND, FOUND_SOUND, MEASURE_BOTH, NO_DEFECT, UNGRADED, Scheme
from data.records.fieldwork.survey import Survey
from data.records.stored_text import values_in

UNGRADED_DUE_DAYS = 30
_SWAPPED = for_later("The spot is cooler than its reference. Check that the two are not swapped.")
_OVERLOADED = for_later(
    "The load is {share} of rated. Check both currents: if they are right, the circuit is overloaded."
)
_LOW_LOAD = for_later(
    "The load is under {share} of rated, so defects may be missed or look milder. The rise is not projected."
)
_NOT_SCALED = for_later(
    "This scheme scales the rise to half load. Without both currents, the rise is graded as measured."
)


def edge_text(edge: Edge | None) -> str:
    return f"{'from' if edge.inclusive else 'over'} {edge.degrees:g}" if edge else ""


def grade(finding: Finding, scheme: Scheme) -> Grade:
    """With both references given, the worse grade holds, unless the joint is merely as warm as its like."""
    load = finding.load
    rise = finding.over_reference
    low_load = load is not None and round(100 * load, 6) < scheme.low_load_percent
    usable_load = None if low_load else load
    at_full_load = next(
        (rise_at_load(one, usable_load, 1) for one in (rise, finding.over_ambient) if usable_load and one is not None),
        None,
    )
    against = "a like joint"
    if scheme.at_half_load and usable_load and rise is not None:
        rise = rise_at_load(rise, usable_load, 0.5)
        against = "a like joint, scaled to half load"

    graded = [
        (band_reached(measured, edges), measured, what, edges)
        for measured, what, edges in (
            (rise, against, [band.over_reference for band in scheme.bands]),
            (finding.over_ambient, "the air", [band.over_ambient for band in scheme.bands]),
        )
        if measured is not None and any(edges)
    ]
    result = Grade(
        scheme.name,
        UNGRADED,
        MEASURE_BOTH,
        "",
        NOT_GRADED,
        UNGRADED_DUE_DAYS,
        at_full_load,
        low_load,
        tuple(_warnings(finding, scheme, low_load)),
    )
    if finding.sound and not finding.is_measured:
        return replace(result, severity=NO_DEFECT, action=FOUND_SOUND, urgency=0, due_days=None)
    if not graded:
        return result
    number, measured, what, edges = max(graded, key=lambda one: one[0])
    # Any loaded joint is warmer than the air, so against a cool like joint only the air's worst band counts.
    if len(graded) == 2 and graded[0][0] == 0 and number < len(scheme.bands):
        number, measured, what, edges = graded[0]
    basis = f"{measured:.1f} °C over {what}"
    if number == 0:
        return replace(
            result,
            severity=NO_DEFECT,
            action=BELOW_EVERY_BAND,
            basis=basis,
            urgency=0,
            due_days=None,
        )
    band = scheme.bands[number - 1]
    urgency = _urgency(number, scheme)
    basis += f" (band: {edge_text(edges[number - 1])} °C)"
    return replace(result, severity=band.name, action=band.action, basis=basis, urgency=urgency, due_days=band.due_days)


def _urgency(band_number: int, scheme: Scheme) -> int:
    if band_number == len(scheme.bands):
        return URGENT
    return MILD if band_number == 1 else SERIOUS


def _warnings(finding: Finding, scheme: Scheme, low_load: bool) -> Iterator[str]:
    if (finding.over_reference or 0) < 0:
        yield _SWAPPED
    if (finding.load or 0) > 1:
        yield _OVERLOADED.format(share=f"{finding.load:.0%}")
    if low_load:
        yield _LOW_LOAD.format(share=f"{scheme.low_load_percent:g}%")
    elif scheme.at_half_load and finding.load is None and finding.over_reference is not None:
        yield _NOT_SCALED


def shown_warning(stored: str) -> str:
    """One of a grade's warnings, in the user's language."""
    for message in (_SWAPPED, _OVERLOADED, _LOW_LOAD, _NOT_SCALED):
        if (values := values_in(stored, message)) is not None:
            return say(message, **{name: with_local_marks(text) for name, text in values.items()})
    return stored


def _grounds(finding: Finding) -> tuple[object, ...]:
    return finding.readings, finding.sound, finding.over_reference, finding.over_ambient


def graded_survey(survey: Survey, stored: Survey | None, scheme: Scheme) -> Survey:
    """Findings whose readings are unchanged keep their grade, whatever has since become of the scheme."""
    if not survey.findings:
        return survey
    earlier = {finding.id: finding for finding in stored.findings} if stored else {}

    def current(finding: Finding) -> Grade:
        before = earlier.get(finding.id, finding)
        unchanged = _grounds(before) == _grounds(finding)
        return before.grade if before.grade and unchanged else grade(finding, scheme)

    findings = (replace(finding, grade=current(finding)) for finding in survey.findings)
    return replace(survey, findings=tuple(findings))
