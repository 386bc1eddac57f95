"""The fitted rate and its forecast, and the published P* curves."""

from collections.abc import Sequence

import numpy as np

from core.ageing.kolmogorov import KolmogorovCheck
from data.derived.summary.statistics import period_ends
from data.language.messages import for_later, say
from data.records.clock import as_years, from_years
from reports import wording
from reports.charts.style import BLUE, GREY, PLUM, RED, Chart, band, chart, line, literal, look, points
from reports.charts.trends import period_traces, rate_axis
from reports.subject import Subject
from reports.trends import kolmogorov
from reports.trends.flow import Flow
from reports.trends.forecast import Ageing, scatter_check

_ELAPSED_AXIS = for_later("Years since the history began")


def forecast_chart(result: Ageing, flow: Flow) -> Chart:
    subject = result.subject
    fit = result.forecast
    limit = result.subject.asset.limit_rate
    traces = period_traces(flow)
    start = period_ends(subject.periods[0])[0]
    last = as_years(subject.latest().date)
    top = max(rate.upper for rate in flow.rates)
    end = last
    if fit:
        lives = [result.life.years + 1.5] if result.life and result.life.years else []
        end = min(result.horizon, last + max([(last - start) / 3, *lives]))
        for name, span, dash in ((say("Fitted rate"), (start, last), "solid"), (say("Forecast"), (last, end), "dash")):
            times = np.linspace(*span, 30)
            rates = fit.rate_at(times, result.confidence)
            dates = list(map(from_years, times))
            title = say("{level} band", level=wording.level(result.confidence))
            traces.append(line(name, dates, (1000 * rates.estimate).tolist(), PLUM, dash))
            traces.append(
                band(
                    title,
                    dates,
                    (1000 * rates.lower).tolist(),
                    (1000 * rates.upper).tolist(),
                    PLUM,
                    showlegend=dash == "dash",
                )
            )
            top = max(top, min(float(rates.upper.max()), 1.5 * top))
    if limit and (result.finding == "ageing" or limit < 2 * top):
        traces.append(line(say("Limit rate"), [from_years(start), from_years(end)], [1000 * limit] * 2, RED, "dot"))
        top = max(top, limit)
    if result.finding == "no trend shown" and (odd := scatter_check(subject, result.confidence)[1]):
        height = 1000 * flow.rates[subject.periods.index(odd)].estimate
        traces.append(
            points(say("Stands out"), [from_years(sum(period_ends(odd)) / 2)], [height], RED, "circle-open", 20)
        )
    return chart(traces, {"title": say("Date"), "type": "date"}, rate_axis() | {"range": [0, 1100 * top]})


def kolmogorov_chart(check: KolmogorovCheck) -> Chart:
    elapsed = [0, *check.elapsed.tolist()]
    widest = int(abs(check.observed - check.constant).argmax())
    gap = [float(check.observed[widest]), float(check.constant[widest])]
    traces = [
        line(say("Observed P*"), elapsed, [0, *check.observed.tolist()], BLUE, mode="lines+markers"),
        line(say("P at a constant rate"), elapsed, [0, *check.constant.tolist()], GREY, "dash"),
        line(say("Largest difference D"), [elapsed[widest + 1]] * 2, gap, RED),
    ]
    return chart(traces, say(_ELAPSED_AXIS), say("Chance that a joint has failed by then"), height=340)


def curves_chart(subjects: Sequence[Subject]) -> Chart:
    traces = []
    for number, subject in enumerate(subjects):
        check = kolmogorov.check(subject)
        colour, marker = look(number)
        x, y = [0, *check.elapsed.tolist()], [0, *check.observed.tolist()]
        traces.append(points(literal(subject.label), x, y, colour, marker, mode="lines+markers"))
    return chart(traces, say(_ELAPSED_AXIS), say("Chance that a joint has failed by then (P*)"), height=340)
