"""An itemised survey being worked on. Everything typed goes to the database at once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import msgspec
import streamlit as st

from data.db.store import Store
from data.derived.grading import graded_survey
from data.language.errors import UserError, refuse
from data.operations import equipment, schemes, surveys, worksheets
from data.records.asset import Asset
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from pages.session import begin
from pages.widgets.entry.fields import Fields
from pages.widgets.entry.typed import as_kept, as_shown, kept_name
from pages.widgets.messages import flash
from reports.fieldwork.marking import up_to_date
from reports.wording import Verdict

Saver = Callable[["Worksheet", Any], None]
_GONE = object()


def route_of(store: Store, asset_id: str) -> tuple[Coverage, ...]:
    return tuple(item.route_item() for item in equipment.on_route(store, asset_id))


class Worksheet:
    """A draft is saved as itself. An amendment waits in the user's worksheet until it is given its reason."""

    def __init__(self, store: Store, asset: Asset, stored: Survey) -> None:
        self.store = store
        self.asset = asset
        self.scheme = schemes.available(store).get(asset.scheme_id, DEFAULT_SCHEME)
        self.read(stored)

    def read(self, stored: Survey) -> None:
        self.stored = stored
        self.amending = stored.status != "draft"
        self.kept = worksheets.recall(self.store, stored.id)
        if not self.amending:
            # Not saved until the next change, so that looking at a draft never writes.
            self.survey = up_to_date(stored, equipment.of_asset(self.store, stored.asset_id))
        elif "amendment" in self.kept:
            self.survey = msgspec.convert(self.kept["amendment"], Survey)
        else:
            self.survey = stored

    def keep(self, **parts: Any) -> None:
        """Change these parts of the worksheet. None drops a part."""
        with self.store.write():
            merged = worksheets.recall(self.store, self.stored.id) | msgspec.to_builtins(parts)
            self.kept = {name: part for name, part in merged.items() if part is not None}
            worksheets.keep(self.store, self.stored.id, self.kept)

    def later(self, action: Callable[..., None]) -> Callable[..., None]:
        """A widget's callback. It comes before the next run, so it asks afresh who is acting."""

        def callback(*arguments: Any) -> None:
            # The run that follows reports whatever is wrong.
            with suppress(UserError):
                if store := begin():
                    action(Worksheet(store, self.asset, surveys.get(store, self.stored.id)), *arguments)

        return callback

    def button(self, label: str, key: str, action: Callable[["Worksheet"], None]) -> None:
        """Its action comes before the next run, so the whole page shows the result."""

        def act(current: Worksheet) -> None:
            try:
                current.catch_up()
                with current.store.write():
                    current.read(surveys.get(current.store, current.stored.id))
                    action(current)
            except UserError as error:
                flash(Verdict(str(error), "bad"))

        st.button(label, f"{self.stored.id}:{key}", on_click=self.later(act))

    def _watched(self) -> dict[str, tuple[Any, Saver]]:
        watched: dict[str, tuple[Any, Saver]] = st.session_state.setdefault(f"watched:{self.stored.id}", {})
        return watched

    def watch(self, key: str, shown: Any, save: Saver) -> Callable[..., None]:
        """Have a widget's changes saved. Returns its callback."""
        self._watched().setdefault(key, (shown, save))
        return self.later(Worksheet.catch_up)

    def catch_up(self) -> None:
        """Save what has changed in the watched widgets, whether or not they are drawn again.

        A tap on another step ends the typing and leaves the step at once.
        A quick next action can cut a callback short.
        So every run calls this too.
        """
        watched = self._watched()
        for key, (saved, save) in list(watched.items()):
            value = st.session_state.get(key, _GONE)
            if value is _GONE:
                watched.pop(key, None)
            elif value != saved:
                with self.store.write():
                    self.read(surveys.get(self.store, self.stored.id))
                    save(self, value)
                watched[key] = value, save

    def forget(self) -> None:
        worksheets.keep(self.store, self.stored.id, {})

    def change(self, **details: Any) -> None:
        changed = replace(self.survey, **details)
        if self.amending:
            refuse(replace(changed, status="draft").problems())
            self.survey = graded_survey(changed, self.stored, self.scheme)
            self.keep(amendment=self.survey)
        else:
            self.survey = surveys.save(self.store, changed)

    def mark(self, equipment_id: str, **marks: Any) -> None:
        self.change(
            coverage=tuple(
                replace(item, **marks) if item.equipment_id == equipment_id else item for item in self.survey.coverage
            )
        )


class KeptFields(Fields):
    """Fields that come back as they were typed, readable or not, after a refresh or a restart."""

    def __init__(self, sheet: Worksheet, part: str) -> None:
        self.sheet = sheet
        self.part = part
        super().__init__(f"{sheet.stored.id}:{part}:{self._typed().get('form', '')}")

    def _typed(self) -> dict[str, Any]:
        return dict(self.sheet.kept.get(self.part) or {})

    def typed(self, label: str, initial: Any) -> Any:
        return self._typed().get(kept_name(label), initial)

    def text(self, label: str, initial: str, unit: str) -> str:
        kept = self.typed(label, None)
        return initial if kept is None else as_shown(kept, unit)

    def _keeping(self, label: str, shown: Any, unit: str = "") -> Callable[..., None]:
        def keep(sheet: Worksheet, value: Any) -> None:
            sheet.keep(**{self.part: sheet.kept.get(self.part, {}) | {kept_name(label): as_kept(value, unit)}})

        return self.sheet.watch(self.widget_key(label), shown, keep)

    def text_input(self, label: str, initial: str, unit: str = "", **more: Any) -> str:
        shown = self.text(label, initial, unit)
        return super().text_input(label, shown, on_change=self._keeping(label, shown, unit), **more)

    def choice(self, label: str, options: Any, initial: Any = None, **more: Any) -> Any:
        shown = self.typed(label, initial)
        return super().choice(label, options, shown, on_change=self._keeping(label, shown), **more)


class UndrawnFields(KeptFields):
    """Gives what was typed into fields that are not on show, and adds its problems to theirs."""

    def __init__(self, fields: KeptFields) -> None:
        super().__init__(fields.sheet, fields.part)
        self.problems = fields.problems

    def text_input(self, label: str, initial: str, unit: str = "", **more: Any) -> str:
        return self.text(label, initial, unit)

    def choice(self, label: str, options: Any, initial: Any = None, **more: Any) -> Any:
        return self.typed(label, initial)
