from pathlib import Path
from typing import Any

import click

from data.formats.columns import COLUMNS
from data.formats.sheets.opening import LARGEST_BYTES
from data.language.errors import Invalid
from data.transfer.importing.importer import import_files, understand
from reports import importing
from thermofleet.options import database_option, json_option, open_store, read_pairs
from thermofleet.output import print_json, print_verdicts, progress_bar


def _start_of(file: Path) -> bytes:
    """Enough to tell that a file is over the limit."""
    with file.open("rb") as opened:
        return opened.read(LARGEST_BYTES + 1)


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--kind", type=click.Choice(list(COLUMNS)), help="What the files hold. Default: told from the columns.")
@click.option("--asset", help="The asset of rows that name none.")
@click.option("--date-order", type=click.Choice(["dmy", "mdy"]), help="How to read dates such as 03/04/2023.")
@click.option(
    "--map", "mapping", multiple=True, metavar="COLUMN=FIELD", callback=read_pairs,
    help="Read a column, by title or number, as this field, or “ignore” it. May be repeated.",
)  # fmt: skip
@click.option("--sheet", help="The sheet of a workbook.")
@click.option("--encoding", help="Of a text file, such as cp1251. Default: detected.")
@click.option("--skip-wrong", is_flag=True, help="Leave the wrong rows out, and import the rest.")
@click.option("--dry-run", is_flag=True, help="Say what would happen, and store nothing.")
@json_option
@database_option
def command(
    files: tuple[Path, ...], asset: str | None, skip_wrong: bool, dry_run: bool, as_json: bool, **reading: Any
) -> None:
    """Import spreadsheets: all their rows, or none."""
    sources = [understand(file.name, _start_of(file), **reading) for file in files]
    with progress_bar() as progress:
        outcome = import_files(
            open_store(), sources, asset=asset, dry_run=dry_run, skip_wrong=skip_wrong, progress=progress
        )
    remarks = outcome.remarks
    if outcome.questions or (remarks.wrong and not skip_wrong):
        raise Invalid("Nothing was imported.", *outcome.questions, *map(str, remarks.wrong))
    if as_json:
        print_json(importing.figures(outcome), importing.verdict(outcome))
        return
    for source in sources:
        click.echo(importing.mapping_text(source))
    print_verdicts(importing.verdict(outcome))
    for title, listed in (("Skipped", remarks.skipped), ("Warning", remarks.warnings), ("Left out", remarks.wrong)):
        for remark in listed:
            click.echo(f"{title}: {remark}")
