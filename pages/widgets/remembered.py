"""Fields whose text goes to the database as it is typed, so that a refresh or a restart loses nothing."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import streamlit as st

from data.db.store import Store
from data.language.errors import UserError
from data.operations import worksheets
from data.records.base import new_id
from pages.session import begin
from pages.widgets.fields import Fields


class RememberedFields(Fields):
    """Kept for one user, asset and `form` until `forget`. They cannot stand in an st.form, which hides its text.

    `key` must change when the form is to start afresh, as `Editing.key` does.
    """

    def __init__(self, store: Store, asset_id: str, form: str, key: str | None = None) -> None:
        self.store = store
        self.asset_id = asset_id
        self.form = form
        self._slot = f"remembered:{asset_id}:{form}"
        self.typed = worksheets.recall_form(store, asset_id, form)
        super().__init__(key or st.session_state.setdefault(self._slot, new_id()))

    def remember(self, name: str, value: Any) -> None:
        """Also for what is no field's text, such as the pictures chosen. The value must be JSON."""
        self._keep(self.store, name, value)

    def forget(self) -> None:
        worksheets.keep_form(self.store, self.asset_id, self.form, {})
        self.typed = {}
        st.session_state.pop(self._slot, None)

    def _keep(self, store: Store, name: str, value: Any) -> None:
        with store.write():
            self.typed = worksheets.recall_form(store, self.asset_id, self.form) | {name: value}
            worksheets.keep_form(store, self.asset_id, self.form, self.typed)

    def _on_change(self, label: str) -> Callable[[], None]:
        """A callback comes even if the next run leaves the form, and must ask afresh who is acting."""

        def changed() -> None:
            with suppress(UserError, KeyError):
                if store := begin():
                    self._keep(store, label, st.session_state[f"{self.key}:{label}"])

        return changed

    def _caught_up(self, label: str, shown: Any, value: Any) -> Any:
        """A quick next action can cut the callback short."""
        if value != shown:
            self.remember(label, value)
        return value

    def text_input(self, label: str, initial: str, **more: Any) -> str:
        shown = self.typed.get(label, initial)
        if "height" not in more:
            more.setdefault("live", True)
        value = super().text_input(label, shown, on_change=self._on_change(label), **more)
        return str(self._caught_up(label, shown, value))

    def choice(self, label: str, options: Any, initial: Any = None, **more: Any) -> Any:
        shown = self.typed.get(label, initial)
        if shown not in options:
            shown = next(iter(options), None)
        return self._caught_up(
            label, shown, super().choice(label, options, shown, on_change=self._on_change(label), **more)
        )
