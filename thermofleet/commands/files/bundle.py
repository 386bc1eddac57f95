from datetime import datetime
from functools import reduce
from pathlib import Path

import click

from data.exchange import bundles
from data.exchange.merge.matching import Question
from data.language.errors import Invalid
from data.language.messages import say
from data.operations import assets
from reports.exchange import bundles as exchange
from reports.exchange.upheavals import headline
from thermofleet.options import DAY, database_option, json_option, open_store, read_pairs
from thermofleet.output import print_json, print_verdicts


def _question_text(question: Question) -> str:
    names = [candidate.full_name for candidate in question.candidates]
    return say(
        'Is the bundle\'s {theirs} your {candidates}? Answer with --match "{theirs}={ours}" or --match "{theirs}=new".',
        theirs=question.asset.full_name,
        candidates=reduce(lambda first, second: say("{first} or {second}", first=first, second=second), names),
        ours=names[0],
    )


@click.group("bundle")
@database_option
def command() -> None:
    """Exchange records between ship and shore."""


@command.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--asset", "names", multiple=True, help="Only this asset. May be repeated. Default: all.")
@click.option("--since", type=DAY, help="Only surveys, runs and test logs that changed here on or after this day.")
@click.option("--no-pictures", is_flag=True, help="Leave the thermograms out.")
@json_option
@database_option
def export(file: Path, names: tuple[str, ...], since: datetime | None, no_pictures: bool, as_json: bool) -> None:
    """Write a bundle."""
    store = open_store(create=False)
    asset_ids = [assets.directory(store).find(name).id for name in names] or None
    written = bundles.export(store, file, asset_ids, since.date() if since else None, pictures=not no_pictures)
    if as_json:
        print_json(exchange.figures(written))
    else:
        click.echo(exchange.written_text(written, file))
        click.echo(exchange.older_release_note())


@command.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--match", "answers", multiple=True, metavar="THEIRS=OURS", callback=read_pairs,
    help="The bundle's asset is this one of ours, or “new”. May be repeated.",
)  # fmt: skip
@click.option("--dry-run", is_flag=True, help="Say what would happen, and store nothing.")
@json_option
@database_option
def import_(file: Path, answers: dict[str, str], dry_run: bool, as_json: bool) -> None:
    """Merge a bundle. Importing it again changes nothing."""
    with file.open("rb") as opened:
        outcome = bundles.import_(open_store(), opened, file.name, answers, dry_run=dry_run)
    if outcome.questions:
        raise Invalid(say("Nothing was imported."), *map(_question_text, outcome.questions))
    if warning := headline(outcome):
        click.echo(say("Warning: {warning}", warning=" ".join(warning)), err=True)
    if as_json:
        print_json(exchange.figures(outcome), exchange.import_verdict(outcome))
    else:
        print_verdicts(exchange.import_verdict(outcome))
