from pathlib import Path

import click

from data.exchange import backups
from data.language.messages import say
from reports.exchange import backups as report
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json


@click.command("backup")
@click.argument("file", type=click.Path(path_type=Path))
@json_option
@database_option
def command(file: Path, as_json: bool) -> None:
    """Write the whole database to one file, and check it. Safe while the dashboard runs."""
    store = open_store(create=False)
    written = backups.back_up(store, file)
    if as_json:
        print_json({"file": str(file), "changes": written.rows["revisions"]})
    else:
        click.echo(report.written_text(written, file, store.database.name))
        click.echo(report.key_note())
    if not written.holdings.assets:
        click.echo(say("Warning: {warning}", warning=report.empty_database_warning(store.database.name)), err=True)
