"""What the importer has to say about a file, each remark with its place."""

from dataclasses import dataclass, field

from data.language.text import quoted


@dataclass(frozen=True, slots=True)
class Remark:
    file: str
    line: int | None
    message: str
    column: str = ""

    def __str__(self) -> str:
        place = [self.file, self.line and f"line {self.line}", self.column and f"column {quoted(self.column)}"]
        return f"{', '.join(part for part in place if part)}: {self.message}"


@dataclass
class Remarks:
    wrong: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    present: list[Remark] = field(default_factory=list)
    questions: list[Remark] = field(default_factory=list)
