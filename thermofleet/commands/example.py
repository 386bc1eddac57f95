import click

from data.example.loading import load_example
from data.language.messages import say, say_count
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json


@click.command("example")
@click.option(
    "--simulated", type=click.IntRange(1, 20_000), metavar="N", help="Load N simulated assets with 30 surveys each."
)
@click.option("--itemised", is_flag=True, help="Give the N assets findings and repairs, not just counts.")
@json_option
@database_option
def command(simulated: int | None, itemised: bool, as_json: bool) -> None:
    """Load the example fleet."""
    added = load_example(open_store(), simulated, itemised=itemised)
    if as_json:
        print_json({"assets_created": [asset.name for asset in added]})
    elif added:
        click.echo(say_count("Added {count} asset.", "Added {count} assets.", len(added)))
    else:
        click.echo(say("The example is already loaded."))
