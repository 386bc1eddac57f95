from dataclasses import replace

import click

from core.risk.fire import ELECTRICAL_SHARE
from data.language.messages import say
from reports.condition import several
from reports.condition.rules import Condition
from reports.insurance import claims, details, fire_risk, fleet_claims, fleet_risk, money
from reports.insurance.fire_risk import FireRisk
from reports.subject import named_subject
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("fire-risk")
@click.argument("assets", nargs=-1, required=True)
@click.option("--baseline", metavar="DATE", help="The survey to measure from. Default: the first whole one.")
@click.option("--electrical-share", type=float, default=ELECTRICAL_SHARE, show_default=True, help="Of all fires.")
@click.option("--fires-a-year", type=float, help="Default: 0.006 for a vessel.")
@click.option("--mean-claim", type=float, help="In USD. Default: 4.5 million for a vessel.")
@confidence_option
@json_option
@database_option
def command(
    assets: tuple[str, ...],
    baseline: str | None,
    electrical_share: float,
    confidence: float,
    as_json: bool,
    **inputs: float | None,
) -> None:
    """The change in fire risk since a baseline survey. For several assets, one common change."""
    store = open_store()
    subject, *others = {one.asset.id: one for one in (named_subject(store, name) for name in assets)}.values()
    if others:
        if baseline or any(value is not None for value in inputs.values()):
            raise click.UsageError(say("--baseline and the money options take one asset."))
        each = fleet_risk.each_risk(store, [subject, *others], confidence, electrical_share)
        _print_common(each, fleet_risk.unpaired_among([subject, *others], confidence), as_json)
        return
    condition = several.opening([subject], confidence)
    if not as_json:
        # Said even where too few surveys leave nothing else to say.
        print_verdicts(*condition)
    chosen = subject.survey_dated(baseline) if baseline else None
    risk = fire_risk.of_asset(store, subject.asset.id, confidence, chosen, electrical_share)
    given = {name: value for name, value in inputs.items() if value is not None}
    scenario = replace(money.default_scenario(subject.asset.kind), **given)
    verdicts = [claims.verdict(risk)]
    if amounts := money.money(risk.claimed_reduction, scenario):
        verdicts.append(money.verdict(amounts))
    if as_json:
        figures = details.figures(risk)
        for part in filter(None, (figures, figures["carried"])):
            amounts = money.money(part["reduction"], scenario)
            part["claims_avoided"] = amounts and amounts.claims_avoided
        print_json(figures, *condition, *verdicts)
        return
    print_verdicts(*verdicts)
    print_table(details.days_table(risk), details.table(risk), details.surveys_table(risk))


def _print_common(each: list[FireRisk], unpaired: list[Condition], as_json: bool) -> None:
    risk = fleet_risk.FleetRisk.of(each, unpaired)
    verdicts = [*several.summed_up(risk.conditions), fleet_claims.verdict(risk)]
    if as_json:
        print_json(fleet_claims.figures(risk, each), *verdicts)
    else:
        print_verdicts(*verdicts)
        print_table(fleet_claims.table(risk))
