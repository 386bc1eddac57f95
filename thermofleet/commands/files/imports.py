import click

from data.language.messages import say
from data.operations.imports import ledger
from data.operations.imports.taking_back import take_back
from reports.imports import past
from reports.wording import Verdict
from thermofleet.options import database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("imports")
@click.option("--take-back", "reference", metavar="ID", help="Undo this import, if nothing has been built on it.")
@click.option("--reason", default="", help="Why it is taken back. It stays on record.")
@json_option
@database_option
def command(reference: str | None, reason: str, as_json: bool) -> None:
    """List past imports, or take one back."""
    store = open_store(create=False)
    listed = [take_back(store, reference, reason)] if reference else ledger.past(store)
    said = Verdict(
        say("Nothing has been imported here.") if not listed else say("These are the past imports, newest first.")
    )
    if reference:
        said = Verdict(past.taken_back_text(listed[0]))
    if as_json:
        print_json({"imports": list(map(past.figures, listed))}, said)
        return
    print_verdicts(said)
    if listed and not reference:
        print_table(past.table(listed))
