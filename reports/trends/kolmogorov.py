"""The published check of a constant rate, which users know and will look for."""

from core.ageing.kolmogorov import KolmogorovCheck, critical_lambda, kolmogorov_check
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
    outcome = "rejects" if result.statistic > critical else "does not reject"
    return Verdict(
        f"Kolmogorov's check {outcome} a constant rate: "
        f"D = {result.distance:.6f} and λ = D√N = {result.statistic:.5f}, against {critical:.2f} at 5%.",
        notes=("It does not decide, because it almost never notices even a rate that has grown fivefold.",),
    )


def table(subject: Subject, result: KolmogorovCheck) -> Table:
    columns = [Column("Survey"), Column("Years elapsed", wording.significant)]
    columns += [Column(title, wording.six_decimals) for title in ("Observed P*", "Constant-rate P", "Difference")]
    curves = (result.elapsed, result.observed, result.constant, abs(result.observed - result.constant))
    return Table(
        columns,
        list(zip((period.when for period in subject.periods), *(curve.tolist() for curve in curves), strict=True)),
    )
