"""The options that choose a document's language and degrees."""

import click

from data.language.manner import ENGLISH, LANGUAGES

language_option = click.option(
    "--language",
    type=click.Choice(list(LANGUAGES), case_sensitive=False),
    default=ENGLISH,
    show_default=True,
    help="The language to write in. JSON is always English.",
)
degrees_option = click.option(
    "--degrees",
    "fahrenheit",
    type=click.Choice(["c", "f"], case_sensitive=False),
    default="c",
    show_default=True,
    callback=lambda context, parameter, degrees: degrees == "f",
    help="Celsius or Fahrenheit. Signed evidence is always in °C.",
)
