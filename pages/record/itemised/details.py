"""Step 1: when, by whom and under what load."""

from collections.abc import Sequence

import streamlit as st

from data.operations import surveys
from data.records.fieldwork.survey import Survey
from pages.record.forms.survey import (
    circumstance_fields,
    circumstances,
    date_field,
    last_day_field,
    show_carried_over,
    stored_value,
)
from pages.record.itemised.worksheet import KeptFields, UndrawnFields, Worksheet
from pages.widgets.entry.fields import grid
from pages.widgets.messages import literal
from reports.fieldwork.findings import low_load_text


def save_details(sheet: Worksheet) -> None:
    """Move what was typed into the survey. What cannot be saved stays in the worksheet, and holds up the finish."""
    if "details" not in sheet.kept:
        return
    with sheet.store.write():
        # Read again inside the transaction: a quick typist's next field may have arrived meanwhile.
        sheet.read(surveys.get(sheet.store, sheet.stored.id))
        fields = UndrawnFields(KeptFields(sheet, "details"))
        survey = sheet.survey
        details = date_field(fields, survey) | {"ended_on": last_day_field(fields, survey)}
        for name, (label, cell_type, _) in circumstances().items():
            details[name] = stored_value(cell_type, fields.value(cell_type, label, getattr(survey, name)))
        fields.check()
        sheet.change(**details)
        sheet.keep(details=None)


def show_details(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    fields = KeptFields(sheet, "details")
    with grid(3, "details"):
        date_field(fields, sheet.survey)
        last_day_field(fields, sheet.survey)
        circumstance_fields(fields, sheet.survey)
    with st.container():
        if not sheet.amending:
            show_carried_over(sheet.survey, stored)
        if warning := low_load_text(sheet.survey, sheet.scheme.low_load_percent):
            st.warning(literal(warning), icon=":material/warning:")
