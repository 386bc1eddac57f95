"""Changing what is on record of one defect: its diagnosis, its repair, and its last re-scan."""

from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.errors import Invalid
from data.language.messages import say
from data.operations import defects, repairs
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.diagnosis import ACTIONS, CAUSES, COMPONENTS, Diagnosis, shown
from pages.record.repairs.form import DefectForm, done, repair_and_rescans, repair_fields
from pages.widgets.messages import errors_shown
from pages.widgets.prose.text import show_caption
from reports.fieldwork.repairs.story import Story


def edit_diagnosis(store: Store, told: Story) -> None:
    said = told.episode.diagnosis
    form = DefectForm(store, told.defect, "diagnosis", lambda defect: replace(told.episode, record=defect).diagnosis)

    def field(label: str, choices: tuple[str, ...], initial: str) -> str:
        return form.fields.listed_or_typed(label, {choice: shown(choice) for choice in choices}, initial)

    title = say("Change the component, cause or action")
    section = st.expander(title, bool(form.fields.typed), key=f"diagnosis:{told.defect.id}", on_change="rerun")
    if not section.open:
        return
    with section:
        typed = Diagnosis(
            field(say("Component"), COMPONENTS, said.component),
            field(say("Probable cause"), CAUSES, said.cause),
            field(say("Recommended action"), ACTIONS, said.action),
        )
        if form.save_button(say("Save diagnosis"), primary=False):
            with errors_shown():
                intended = replace(form.opened, diagnosis=typed)
                if replace(told.episode, record=intended).diagnosis != typed:
                    raise Invalid(say("What a survey's finding says cannot be emptied here. Replace it instead."))
                with form.saving(intended):
                    defects.diagnose(store, form.opened, typed)
                if form.saved:
                    done(say("Diagnosis saved."))
        form.show_conflict()


def correct_or_take_back(store: Store, told: Story) -> None:
    defect = told.defect
    form = DefectForm(store, defect, "correction", repair_and_rescans)
    if not (form.opened.standing_repair or defect.rescans):
        return
    # Keyed by the revision: it closes after each change, and a click meant for an older version does nothing.
    with st.expander(say("Correct or take back"), bool(form.fields.typed), key=f"corrections:{defect.revision}"):
        if form.opened.standing_repair:
            _correct_repair(form)
        with errors_shown():
            _take_back(store, defect)


def _correct_repair(form: DefectForm) -> None:
    repair = repair_fields(form.fields, form.opened.standing_repair)
    if form.save_button(say("Correct the repair"), primary=False):
        with errors_shown():
            form.fields.check()
            with form.saving(form.opened.with_repair(repair)):
                repairs.record(form.store, [form.opened], repair)
            if form.saved:
                done(say("Repair corrected."))
    form.show_conflict()


def _take_back(store: Store, defect: Defect) -> None:
    """Only the latest step can be taken back, be it a repair or a re-scan."""
    key = f"take back:{defect.revision}"
    show_caption(say("Take back only what was entered by mistake. It stays in the change log."))
    if defect.rescans and (defect.rescans[-1].sound or not defect.repaired_on):
        if st.button(say("Take back the re-scan of {day}", day=defect.rescans[-1].day), key):
            repairs.take_back_rescan(store, defect)
            done(say("The re-scan was taken back."))
    elif defect.repaired_on and st.button(say("It was not repaired"), key):
        repairs.take_back(store, defect)
        done(say("The repair was taken back, and the defect is open again."))
