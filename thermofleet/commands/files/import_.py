from pathlib import Path
from typing import Any

import click

from data.formats.columns import COLUMNS
from data.formats.questions import Answers
from data.formats.sheets.opening import LARGEST_BYTES
from data.language.errors import Invalid
from data.language.messages import for_later, say
from data.operations.imports.ledger import SHORT_ID
from data.transfer.importing.importer import import_files, understand
from reports.imports import outcome as importing
from reports.imports.remarks import summed_up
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
@click.option(
    "--name", "names", multiple=True, metavar="NAME=ASSET", callback=read_pairs,
    help="Which registered asset a name in the file means, or “new”, or “ignore”. May be repeated.",
)  # fmt: skip
@click.option("--asset-kind", type=click.Choice(["vessel", "substation"]), help="Of new assets whose rows do not say.")
@click.option("--date", help="The survey's date, for a file with no column of dates.")
@click.option(
    "--temperature-unit", type=click.Choice(["c", "f"], case_sensitive=False), help="Of temperatures that name no unit."
)
@click.option(
    "--rise-over", type=click.Choice(["joint", "air"]), help="What a bare rise, such as ΔT, is measured over."
)
@click.option("--ending", type=click.Choice(["failed", "running"]), help="How runs ended, where their rows do not say.")
@click.option("--as-written", is_flag=True, help="Confirm values that look implausible.")
@click.option("--add-equipment", is_flag=True, help="Register the equipment that findings name, if it is unknown.")
@click.option("--sheet", help="The sheet of a workbook, or “all”.")
@click.option("--encoding", help="Of a text file, such as cp1251. Default: detected.")
@click.option("--skip-wrong", is_flag=True, help="Leave the wrong rows out, and import the rest.")
@click.option("--dry-run", is_flag=True, help="Say what would happen, and store nothing.")
@json_option
@database_option
def command(files: tuple[Path, ...], skip_wrong: bool, dry_run: bool, as_json: bool, **answers: Any) -> None:
    """Import spreadsheets: all their rows, or none."""
    sources = [understand(file.name, _start_of(file), Answers(**answers)) for file in files]
    with progress_bar() as progress:
        outcome = import_files(open_store(), sources, dry_run=dry_run, skip_wrong=skip_wrong, progress=progress)
    remarks = outcome.remarks
    if outcome.questions or (remarks.wrong and not skip_wrong):
        raise Invalid(say("Nothing was imported."), *outcome.questions, *map(str, summed_up(remarks.wrong)))
    if as_json:
        print_json(importing.figures(outcome), importing.verdict(outcome))
        return
    for source in sources:
        click.echo(importing.mapping_text(source))
    print_verdicts(importing.verdict(outcome))
    for message, listed in (
        (for_later("Skipped: {remark}"), remarks.skipped),
        (for_later("Warning: {remark}"), remarks.warnings),
        (for_later("Left out: {remark}"), remarks.wrong),
    ):
        for remark in summed_up(listed):
            click.echo(say(message, remark=remark.placed()))
    if outcome.import_id:
        click.echo(say("To undo it: thermofleet imports --take-back {id} --reason …", id=outcome.import_id[:SHORT_ID]))
