"""A column of hours pasted from a spreadsheet."""

from data.formats.values.numbers import HOURS, Unreadable, read_number
from data.language import notation
from data.language.errors import refuse
from data.language.messages import say


def read_runs(text: str, *, meter: bool) -> list[tuple[float, bool]]:
    """Each run's hours, and whether it ended in a failure: a “+” after the number says that it did not.

    Of meter readings, the first is where the first run starts.
    """
    runs = []
    problems = []
    before = None
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip():
            continue
        if "\t" in line.strip():
            problems.append(
                say(
                    "Line {line} has several columns. Paste the column of hours alone, or import the file.", line=number
                )
            )
            continue
        try:
            hours = read_number(line.strip().removesuffix("+"), HOURS)
        except Unreadable as error:
            problems.append(say("Line {line}: {cause}.", line=number, cause=error))
            continue
        if hours < 0:
            problems.append(
                say(
                    "Line {line}: the hours are {hours}, and cannot be negative.",
                    line=number,
                    hours=notation.number(hours, "g"),
                )
            )
        elif meter and before is not None and hours < before:
            problems.append(
                say(
                    "Line {line}: the meter reads {hours}, which is less than the {before} before it.",
                    line=number,
                    hours=notation.number(hours, ",.10g"),
                    before=notation.number(before, ",.10g"),
                )
            )
        else:
            failed = not line.strip().endswith("+")
            if not meter:
                runs.append((hours, failed))
            elif before is not None:
                runs.append((round(hours - before, 6), failed))
            before = hours
    if not problems and not runs:
        problems.append(say("Enter at least one run, or two meter readings."))
    refuse(problems)
    return runs
