from dataclasses import replace

import click

from core.risk.fire import ELECTRICAL_SHARE
from reports.insurance import fire_risk, fleet_risk, money
from reports.subject import named_subject
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("fire-risk")
@click.argument("assets", nargs=-1, required=True)
@click.option("--baseline", metavar="DATE", help="The survey to measure from. Default: the first.")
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
            raise click.UsageError("--baseline and the money options take one asset.")
        _print_common(fleet_risk.fleet_risk([subject, *others], confidence, electrical_share), as_json)
        return
    risk = fire_risk.fire_risk(
        subject, confidence, subject.survey_dated(baseline) if baseline else None, electrical_share
    )
    given = {name: value for name, value in inputs.items() if value is not None}
    amounts = money.money(risk.reduction, replace(money.default_scenario(subject.asset.kind), **given))
    verdicts = [fire_risk.verdict(risk)]
    if amounts:
        verdicts.append(money.verdict(amounts))
    if as_json:
        print_json(fire_risk.figures(risk) | {"claims_avoided": amounts and amounts.claims_avoided}, *verdicts)
        return
    print_verdicts(*verdicts)
    print_table(fire_risk.table(risk))
    print_table(fire_risk.surveys_table(risk))


def _print_common(risk: fleet_risk.FleetRisk, as_json: bool) -> None:
    if as_json:
        print_json(fleet_risk.figures(risk), fleet_risk.verdict(risk))
    else:
        print_verdicts(fleet_risk.verdict(risk))
        print_table(fleet_risk.table(risk))
