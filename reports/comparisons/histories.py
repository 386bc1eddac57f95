"""Two whole histories: do the assets differ?"""

from dataclasses import dataclass
from typing import Any

from core.ageing.kolmogorov import critical_lambda
from core.homogeneity import curves
from core.homogeneity.pairs import PairComparison, compare_pair
from reports import wording
from reports.comparisons.surveys import comparability_notes
from reports.subject import Subject
from reports.table import Column, Table, count_columns, facts, text_columns
from reports.trends import kolmogorov
from reports.trends.flow import RATE_UNIT
from reports.trends.forecast import fitted_trend
from reports.wording import Verdict

RATE_COLUMN = Column(RATE_UNIT.capitalize(), wording.significant, 1000)
WHY_NOT_CURVES = "These do not decide, because the points of a cumulative curve are not independent observations."


@dataclass(frozen=True)
class HistoryPair:
    a: Subject
    b: Subject
    confidence: float
    test: PairComparison

    @property
    def differ(self) -> bool:
        return self.test.p_value <= 1 - self.confidence


def compare_two(a: Subject, b: Subject, confidence: float) -> HistoryPair | None:
    """None unless they are two assets, each with a period."""
    if a.asset.id == b.asset.id or not a.periods or not b.periods:
        return None
    return HistoryPair(a, b, confidence, compare_pair(a.totals, b.totals, confidence))


def why_not(a: Subject, b: Subject) -> Verdict:
    if a.asset.id == b.asset.id:
        return Verdict("Comparing histories takes two different assets.")
    lacking = wording.listing([subject.label for subject in (a, b) if not subject.periods])
    return Verdict(
        "The histories cannot be compared yet: "
        f"there is only a baseline for {lacking}, and a rate needs a second survey."
    )


def verdict(result: HistoryPair) -> Verdict:
    a = result.a
    b = result.b
    test = result.test
    notes = [
        f"{subject.label} is {finding}, so its mean rate is not its rate today."
        for subject in (a, b)
        if (finding := fitted_trend(subject).finding(result.confidence)) in ("ageing", "improving")
    ]
    if test.ratio and test.scatter.factor is None:
        notes.append("The periods are too few to measure scatter, so this assumes Poisson.")
    notes += [*a.rate_notes(), *b.rate_notes(), *comparability_notes(a, b)]
    if test.ratio is None:
        return Verdict(
            f"Neither {a.label} nor {b.label} has had a new defect, so nothing tells them apart.", notes=tuple(notes)
        )
    factor = wording.with_bounds(test.ratio, wording.significant)
    ratio = (
        f"the first's rate of new defects is {factor} times the second's, "
        f"with {wording.level(result.confidence)} confidence"
    )
    if result.differ:
        text = f"{a.label} and {b.label} differ ({wording.p_is(test.p_value)}), so do not pool them: {ratio}."
        return Verdict(text, "caution", tuple(notes))
    text = (
        f"No difference shown between the histories of {a.label} and {b.label} ({wording.p_is(test.p_value)}), "
        "so they may be pooled."
    )
    return Verdict(text, notes=(f"That does not prove them the same: {ratio}.", *notes))


def rates_table(subjects: list[Subject], confidence: float) -> Table:
    return Table(
        [Column("Asset"), *count_columns("Periods", "New defects", "Joint-years"), RATE_COLUMN],
        [
            (one.label, len(one.periods), one.totals.defects, one.totals.exposure, one.mean_rate(confidence))
            for one in subjects
        ],
    )


def curve_tests(result: HistoryPair) -> dict[str, float]:
    first, second = kolmogorov.check(result.a), kolmogorov.check(result.b)
    distance = curves.curve_distance(first, second)
    plain, corrected = curves.anderson(first.observed, second.observed)
    statistic = curves.smirnov_lambda(distance, first.elapsed.size, second.elapsed.size)
    return {"distance": distance, "smirnov_lambda": statistic, "anderson": plain, "anderson_corrected": corrected}


def published(result: HistoryPair) -> Table:
    tests = curve_tests(result)
    critical = critical_lambda(kolmogorov.PUBLISHED_LEVEL)
    passed = [level for level, bound in curves.ANDERSON_CRITICAL.items() if tests["anderson_corrected"] > bound]
    return Table(
        text_columns("Test", "Statistic", "Critical value", "Result"),
        [
            (
                "Kolmogorov–Smirnov",
                f"λ = {tests['smirnov_lambda']:.5f} (largest difference {tests['distance']:.6f})",
                f"{critical:.2f} at 5%",
                "differ" if tests["smirnov_lambda"] > critical else "no difference shown",
            ),
            (
                "Anderson",
                f"A* = {tests['anderson_corrected']:.6f} (A = {tests['anderson']:.6f})",
                ", ".join(f"{bound} at {wording.level(level)}" for level, bound in curves.ANDERSON_CRITICAL.items()),
                f"differ at {wording.level(min(passed))}" if passed else "no difference shown",
            ),
        ],
    )


def working(result: HistoryPair) -> tuple[list[str], Table]:
    a = result.a.totals
    b = result.b.totals
    test = result.test
    steps = [
        "If the rates are alike, "
        f"the first asset's {a.defects:,} of the {a.defects + b.defects:,} new defects are binomial, "
        f"with its share of the exposure, {a.exposure / (a.exposure + b.exposure):.4f}. "
        "That assumes Poisson.",
        "If the pair's scatter φ exceeds 1, "
        "the deciding p is the larger of that one and the tail of χ²/φ in F(1, φ's degrees), "
        "and the ratio's interval widens to match.",
    ]
    poisson = test.poisson
    factor = test.scatter.factor
    return steps, facts(
        [
            *(
                (f"{name}, assuming Poisson", wording.precise(getattr(poisson, name)))
                for name in ("p_less", "p_greater", "p_value", "p_minlike")
            ),
            ("Ratio, assuming Poisson", poisson.ratio and wording.with_bounds(poisson.ratio, wording.significant)),
            ("Scatter φ", None if factor is None else f"{factor:.4f} on {test.scatter.degrees} degrees"),
            ("Deciding p-value", wording.precise(test.p_value)),
        ]
    )


def figures(result: HistoryPair) -> dict[str, Any]:
    test = result.test
    return vars(test.poisson) | {
        "p_value": test.p_value,
        "ratio": test.ratio,
        "p_value_poisson": test.poisson.p_value,
        "ratio_poisson": test.poisson.ratio,
        "scatter": test.scatter.factor,
        "differ": result.differ,
        "curve_tests": curve_tests(result),
        "verdict": verdict(result).text,
    }
