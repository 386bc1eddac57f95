"""Is this asset getting better or worse, and when is the next survey?"""

from data.language.messages import say
from pages.session import current_store
from pages.widgets.heading import closed_options
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import closed_section, show_chart, show_working
from pages.widgets.selection import (
    assets_or_advice,
    choose,
    choose_assets,
    choose_confidence,
    choose_survey,
    choose_view,
)
from reports.charts import trends as charts
from reports.charts.ageing import forecast_chart, kolmogorov_chart
from reports.charts.style import COLOURS, interval_rows
from reports.subject import Subject
from reports.trends import ageing, ageing_working, flow, forecast, kolmogorov, reliability
from reports.trends.summary import at_a_glance


def show_reliability(subjects: list[Subject], confidence: float, method: str) -> None:
    results = [reliability.reliability_history(subject, confidence, method) for subject in subjects]
    show_answer(at_a_glance(results))
    show_chart(
        charts.reliability_chart(results), say("Reliability at each survey, with its confidence band and the target")
    )
    with together():
        show_table(reliability.table(results), "reliability", rows_a_page=15)
        show_working(reliability.working(subjects[0].latest(), confidence, method))


def show_flow(subjects: list[Subject], confidence: float) -> None:
    flows = []
    for subject in subjects:
        rates = flow.flow_history(subject, confidence)
        show_answer(flow.verdict(rates) if rates else flow.no_rate(subject))
        if rates:
            flows.append(rates)
    if not flows:
        return
    show_chart(charts.flow_chart(flows), say("The rate of new defects in each period"))
    if len(flows) == 1:
        show_chart(charts.survival_chart(flows[0]), say("The chance that a joint stays sound as time passes"))
    with together():
        show_table(flow.table(flows), "flow-rate")
        show_working(flow.working(flows[0]))


def show_ageing(subject: Subject, confidence: float) -> None:
    result = forecast.ageing(subject, confidence)
    rates = flow.flow_history(subject, confidence)
    show_answer(ageing.verdict(result))
    if rates:
        show_chart(forecast_chart(result, rates), say("The fitted rate of new defects, and its forecast"))
    show_table(ageing.table(result), "ageing")
    if rates and (section := closed_section(say("Published method"))).open:
        with section:
            check = kolmogorov.check(subject)
            show_answer(kolmogorov.verdict(check))
            show_chart(kolmogorov_chart(check), say("The observed curve P* against P at a constant rate"))
            show_table(kolmogorov.table(subject, check), "kolmogorov")
    show_working(ageing_working.working(result))


def show_methods(subject: Subject, confidence: float, method: str) -> None:
    survey = subject.history[choose_survey(say("Survey"), "survey", subject)]
    intervals = reliability.by_method(survey, confidence)
    show_answer(reliability.methods_verdict(survey, intervals))
    show_chart(
        interval_rows(intervals, say("Reliability R*")), say("The interval of one survey by each of four methods")
    )
    with together():
        show_table(reliability.methods_table(intervals), "interval-methods")
        show_working(reliability.working(survey, confidence, method))


def one_of(subjects: list[Subject]) -> Subject:
    if len(subjects) == 1:
        return subjects[0]
    by_id = {subject.asset.id: subject for subject in subjects}
    return by_id[
        choose(say("This view shows one asset"), "shown", {key: subject.label for key, subject in by_id.items()})
    ]


store = current_store()
options = assets_or_advice(store, surveyed_only=True)
subjects = choose_assets(store, options, say("Overlay with"), len(COLOURS))
with closed_options():
    confidence = choose_confidence()
    method = choose(
        say("Interval method"), "method", {key: say(name) for key, name in reliability.METHOD_NAMES.items()}
    )
view = choose_view(
    {
        "reliability": say("Reliability"),
        "rate": say("New defects"),
        "ageing": say("Ageing and forecast"),
        "methods": say("Interval methods"),
    }
)

if view == "reliability":
    show_reliability(subjects, confidence, method)
elif view == "rate":
    show_flow(subjects, confidence)
elif view == "ageing":
    show_ageing(one_of(subjects), confidence)
else:
    show_methods(one_of(subjects), confidence, method)
