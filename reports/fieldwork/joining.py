"""What joining two surveys would make of them."""

from data.language import notation
from data.language.messages import say, say_as, say_count
from data.records.fieldwork.history import joined
from data.records.fieldwork.survey import Survey
from reports.fieldwork.outcome import days_text
from reports.table import Table, count_columns, text_columns
from reports.wording import Verdict


def preview_table(first: Survey, second: Survey) -> Table:
    columns = [*text_columns(say("Survey"), say("Dated")), *count_columns(say("Joints"), say("Defects"))]
    if first.coverage:
        columns[2:2] = count_columns(say("Boards scanned"))

    def row(name: str, survey: Survey) -> tuple[object, ...]:
        if not survey.coverage:
            return name, days_text(survey), *survey.counts
        defects = sum(finding.is_defect for finding in survey.findings)
        return name, days_text(survey), len(survey.scanned), survey.counts[0], defects

    named = (
        (say_as("survey", "First"), first),
        (say_as("survey", "Second"), second),
        (say("Joined"), joined([first, second])),
    )
    return Table(columns, [row(name, survey) for name, survey in named])


def advice(first: Survey, second: Survey, known_joints: int | None) -> Verdict:
    """`known_joints` is how many the asset has, if that is registered."""
    notes = [say("The first survey takes in the second, which stays on record as voided. This cannot be undone.")]
    if first.coverage:
        notes.append(
            say(
                "All findings and re-checks will bear the round's first date, {day}.",
                day=first.shown_when,
            )
        )
        scanned = {board.equipment_id for board in first.scanned}
        if twice := sum(board.equipment_id in scanned for board in second.scanned):
            overlap = say_count(
                "{count} board was scanned in both. It counts once, and each joint keeps its worst reading.",
                "{count} boards were scanned in both. They count once, and each joint keeps its worst reading.",
                twice,
            )
            notes.insert(0, overlap)
        return Verdict(say("Join them if they were one round of the route."), "neutral", tuple(notes))
    text = say("The counts are added, so joining is right only if the two surveys covered different equipment.")
    together = first.counts[0] + second.counts[0]
    if known_joints and together > known_joints:
        excess = say_count(
            "Together they hold {count} joint, but the asset has {known}, so some would count twice.",
            "Together they hold {count} joints, but the asset has {known}, so some would count twice.",
            together,
            known=notation.number(known_joints),
        )
        text = f"{text} {excess}"
    return Verdict(text, "caution", tuple(notes))
