"""What the importer has to say about a file, each remark with its place."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted

if TYPE_CHECKING:
    from data.formats.questions import Question


@dataclass(frozen=True, slots=True)
class Remark:
    file: str
    line: int | None
    message: str
    column: str = ""

    def __str__(self) -> str:
        return self.placed()

    def placed(self) -> str:
        line = say("line {line}", line=self.line) if self.line else ""
        column = say("column {title}", title=quoted(self.column)) if self.column else ""
        place = joined(", ", filter(None, (self.file, line, column)))
        return joined(": ", filter(None, (place, self.message)))


@dataclass
class Remarks:
    """`questions` must be answered before anything is stored. `assumptions` hold for a whole file."""

    _asked: set[object] = field(default_factory=set)
    wrong: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    present: list[Remark] = field(default_factory=list)
    questions: list["Question"] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def ask(self, question: "Question") -> None:
        """Once, at the first place where it arises."""
        asked = (question.file, question.topic, question.subject)
        if question.topic is None or asked not in self._asked:
            self._asked.add(asked)
            self.questions.append(question)

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)
