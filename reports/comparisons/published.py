"""The studies' own checks and verdicts. None of them decides."""

from core.ageing.kolmogorov import critical_lambda
from core.homogeneity import curves
from data.language.manner import joined
from data.language.messages import say, say_as
from data.language.notation import number
from reports import wording
from reports.comparisons.surveys import SurveyComparison
from reports.subject import Subject
from reports.table import Table, text_columns
from reports.trends import kolmogorov


def _outcome(differ: bool) -> str:
    return say("differ") if differ else say("may be pooled")


def why_not_of_surveys() -> str:
    return say(
        "The studies pool whatever their test cannot tell apart. "
        "That does not decide here, because too little data would then always permit pooling."
    )


def of_surveys(result: SurveyComparison) -> Table:
    level = 1 - result.confidence
    smaller = min(result.test.p_less, result.test.p_greater)
    overlap = joined(" – ", map(wording.precise, result.overlap)) if result.overlap else say("No overlap")
    return Table(
        text_columns(
            say_as("noun", "Check"), say("Result"), say("The studies' verdict"), say("Why it does not decide")
        ),
        [
            (
                say("One-sided test"),
                wording.precise(smaller),
                _outcome(smaller <= level),
                say("Choosing the side after seeing the data doubles the false alarms."),
            ),
            (
                say("Overlap of the one-sided intervals of Q*"),
                overlap,
                _outcome(not result.overlap),
                say("It is a cross-check with no stated error rate."),
            ),
            (
                say("Chance of exactly this table"),
                wording.precise(result.point_probability),
                _outcome(result.point_probability <= level),
                say("With many defects every table is unlikely, so it calls identical assets different."),
            ),
        ],
    )


def why_not_of_histories() -> str:
    return say(
        "The studies pool whatever these tests cannot tell apart. They do not decide here, "
        "because the points of a cumulative curve are not independent, and too little data would permit pooling."
    )


def curve_tests(a: Subject, b: Subject) -> dict[str, float]:
    first, second = kolmogorov.check(a), kolmogorov.check(b)
    distance = curves.curve_distance(first, second)
    plain, corrected = curves.anderson(first.observed, second.observed)
    statistic = curves.smirnov_lambda(distance, first.elapsed.size, second.elapsed.size)
    return {"distance": distance, "smirnov_lambda": statistic, "anderson": plain, "anderson_corrected": corrected}


def of_histories(a: Subject, b: Subject) -> Table:
    tests = curve_tests(a, b)
    critical = critical_lambda(kolmogorov.PUBLISHED_LEVEL)
    passed = [level for level, bound in curves.ANDERSON_CRITICAL.items() if tests["anderson_corrected"] > bound]

    def at_level(bound: float, level: float) -> str:
        return say("{value} at {level}", value=wording.significant(bound), level=wording.level(level))

    return Table(
        text_columns(
            say_as("statistics", "Test"), say("Statistic"), say("Critical value"), say("The studies' verdict")
        ),
        [
            (
                say("Kolmogorov–Smirnov"),
                say(
                    "λ = {statistic} (largest difference {distance})",
                    statistic=number(tests["smirnov_lambda"], ".5f"),
                    distance=wording.six_decimals(tests["distance"]),
                ),
                at_level(critical, kolmogorov.PUBLISHED_LEVEL),
                _outcome(tests["smirnov_lambda"] > critical),
            ),
            (
                say("Anderson"),
                say(
                    "A* = {corrected} (A = {plain})",
                    corrected=wording.six_decimals(tests["anderson_corrected"]),
                    plain=wording.six_decimals(tests["anderson"]),
                ),
                joined(", ", (at_level(bound, level) for level, bound in curves.ANDERSON_CRITICAL.items())),
                say("differ at {level}", level=wording.level(min(passed))) if passed else _outcome(False),
            ),
        ],
    )
