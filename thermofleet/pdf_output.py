"""Where a command may write an unsigned PDF."""

import os
from pathlib import Path

import click

from data.language.errors import Invalid
from data.language.messages import say


def check_pdf_output(output: Path, ending: str = ".pdf") -> None:
    """Before the work, which can take a while. An earlier document may be replaced, but no record."""
    from data.exchange import archive  # brings in the database, which not every command needs

    if output.suffix.lower() != ending:
        raise click.BadParameter(say("{file} must end in {ending}.", file=output, ending=ending), param_hint="--output")
    if output.is_dir() or not os.access(output.parent, os.W_OK):
        raise Invalid(
            say(
                "{file} cannot be written. Name a file in a folder that exists, and that you may write to.", file=output
            )
        )
    archive.refuse_to_replace_another_kind(output, "document")
    if archive.has_content(output) and b"/ByteRange" in output.read_bytes():
        raise Invalid(
            say(
                "{file} is a signed document, which would be lost. Name another file. Nothing was changed.", file=output
            )
        )
