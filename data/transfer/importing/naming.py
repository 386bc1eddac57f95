"""Which asset a name or a heading means, and what kind a new one is. Where that is in doubt, it asks."""

import re
from collections.abc import Sequence
from functools import cached_property

from data.formats.questions import IGNORE, NEW, Answers, Question
from data.formats.remarks import Remarks
from data.formats.tables.row import Heading, Row
from data.formats.wordings import asset_kind_of
from data.language.manner import in_english
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.asset import UNIT_HOLDER, Asset
from data.records.directory import Directory
from data.transfer.importing.near_names import NearNames, has_ship_prefix

_SUBSTATION_NAME = re.compile(r"\d ?(?:kv|кв)\b|^(?:рп|ртп|ктп|зтп|гпп|тэц|тец|грэс|п/ст?|s/s)\b")
_HIGH_VOLTAGE = re.compile(r"(?:35|66|110|132|150|220|275|330|500|750)(?: ?(?:kv|кв)|/|$)")
_AREA = re.compile(r"\b(?:deck|room|hold|space|station|палуб|трюм|отделени|помещени|відділенн|приміщенн)")
_MOST_OFFERED = 5


class Unsettled(Exception):
    """The row waits for an answer."""


class Naming:
    """For one file. Only assets that were there before it count as close to its names: its own may be sisters."""

    def __init__(self, directory: Directory, answers: Answers, remarks: Remarks, *, may_add: bool) -> None:
        self.directory = directory
        self.answers = answers
        self.remarks = remarks
        self.may_add = may_add
        self._before = list(directory.by_id.values())
        self._told = {fold(name): answer for name, answer in answers.names.items()}
        self._headings: dict[Heading, str | None] = {}
        self._respelt: set[str] = set()
        self._unsure_kind: list[Row] = []
        self._substations = bool(self._before) and all(asset.kind == "substation" for asset in self._before)

    @cached_property
    def near(self) -> NearNames:
        return NearNames(self._before)

    def _ask(self, row: Row, line: int | None, name: str, message: str, offered: Sequence[Asset], *more: str) -> None:
        labels = {NEW: say("It is a new asset"), IGNORE: say("It names no asset")}
        choices = [
            (self.directory.label(one), say("It is {asset}", asset=one.full_name)) for one in offered[:_MOST_OFFERED]
        ]
        choices += [(value, labels[value]) for value in more if value != NEW or self.may_add]
        self.remarks.ask(Question(row.file, line, message, "", "names", name, tuple(dict(choices).items())))

    def _answer(self, name: str) -> str | None:
        answer = self._told.get(fold(name))
        if answer and fold(answer) in (NEW, IGNORE):
            return fold(answer)
        return answer and self.directory.find(answer).id

    def meant(self, row: Row, name: str, field: str) -> list[Asset]:
        """The asset for a name that is not registered as it is written. None for a new one."""
        answer = self._answer(name)
        if answer == NEW or name == UNIT_HOLDER:
            return []
        if answer == IGNORE:
            self.remarks.skipped.append(row.remark(say("the rows of {name} are left out.", name=quoted(name)), field))
            raise Unsettled
        if answer:
            return [self.directory.by_id[answer]]
        same = self.near.same(name)
        if len(same) == 1:
            if fold(name) not in self._respelt:
                self._respelt.add(fold(name))
                message = say("{name} is taken to be {asset}.", name=quoted(name), asset=same[0].full_name)
                self.remarks.warnings.append(row.remark(message, field))
            return same
        if close := same or self.near.close(name):
            message = say(
                "{name} is not registered, but is close to {asset}.", name=quoted(name), asset=close[0].full_name
            )
            self._ask(row, row.line, name, message, close, NEW)
            raise Unsettled
        return []

    def under_heading(self, row: Row) -> str | None:
        """The name or id of the asset of a row that names none."""
        waiting = []
        heading = row.heading
        while heading and heading not in self._headings:
            waiting.append(heading)
            heading = heading.earlier
        name = self._headings[heading] if heading else self.answers.asset
        for heading in reversed(waiting):
            try:
                name = self._named_by(row, heading) or name
            except Unsettled:
                name = ""
            self._headings[heading] = name
        if name == "":
            raise Unsettled
        return name

    def _registered(self, text: str) -> list[Asset]:
        return self.directory.candidates(text) or self.near.titling(text)

    def _named_by(self, row: Row, heading: Heading) -> str | None:
        text = heading.text
        if answer := self._answer(text):
            return {NEW: text, IGNORE: self.answers.asset if heading.labelled else None}.get(answer, answer)
        given = self._registered(self.answers.asset) if self.answers.asset else []
        named = self._registered(text)
        alone = len(heading.peers) < 2
        if named and (not self.answers.asset or named == given or not alone):
            return named[0].id if len(named) == 1 else text
        if heading.labelled and not self.answers.asset:
            return text
        mentioned = named or self.near.within(text) or (self.near.close(text) if heading.peers else [])
        if mentioned and mentioned == given:
            return self.answers.asset
        if mentioned:
            message = say(
                "{text} names {asset}. Are the rows under it about that asset?",
                text=quoted(text),
                asset=mentioned[0].full_name,
            )
            self._ask(
                row,
                heading.line,
                text,
                message,
                [*mentioned, *given],
                *([NEW] if heading.labelled and not named else []),
                IGNORE,
            )
            raise Unsettled
        if (heading.labelled and not alone) or (heading.divider and self._may_name_an_asset(row, heading)):
            message = say(
                "{text} may name the asset of the rows under it, but none is registered so.", text=quoted(text)
            )
            self._ask(row, heading.line, text, message, given, NEW, IGNORE)
            raise Unsettled
        return None

    def _may_name_an_asset(self, row: Row, heading: Heading) -> bool:
        text = heading.text
        if (
            len(text.split()) > 5
            or text.endswith((".", ":"))
            or re.fullmatch(r"(?i)(?:sheet|лист|аркуш) ?\d+|\d{4}.*", text)
        ):
            return False
        if _AREA.search(fold(text)):
            return False
        if has_ship_prefix(text) or (asset_kind_of(text) and len(text.split()) > 1 and "hours" not in row.values):
            return True
        # Among runs and findings, a section is as often a unit or a switchboard.
        if any(fold(text) == fold(row.values.get(field, "")) for field in ("unit", "equipment")):
            return False
        of_surveys = "defects" in row.values and not self.answers.asset and len(heading.peers) > 1
        return of_surveys or any(map(self._registered, heading.peers))

    def kind_of_new(self, row: Row, name: str, field: str) -> str:
        values = row.values
        titled = asset_kind_of(in_english(row.titles.get(field, "")) or (row.heading.labelled if row.heading else ""))
        if stated := values.get("kind") or asset_kind_of(values.get("type", "")):
            self._substations |= stated == "substation" and "kind" not in values
            return str(stated)
        if self.answers.asset_kind:
            return self.answers.asset_kind
        by_name = "substation" if _SUBSTATION_NAME.search(fold(name)) else asset_kind_of(name)
        if "imo" in values or has_ship_prefix(name) or name == UNIT_HOLDER:
            return "vessel"
        if titled == "substation" or (by_name == "substation" and not titled):
            if not titled:
                self._substations = True
                self.remarks.assume(say("New assets that are named like substations are stored as substations."))
            return "substation"
        if (by_name == "substation" and titled) or (
            not titled and _HIGH_VOLTAGE.match(fold(values.get("voltage", "")))
        ):
            self._ask_kind(row, name, field)
        elif not (titled or by_name):
            self._unsure_kind.append(row)
        return "vessel"

    def _ask_kind(self, row: Row, name: str, field: str) -> None:
        message = say("{name} is new, and may be a vessel or a substation.", name=quoted(name))
        self.remarks.ask(row.question("asset_kind", message, field))

    def finish(self) -> None:
        if self._unsure_kind and self._substations:
            row = self._unsure_kind[0]
            field = "name" if "name" in row.values else "asset"
            self._ask_kind(row, row.values.get(field) or self.under_heading(row) or "", field)
        elif self._unsure_kind:
            self.remarks.assume(say("Nothing says what kind the new assets are, so they are stored as vessels."))
