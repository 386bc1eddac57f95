"""Options that several commands share."""

from typing import TYPE_CHECKING, Any

import click

from core.interval import DEFAULT_CONFIDENCE
from core.progress import listening

if TYPE_CHECKING:
    from data.db.store import Database, Store


def _remember_database(context: click.Context, _: click.Parameter, location: str | None) -> None:
    if location:
        context.meta["database"] = location


def chosen_database() -> str | None:
    location: str | None = click.get_current_context().meta.get("database")
    return location


def open_with_progress(location: str | None, *, create: bool = True) -> "Database":
    """After an upgrade, a large fleet's figures take a minute to derive afresh."""
    from data.derived.opening import open_database
    from data.language.messages import say
    from thermofleet.output import progress_bar

    doing = say("Bringing the figures up to this release")
    with progress_bar() as show, listening(lambda done: show(done, doing)):
        return open_database(location, create=create)


def open_store(*, create: bool = True) -> "Store":
    """The database, with the local administrator as the acting user. Without `create`, it must exist."""
    database = open_with_progress(chosen_database(), create=create)
    click.get_current_context().call_on_close(database.close)
    return database.acting_as()


def read_pairs(context: click.Context, parameter: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    if wrong := [pair for pair in pairs if "=" not in pair]:
        raise click.BadParameter(f"{wrong[0]} must be written as {parameter.metavar}.")
    return {left.strip(): right.strip() for left, _, right in (pair.rpartition("=") for pair in pairs)}


class Fraction(click.ParamType[float]):
    name = "fraction"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        number: float = click.FLOAT.convert(value, param, ctx)
        if not 0 < number < 1:
            self.fail(f"{value} must be above 0 and below 1, such as 0.9 for 90%.", param, ctx)
        return number


DAY = click.DateTime(["%Y-%m-%d"])
database_option = click.option(
    "--db",
    metavar="PATH|URL",
    expose_value=False,
    callback=_remember_database,
    help="The database. Default: THERMOFLEET_DB, else a file in your data folder.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON alone.")
confidence_option = click.option(
    "--confidence", type=Fraction(), default=DEFAULT_CONFIDENCE, show_default=True, help="Of intervals and tests alike."
)
