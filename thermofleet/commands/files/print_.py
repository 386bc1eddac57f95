from pathlib import Path

import click

from data.language.messages import say
from data.operations import assets
from reports.printing.labels import labels_pdf
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json
from thermofleet.pdf_output import check_pdf_output


@click.group("print")
@database_option
def command() -> None:
    """Write a document for field work, as a PDF."""


@command.command()
@click.argument("asset")
@click.option(
    "-o", "--output", metavar="FILE.pdf", type=click.Path(path_type=Path), required=True, help="The PDF file to write."
)
@json_option
@database_option
def labels(asset: str, output: Path, as_json: bool) -> None:
    """QR labels for the boards on the route, by which pictures sort themselves."""
    check_pdf_output(output)
    store = open_store(create=False)
    output.write_bytes(labels_pdf(store, assets.directory(store).find(asset).id))
    if as_json:
        print_json({"file": str(output)})
    else:
        click.echo(say("Wrote {file}.", file=output))
