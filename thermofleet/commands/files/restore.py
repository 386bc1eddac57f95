from pathlib import Path

import click

from data.exchange import backups
from data.exchange.rescue import replace_damaged
from data.language.errors import DatabaseDamaged
from data.language.messages import say
from thermofleet.options import chosen_database, database_option, json_option, open_store
from thermofleet.output import print_json


@click.command("restore")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--replace", is_flag=True, help="Replace a database that is not empty. A backup of it is kept.")
@json_option
@database_option
def command(file: Path, replace: bool, as_json: bool) -> None:
    """Check a backup, and put it into the database."""
    with file.open("rb") as opened:
        try:
            kept = backups.restore(open_store(), opened, file.name, replace=replace)
        except DatabaseDamaged:
            if not replace:
                raise
            click.get_current_context().close()
            kept = replace_damaged(chosen_database(), opened, file.name)
    if as_json:
        print_json({"file": str(file), "kept": kept and str(kept)})
    elif kept:
        click.echo(say("Restored {file}. What the database held is kept in {kept}.", file=file, kept=kept))
    else:
        click.echo(say("Restored {file}.", file=file))
