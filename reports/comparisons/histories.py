"""Two whole histories: do the assets differ?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from core.counts.scatter import joint_scatter
from data.derived.summary.statistics import period_ends
from data.language.messages import for_later, say
from reports import wording
from reports.agreement import one_or_several
from reports.comparisons import published, two_rates
from reports.comparisons.caveats import scheme_notes, trend_notes
from reports.comparisons.rate_sentences import OF_ASSETS
from reports.comparisons.two_rates import TwoRates
from reports.subject import Subject, simulated_note
from reports.table import Column, RowsOnDemand, Table, count_columns
from reports.trends.flow import rate_title
from reports.wording import Verdict


@dataclass(frozen=True)
class HistoryPair:
    a: Subject
    b: Subject
    rates: TwoRates


def compare_two(a: Subject, b: Subject, confidence: float) -> HistoryPair | None:
    """None unless they are two assets, each with a period."""
    if a.asset.id == b.asset.id or not a.periods or not b.periods:
        return None
    return HistoryPair(a, b, two_rates.compare(a.label, a.lasting_rate, b.label, b.lasting_rate, confidence, OF_ASSETS))


def why_not(a: Subject, b: Subject) -> Verdict:
    if a.asset.id == b.asset.id:
        return Verdict(say("Comparing histories takes two different assets."))
    lacking = [subject.label for subject in (a, b) if not subject.periods]
    text = one_or_several(
        for_later(
            "The histories cannot be compared yet: {assets} has no rate. That takes two surveys, 30 days or more apart."
        ),
        for_later(
            "The histories cannot be compared yet: {assets} have no rates. "
            "That takes two surveys, 30 days or more apart."
        ),
        len(lacking),
        assets=wording.listing(lacking),
    )
    return Verdict(text)


def verdict(result: HistoryPair) -> Verdict:
    a, b = result.a, result.b
    # One at a time, so that each is told as its own Trends page tells it.
    trends = [note for one in (a, b) for note in trend_notes([one], result.rates.confidence)]
    against_pooling = [*trends, *scheme_notes(a, b)]
    notes = [*_coverage_notes(result), *_rate_notes(a), *_rate_notes(b), *simulated_note(a, b)]
    return two_rates.verdict(result.rates, against_pooling, notes)


def _coverage_notes(result: HistoryPair) -> Iterator[str]:
    for one, other in ((result.a, result.b), (result.b, result.a)):
        if period_ends(one.periods[-1])[1] < period_ends(other.periods[0])[0]:
            yield say(
                "The two cover different years: the history of {earlier} ends on {day}, before that of {later} begins.",
                earlier=one.label,
                later=other.label,
                day=one.periods[-1].shown_when,
            )
        if partial := [survey.shown_when for survey in one.periods if survey.partial]:
            yield one_or_several(
                for_later(
                    "The rate of {asset} includes the partial survey of {days}, "
                    "which speaks only for the joints it saw."
                ),
                for_later(
                    "The rate of {asset} includes the partial surveys of {days}, "
                    "which speak only for the joints they saw."
                ),
                len(partial),
                asset=one.label,
                days=wording.listing(partial),
            )


def _rate_notes(subject: Subject) -> list[str]:
    """Beside another asset, each must say whose it is."""
    return [
        note if subject.label in note else say("{asset}: {note}", asset=subject.label, note=note)
        for note in subject.rate_notes()
    ]


def rate_column() -> Column:
    return Column(rate_title(), wording.significant, 1000)


def rate_columns() -> list[Column]:
    return [Column(say("Asset")), *count_columns(say("Periods"), say("New defects"), say("Joint-years")), rate_column()]


def rate_row(one: Subject, confidence: float) -> tuple[object, ...]:
    return one.link, len(one.exposures), one.totals.defects, one.totals.exposure, one.mean_rate(confidence)


def rates_table(subjects: Sequence[Subject], confidence: float) -> Table:
    return Table(rate_columns(), RowsOnDemand(subjects, lambda one: rate_row(one, confidence)))


def working(result: HistoryPair) -> tuple[list[str], Table]:
    model = say(
        "Each asset has a lasting rate θ, about which its periods scatter: their new defects are negative binomial. "
        "Weak, fixed priors and the asset's own periods give a posterior of θ."
    )
    return [model, *two_rates.working(result.rates)], two_rates.test_table(result.rates)


def figures(result: HistoryPair) -> dict[str, Any]:
    return {
        **vars(result.rates.test.poisson),
        **two_rates.figures(result.rates),
        "scatter": joint_scatter([result.a.totals.scatter, result.b.totals.scatter]).factor,
        "curve_tests": published.curve_tests(result.a, result.b),
        "verdict": verdict(result).text,
    }
