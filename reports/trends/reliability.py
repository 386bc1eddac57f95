"""R*, the share of sound joints, survey by survey."""

from collections.abc import Sequence
from dataclasses import dataclass

from core import compare_proportions, proportion_interval
from core.counts.proportion import METHODS
from core.interval import Interval, complement, split
from data.derived.figures import Figures
from data.language.messages import say
from data.language.text import plural
from reports import wording
from reports.subject import Subject, partial_text, simulated_note, survey_name
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Tone, Verdict

METHOD_NAMES = {
    "exact": "Exact (Clopper–Pearson)",
    "bolshev": "Bolshev",
    "poisson": "Poisson",
    "normal": "Normal (Moivre–Laplace)",
}
RELIABILITY_COLUMNS = (
    Column("Reliability R*", wording.reliability),
    Column("Defects per 1,000 joints", wording.significant, 1000),
)


@dataclass(frozen=True)
class Reliability:
    subject: Subject
    confidence: float
    method: str
    intervals: tuple[Interval[float], ...]

    @property
    def today(self) -> Interval[float]:
        """Of the whole asset, which a partial survey changes only where it looked."""
        return reliabilities([self.subject.today()], self.confidence, self.method)[0]


def reliabilities(surveys: Sequence[Figures], confidence: float, method: str = "exact") -> list[Interval[float]]:
    defects = [survey.defects for survey in surveys]
    inspected = [survey.inspected for survey in surveys]
    return split(complement(proportion_interval(defects, inspected, confidence=confidence, method=method)))


def reliability_history(subject: Subject, confidence: float, method: str = "exact") -> Reliability:
    return Reliability(subject, confidence, method, tuple(reliabilities(subject.history, confidence, method)))


def against_target(interval: Interval[float], target: float) -> tuple[str, Tone]:
    if interval.lower >= target:
        return f"meets its target of {target:g}", "good"
    if interval.upper < target:
        return f"is below its target of {target:g}", "bad"
    side = "above" if interval.estimate >= target else "below"
    return f"looks {side} its target of {target:g}, but one survey cannot settle that", "neutral"


def statement(survey: Figures, interval: Interval[float], confidence: float) -> str:
    return (
        f"R* is {wording.reliability(interval.estimate)} "
        f"({wording.level(confidence)} interval {wording.bounds(interval, wording.reliability)}), "
        f"from {plural(survey.defects, 'defect')} in {survey.inspected:,} joints, "
        f"or {wording.per_thousand(survey.defects / survey.inspected)} per 1,000"
    )


def verdict(results: Sequence[Reliability]) -> Verdict:
    notes = simulated_note(*(result.subject for result in results))
    if len(results) > 1:
        below = [
            result.subject.label for result in results if result.today.upper < result.subject.asset.target_reliability
        ]
        said = f"Below target at the latest survey: {wording.listing(below)}." if below else ""
        text = said or "None of these assets is shown to be below its target at its latest survey."
        return Verdict(text, "bad" if below else "neutral", tuple(notes))
    subject = results[0].subject
    standing, tone = against_target(results[0].today, subject.asset.target_reliability)
    notes = [*_coverage_notes(subject), *notes]
    if len(subject.history) == 1:
        notes.append("One survey shows where the asset stands. A trend needs more.")
    if not subject.today().defects:
        notes.append("No defect was found, which does not prove that none can arise: read the lower bound.")
    figures = statement(subject.today(), results[0].today, results[0].confidence)
    return Verdict(f"{subject.label} {standing}: as known on {subject.latest().when}, {figures}.", tone, tuple(notes))


def _coverage_notes(subject: Subject) -> list[str]:
    """Why the asset's R* is not simply that of its latest survey."""
    latest = subject.latest()
    notes = [partial_text(latest)] if latest.partial else []
    if (latest.known_inspected, latest.known_defects) != (latest.inspected, latest.defects):
        if latest.itemised and latest.known_inspected > latest.inspected:
            notes.append(say("Equipment that it left out counts as it was when last scanned."))
        else:
            notes.append(say("R* is that of the latest survey that was not partial."))
    return [*notes, *subject.uncounted_notes()]


