"""Step 3: the plans side by side, and saving one."""

from dataclasses import replace

import streamlit as st

from core.plans.pass_fail import PassFailPlan
from core.plans.plan import Plan
from core.plans.timed import HANDBOOK, handbook_plan
from data.db.store import Store
from data.language import notation
from data.language.manner import in_english
from data.language.messages import say
from data.operations.machines import plans as stored_plans
from data.records.access import Right
from data.records.machines.plan import SavedPlan
from pages.analyse.machines.entry import choose_unit
from pages.analyse.planning.inputs import linked_text
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import errors_shown
from pages.widgets.progress import progress_bar
from pages.widgets.prose.blocks import folded
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import closed_section, show_chart, show_working
from pages.widgets.selection import choose
from reports.charts import plans as charts
from reports.plans import evaluation, typed
from reports.plans.brief import Brief, design_all
from reports.plans.kinds import HANDBOOK_KEY, plan_title


def _own_plan(brief: Brief) -> dict[str, Plan]:
    timed = brief.wanted.timed
    handbook = (
        {
            name: say("Handbook {name} (target {ratio} times the limit)", name=name, ratio=notation.number(target, "g"))
            for name, (target, *_) in HANDBOOK.items()
        }
        if timed
        else {}
    )
    source = choose(
        say("Also evaluate"), "own", {"none": say("No other plan"), "typed": say("A plan that I type")} | handbook
    )
    if source in handbook:
        show_caption(say(typed.HANDBOOK_NOTE))
        return {HANDBOOK_KEY + source: handbook_plan(source, brief.wanted.limit)}
    if source == "typed" and timed:
        accept_at = linked_text(
            "accept_at", say("Accept at, hours, for 0, 1, 2 … failures"), placeholder="2670 4320 4500"
        )
        reject_until = linked_text(
            "reject_until", say("Reject until, hours, for the same failures (0 is never)"), placeholder="0 0 360"
        )
        return {"typed": typed.from_lists(True, accept_at, reject_until)} if accept_at else {}
    if source == "typed":
        stages = linked_text(
            "stages",
            say("Stages: items so far, most failures that accept, fewest that reject"),
            placeholder="13 0 2; 26 1 2",
        )
        return {"typed": typed.from_stages(stages)} if stages else {}
    return {}


def _save(store: Store, brief: Brief, kind: str, plan: Plan) -> None:
    unit = choose_unit(store)
    if unit is None:
        return
    chosen = SavedPlan(
        asset_id=unit.asset_id,
        equipment_id=unit.id,
        name=say("Test of {unit}", unit=unit.name),
        design=kind,
        requirement=brief.wanted,
        prior_source=in_english(brief.prior_source),
        resources=brief.resources,
        accept_at=tuple(plan.accept_at),
        reject_until=tuple(plan.reject_until),
        looks=tuple(plan.looks) if isinstance(plan, PassFailPlan) else (),
    )
    editing = Editing(f"plan for {unit.id}", lambda: chosen)
    with st.form(editing.key, border=False):
        name = Fields(editing.key).name(say("Name of the test"), chosen.name)
        if st.form_submit_button(say("Save plan"), type="primary"):
            with editing.saving():
                saved = stored_plans.save(store, replace(chosen, id=editing.record.id, name=name))
                editing.done(say("Plan saved. Print its programme, and log the test here."), step="run", plan=saved.id)


def _default_kind(own: list[str], plans: dict[str, Plan]) -> str:
    if own:
        return own[0]
    return "optimal" if "optimal" in plans else "fixed"


def show_choice(store: Store, brief: Brief) -> None:
    plans: dict[str, Plan] = {}
    missing: list[str] = []
    with (
        st.expander(say("Your own looks, or a handbook or typed plan"), expanded="own" in st.query_params),
        errors_shown(),
    ):
        linked_text(
            "looks",
            say("Looks of the staged plan"),
            placeholder=say("Three, evenly spaced"),
            help=say("The totals at which you will decide, parted by spaces."),
        )
        plans = _own_plan(brief)
    own = list(plans)
    with errors_shown(), progress_bar() as progress:
        designed, missing = design_all(brief, progress)
        plans = designed | plans
    if not plans:
        return
    titles = {name: plan_title(name) for name in plans}
    kind = choose(say("Plan"), "kind", titles, _default_kind(own, plans), widget=st.radio, horizontal=True)
    plan = plans[kind]
    wanted = brief.wanted
    show_answer(evaluation.verdict(kind, plans, brief, missing))
    show_chart(charts.boundary_chart(plan), say("Where the plan accepts and rejects"))
    show_table(evaluation.comparison(plans, brief), "plans")
    if store.actor.may(Right.MANAGE) and (section := closed_section(say("Save this plan"))).open:
        with section:
            _save(store, brief, kind, plan)
    with folded(say("Decision table")):
        show_table(evaluation.decision_table(plan), "decision-table")
    if (section := closed_section(say("Curves and simulation"))).open:
        with section:
            show_chart(charts.operating_chart(plans, wanted), say("The chance of acceptance at each true quality"))
            if wanted.prior:
                show_chart(
                    charts.worst_prior_chart(plan, wanted, wanted.prior),
                    say("Effective risks if the prior were different"),
                )
            if wanted.prior and not wanted.timed:
                show_chart(
                    charts.risk_by_items_chart(plan, wanted, wanted.prior),
                    say("Effective risks against the number of items"),
                )
            show_table(evaluation.simulation_table(plan, brief), "simulation")
    show_working(evaluation.working(kind, brief))
