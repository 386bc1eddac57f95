from pathlib import Path

import click

from data.exchange import backups
from data.exchange.holdings import database_exists
from data.exchange.rescue import replace_damaged
from data.language.errors import DatabaseDamaged, Invalid
from data.language.messages import say
from reports.exchange import backups as report
from thermofleet.options import chosen_database, database_option, json_option, open_store
from thermofleet.output import print_json, print_verdicts


@click.command("restore")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--replace", is_flag=True, help="Replace a database that is not empty. A backup of it is kept.")
@json_option
@database_option
def command(file: Path, replace: bool, as_json: bool) -> None:
    """Check a backup, and put it into the database."""
    with file.open("rb") as opened:
        created = False
        try:
            created = not database_exists(chosen_database())
            restored = backups.restore(open_store(), opened, file.name, replace=replace)
        except backups.NotEmpty as refusal:
            raise Invalid(str(refusal), say("To replace it, add --replace. A backup of it is then kept.")) from None
        except DatabaseDamaged:
            if not replace:
                raise
            click.get_current_context().close()
            restored = replace_damaged(chosen_database(), opened, file.name)
    if as_json:
        print_json({"file": str(file), "kept": restored.kept and str(restored.kept)})
    else:
        print_verdicts(report.restored_verdict(restored, str(file), created=created))
    if not restored.holdings.assets:
        click.echo(say("Warning: {warning}", warning=report.empty_backup_warning(str(file))), err=True)
