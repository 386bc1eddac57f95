"""Fields whose text goes to the database as it is typed, so that a refresh or a restart loses nothing."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import streamlit as st

from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.language.text import tidy
from data.operations import worksheets
from data.records.base import new_id
from pages.session import begin
from pages.widgets.entry.fields import Fields
from pages.widgets.entry.typed import as_kept, as_shown, kept_name
from pages.widgets.results import closed_section


class RememberedFields(Fields):
    """Kept for one user, asset and `form` until `forget`. They cannot stand in an st.form, which hides its text.

    `key` must change when the form is to start afresh, as `Editing.key` does.
    """

    def __init__(self, store: Store, asset_id: str, form: str, key: str | None = None) -> None:
        self.store = store
        self.asset_id = asset_id
        self.form = form
        # Changed in place: a quick second click can end the run at any use of the session's state.
        self._held = st.session_state.setdefault(f"remembered:{asset_id}:{form}", {"key": new_id(), "filled": set()})
        self._began_as = self._held["key"]
        self.typed = worksheets.recall_form(store, asset_id, form)
        self._are_drawn = True
        super().__init__(key or self._held["key"])

    @contextmanager
    def in_closed_section(self, title: str) -> Iterator[None]:
        """Its text fields are read as ever, but drawn only while it is open, since each one slows every action."""
        section = closed_section(title)
        self._are_drawn = bool(section.open)
        earlier = len(self.problems)
        try:
            with section:
                yield
        finally:
            self._are_drawn = True
        if len(self.problems) > earlier and not section.open:
            self.problems.append(say("Open “{section}” to correct it.", section=title))

    def remember(self, name: str, value: Any) -> None:
        """Also for what is no field's text, such as the pictures chosen. The value must be JSON."""
        self._keep(self.store, name, value)

    def remember_in_callback(self, name: str, value: Any) -> None:
        """A callback comes before the next run, so it asks afresh who is acting. That run reports what is wrong."""
        with suppress(UserError):
            if store := begin():
                self._keep(store, name, value)

    def fill(self, label: str, text: str) -> None:
        """Replace a field's text, from when it is next drawn. `text` is as `as_kept` gives it."""
        self.remember(kept_name(label), text)
        self._held["filled"].add(kept_name(label))

    def forget(self) -> None:
        worksheets.keep_form(self.store, self.asset_id, self.form, {})
        self.typed = {}
        self._held["key"] = new_id()

    def _keep(self, store: Store, name: str, value: Any) -> None:
        with store.write():
            self.typed = worksheets.recall_form(store, self.asset_id, self.form) | {name: value}
            worksheets.keep_form(store, self.asset_id, self.form, self.typed)

    def _on_change(self, label: str, unit: str = "") -> Callable[[], None]:
        """A callback comes even if the next run leaves the form."""
        key = self.widget_key(label)

        def changed() -> None:
            # An edit that arrives just after the form was saved must not bring it back.
            if key in st.session_state and self._held["key"] == self._began_as:
                self.remember_in_callback(kept_name(label), as_kept(st.session_state[key], unit))

        return changed

    def _caught_up(self, label: str, shown: Any, value: Any) -> Any:
        """A quick next action can cut the callback short."""
        if value != shown:
            self.remember(kept_name(label), value)
        return value

    def text_input(self, label: str, initial: str, unit: str = "", **more: Any) -> str:
        name = kept_name(label)
        shown = as_shown(self.typed[name], unit) if name in self.typed else initial
        if not self._are_drawn:
            # The session still has what was typed just before the section was closed.
            last_typed = str(st.session_state.get(self.widget_key(label), shown))
            self._caught_up(label, as_kept(shown, unit), as_kept(last_typed, unit))
            return last_typed
        if "height" not in more:
            more.setdefault("live", True)
        # Streamlit complains of a widget that has both a default and a value from the session.
        default = shown
        if name in self._held["filled"]:
            default = ""
            st.session_state[self.widget_key(label)] = shown
        value = super().text_input(label, default, on_change=self._on_change(label, unit), **more)
        self._held["filled"].discard(name)
        self._caught_up(label, as_kept(shown, unit), as_kept(value, unit))
        return value

    def choice(self, label: str, options: Any, initial: Any = None, **more: Any) -> Any:
        shown = self.typed.get(kept_name(label), initial)
        if shown not in options:
            shown = next(iter(options), None)
        return self._caught_up(
            label, shown, super().choice(label, options, shown, on_change=self._on_change(label), **more)
        )

    def tick(self, label: str) -> bool:
        shown = bool(self.typed.get(kept_name(label)))
        value = st.checkbox(label, shown, self.widget_key(label), on_change=self._on_change(label))
        return bool(self._caught_up(label, shown, value))

    def listed_or_typed(self, label: str, options: Mapping[str, str], initial: str) -> str:
        """One of `options`, or the user's own words."""
        shown = self.typed.get(kept_name(label), initial) or None
        values = list(dict.fromkeys(filter(None, [*options, initial, shown])))
        value = st.selectbox(
            label,
            values,
            values.index(shown) if shown else None,
            lambda option: options.get(option, option),
            self.widget_key(label),
            on_change=self._on_change(label),
            placeholder=say("Choose or type"),
            accept_new_options=True,
        )
        return tidy(self._caught_up(label, shown, value) or "")
