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
from reports import wording
from reports.table import Table, facts
from reports.wording import Verdict

# The model's scatter fades at small counts and that of bursts does not, so there false alarms run to twice the level.
_MANY_DEFECTS = 20
_BEYOND_BURSTS = 0.01


@dataclass(frozen=True)
class TwoRates:
    """`first` and `second` name the two inside a sentence. `fewest` is the smaller of their totals of new defects."""

    first: str
    second: str
    confidence: float
    test: PairComparison
    fewest: int

    @property
    def pooling(self) -> Pooling:
        return pooling(self.test.p_value, self.test.ratio, self.confidence)


def compare(first: str, a: LastingRate, second: str, b: LastingRate, confidence: float) -> TwoRates:
    fewest = int(min(a.defects.sum(), b.defects.sum()))
    return TwoRates(first, second, confidence, compare_pair(a, b, confidence), fewest)


def verdict(rates: TwoRates, against_pooling: Sequence[str], notes: Sequence[str]) -> Verdict:
    """`against_pooling` are the reasons, other than their rates, why the two may be unlike."""
    names = {"first": rates.first, "second": rates.second}
    ratio = rates.test.ratio
    if ratio is None:
        text = say(
            "Neither {first} nor {second} had a new defect in the periods compared. "
            "That cannot show them alike, so keep their figures apart.",
            **names,
        )
        return Verdict(text, notes=(*against_pooling, *notes))
    scope = say("This compares how often new defects arise, not how hot they are or how soon they are repaired.")
    if rates.pooling == "differ":
        text = say("{difference} They differ, so do not pool them.", difference=_difference(rates, ratio))
        return Verdict(text, "caution", (*_burst_notes(rates), *against_pooling, scope, *notes))
    if rates.pooling == "cannot tell":
        text = say(
            "No difference shown between {first} and {second}, but the data cannot show them alike. "
            "Keep their figures apart.",
            **names,
        )
        return Verdict(text, notes=(_doubt(rates, ratio), *against_pooling, scope, *notes))
    if against_pooling:
        text = say(
            "The average rates of {first} and {second} are within a factor of two, "
            "but keep their figures apart, for the reason below.",
            **names,
        )
    else:
        text = say(
            "New defects arise at like rates for {first} and {second}, within a factor of two, so they may be pooled.",
            **names,
        )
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
        return say(
            "Per joint, new defects arise at least {least} times as often for {worse} as for {better}.", **values
        )
    return say(
        "Per joint, new defects arise {least} to {most} times as often for {worse} as for {better}.",
        most=wording.significant(most),
        **values,
    )


def _doubt(rates: TwoRates, ratio: Interval[float]) -> str:
    if ratio.estimate in (0, math.inf):
        clean, other = (rates.second, rates.first) if ratio.estimate else (rates.first, rates.second)
        return say(
            "The periods compared hold no new defect for {clean}, but too few joints and years to show it better: "
            "its rate may be up to {most} times that of {other}.",
            clean=clean,
            other=other,
            most=wording.significant(1 / ratio.lower if ratio.estimate else ratio.upper),
        )
    return say(
        "They need not be the same: with {confidence} confidence, "
        "new defects arise {bounds} times as often per joint for {first} as for {second}.",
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
            level=f"{1 - rates.confidence:.6g}",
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
            *(
                (say("{name}, assuming Poisson", name=name), wording.precise(getattr(poisson, name)))
                for name in ("p_less", "p_greater", "p_value", "p_minlike")
            ),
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
