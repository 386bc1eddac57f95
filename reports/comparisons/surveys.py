"""Two surveys, of two assets or of one, by the exact test."""

from dataclasses import dataclass
from typing import Any

from core import compare_proportions, proportion_interval
from core.arguments import Floats
from core.counts.two_proportions import ProportionComparison, null_distribution, odds_ratio
from core.interval import Interval
from data.derived.figures import Figures
from data.language.errors import UserError
from data.language.messages import say
from reports import wording
from reports.subject import Subject, simulated_note
from reports.table import Column, Table, count_columns, facts
from reports.wording import Verdict


@dataclass(frozen=True)
class Side:
    subject: Subject
    survey: Figures

    @property
    def label(self) -> str:
        return f"{self.subject.label}, {self.survey.when}"

    def share(self, confidence: float, sides: str = "two") -> Interval[float]:
        return proportion_interval(self.survey.defects, self.survey.inspected, confidence=confidence, sides=sides)


@dataclass(frozen=True)
class SurveyComparison:
    """`overlap` is what the one-sided intervals share.

    `pooled` is the joint defective share, if no difference is shown.
    """

    a: Side
    b: Side
    confidence: float
    test: ProportionComparison
    odds_ratio: Interval[float] | None
    possible: Floats
    chances: Floats
    overlap: tuple[float, float] | None
    pooled: Interval[float] | None

    @property
    def differ(self) -> bool:
        return self.pooled is None

    @property
    def point_probability(self) -> float:
        return float(self.chances[self.possible == self.a.survey.defects].sum())


def compare_surveys(a: Side, b: Side, confidence: float) -> SurveyComparison:
    if a.survey.survey_id == b.survey.survey_id:
        raise UserError(f"Both sides are the same survey ({a.label}). Choose two different ones.")
    counts = (a.survey.defects, a.survey.inspected, b.survey.defects, b.survey.inspected)
    test = compare_proportions(*counts)
    lower = max(side.share(confidence, "lower").lower for side in (a, b))
    upper = min(side.share(confidence, "upper").upper for side in (a, b))
    pooled = proportion_interval(counts[0] + counts[2], counts[1] + counts[3], confidence=confidence)
    return SurveyComparison(
        a,
        b,
        confidence,
        test,
        odds_ratio(*counts, confidence),
        *null_distribution(*counts),
        overlap=(lower, upper) if lower <= upper else None,
        pooled=pooled if test.p_value > 1 - confidence else None,
    )


def verdict(result: SurveyComparison) -> Verdict:
    a = result.a
    b = result.b
    p_is = wording.p_is(result.test.p_value)
    notes = comparability_notes(a.subject, b.subject)
    if a.subject.asset.id != b.subject.asset.id:
        notes.append("This is about these two surveys. Whether the assets differ is for their whole histories to say.")
    if result.pooled is None:
        worse, better = (a, b) if result.test.p_greater < result.test.p_less else (b, a)
        text = (
            "These surveys differ, so do not pool them: "
            f"{worse.label} has a larger share of defects than {better.label} ({p_is})."
        )
        return Verdict(text, "caution", tuple(notes))
    pooled = f"Pooled, they give {wording.with_bounds(result.pooled, wording.per_thousand)} defects per 1,000 joints."
    doubt = "With these counts the test could not have shown any difference."
    if result.odds_ratio:
        odds = wording.bounds(result.odds_ratio, wording.significant)
        doubt = (
            "That does not prove them the same: "
            f"the odds of a defect in the first may be {odds} times those in the second."
        )
    text = f"No difference shown between {a.label} and {b.label} ({p_is}), so they may be pooled."
    return Verdict(text, notes=(doubt, pooled, *notes))


def comparability_notes(*subjects: Subject) -> list[str]:
    notes = simulated_note(*subjects)
    if len({subject.asset.scheme_id for subject in subjects}) > 1:
        notes.insert(
            0, say("These assets are graded by different severity schemes, so they count different things as defects.")
        )
    return notes


def table(result: SurveyComparison) -> Table:
    columns = [
        Column("Survey"),
        *count_columns("Defective", "Sound", "Joints"),
        Column("Defects per 1,000 joints", wording.significant, 1000),
    ]
    counts = [
        (side.survey.defects, side.survey.inspected - side.survey.defects, side.survey.inspected)
        for side in (result.a, result.b)
    ]
    rows = [
        (side.label, *row, side.share(result.confidence))
        for side, row in zip((result.a, result.b), counts, strict=True)
    ]
    return Table(columns, [*rows, ("Both", *map(sum, zip(*counts, strict=True)), result.pooled)])


def published(result: SurveyComparison) -> Table:
    """The study's own checks. None of them decides."""
    level = 1 - result.confidence
    smaller = min(result.test.p_less, result.test.p_greater)

    def said(p_value: float) -> str:
        return f"{wording.precise(p_value)}: {'differ' if p_value <= level else 'no difference shown'}"

    overlap = "No overlap: differ"
    if result.overlap:
        overlap = f"{' to '.join(map(wording.precise, result.overlap))}: no difference shown"
    return Table(
        [Column("Check"), Column("Result"), Column("Why it does not decide")],
        [
            ("One-sided test", said(smaller), "Choosing the side after seeing the data doubles the false alarms."),
            ("Overlap of the one-sided intervals of Q*", overlap, "It is a cross-check with no stated error rate."),
            (
                "Chance of exactly this table",
                said(result.point_probability),
                "With many defects every table is unlikely, so it calls identical assets different.",
            ),
        ],
    )


def test_table(result: SurveyComparison) -> Table:
    test = result.test
    return facts(
        [
            ("Chance of so few defects in the first, or fewer (p_less)", wording.precise(test.p_less)),
            ("Chance of so many, or more (p_greater)", wording.precise(test.p_greater)),
            ("Deciding p-value: twice the smaller", wording.precise(test.p_value)),
            ("Two-sided p-value as R and SciPy print it (p_minlike)", wording.precise(test.p_minlike)),
            (
                "Odds ratio, first over second",
                result.odds_ratio and wording.with_bounds(result.odds_ratio, wording.significant),
            ),
        ]
    )


def working(result: SurveyComparison) -> list[str]:
    a, b = result.a.survey, result.b.survey
    total = a.defects + b.defects
    return [
        "Fisher's exact test. "
        "If the surveys are alike, "
        f"their {total:,} defects fall at random among all {a.inspected + b.inspected:,} joints, "
        "and the number k in the first is hypergeometric: "
        f"P(k) = C({a.inspected}, k)·C({b.inspected}, {total} − k) / C({a.inspected + b.inspected}, {total}).",
        f"The first has k = {a.defects:,}. "
        f"The surveys differ if twice the smaller tail is at most {1 - result.confidence:.6g}.",
    ]


def figures(result: SurveyComparison) -> dict[str, Any]:
    def side(one: Side) -> dict[str, Any]:
        return {
            "asset": one.subject.identity,
            "date": one.survey.when,
            "inspected": one.survey.inspected,
            "defects": one.survey.defects,
        }

    return vars(result.test) | {
        "a": side(result.a),
        "b": side(result.b),
        "differ": result.differ,
        "odds_ratio": result.odds_ratio,
        "point_probability": result.point_probability,
        "verdict": verdict(result).text,
    }
