"""How the trend, the forecast and the next survey's date were calculated."""

from collections.abc import Iterator

from core.ageing.forecast import longest_wait
from data.language.messages import say, say_count
from data.language.notation import number
from reports import wording
from reports.trends.forecast import Ageing, scatter_check


def working(result: Ageing) -> list[str]:
    return [*_trend(result), *_scatter(result), *_wait(result)]


def _trend(result: Ageing) -> Iterator[str]:
    trend = result.trend
    yield say("New defects are fitted to each period's mid-time by regression, with log exposure as the offset.")
    if trend.p_value is None:
        return
    if line := None if trend.sudden else trend.regression.line:
        yield say_count(
            "The slope is {slope} a year, with a Poisson error of {error}. Scatter about the fit is φ = {scatter} "
            "on {count} degree. Where φ > 1 the error is multiplied by √φ and Student's t is used.",
            "The slope is {slope} a year, with a Poisson error of {error}. Scatter about the fit is φ = {scatter} "
            "on {count} degrees. Where φ > 1 the error is multiplied by √φ and Student's t is used.",
            line.degrees,
            slope=number(line.slope, ".6f"),
            error=number(line.slope_error, ".6f"),
            scatter=number(line.scatter, ".5f"),
        )
    else:
        yield say(
            "This history is too short or too sudden for Poisson regression. So the slope gets the likelihood-ratio "
            "test of a negative binomial regression, averaged over the prior of its shape k."
        )
    yield say(
        "That gives p = {p_value}, against a level of {level}.",
        p_value=wording.precise_p(trend.p_value),
        level=number(1 - result.confidence, ".6g"),
    )
    if result.forecast:
        yield say(
            "The fitted rate and its band come from a fit with the variance m + c·m², c = {excess}, and Student's t.",
            excess=number(result.forecast.excess, ".3f"),
        )


def _scatter(result: Ageing) -> Iterator[str]:
    test = scatter_check(result.subject, result.confidence)[0]
    if test is None or test.p_value is None:
        return
    degrees = len(result.subject.periods) - 1
    values = {"chi_square": number(test.chi_square, ".4f"), "p_value": wording.significant(test.p_value)}
    if test.simulated:
        yield say_count(
            "Against the mean rate, Pearson's χ² is {chi_square} on {count} degree: "
            "p = {p_value}, simulated since the counts are small.",
            "Against the mean rate, Pearson's χ² is {chi_square} on {count} degrees: "
            "p = {p_value}, simulated since the counts are small.",
            degrees,
            **values,
        )
    else:
        yield say_count(
            "Against the mean rate, Pearson's χ² is {chi_square} on {count} degree: p = {p_value}.",
            "Against the mean rate, Pearson's χ² is {chi_square} on {count} degrees: p = {p_value}.",
            degrees,
            **values,
        )


def _wait(result: Ageing) -> Iterator[str]:
    asset = result.subject.asset
    if rate := result.next_survey.rate:
        yield say(
            "The target allows a wait of −ln({target}) / {rate} = {months} months, kept between 1 and {policy}. "
            "The rate is the median of the lasting rate or, where ageing is shown, today's.",
            target=number(asset.target_reliability, "g"),
            rate=number(rate, ".6f"),
            months=number(12 * longest_wait(rate, asset.target_reliability), ".1f"),
            policy=number(asset.survey_interval_months, "g"),
        )
