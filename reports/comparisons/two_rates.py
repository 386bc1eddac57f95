"""What two histories and two groups share: the words and figures of one rate against another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from core.counts.lasting_rate import LastingRate
from core.homogeneity.likeness import Pooling, pooling
from core.homogeneity.pairs import PairComparison, compare_pair
from core.interval import Interval
from data.language.messages import say
from data.language.notation import number
from reports import wording
from reports.comparisons.rate_sentences import Sentences
from reports.table import Table, facts
from reports.wording import Verdict

# The model's scatter fades at small counts and that of bursts does not, so there false alarms run to twice the level.
_MANY_DEFECTS = 20
_BEYOND_BURSTS = 0.01


@dataclass(frozen=True)
class TwoRates:
    """`first` and `second` name the two in `sentences`. `fewest` is the smaller of their totals of new defects."""

    first: str
    second: str
    confidence: float
    test: PairComparison
    fewest: int
    sentences: Sentences

    @property
    def pooling(self) -> Pooling:
        return pooling(self.test.p_value, self.test.ratio, self.confidence)


def compare(
    first: str, a: LastingRate, second: str, b: LastingRate, confidence: float, sentences: Sentences
) -> TwoRates:
    fewest = int(min(a.defects.sum(), b.defects.sum()))
    return TwoRates(first, second, confidence, compare_pair(a, b, confidence), fewest, sentences)


def verdict(rates: TwoRates, against_pooling: Sequence[str], notes: Sequence[str]) -> Verdict:
    """`against_pooling` are the reasons, other than their rates, why the two may be unlike."""
    names = {"first": rates.first, "second": rates.second}
    ratio = rates.test.ratio
    if ratio is None:
        text = say(rates.sentences.neither_had_defects, **names)
        return Verdict(text, notes=(*against_pooling, *notes))
    scope = say("This compares how often new defects arise, not how hot they are or how soon they are repaired.")
    if rates.pooling == "differ":
        text = f"{_difference(rates, ratio)} {say('They differ, so do not pool them.')}"
        return Verdict(text, "caution", (*_burst_notes(rates), *against_pooling, scope, *notes))
    if rates.pooling == "cannot tell":
        text = say(rates.sentences.cannot_tell, **names)
        return Verdict(text, notes=(_doubt(rates, ratio), *against_pooling, scope, *notes))
    text = say(rates.sentences.alike_but_apart if against_pooling else rates.sentences.alike, **names)
    return Verdict(text, notes=(*against_pooling, _doubt(rates, ratio), scope, *notes))


def _burst_notes(rates: TwoRates) -> list[str]:
    if rates.fewest >= _MANY_DEFECTS or rates.test.p_value < _BEYOND_BURSTS:
        return []
    return [say("This rests on few defects. If they came in bursts, such as several on one board, it may be chance.")]


def _difference(rates: TwoRates, ratio: Interval[float]) -> str:
    """Told from the worse side, since "0.2 times as often" is hard to read."""
    if ratio.estimate > 1:
        worse, better = rates.first, rates.second
        least, most = ratio.lower, ratio.upper
    else:
        worse, better = rates.second, rates.first
        least, most = 1 / ratio.upper, 1 / ratio.lower if ratio.lower else math.inf
    values = {"worse": worse, "better": better, "least": wording.significant(least)}
    if most == math.inf:
        return say(rates.sentences.at_least_as_often, **values)
    return say(rates.sentences.times_as_often, most=wording.significant(most), **values)


def _doubt(rates: TwoRates, ratio: Interval[float]) -> str:
    if ratio.estimate in (0, math.inf):
        clean, other = (rates.second, rates.first) if ratio.estimate else (rates.first, rates.second)
        return say(
            rates.sentences.one_had_none,
            clean=clean,
            other=other,
            most=wording.significant(1 / ratio.lower if ratio.estimate else ratio.upper),
        )
    return say(
        rates.sentences.need_not_be_the_same,
        confidence=wording.level(rates.confidence),
        bounds=wording.bounds(ratio, wording.significant),
        first=rates.first,
        second=rates.second,
    )


def working(rates: TwoRates) -> list[str]:
    return [
        say(
            "The deciding p-value is twice the smaller tail, at 0, of the difference of the two posteriors of ln θ. "
            "The ratio's {confidence} interval comes from that difference too.",
            confidence=wording.level(rates.confidence),
        ),
        say(
            "Where one side has no new defect, the exact Poisson test must agree, and the interval holds Poisson's. "
            "Where the posterior leans one way and the totals the other, no difference is shown."
        ),
        say(
            "They differ if p is at most {level}. They are alike if not, and the whole interval lies between ½ and 2. "
            "Otherwise the data cannot tell.",
            level=number(1 - rates.confidence, ".6g"),
        ),
    ]


def test_table(rates: TwoRates) -> Table:
    test = rates.test
    poisson = test.poisson
    return facts(
        [
            (say("Deciding p-value"), wording.p_value(test.p_value)),
            (say("Ratio, first over second"), test.ratio and wording.with_bounds(test.ratio, wording.significant)),
            (say("Ratio, assuming Poisson"), poisson.ratio and wording.with_bounds(poisson.ratio, wording.significant)),
            (say("p_less, assuming Poisson"), wording.precise(poisson.p_less)),
            (say("p_greater, assuming Poisson"), wording.precise(poisson.p_greater)),
            (say("p_value, assuming Poisson"), wording.precise_p(poisson.p_value)),
            (say("p_minlike, assuming Poisson"), wording.precise(poisson.p_minlike)),
        ]
    )


def figures(rates: TwoRates) -> dict[str, Any]:
    test = rates.test
    return {
        "p_value": test.p_value,
        "ratio": test.ratio,
        "p_value_poisson": test.poisson.p_value,
        "ratio_poisson": test.poisson.ratio,
        "differ": rates.pooling == "differ",
        "pooling": rates.pooling,
    }
