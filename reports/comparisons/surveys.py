"""Two surveys, of two assets or of one, by the exact test."""

from dataclasses import dataclass

from core import compare_proportions, proportion_interval
from core.arguments import Floats
from core.counts.two_proportions import ProportionComparison, null_distribution, odds_ratio
from core.homogeneity.likeness import Pooling, pooling
from core.interval import Interval
from data.derived.figures import Figures
from data.language.errors import UserError
from data.language.manner import joined
from data.language.messages import say
from reports.comparisons.caveats import scheme_notes
from reports.subject import Subject, survey_name
from reports.table import Link, link


@dataclass(frozen=True)
class Side:
    subject: Subject
    survey: Figures

    @property
    def label(self) -> str:
        return joined(", ", [self.subject.label, survey_name(self.survey)])

    @property
    def link(self) -> Link:
        return link(self.label, "surveys", view="history", asset=self.survey.asset_id, survey=self.survey.survey_id)

    def share(self, confidence: float, sides: str = "two") -> Interval[float]:
        return proportion_interval(self.survey.defects, self.survey.inspected, confidence=confidence, sides=sides)


@dataclass(frozen=True)
class SurveyComparison:
    """`overlap` is what the one-sided intervals share."""

    a: Side
    b: Side
    confidence: float
    test: ProportionComparison
    odds_ratio: Interval[float] | None
    possible: Floats
    chances: Floats
    overlap: tuple[float, float] | None

    @property
    def of_one_asset(self) -> bool:
        return self.a.subject.asset.id == self.b.subject.asset.id

    @property
    def pooling(self) -> Pooling:
        return pooling(self.test.p_value, self.odds_ratio, self.confidence)

    @property
    def pooled(self) -> Interval[float] | None:
        """The defective share of both together, if they are alike, whole and graded by one scheme."""
        a, b = self.a.survey, self.b.survey
        if self.pooling != "alike" or a.partial or b.partial or scheme_notes(self.a.subject, self.b.subject):
            return None
        return proportion_interval(a.defects + b.defects, a.inspected + b.inspected, confidence=self.confidence)

    @property
    def point_probability(self) -> float:
        return float(self.chances[self.possible == self.a.survey.defects].sum())


def compare_surveys(a: Side, b: Side, confidence: float) -> SurveyComparison:
    if a.survey.survey_id == b.survey.survey_id:
        raise UserError(say("Both sides are the same survey ({survey}). Choose two different ones.", survey=a.label))
    counts = (a.survey.defects, a.survey.inspected, b.survey.defects, b.survey.inspected)
    test = compare_proportions(*counts)
    lower = max(side.share(confidence, "lower").lower for side in (a, b))
    upper = min(side.share(confidence, "upper").upper for side in (a, b))
    return SurveyComparison(
        a,
        b,
        confidence,
        test,
        odds_ratio(*counts, confidence),
        *null_distribution(*counts),
        overlap=(lower, upper) if lower <= upper else None,
    )
