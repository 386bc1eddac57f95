from collections.abc import Callable
from pathlib import Path

import click

from data.db.store import Store
from data.language.manner import speaking
from data.language.messages import say
from data.operations import assets
from reports.printing.labels import labels_pdf
from reports.printing.route_sheet import route_pdf
from reports.printing.work_list.paper import work_list_pdf
from reports.printing.work_list.spreadsheet import work_list_xlsx
from thermofleet.language_options import chosen_language, degrees_option
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json
from thermofleet.pdf_output import check_pdf_output

_output_option = click.option(
    "-o", "--output", metavar="FILE.pdf", type=click.Path(path_type=Path), required=True, help="The file to write."
)


@click.group("print")
@database_option
def command() -> None:
    """Write a document for field work, as a PDF."""


def _write(
    make: Callable[[Store, str], bytes], asset: str, output: Path, fahrenheit: bool, as_json: bool, ending: str = ".pdf"
) -> None:
    check_pdf_output(output, ending)
    store = open_store(create=False)
    asset_id = assets.directory(store).find(asset).id
    with speaking(chosen_language(), fahrenheit):
        output.write_bytes(make(store, asset_id))
    if as_json:
        print_json({"file": str(output)})
    else:
        click.echo(say("Wrote {file}.", file=output))


@command.command()
@click.argument("asset")
@_output_option
@degrees_option
@json_option
@database_option
def route(asset: str, output: Path, fahrenheit: bool, as_json: bool) -> None:
    """The route sheet, with the joints to re-check and room for readings."""
    _write(route_pdf, asset, output, fahrenheit, as_json)


@command.command("work-list")
@click.argument("asset")
@_output_option
@degrees_option
@json_option
@database_option
def work_list(asset: str, output: Path, fahrenheit: bool, as_json: bool) -> None:
    """Open defects by urgency and area. A file that ends in .xlsx is a spreadsheet."""
    if output.suffix.lower() == ".xlsx":
        _write(work_list_xlsx, asset, output, fahrenheit, as_json, ".xlsx")
    elif output.suffix.lower() != ".pdf":
        raise click.BadParameter(say("{file} must end in .pdf or .xlsx.", file=output), param_hint="--output")
    else:
        _write(work_list_pdf, asset, output, fahrenheit, as_json)


@command.command()
@click.argument("asset")
@_output_option
@degrees_option
@json_option
@database_option
def labels(asset: str, output: Path, fahrenheit: bool, as_json: bool) -> None:
    """QR labels for the boards on the route, by which pictures sort themselves."""
    _write(labels_pdf, asset, output, fahrenheit, as_json)
