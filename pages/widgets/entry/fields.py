"""Form fields. Numbers are typed as text and read by the importer's readers: st.number_input takes “1,5” for 15."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from itertools import islice
from typing import Any, Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.formats.values.cells import READERS, Hints
from data.formats.values.numbers import Unreadable
from data.language import notation
from data.language.degrees import degree_unit, shown_rise, shown_temperature
from data.language.errors import refuse
from data.language.manner import in_english
from data.language.messages import say
from data.language.text import fold, tidy, visible

_MOST_OPTIONS = 500
_SHORTLISTED = 50
_IN_DEGREES = {"temperature": shown_temperature, "rise": shown_rise}


def as_typed(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        english = f"{value:.15g}"
        whole, _, decimals = english.partition(".")
        # The readers cannot tell 1,234 from a thousand, so such a number keeps its point.
        return english if len(decimals) == 3 and whole != "0" else str(notation.with_local_marks(english))
    if isinstance(value, date):
        return str(notation.day(value))
    return str(value)


def grid(columns: Literal[2, 3], name: str) -> DeltaGenerator:
    """Each element within takes the next cell. It is far lighter than Streamlit's columns."""
    return st.container(key=f"grid{columns}-{name}")


def _unit_of(cell_type: str) -> str:
    return degree_unit() if cell_type in _IN_DEGREES else ""


def _matches(typed: str, options: Mapping[Any, str], most: int) -> list[Any]:
    words = fold(typed).split()
    return list(islice((value for value, text in options.items() if all(word in fold(text) for word in words)), most))


def shortlist(
    key: str,
    label: str,
    options: Mapping[Any, str],
    chosen: Sequence[Any],
    take: Callable[[Any], None] | None = None,
) -> Mapping[Any, str]:
    """Thousands of options would be sent to the browser at every action, so they get a field to search them by.

    `take` is given the option that a search narrows down to.
    """
    if len(options) <= _MOST_OPTIONS:
        return options
    hint = say("Search all {count}", count=notation.number(len(options)))
    title = say("Search: {field}", field=label)

    def searched() -> None:
        if take and len(found := _matches(st.session_state[f"{key}:search"], options, 2)) == 1:
            take(found[0])

    typed = st.text_input(
        title,
        key=f"{key}:search",
        placeholder=hint,
        label_visibility="collapsed",
        icon=":material/search:",
        live=True,
        on_change=searched,
        width=190,
    )
    offered = (*chosen, *_matches(typed, options, _SHORTLISTED))
    return {value: options[value] for value in offered if value in options}


class Fields:
    """Draws fields, and gathers what is wrong with them so that all of it can be shown at once."""

    def __init__(self, key: str, *, lasting: bool = False) -> None:
        """The text of `lasting` fields stays while they are off the screen."""
        self.key = key
        self.lasting = lasting
        self.problems: list[str] = []

    def widget_key(self, label: str) -> str:
        """It names a temperature's degrees, so a widget's text is never read in the others."""
        return f"{self.key}:{in_english(label)}"

    def text_input(self, label: str, initial: str, unit: str = "", **more: Any) -> str:
        """`unit` is the degrees of a temperature's field, for those that keep its text."""
        more["persist_state"] = "session" if self.lasting else None
        widget = st.text_area if "height" in more else st.text_input
        return str(widget(label, initial, key=self.widget_key(label), **more))

    def name(self, label: str, initial: str = "", **more: Any) -> str:
        return tidy(self.text_input(label, initial, **more))

    def notes(self, label: str, initial: str = "") -> str:
        return visible(self.text_input(label, initial, height=80))

    def value(self, cell_type: str, label: str, initial: Any = None, *, needed: bool = False, **more: Any) -> Any:
        """None where the field is empty or unreadable. A temperature or a rise is given and returned in °C."""
        prefilled = initial
        if cell_type in _IN_DEGREES and initial is not None:
            prefilled = round(float(_IN_DEGREES[cell_type](initial)), 2) + 0
        typed = self.text_input(label, as_typed(prefilled), _unit_of(cell_type), **more)
        # Converted there and back, a reading that nobody touched would no longer be quite its picture's.
        if cell_type in _IN_DEGREES and typed and typed == as_typed(prefilled):
            return initial
        return self.read(cell_type, label, typed, needed=needed)

    def read(self, cell_type: str, label: str, typed: str, *, needed: bool = False) -> Any:
        try:
            if typed.strip():
                return READERS[cell_type](typed, Hints(unit=_unit_of(cell_type).lower()))
            if needed:
                self.problems.append(say("{field} is empty.", field=label))
        except Unreadable as error:
            self.problems.append(say("{field}: {cause}.", field=label, cause=error))
        return None

    def choice(self, label: str, options: Mapping[Any, str], initial: Any = None, **more: Any) -> Any:
        key = self.widget_key(label)
        options = shortlist(key, label, options, [initial, st.session_state.get(key)])
        values = list(options)
        index = values.index(initial) if initial in options else 0
        return st.selectbox(label, values, index, lambda value: options.get(value, ""), key, **more)

    def check(self) -> None:
        refuse(self.problems)


def linked_value(
    fields: Fields, name: str, label: str, default: float | None, cell_type: str = "number", **more: Any
) -> Any:
    """A field whose text lives in the URL."""

    key = fields.widget_key(label)

    def changed() -> None:
        st.query_params[name] = st.session_state[key]

    linked = st.query_params.get(name, as_typed(default))
    value = fields.value(cell_type, label, linked, on_change=changed, **more)
    # A quick next action can cut the callback short.
    if st.session_state[key] != linked:
        changed()
    return value
