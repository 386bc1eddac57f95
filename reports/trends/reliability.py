"""R*, the share of sound joints, survey by survey."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from core import proportion_interval
from core.counts.proportion import METHODS
from core.interval import Interval, complement, split
from core.risk.change import survey_ratio
from data.derived.figures import Figures
from data.language.messages import for_later, say, say_count
from data.language.notation import number
from data.records.fieldwork.finding import URGENT
from reports import wording
from reports.subject import Subject, partial_text, simulated_note, survey_link, survey_name
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Verdict

METHOD_NAMES = {
    "exact": for_later("Exact (Clopper–Pearson)"),
    "bolshev": for_later("Bolshev"),
    "poisson": for_later("Poisson"),
    "normal": for_later("Normal (Moivre–Laplace)"),
}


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


def against_target(subject: Subject, interval: Interval[float]) -> Verdict:
    """Never green: R* counts a joint at 95 °C like any other, so only the condition may be."""
    target = subject.asset.target_reliability
    names = {"asset": subject.label, "share": wording.sound_share(interval.estimate), "target": wording.level(target)}
    if interval.upper < target:
        text = say("{share} of the joints of {asset} were sound, which is below its target of {target}.", **names)
        return Verdict(text, "caution")
    if interval.lower >= target:
        return Verdict(say("{share} of the joints of {asset} were sound, which meets its target of {target}.", **names))
    if interval.estimate == 1:
        return Verdict(
            say(
                "The last scans of {asset} found no defect, in too few joints to prove its target of {target}.",
                **names,
            )
        )
    return Verdict(
        say(
            "{share} of the joints of {asset} were sound: too near its target of {target} to say if it is met.", **names
        )
    )


def statement(survey: Figures, interval: Interval[float], confidence: float) -> str:
    return say_count(
        "R* is {share} ({level} interval {bounds}), from {count} defect in {joints} joints, or {rate} per 1,000.",
        "R* is {share} ({level} interval {bounds}), from {count} defects in {joints} joints, or {rate} per 1,000.",
        survey.defects,
        share=wording.reliability(interval.estimate),
        level=wording.level(confidence),
        bounds=wording.bounds(interval, wording.reliability),
        joints=wording.whole(survey.inspected),
        rate=wording.per_thousand(survey.defects / survey.inspected),
    )


def has_urgent(subject: Subject) -> bool:
    return any(state.status == "open" and state.urgency == URGENT for state in subject.defects)


def verdict(results: Sequence[Reliability]) -> Verdict:
    simulated = simulated_note(*(result.subject for result in results))
    if len(results) > 1:
        below = [one.subject.label for one in results if one.today.upper < one.subject.asset.target_reliability]
        if not below:
            return Verdict(say("None of these assets is shown to be below its target."), notes=tuple(simulated))
        text = say("Below target when last scanned: {assets}.", assets=wording.listing(below))
        return Verdict(text, "caution", tuple(simulated))
    [result] = results
    subject = result.subject
    notes = [statement(subject.today(), result.today, result.confidence), *_coverage_notes(subject)]
    if has_urgent(subject):
        notes.insert(0, say("That does not make it safe: R* counts a joint to repair at once like any other."))
    if not subject.today().defects and result.today.lower >= subject.asset.target_reliability:
        notes.append(say("No defect was found, which does not prove that none can arise: read the lower bound."))
    return replace(against_target(subject, result.today), notes=(*notes, *simulated))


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
    standing = against_target(subject, interval)
    sentences = [say("Survey of {day} saved.", day=survey_name(survey)), standing.text]
    notes = [statement(then.today(), interval, confidence), *_coverage_notes(then)]
    earlier = [before for before in then.history[:-1] if not before.partial]
    if earlier and not survey.partial:
        notes.append(_change(then, earlier[-1], survey, confidence))
    elif len(then.history) == 1:
        notes.append(say("It is the first survey, so the baseline."))
    if survey.period_disagrees:
        notes.append(survey.period_warning)
    if warning := subject.carry_over_warning(survey):
        notes.append(warning)
    return Verdict(" ".join(sentences), standing.tone, (*notes, wording.reliability_key(confidence)))


def _change(subject: Subject, before: Figures, now: Figures, confidence: float) -> str:
    """By the interval that the Fire risk page uses, so that the two cannot disagree."""
    was = before.defects / before.inspected
    ratio = survey_ratio(before.defects, before.inspected, now.defects, now.inspected, subject.excess, confidence)
    if ratio is None or was == now.defects / now.inspected:
        message = for_later("That is unchanged since {day}.")
    elif ratio.lower > 1:
        message = for_later("Since {day}, R* went down from {then}: more than surveys usually vary.")
    elif ratio.upper < 1:
        message = for_later("Since {day}, R* went up from {then}: more than surveys usually vary.")
    else:
        message = for_later("At the survey of {day}, R* was {then}. Surveys often vary this much by chance.")
    return say(message, day=before.shown_when, then=wording.reliability(1 - was))


def reliability_columns() -> tuple[Column, Column]:
    return (
        Column(say("Reliability R*"), wording.reliability),
        Column(say("Defects per 1,000 joints"), wording.significant, 1000),
    )


def table(results: Sequence[Reliability]) -> Table:
    rows = [
        (
            result.subject.link,
            survey_link(survey),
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
        *text_columns(say("Asset"), say("Date")),
        *count_columns(say("Joints"), say("Defects"), say("New"), say("Carried over")),
        *reliability_columns(),
    ]
    first = 0 if len(results) > 1 else 1
    return Table(columns[first:], [row[first:] for row in rows])


def by_method(survey: Figures, confidence: float) -> dict[str, Interval[float]]:
    return {say(METHOD_NAMES[method]): reliabilities([survey], confidence, method)[0] for method in METHODS}


def methods_table(intervals: dict[str, Interval[float]]) -> Table:
    columns = [
        Column(say("Method")),
        Column(say("Reliability R*"), wording.six_decimals),
        Column(say("Defective share Q*"), wording.six_decimals),
    ]
    return Table(columns, [(name, interval, complement(interval)) for name, interval in intervals.items()])


def methods_verdict(survey: Figures, intervals: dict[str, Interval[float]]) -> Verdict:
    lowers = [interval.lower for interval in intervals.values()]
    return Verdict(
        say(
            "For the survey of {day}, the four methods put the lower bound of R* between {least} and {most}.",
            day=survey.shown_when,
            least=wording.six_decimals(min(lowers)),
            most=wording.six_decimals(max(lowers)),
        ),
        notes=(say("Verdicts elsewhere use the exact method, which keeps its confidence however few the defects."),),
    )


_FORMULAS = {
    "exact": for_later(
        "The bounds of Q* are the quantile t of Beta(n, N − n + 1) and the quantile 1 − t of Beta(n + 1, N − n)."
    ),
    "bolshev": for_later(
        "The bounds of Q* are x/(2N − n + 1 + x/2) and y/(2N − n + y/2), "
        "with x the quantile t of χ²(2n) and y the quantile 1 − t of χ²(2n + 2)."
    ),
    "poisson": for_later(
        "The bounds of Q* are x/2N and y/2N, with x the quantile t of χ²(2n) and y the quantile 1 − t of χ²(2n + 2)."
    ),
    "normal": for_later("The bounds of Q* are Wilson's score bounds with continuity correction."),
}


def working(survey: Figures, confidence: float, method: str) -> list[str]:
    interval = reliabilities([survey], confidence, method)[0]
    tails = say(
        "{method}, with t = (1 − {confidence})/2 = {tail} in each tail.",
        method=say(METHOD_NAMES[method]),
        confidence=number(confidence, "g"),
        tail=number((1 - confidence) / 2, ".6g"),
    )
    return [
        say("A survey finds n defects in N joints. The defective share is Q* = n/N, and the reliability R* = 1 − Q*."),
        f"{tails} {say(_FORMULAS[method])}",
        say(
            "Survey of {day}: n = {defects} and N = {joints}, so Q* = {defective} and R* = {sound}.",
            day=survey.shown_when,
            defects=wording.whole(survey.defects),
            joints=wording.whole(survey.inspected),
            defective=wording.with_bounds(complement(interval), wording.six_decimals),
            sound=wording.with_bounds(interval, wording.six_decimals),
        ),
    ]
