from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from core.plans.design.kinds import KINDS
from core.plans.plan import Plan
from core.plans.requirement import CRITERIA
from core.plans.timed import HANDBOOK, handbook_plan
from data.language.errors import refuse
from data.language.manner import speaking
from data.language.messages import say
from data.records.machines.plan import Resources, path_problems
from reports.plans import evaluation, running, typed
from reports.plans.brief import Brief, design, design_all, make_brief
from reports.plans.kinds import WRITTEN
from thermofleet.language_options import chosen_language
from thermofleet.options import Fraction, confidence_option, database_option, json_option
from thermofleet.output import print_json, print_table, print_verdicts, progress_bar
from thermofleet.pdf_output import check_pdf_output

_REQUIREMENT = (
    click.option(
        "--pass-fail", is_flag=True, help="Items or starts, not hours. Limit and target are then chances of failing."
    ),
    click.option(
        "--limit", type=float, required=True, help="The MTBF in hours, or chance of failing, that must not be passed."
    ),
    click.option("--target", type=float, help="What good equipment reaches."),
    click.option(
        "--consumer-risk", type=Fraction(), default=0.1, show_default=True, help="Of accepting bad equipment."
    ),
    click.option("--producer-risk", type=Fraction(), help="Of rejecting good equipment. Default: 0.1 with a target."),
    click.option("--prior", type=float, nargs=2, metavar="A B", help="Gamma shape and rate in hours; or beta a and b."),
    click.option(
        "--criterion", type=click.Choice(CRITERIA), help="The risks to hold. Default: posterior with a prior."
    ),
    click.option("--max-length", type=float, help="The most test hours, or items."),
    click.option("--cost", type=float, help="Of one test hour, or one item."),
    json_option,
    database_option,
)


def _requirement_options(function: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_REQUIREMENT):
        function = option(function)
    return function


def _brief(pass_fail: bool, cost: float | None, **asked: Any) -> Brief:
    asked["producer_risk"] = asked["producer_risk"] or (0.1 if asked["target"] is not None else None)
    source = click.get_current_context().get_parameter_source
    assumed = frozenset(name for name in ("consumer_risk", "producer_risk") if source(name) is ParameterSource.DEFAULT)
    return replace(make_brief(Resources(cost=cost), timed=not pass_fail, **asked), assumed=assumed)


def _print_plans(kind: str, plans: dict[str, Plan], brief: Brief, missing: list[str]) -> None:
    print_verdicts(evaluation.verdict(kind, plans, brief, missing))
    print_table(evaluation.comparison(plans, brief))
    print_table(evaluation.decision_table(plans[kind]))


@click.group("plan")
@database_option
def command() -> None:
    """Design or evaluate a reliability test. Needs no database."""


@command.command("design")
@_requirement_options
@click.option("--kind", type=click.Choice(KINDS), help="Only this kind. Default: all that exist, side by side.")
@click.option("--allowed-failures", type=int, default=0, help="Settles the plan when there is no producer's risk.")
@click.option(
    "--precision", type=Fraction(), help="On acceptance, the lower bound lies within this share of the estimate."
)
@click.option(
    "--look", "looks", type=float, multiple=True, help="A total at which the staged plan decides. May be repeated."
)
@click.option(
    "-o",
    "--output",
    metavar="FILE.pdf",
    type=click.Path(path_type=Path),
    help="Write the test programme of --kind, or else of the optimal plan where there is one.",
)
def design_(kind: str | None, output: Path | None, as_json: bool, **asked: Any) -> None:
    """Find plans that keep the risks."""
    if output:
        check_pdf_output(output)
    brief = _brief(**asked)
    with progress_bar() as progress:
        plans, missing = ({kind: design(brief, kind)}, []) if kind else design_all(brief, progress)
    best = list(plans)[-1]
    if output:
        from reports.plans.programme import design_pdf  # slow to import

        with speaking(chosen_language()):
            output.write_bytes(design_pdf(best, plans[best], brief))
    if as_json:
        listed = {name: evaluation.figures(plan, brief) for name, plan in plans.items()}
        figures = {"criterion": brief.wanted.criterion, "plans": listed, "file": str(output) if output else None}
        print_json(figures, evaluation.verdict(best, plans, brief, missing))
        return
    _print_plans(best, plans, brief, missing)
    if output:
        click.echo()
        click.echo(say(WRITTEN[best], file=output))


@command.command()
@_requirement_options
@click.option(
    "--handbook", type=click.Choice(list(HANDBOOK)), help="A plan of MIL-HDBK-781A, with its own target by default."
)
@click.option("--accept-at", metavar='"X Y …"', help="The totals that accept, for 0, 1, 2 … failures.")
@click.option("--reject-until", metavar='"X Y …"', default="", help="The totals by which those failures reject.")
@click.option(
    "--stages", metavar='"N A R; …"', help="Pass/fail: items so far, most failures that accept, fewest that reject."
)
@click.option("--length", type=float, help="How far a test has gone, to get its decision.")
@click.option("--failures-at", metavar='"X Y …"', default="", help="The totals at which that test's failures came.")
@confidence_option
def evaluate(
    handbook: str | None,
    accept_at: str | None,
    reject_until: str,
    stages: str | None,
    length: float | None,
    failures_at: str,
    confidence: float,
    as_json: bool,
    **asked: Any,
) -> None:
    """The true risks of a given plan, and the decision of a test run by it."""
    if sum(map(bool, (handbook, accept_at, stages))) != 1 or (handbook and asked["pass_fail"]):
        raise click.UsageError(say("Give one of --handbook (a timed plan), --accept-at and --stages."))
    if handbook and asked["target"] is None:
        asked["target"] = HANDBOOK[handbook][0] * asked["limit"]
    brief = _brief(**asked | {"pass_fail": asked["pass_fail"] or bool(stages)})
    if handbook:
        plan: Plan = handbook_plan(handbook, brief.wanted.limit)
    elif stages:
        plan = typed.from_stages(stages)
    else:
        plan = typed.from_lists(brief.wanted.timed, accept_at or "", reject_until)
    name = handbook or "given"
    moments = typed.numbers_in("--failures-at", failures_at)
    if length is None and moments:
        length = max(moments)
    test = None if length is None else running.Progress(plan, brief, moments, length)
    if test:
        refuse(path_problems(plan.TIMED, moments, test.length))
    if as_json:
        if test:
            verdict = running.verdict(test, confidence)
            test_figures = running.figures(test, confidence)
        else:
            verdict = evaluation.verdict(name, {name: plan}, brief, [])
            test_figures = {"confidence": confidence, "decision": None, "outcome": None}
        print_json(evaluation.figures(plan, brief) | test_figures, verdict)
        return
    if test:
        print_verdicts(running.verdict(test, confidence))
        print_table(running.table(test, confidence))
        click.echo()
    _print_plans(name, {name: plan}, brief, [])
    print_table(evaluation.simulation_table(plan, brief))
