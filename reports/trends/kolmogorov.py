"""The published check of a constant rate, which users know and will look for."""

from core.ageing.kolmogorov import KolmogorovCheck, critical_lambda, kolmogorov_check
from data.language.messages import for_later, say
from data.language.notation import number
from reports import wording
from reports.subject import Subject
from reports.table import Column, Table
from reports.wording import Verdict

# The study's own level, since readers will check against its critical value of 1.36.
PUBLISHED_LEVEL = 0.05


def check(subject: Subject) -> KolmogorovCheck:
    periods = subject.periods
    years = [(period.exposure or 0) / period.inspected for period in periods]
    return kolmogorov_check(subject.new_defects, [period.inspected for period in periods], years)


def verdict(result: KolmogorovCheck) -> Verdict:
    critical = critical_lambda(PUBLISHED_LEVEL)
    if result.statistic > critical:
        message = for_later(
            "Kolmogorov's check rejects a constant rate: "
            "D = {distance} and λ = D√N = {statistic}, against {critical} at 5%."
        )
    else:
        message = for_later(
            "Kolmogorov's check does not reject a constant rate: "
            "D = {distance} and λ = D√N = {statistic}, against {critical} at 5%."
        )
    text = say(
        message,
        distance=wording.six_decimals(result.distance),
        statistic=number(result.statistic, ".5f"),
        critical=number(critical, ".2f"),
    )
    doubt = say("It does not decide, because it almost never notices even a rate that has grown fivefold.")
    return Verdict(text, notes=(doubt,))


def table(subject: Subject, result: KolmogorovCheck) -> Table:
    columns = [Column(say("Survey")), Column(say("Years elapsed"), wording.significant)]
    columns += [
        Column(title, wording.six_decimals) for title in (say("Observed P*"), say("Constant-rate P"), say("Difference"))
    ]
    curves = (result.elapsed, result.observed, result.constant, abs(result.observed - result.constant))
    days = [period.shown_when for period in subject.periods]
    return Table(columns, list(zip(days, *(curve.tolist() for curve in curves), strict=True)))
