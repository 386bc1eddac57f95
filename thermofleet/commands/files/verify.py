from pathlib import Path

import click

from data.language.manner import speaking
from data.language.messages import say
from reports.evidence.checking import outcome
from reports.evidence.checking.reprint import reprint
from reports.evidence.grouping import nothing_to_disclose
from reports.evidence.verification import PageDisagrees, Verified, verify
from reports.wording import Verdict
from thermofleet.language_options import chosen_language
from thermofleet.options import database_option, json_option
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("verify")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--fingerprint", help="Fail unless this key signed it. Without it, the signer is not confirmed.")
@click.option(
    "--reprint",
    "reprint_file",
    metavar="FILE.pdf",
    type=click.Path(path_type=Path, dir_okay=False),
    help="Print the report afresh from its embedded records.",
)
@json_option
@database_option
def command(file: Path, fingerprint: str | None, reprint_file: Path | None, as_json: bool) -> None:
    """Check an evidence report. Needs no database, and exits 0 only if all holds."""
    if fingerprint is not None and not fingerprint.strip():
        raise click.UsageError(say("--fingerprint is empty. Give the key's 64 digits, or leave the option out."))
    if reprint_file and reprint_file.exists() and reprint_file.samefile(file):
        raise click.UsageError(say("--reprint names the report itself. Name another file."))
    try:
        checked = verify(file.read_bytes(), fingerprint)
    except PageDisagrees as failure:
        _write_reprint(failure.checked, reprint_file)
        raise
    _write_reprint(checked, reprint_file)
    if as_json:
        print_json(outcome.as_json(checked), outcome.verdict(checked))
    else:
        _print_outcome(checked)


def _write_reprint(checked: Verified, file: Path | None) -> None:
    if file:
        with speaking(chosen_language()):
            file.write_bytes(reprint(checked))
        click.echo(say("Wrote the reprint {file}.", file=file), err=True)


def _print_outcome(checked: Verified) -> None:
    verdict = outcome.verdict(checked)
    click.echo(verdict.text)
    print_verdicts(*outcome.conditions(checked))
    print_table(outcome.subject_table(checked))
    click.echo()
    for headline, details in outcome.disclosed(checked):
        print_verdicts(Verdict(headline, notes=details))
    if not checked.disclosures:
        click.echo(nothing_to_disclose())
    print_table(*outcome.figure_tables(checked), outcome.signature_table(checked))
    click.echo()
    for note in verdict.notes:
        click.echo(note)
