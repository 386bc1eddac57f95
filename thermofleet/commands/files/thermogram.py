from pathlib import Path

import click

from data.formats.cameras.reading import LARGEST_BYTES, read_thermogram
from data.formats.values.numbers import Unreadable, read_share, read_temperature
from data.language.errors import Invalid
from data.language.messages import say
from data.records.fieldwork.picture import Unit
from reports import thermograms
from thermofleet.options import database_option, json_option
from thermofleet.output import print_json, print_table, print_verdicts


def _setting(_: click.Context, option: click.Parameter, typed: str | None) -> float | None:
    if typed is None:
        return None
    read = read_share if option.name == "emissivity" else read_temperature
    try:
        return read(typed)
    except Unreadable as error:
        raise click.BadParameter(f"{error}.") from None


@click.command("thermogram")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--emissivity", metavar="E", callback=_setting, help="From 0.01 to 1. Default: the camera's.")
@click.option("--reflected", metavar="T", callback=_setting, help="In °C, or as 68F. Default: the camera's.")
@click.option(
    "--temperature-unit",
    "unit",
    type=click.Choice(["c", "f"], case_sensitive=False),
    help="For a table that does not state its unit.",
)
@json_option
@database_option
def command(file: Path, emissivity: float | None, reflected: float | None, unit: Unit | None, as_json: bool) -> None:
    """The temperatures in a thermal camera's file or a CSV export."""
    with file.open("rb") as source:
        thermogram = read_thermogram(source.read(LARGEST_BYTES + 1), file.name, unit)
    if thermogram.needs_unit:
        raise Invalid(
            thermograms.photo_verdict(thermogram).text, say("Add --temperature-unit c or --temperature-unit f.")
        )
    if thermogram.why_no_temperatures:
        raise Invalid(thermograms.photo_verdict(thermogram).text)
    scene = thermogram.scene(emissivity, reflected)
    if scene is None and (emissivity, reflected) != (None, None):
        raise Invalid(thermograms.fixed_settings_text(thermogram))
    celsius = thermogram.temperatures(emissivity, reflected)
    verdict = thermograms.verdict(thermogram, scene, celsius)
    if as_json:
        print_json(thermograms.figures(thermogram, scene, celsius), verdict)
    else:
        print_verdicts(verdict)
        print_table(thermograms.settings_table(thermogram, scene))
