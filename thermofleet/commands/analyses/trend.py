import click

from reports.subject import named_subject
from reports.trends import flow, reliability
from reports.trends.summary import trend_figures, trend_verdicts
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("trend")
@click.argument("asset")
@confidence_option
@click.option(
    "--method", type=click.Choice(list(reliability.METHOD_NAMES)), default="exact", help="Of the bounds of R*."
)
@json_option
@database_option
def command(asset: str, confidence: float, method: str, as_json: bool) -> None:
    """One asset's reliability over time. ASSET is a name, an IMO number or a code."""
    subject = named_subject(open_store(), asset)
    verdicts = trend_verdicts(subject, confidence, method)
    if as_json:
        print_json(trend_figures(subject, confidence, method), *verdicts)
        return
    print_verdicts(*verdicts)
    print_table(reliability.table([reliability.reliability_history(subject, confidence, method)]))
    if rates := flow.flow_history(subject, confidence):
        print_table(flow.table([rates]))