def meaning(subject: Subject, survey_id: str, confidence: float) -> Verdict | None:
    """What a survey just saved says of R*, and how it compares with the one before. None unless it has an R*."""
    survey = next((figures for figures in subject.history if figures.survey_id == survey_id), None)
    if survey is None:
        return None
    then = subject.until(survey.date)
    interval = reliabilities([then.today()], confidence)[0]
    standing, tone = against_target(interval, subject.asset.target_reliability)
    sentences = [f"Survey of {survey_name(survey)} saved. {statement(then.today(), interval, confidence)}."]
    sentences.append(f"{subject.label} {standing}.")
    earlier = [before for before in then.history[:-1] if not before.partial]
    if earlier and not survey.partial:
        sentences.append(_change(earlier[-1], survey, confidence))
    elif len(then.history) == 1:
        sentences.append(say("It is the first survey, so the baseline."))
    notes = [*_coverage_notes(then), subject.carry_over_warning(survey), wording.reliability_key(confidence)]
    if survey.period_disagrees:
        notes.append(survey.period_warning)
    # R* counts a joint at 95 °C like any other, so it cannot turn a survey with defects green.
    if tone == "good" and (survey.partial or then.today().defects or survey.uncounted_defects):
        tone = "neutral"
    return Verdict(" ".join(sentences), tone, tuple(filter(None, notes)))


def _change(before: Figures, now: Figures, confidence: float) -> str:
    was = before.defects / before.inspected
    moved = was - now.defects / now.inspected
    if moved == 0:
        return f"That is unchanged since {before.when}."
    p_value = compare_proportions(before.defects, before.inspected, now.defects, now.inspected).p_value
    weight = "more than chance explains" if p_value <= 1 - confidence else "a change that chance alone could explain"
    return (
        f"Since {before.when}, R* went {'up' if moved > 0 else 'down'} from {wording.reliability(1 - was)}: "
        f"{weight} ({wording.p_is(p_value)})."
    )


def table(results: Sequence[Reliability]) -> Table:
    rows = [
        (
            result.subject.label,
            survey_name(survey),
            survey.inspected,
            survey.defects,
            *((survey.new_defects, survey.defects - survey.new_defects) if survey.new_recorded else (None, None)),
            interval,
            complement(interval),
        )
        for result in results
        for survey, interval in zip(result.subject.history, result.intervals, strict=True)
    ]
    columns = [
        *text_columns("Asset", "Date"),
        *count_columns("Joints", "Defects", "New", "Carried over"),
        *RELIABILITY_COLUMNS,
    ]
    first = 0 if len(results) > 1 else 1
    return Table(columns[first:], [row[first:] for row in rows])


def by_method(survey: Figures, confidence: float) -> dict[str, Interval[float]]:
    return {METHOD_NAMES[method]: reliabilities([survey], confidence, method)[0] for method in METHODS}


def methods_table(intervals: dict[str, Interval[float]]) -> Table:
    columns = [
        Column("Method"),
        Column("Reliability R*", wording.six_decimals),
        Column("Defective share Q*", wording.six_decimals),
    ]
    return Table(columns, [(name, interval, complement(interval)) for name, interval in intervals.items()])


def methods_verdict(survey: Figures, intervals: dict[str, Interval[float]]) -> Verdict:
    lowers = [interval.lower for interval in intervals.values()]
    return Verdict(
        f"For the survey of {survey.when}, the four methods put the lower bound of R* "
        f"between {wording.six_decimals(min(lowers))} and {wording.six_decimals(max(lowers))}.",
        notes=("Verdicts elsewhere use the exact method, which keeps its confidence however few the defects.",),
    )


_FORMULAS = {
    "exact": "The bounds of Q* are the quantile t of Beta(n, N − n + 1) and the quantile 1 − t of Beta(n + 1, N − n).",
    "bolshev": (
        "The bounds of Q* are x/(2N − n + 1 + x/2) and y/(2N − n + y/2), "
        "with x the quantile t of χ²(2n) and y the quantile 1 − t of χ²(2n + 2)."
    ),
    "poisson": (
        "The bounds of Q* are x/2N and y/2N, with x the quantile t of χ²(2n) and y the quantile 1 − t of χ²(2n + 2)."
    ),
    "normal": "The bounds of Q* are Wilson's score bounds with continuity correction.",
}


def working(survey: Figures, confidence: float, method: str) -> list[str]:
    interval = reliabilities([survey], confidence, method)[0]
    return [
        "A survey finds n defects in N joints. The defective share is Q* = n/N, and the reliability R* = 1 − Q*.",
        f"{METHOD_NAMES[method]}, with t = (1 − {confidence:g})/2 = {(1 - confidence) / 2:.6g} in each tail. "
        f"{_FORMULAS[method]}",
        f"Survey of {survey.when}: n = {survey.defects:,} and N = {survey.inspected:,}, "
        f"so Q* = {wording.with_bounds(complement(interval), wording.six_decimals)} "
        f"and R* = {wording.with_bounds(interval, wording.six_decimals)}.",
    ]
