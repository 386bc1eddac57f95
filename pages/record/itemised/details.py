"""Step 1: when, by whom and under what load."""

from collections.abc import Sequence

import streamlit as st

from data.operations import surveys
from data.records.fieldwork.survey import Survey
from pages.record.forms.survey import (
    CIRCUMSTANCES,
    DATE_LABEL,
    LAST_DAY_LABEL,
    circumstance_fields,
    date_field,
    last_day_field,
    show_carried_over,
    stored_value,
)
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.fields import as_typed
from pages.widgets.messages import literal
from reports.fieldwork.findings import low_load_text


def save_details(sheet: Worksheet) -> None:
    """Move what was typed into the survey. What cannot be saved stays in the worksheet, and holds up the finish."""
    if "details" not in sheet.kept:
        return
    with sheet.store.write():
        # Read again inside the transaction: a quick typist's next field may have arrived meanwhile.
        sheet.read(surveys.get(sheet.store, sheet.stored.id))
        fields = KeptFields(sheet, "details")
        survey = sheet.survey
        when = fields.read("date", DATE_LABEL, fields.typed(DATE_LABEL, survey.when), needed=True)
        ended_on = fields.read("day", LAST_DAY_LABEL, fields.typed(LAST_DAY_LABEL, as_typed(survey.ended_on)))
        details = {}
        for name, (label, cell_type, _) in CIRCUMSTANCES.items():
            typed = fields.typed(label, as_typed(getattr(survey, name)))
            details[name] = stored_value(cell_type, fields.read(cell_type, label, typed))
        fields.check()
        sheet.change(date=when.date, year_only=when.year_only, ended_on=ended_on, **details)
        sheet.keep(details=None)


def show_details(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    fields = KeptFields(sheet, "details")
    first, second, _ = st.columns(3)
    with first:
        date_field(fields, sheet.survey)
    with second:
        last_day_field(fields, sheet.survey)
    circumstance_fields(fields, sheet.survey)
    with st.container():
        if not sheet.amending:
            show_carried_over(sheet.survey, stored)
        if warning := low_load_text(sheet.survey, sheet.scheme.low_load_percent):
            st.warning(literal(warning), icon=":material/warning:")
