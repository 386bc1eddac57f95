"""A control for each of the importer's questions, and for the same choices where it did not ask."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import streamlit as st

from data.formats.advice import field_name
from data.formats.questions import ALL_SHEETS, Question, Topic
from data.formats.remarks import Remark
from data.formats.sheets.code_pages import CODE_PAGES
from data.formats.tables.doubts import which_column
from data.formats.tables.layout import Layout
from data.language.messages import for_later, say
from data.records.access import Right
from pages.record.importing.upload import Upload
from pages.widgets.entry.fields import shortlist
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_bold
from pages.widgets.selection import asset_options
from reports import wording
from reports.imports.sheet import meaning_name

_LABELS: dict[Topic, str] = {
    "kind": for_later("It holds"),
    "sheet": for_later("Sheet"),
    "encoding": for_later("Alphabet"),
    "asset": for_later("Asset of rows that name none"),
    "asset_kind": for_later("New assets are"),
    "date": for_later("Date of the survey"),
    "date_order": for_later("Order of slashed dates"),
    "temperature_unit": for_later("Temperatures with no unit"),
    "rise_over": for_later("A bare rise is"),
    "ending": for_later("Runs that do not say so ended"),
}
_MOST_AT_ONCE = 12


def _choices(upload: Upload, question: Question, asked: bool) -> dict[str, str]:
    if question.topic == "asset":
        label = say(_LABELS["asset"])
        return dict(
            shortlist(
                f"{upload.file.file_id}:asset:{asked}",
                label,
                asset_options(upload.store, False),
                [upload.answers.asset],
            )
        )
    if question.topic == "mapping" and not question.seeks_column:
        return {field: meaning_name(field) for field in question.choices}
    return question.choices


def _control(upload: Upload, question: Question, *, asked: bool) -> None:
    given = upload.answers.to(question)
    key = upload.key(asked, question.topic, question.subject)
    about = meaning_name(question.subject) if question.seeks_column else question.column or question.subject
    label = say(_LABELS[question.topic]) if question.topic in _LABELS else literal(about)
    choices = _choices(upload, question, asked)
    choices = choices | ({given: given} if given and given not in choices else {})
    index = list(choices).index(given) if given else None
    chosen: str | None
    if question.topic == "date":
        chosen = st.text_input(label, given or "", key=key, placeholder="14.03.2024", width=320).strip()
    elif question.topic == "as_written":
        chosen = "yes" if st.checkbox(choices["yes"], bool(given), key=key) else None
    elif asked and question.topic != "asset":
        chosen = st.radio(
            label, choices, index, lambda one: literal(choices[one]), key, horizontal=True, label_visibility="collapsed"
        )
    else:
        options = {"": say("Choose or type a name") if asked else say("As the file says")} | choices
        chosen = st.selectbox(
            label,
            options,
            index + 1 if index is not None else 0,
            lambda one: options.get(one, one),
            key,
            accept_new_options=question.topic == "asset",
            width=320,
        )
    if (chosen or None) != given:
        upload.answer(upload.answers.with_answer(question, chosen or None))


def about_missing_columns(upload: Upload, layout: Layout) -> Iterator[Question]:
    """Each field that the file lacks may be in a column that is not read."""
    unread = [column for column in layout.columns if not column.field and layout.sample(column)]
    for field, *_ in layout.missing if layout.problems and 0 < len(unread) <= _MOST_AT_ONCE else ():
        if not (field == "date" and upload.answers.date):
            message = say("which column holds {field}?", field=field_name(field))
            yield which_column(upload.name, layout.header_line, field, message, unread)


def show_questions(upload: Upload, waiting: list[Question]) -> None:
    questions = upload.with_answered(waiting)
    held_back = waiting[_MOST_AT_ONCE:]
    for question in (one for one in questions if one not in held_back):
        with st.container(border=True, gap="xsmall"):
            mark = ":orange[:material/help:]" if question in waiting else ":green[:material/check:]"
            place = replace(question, file=question.file.removeprefix(upload.name).lstrip(", ")).placed()
            st.markdown(f"{mark} {literal(wording.capitalised(place))}")
            if question.topic:
                _control(upload, question, asked=True)
            if upload.is_as_last_time(question):
                show_bold(say("This was your answer for the last such file. Check that it still holds."))
    _offer_all_new(upload, waiting)


def _offer_all_new(upload: Upload, waiting: Sequence[Question]) -> None:
    names = [one for one in waiting if one.topic == "names" and "new" in one.choices]
    if len(names) > 2 and st.button(say("All these names are new assets"), key=upload.key("all new")):
        upload.answer(replace(upload.answers, names={**upload.answers.names, **{one.subject: "new" for one in names}}))


def offer_to_add_equipment(upload: Upload, layout: Layout, wrong: Sequence[Remark]) -> None:
    column = layout.column_of("equipment")
    unknown = column and any(one.column == column.title for one in wrong)
    ticked = upload.answers.add_equipment
    if layout.kind == "findings" and upload.store.actor.may(Right.MANAGE) and (unknown or ticked):
        label = say("Register the equipment that this file names")
        if st.checkbox(label, ticked, key=upload.key("add equipment")) != ticked:
            upload.answer(replace(upload.answers, add_equipment=not ticked))


def _open_choices(upload: Upload, layout: Layout) -> Iterator[Question]:
    def about(topic: Topic, offered: Sequence[tuple[str, str]] = ()) -> Question:
        return Question(upload.name, None, "", topic=topic, offered=tuple(offered))

    yield about("kind")
    if len(sheets := upload.sheets()) > 1:
        yield about("sheet", [(ALL_SHEETS, say("All of them")), *((one.name, one.name) for one in sheets)])
    if layout.sheet.delimiter:
        yield about("encoding", [(page, page) for page in ("utf-8", *CODE_PAGES)])
    topics: dict[str, list[Topic]] = {
        "assets": ["asset_kind", "date_order"],
        "equipment": ["asset", "asset_kind"],
        "surveys": ["asset", "asset_kind", "date_order", "temperature_unit"],
        "findings": ["asset", "date_order", "temperature_unit", "rise_over"],
        "runs": ["asset", "asset_kind", "date_order", "ending"],
    }
    yield from map(about, topics[layout.kind])
    if layout.kind in ("surveys", "findings") and "date" not in layout.fields and not layout.has_year_columns:
        yield about("date")


def show_open_choices(upload: Upload, layout: Layout) -> None:
    with st.expander(say("How it is read"), key=f"{upload.file.file_id}:choices"), st.container(horizontal=True):
        for question in _open_choices(upload, layout):
            _control(upload, question, asked=False)
