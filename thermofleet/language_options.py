"""The options that choose a command's language, and a document's degrees."""

from functools import cache
from typing import Any

import click

from data.language.manner import ENGLISH, LANGUAGES, speaking


def _remember_language(context: click.Context, _: click.Parameter, language: str | None) -> None:
    if language:
        context.meta["language"] = language


def chosen_language() -> str:
    language: str = click.get_current_context().meta.get("language", ENGLISH)
    return language


language_option = click.option(
    "--language",
    type=click.Choice(list(LANGUAGES), case_sensitive=False),
    expose_value=False,
    callback=_remember_language,
    help="Of messages and documents. Default: en. JSON is always English.",
)


@cache
def in_chosen_language(command: click.Command) -> click.Command:
    """Give a command, and each one under it, the option. With --json, only its document follows it."""
    if isinstance(command, click.Group):
        for subcommand in command.commands.values():
            in_chosen_language(subcommand)
    elif work := command.callback:

        def spoken(**arguments: Any) -> Any:
            with speaking(ENGLISH if arguments.get("as_json") else chosen_language(), fahrenheit=False):
                return work(**arguments)

        command.callback = spoken
    return language_option(command)


degrees_option = click.option(
    "--degrees",
    "fahrenheit",
    type=click.Choice(["c", "f"], case_sensitive=False),
    default="c",
    show_default=True,
    callback=lambda context, parameter, degrees: degrees == "f",
    help="Celsius or Fahrenheit. Signed evidence is always in °C.",
)
