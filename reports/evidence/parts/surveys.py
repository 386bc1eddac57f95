"""The surveys of the period, one row each."""

from data.db.cache import once_per_result
from data.language.manner import joined
from data.language.messages import say
from data.language.notation import number
from reports import wording
from reports.evidence.facts.fact import survey_link
from reports.evidence.review import AssetReview
from reports.subject import survey_name
from reports.table import Column, Table, count_columns, text_columns


@once_per_result
def surveys_table(one: AssetReview) -> Table:
    intervals = dict(zip(one.subject.history, one.reliability.intervals, strict=True))
    columns = [
        Column(say("Date")),
        *count_columns(say("Joints"), say("Defects"), say("New")),
        Column("R*", wording.reliability),
        Column(say("Load"), lambda load: joined("", [number(load, "g"), "%"])),
        *text_columns(say("Inspector"), say("Camera"), say("Calibrated")),
    ]
    return Table(
        columns,
        [
            (
                survey_link(survey_name(line), line.asset_id, line.survey_id),
                line.inspected,
                line.defects,
                line.new_defects if line.new_recorded else None,
                intervals.get(line),
                survey.load_percent,
                survey.inspector or None,
                survey.camera or None,
                survey.calibrated_on,
            )
            for survey, line in zip(one.surveys, one.subject.surveyed, strict=True)
        ],
    )
