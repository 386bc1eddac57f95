import os
from datetime import datetime
from pathlib import Path

import click

from core.risk.fire import ELECTRICAL_SHARE
from data.language.errors import UserError
from data.language.manner import speaking
from data.language.messages import say
from reports.condition import several
from reports.evidence.dossier import Request
from reports.evidence.forewarning import before_issuing
from reports.evidence.issuing import issue, preview
from reports.printing.survey.report import survey_pdf
from reports.subject import named_subject
from reports.wording import Verdict
from thermofleet.language_options import chosen_language, degrees_option
from thermofleet.options import DAY, confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_verdicts, progress_bar


@click.command("report")
@click.argument("assets", nargs=-1, required=True)
@click.option("-o", "--output", type=click.Path(path_type=Path), required=True, help="The PDF file to write.")
@click.option("--from", "start", type=DAY, help="The period's first day. Default: the first survey.")
@click.option("--to", "end", type=DAY, help="The period's last day. Default: today.")
@click.option("--baseline", metavar="DATE", help="The survey to measure from. Default: the period's first whole one.")
@click.option("--electrical-share", type=float, default=ELECTRICAL_SHARE, show_default=True, help="Of all fires.")
@click.option(
    "--certificate", type=click.Path(path_type=Path), help="A PKCS#12 file; THERMOFLEET_CERTIFICATE_PASSWORD opens it."
)
@click.option("--survey", metavar="DATE", help="Print this one survey instead, unsigned.")
@degrees_option
@confidence_option
@json_option
@database_option
def command(
    assets: tuple[str, ...],
    output: Path,
    start: datetime | None,
    end: datetime | None,
    baseline: str | None,
    electrical_share: float,
    certificate: Path | None,
    survey: str | None,
    fahrenheit: bool,
    confidence: float,
    as_json: bool,
) -> None:
    """Issue signed evidence for one asset or several."""
    if survey and len(assets) > 1:
        raise click.UsageError(say("--survey takes one asset."))
    if fahrenheit and not survey:
        raise click.UsageError(say("Signed evidence is always in °C. --degrees f goes only with --survey."))
    # Checked first, so that no report is recorded as issued and then not written.
    if output.is_dir() or not os.access(output.parent, os.W_OK):
        raise UserError(
            say(
                "{file} cannot be written. Name a file in a folder that exists, and that you may write to.", file=output
            )
        )
    store = open_store()
    subjects = [named_subject(store, name) for name in assets]
    if not as_json:
        print_verdicts(*several.opening(subjects, confidence))
    fingerprint = None
    if survey:
        survey_id = subjects[0].survey_dated(survey).survey_id
        with speaking(chosen_language(), fahrenheit):
            pdf = survey_pdf(survey_id, confidence, store)
    else:
        period = (start.date() if start else None, end.date() if end else None)
        request = Request(tuple(one.asset.id for one in subjects), confidence, *period, baseline, electrical_share)
        key = (
            (certificate.read_bytes(), os.environ.get("THERMOFLEET_CERTIFICATE_PASSWORD", "")) if certificate else None
        )
        _warn(before_issuing(store, preview(store, request)), as_json)
        with progress_bar() as progress:
            report, pdf = issue(store, request, key, progress, chosen_language())
        fingerprint = report.fingerprint
    output.write_bytes(pdf)
    if as_json:
        print_json({"file": str(output), "fingerprint": fingerprint})
    elif fingerprint:
        click.echo(say("Wrote {file}. Signed with the key {fingerprint}.", file=output, fingerprint=fingerprint))
    else:
        click.echo(say("Wrote {file}.", file=output))


def _warn(warnings: list[Verdict], as_json: bool) -> None:
    """With JSON on standard error, so that a program's input stays whole and its log still has them."""
    for warning in warnings:
        click.echo(warning.text, err=as_json)
        for note in warning.notes:
            click.echo(f"  - {note}", err=as_json)
