"""The `thermofleet` command."""

import importlib
from typing import Any

import click

from core.version import __version__
from data.language.errors import UserError
from data.language.messages import say
from thermofleet.language_options import in_chosen_language, language_option
from thermofleet.options import database_option

# Each command's module is imported only when it runs, since some are slow to load.
MODULES = {
    "serve": "serve",
    "example": "example",
    "import": "files.import_",
    "imports": "files.imports",
    "export": "files.export",
    "thermogram": "files.thermogram",
    "pictures": "files.pictures",
    "trend": "analyses.trend",
    "compare": "analyses.compare",
    "units": "analyses.units",
    "plan": "analyses.plan",
    "report": "files.report",
    "verify": "files.verify",
    "print": "files.print_",
    "user": "user",
    "backup": "files.backup",
    "restore": "files.restore",
    "bundle": "files.bundle",
    "fire-risk": "analyses.fire_risk",
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in MODULES:
            return None
        command: click.Command = importlib.import_module(f"thermofleet.commands.{MODULES[cmd_name]}").command
        return command if cmd_name == "serve" else in_chosen_language(command)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            cause = error.strerror or error
            if error.filename:
                raise click.ClickException(say("{file}: {cause}.", file=error.filename, cause=cause)) from None
            raise click.ClickException(f"{cause}.") from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
@database_option
@language_option
def cli() -> None:
    """Turn infrared surveys of switchboards into decisions."""
