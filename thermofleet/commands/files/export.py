import io
import shutil
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

import click

from data.exchange import archive
from data.formats.columns import COLUMNS, WORK_LIST, WORK_LIST_COLUMNS
from data.formats.sheets.opening import read_sheets
from data.formats.writing import WRITERS
from data.language.errors import Invalid
from data.language.messages import say
from data.operations import assets
from data.transfer.exporting import export, template_header
from thermofleet.options import database_option, open_store

_PRINTED_AT_ONCE = 2**16


def _may_hold_rows(file: Path) -> bool:
    """Only a file with nothing but our own column names is known to hold none."""
    if not archive.has_content(file):
        return False
    try:
        sheets = read_sheets(file.read_bytes(), file.name)
    except Invalid:
        return True
    names = set(WORK_LIST_COLUMNS).union(*COLUMNS.values())
    return any(cell not in names for sheet in sheets for _, cells in sheet.rows for cell in cells)


def _write_records(kind: str, ending: str, file: IO[bytes], output: Path | None) -> None:
    """A database that is missing or empty is most likely mistyped, so it replaces no rows."""
    rows_at_stake = output is not None and _may_hold_rows(output)
    store = open_store(create=not rows_at_stake)
    with store.read():
        if rows_at_stake and not assets.directory(store).by_id:
            raise Invalid(
                say(
                    "The database {name} has no asset, and {file} may hold records. "
                    "Check the choice of database, or name another file. Nothing was changed.",
                    name=store.database.name,
                    file=output,
                )
            )
        export(store, kind, ending, file)


def _print(csv_file: IO[bytes]) -> None:
    """Without the byte-order mark."""
    with io.TextIOWrapper(csv_file, encoding="utf-8-sig", newline="") as text:
        while part := text.read(_PRINTED_AT_ONCE):
            click.echo(part, nl=False)


@click.command("export")
@click.argument("kind", type=click.Choice([*COLUMNS, WORK_LIST]))
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), help="A .csv or .xlsx file. Default: CSV on standard output."
)
@click.option("--template", is_flag=True, help="Only the header, to fill in.")
@database_option
def command(kind: str, output: Path | None, template: bool) -> None:
    """Export records of one kind, or the work list of defects."""
    if template and kind == WORK_LIST:
        raise click.UsageError(
            say("The work list is not imported, so it has no template. Use: thermofleet export findings --template")
        )
    ending = output.suffix.lower().lstrip(".") if output else "csv"
    if ending not in WRITERS:
        raise click.BadParameter(say("{file} must end in .csv or .xlsx.", file=output), param_hint="--output")
    if output:
        archive.refuse_to_replace_another_kind(output, "table")
    # Made whole first, so that an export that fails half way costs no earlier file, and prints nothing.
    with TemporaryFile() as made:
        if template:
            WRITERS[ending](made, template_header(kind), [])
        else:
            _write_records(kind, ending, made, output)
        made.seek(0)
        if output:
            with output.open("wb") as file:
                shutil.copyfileobj(made, file)
        else:
            _print(made)
