"""One uploaded file, and what its user has said about it so far."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from data.db.store import Store
from data.formats.questions import Answers, Question
from data.formats.sheets.grid import Sheet
from data.formats.sheets.opening import read_sheets
from data.formats.tables.finding import find_layout
from data.formats.tables.layout import Layout
from data.language.manner import current_manner, in_english
from data.operations.imports import remembered
from data.transfer.importing.importer import Source

Result = TypeVar("Result")


def cached_in(kept: dict[str, Any], name: str, inputs: Hashable, compute: Callable[[], Result]) -> Result:
    """A large file is read again only when something that it depends on has changed."""
    inputs = inputs, current_manner()
    if name not in kept or kept[name][0] != inputs:
        kept[name] = (inputs, compute())
    result: Result = kept[name][1]
    return result


class Upload:
    def __init__(self, store: Store, file: UploadedFile, kept: dict[str, Any]) -> None:
        self.store = store
        self.file = file
        self.name = file.name
        self._kept = kept.setdefault(file.file_id, {"answers": Answers(), "asked": {}, "as last time": {}, "turn": 0})

    @property
    def answers(self) -> Answers:
        answers: Answers = self._kept["answers"]
        return answers

    @property
    def recalled(self) -> bool:
        return bool(self._kept.get("recalled"))

    def key(self, *parts: object) -> str:
        """Changes with every answer, so that two controls for one thing always agree."""
        return ":".join(map(str, (self.file.file_id, self._kept["turn"], *parts)))

    def answer(self, answers: Answers) -> None:
        if answers.kind != self.answers.kind and answers.mapping == self.answers.mapping:
            answers = replace(answers, mapping={})
            self._kept["asked"] = {key: one for key, one in self._kept["asked"].items() if one.topic != "mapping"}
        self._kept["answers"] = answers
        self._kept["turn"] += 1
        st.rerun()

    def with_answered(self, questions: list[Question]) -> list[Question]:
        """A question stays in its place once it is answered, so that the answer can be changed."""
        waiting = {(one.topic, one.subject or (not one.topic and one.line)): one for one in questions}
        asked = {key: one for key, one in self._kept["asked"].items() if key in waiting or self.answers.to(one)}
        self._kept["asked"] = asked | waiting
        answers = self.answers
        for key, question in waiting.items():
            last_time = Answers(**self._kept.get("if asked", {})).to(question)
            if last_time in question.choices and key not in self._kept["as last time"]:
                self._kept["as last time"][key] = last_time
                answers = answers.with_answer(question, last_time)
        if answers is not self.answers:
            self.answer(answers)
        return list(self._kept["asked"].values())

    def is_as_last_time(self, question: Question) -> bool:
        given = self.answers.to(question)
        return bool(given) and self._kept["as last time"].get((question.topic, question.subject or False)) == given

    def sheets(self) -> list[Sheet]:
        encoding = self.answers.encoding
        return cached_in(self._kept, "sheets", encoding, lambda: read_sheets(self.file.getvalue(), self.name, encoding))

    def _layout(self) -> Layout:
        answers = self.answers
        return cached_in(self._kept, "layout", repr(answers), lambda: find_layout(self.sheets(), self.name, answers))

    def source(self) -> Source:
        if "titles" not in self._kept:
            layout = self._layout()
            titles = (
                [in_english(column.title) for column in layout.columns] if layout.first_row > layout.header_row else []
            )
            earlier = remembered.recall(self.store, titles) if titles else {}
            unasked = earlier.get("unasked", {})
            self._kept |= {"titles": titles, "recalled": bool(unasked), "if asked": earlier.get("if asked", {})}
            self._kept["answers"] = replace(self.answers, **unasked)
        return Source(self.name, self._layout(), self.answers)

    def remember(self, import_id: str | None) -> None:
        """An answer to a question is used again only where that is asked again: the next file may say otherwise."""
        lasting = self.answers.lasting()
        asked = {topic for topic, _ in self._kept["asked"]} - {"mapping", "kind"}
        kept = {
            "import_id": import_id,
            "unasked": {topic: given for topic, given in lasting.items() if topic not in asked},
            "if asked": self._kept.get("if asked", {})
            | {topic: given for topic, given in lasting.items() if topic in asked},
        }
        if self._kept["titles"]:
            remembered.keep(self.store, self._kept["titles"], kept)

    def forget(self) -> None:
        remembered.keep(self.store, self._kept["titles"], {})
        self._kept["recalled"] = False
        self.answer(Answers(encoding=self.answers.encoding))
