from contextlib import ExitStack
from pathlib import Path

import click

from data.formats.cards import files_at
from reports.pictures import taking_in
from reports.subject import named_subject
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts, progress_bar


@click.command("pictures")
@click.argument("paths", nargs=-1, required=True, type=click.Path(exists=True, readable=False, path_type=Path))
@click.option("--asset", required=True, metavar="A", help="Its name, IMO number or code.")
@json_option
@database_option
def command(paths: tuple[Path, ...], asset: str, as_json: bool) -> None:
    """Take files, folders or ZIPs into an asset's draft survey."""
    store = open_store()
    subject = named_subject(store, asset)
    with ExitStack() as open_zips, progress_bar() as progress:
        files = [file for path in paths for file in files_at(path, open_zips)]
        outcome = taking_in.take_card(store, subject.asset, files, progress)
    if as_json:
        print_json(taking_in.figures(outcome), *outcome.verdicts)
        return
    print_verdicts(*outcome.verdicts)
    print_table(taking_in.boards_table(outcome))
    if outcome.refused:
        click.echo()
    for taken in outcome.refused:
        click.echo(f"{taken.file.folder}: {taken.refusal}" if taken.file.folder else taken.refusal)
