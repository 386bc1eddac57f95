"""What the importer asks where it will not guess, and the user's answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from data.formats.remarks import Remark
from data.formats.values.dates import DateOrder
from data.language.errors import Invalid
from data.language.messages import for_later, say

IGNORE = "ignore"
NEW = "new"
ALL_SHEETS = "all"
Topic = Literal[
    "mapping", "names", "asset", "asset_kind", "date", "date_order", "temperature_unit", "rise_over",
    "ending", "as_written", "sheet", "encoding", "kind",
]  # fmt: skip

_FLAGS: dict[Topic, str] = {
    "mapping": for_later("Answer with one of: {choices}."),
    "names": for_later("Answer with one of: {choices}."),
    "asset": for_later("Say which asset it is about with --asset."),
    "asset_kind": for_later("Say which with --asset-kind vessel or --asset-kind substation."),
    "date": for_later("Give the survey's date with --date, or name its column with --map COLUMN=date."),
    "date_order": for_later("Say which with --date-order dmy or --date-order mdy."),
    "temperature_unit": for_later("Say which with --temperature-unit c or --temperature-unit f."),
    "rise_over": for_later("Say which with --rise-over joint or --rise-over air."),
    "ending": for_later("Say which with --ending failed or --ending running."),
    "as_written": for_later(
        "Correct the file, or the columns with --map. If it is right, confirm it with --as-written."
    ),
    "sheet": for_later("Choose one with --sheet NAME, or read them all with --sheet all."),
    "kind": for_later("Say what it holds with --kind, and name its columns with --map."),
    "encoding": for_later("Name the encoding with --encoding, or save the file again as CSV UTF-8."),
}
_CHOICES: dict[Topic, dict[str, str]] = {
    "kind": {
        "assets": for_later("Assets"),
        "equipment": for_later("Equipment"),
        "surveys": for_later("Surveys, by their counts"),
        "findings": for_later("Findings, joint by joint"),
        "runs": for_later("Runs of machines"),
    },
    "asset_kind": {"vessel": for_later("Vessels"), "substation": for_later("Substations")},
    "date_order": {"dmy": for_later("Day first: 03/04 is 3 April"), "mdy": for_later("Month first: 03/04 is 4 March")},
    "temperature_unit": {"c": for_later("Celsius, °C"), "f": for_later("Fahrenheit, °F")},
    "rise_over": {"joint": for_later("Over a like joint"), "air": for_later("Over the air")},
    "ending": {"failed": for_later("In a failure"), "running": for_later("With no failure")},
    "as_written": {"yes": for_later("The values are right as written")},
}


def choices_of(topic: Topic) -> dict[str, str]:
    return {value: say(label) for value, label in _CHOICES.get(topic, {}).items()}


@dataclass(frozen=True, slots=True)
class Question(Remark):
    """`subject` is a column's number, a field or a name.

    `offered` pairs each answer with its label, if they vary by file.
    """

    topic: Topic | None = None
    subject: str = ""
    offered: tuple[tuple[str, str], ...] = ()

    @property
    def choices(self) -> dict[str, str]:
        return dict(self.offered) or (choices_of(self.topic) if self.topic else {})

    @property
    def seeks_column(self) -> bool:
        """Whether it asks which column holds a field, and not which field a column holds."""
        return self.topic == "mapping" and not self.subject.isdecimal()

    def __str__(self) -> str:
        """With how to answer it in the command."""
        if self.topic is None:
            return self.placed()
        flag = {"mapping": "--map {}={}", "names": '--name "{}={}"'}.get(self.topic, "")
        if self.seeks_column:
            flag = "--map {1}={0}"
        choices = ", ".join(flag.format(self.subject, value) for value in self.choices)
        return f"{self.placed()} {say(_FLAGS[self.topic], choices=choices)}"


class Unanswered(Invalid):
    """The file cannot even be opened without an answer."""

    def __init__(self, question: Question) -> None:
        super().__init__(str(question))
        self.question = question


@dataclass(frozen=True)
class Answers:
    """`mapping` gives a field, or "ignore", for a column's title or number.

    `names` gives a registered asset, "new" or "ignore" for a name as the file writes it.
    """

    kind: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict)
    asset: str | None = None
    asset_kind: Literal["vessel", "substation"] | None = None
    date: str | None = None
    date_order: DateOrder | None = None
    temperature_unit: str | None = None
    rise_over: str | None = None
    ending: str | None = None
    as_written: bool = False
    add_equipment: bool = False

    def lasting(self) -> dict[str, Any]:
        """Those that hold for any file with the same headers."""
        names = ("kind", "mapping", "names", "date_order", "temperature_unit", "rise_over", "ending")
        return {name: getattr(self, name) for name in names if getattr(self, name)}

    def to(self, question: Question) -> str | None:
        if question.seeks_column:
            return next((column for column in question.choices if self.mapping.get(column) == question.subject), None)
        given = getattr(self, question.topic or "", None)
        if isinstance(given, Mapping):
            return given.get(question.subject)
        return "yes" if given is True else given or None

    def with_answer(self, question: Question, value: str | None) -> "Answers":
        if question.seeks_column:
            others = {column: meant for column, meant in self.mapping.items() if meant != question.subject}
            return replace(self, mapping=others | ({value: question.subject} if value else {}))
        answer: Any = bool(value) if question.topic == "as_written" else value
        if isinstance(given := getattr(self, question.topic or ""), Mapping):
            answer = {key: one for key, one in {**given, question.subject: value}.items() if one}
        return replace(self, **{str(question.topic): answer})
