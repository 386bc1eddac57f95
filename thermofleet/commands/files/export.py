from pathlib import Path

import click

from data.formats.columns import COLUMNS
from data.formats.writing import WRITERS, csv_text
from data.transfer.exporting import export_rows, template_header
from thermofleet.options import database_option, open_store


@click.command("export")
@click.argument("kind", type=click.Choice(list(COLUMNS)))
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), help="A .csv or .xlsx file. Default: CSV on standard output."
)
@click.option("--template", is_flag=True, help="Only the header, to fill in.")
@database_option
def command(kind: str, output: Path | None, template: bool) -> None:
    """Export records of one kind."""
    write = WRITERS.get(output.suffix.lower().lstrip(".")) if output else None
    if output and not write:
        raise click.BadParameter(f"{output} must end in .csv or .xlsx.", param_hint="--output")
    header, rows = (template_header(kind), []) if template else export_rows(open_store(), kind)
    if output and write:
        output.write_bytes(write(header, rows))
    else:
        click.echo(csv_text(header, rows), nl=False)
