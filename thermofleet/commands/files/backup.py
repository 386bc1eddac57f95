from pathlib import Path

import click

from data.exchange import backups
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json


@click.command("backup")
@click.argument("file", type=click.Path(path_type=Path))
@json_option
@database_option
def command(file: Path, as_json: bool) -> None:
    """Write the whole database to one file, and check it. Safe while the dashboard runs."""
    counts = backups.back_up(open_store(create=False), file)
    if as_json:
        print_json({"file": str(file), "changes": counts["revisions"]})
    else:
        click.echo(f"Wrote and checked {file}, with {counts['revisions']:,} logged changes. {backups.KEY_NOTE}")
