"""How long must we test, and may we stop now?"""

import streamlit as st

from data.db.store import Store
from data.language.messages import for_later, say
from pages.analyse.planning.choosing import show_choice
from pages.analyse.planning.inputs import draw, is_timed, read_brief
from pages.analyse.planning.prior import PriorChoice
from pages.analyse.planning.running import show_running
from pages.session import current_store
from pages.widgets.messages import errors_shown
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import show_chart
from pages.widgets.selection import choose, choose_view, current_confidence, select
from reports.charts.plans import prior_chart
from reports.plans import priors
from reports.plans.brief import CRITERION_NAMES
from reports.wording import Verdict


def next_step(label: str, step: str) -> None:
    st.button(label, type="primary", on_click=select, kwargs={"step": step})


def show_requirement(store: Store) -> None:
    kinds = {"mtbf": say("Hours between failures (MTBF)"), "pass-fail": say("Pass or fail, such as starts")}
    choose(say("What is tested"), "test", kinds, widget=st.radio, horizontal=True)
    timed = is_timed()
    if timed:
        draw("limit", "target")
    else:
        draw("limit_percent", "target_percent")
    draw("consumer", "producer")
    with st.expander(say("Precision, and limits on time and cost")):
        if timed:
            draw("precision", "allowed", "max_hours")
            draw("cost", "budget", "days")
            draw("units", "spell", "rest")
        else:
            draw("precision", "allowed", "max_items")
            draw("cost", "budget")
    show_answer(Verdict(read_brief().demand))
    next_step(say("Next: what we already know"), "prior")


def show_prior(store: Store) -> None:
    with errors_shown():
        prior, source = PriorChoice(store, shown=True).prior()
        if prior:
            choose(say("Risks to hold"), "criterion", {key: say(name) for key, name in CRITERION_NAMES.items()})
        brief = read_brief(prior, source)
        show_answer(priors.verdict(brief, current_confidence()))
        if prior:
            show_chart(prior_chart(brief.wanted, prior), say("The prior, and the limit"))
        next_step(say("Next: choose a plan"), "choose")


def show_plans(store: Store) -> None:
    show_choice(store, read_brief(*PriorChoice(store, shown=False).prior()))


STEPS = {
    "requirement": (for_later("1. Requirement"), show_requirement),
    "prior": (for_later("2. What we already know"), show_prior),
    "choose": (for_later("3. Choose"), show_plans),
    "run": (for_later("4. Run it"), show_running),
}
step = choose_view({name: say(title) for name, (title, _) in STEPS.items()}, "step")
_, show_step = STEPS[step]
show_step(current_store())
