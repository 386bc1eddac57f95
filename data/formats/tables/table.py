"""The best reading of one sheet: its kind of record, and which column is which."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from itertools import pairwise

from data.formats import advice
from data.formats.columns import COLUMNS, FIELDS, PHASES, REQUIRED
from data.formats.questions import IGNORE, Answers, Question
from data.formats.sheets.grid import Sheet
from data.formats.tables.doubts import which_column, which_field
from data.formats.tables.headers import Header, find_header
from data.formats.tables.kinds import tell_kind
from data.formats.tables.later_columns import could_be, later_matches
from data.formats.tables.layout import Column, Layout
from data.formats.tables.shapes.column_sets import column_sets, degrees_in, when_in
from data.formats.tables.shapes.facts import Fact, facts_between_rows, facts_in, facts_under_labels, without_side_panel
from data.formats.tables.shapes.indirect import indirect_matches
from data.formats.values.cells import as_text, is_asset_kind, is_dash, is_numbering
from data.formats.wordings import YEAR, Match, Rank, asset_kind_of, later_meaning, meanings, split_unit
from data.language.manner import joined
from data.language.messages import for_later, say
from data.language.text import fold, quoted

# What each indirect field says of the kind of file.
_STANDS_FOR = {**dict.fromkeys(PHASES, "spot_c"), "class_defects": "defects"}


_LACKING = {
    "assets": for_later("a file of assets needs a column for {fields}, and none was recognised among {titles}."),
    "equipment": for_later("a file of equipment needs a column for {fields}, and none was recognised among {titles}."),
    "surveys": for_later("a file of surveys needs a column for {fields}, and none was recognised among {titles}."),
    "findings": for_later("a file of findings needs a column for {fields}, and none was recognised among {titles}."),
    "runs": for_later("a file of runs needs a column for {fields}, and none was recognised among {titles}."),
}


def _and(names: list[str]) -> str:
    return say("{names} and {last}", names=joined(", ", names[:-1]), last=names[-1]) if len(names) > 1 else names[0]


def _or(names: list[str]) -> str:
    return reduce(lambda one, other: say("{one} or {other}", one=one, other=other), names)


class Table:
    def __init__(self, sheet: Sheet, filename: str, answers: Answers) -> None:
        self.sheet, self.beside = without_side_panel(sheet)
        self.filename = filename
        kinds = [answers.kind] if answers.kind else list(FIELDS)
        self.header: Header = find_header(self.sheet, kinds, list(answers.mapping))
        self.titles = [str(title) for title in self.header.titles]
        self.problems: list[str] = []
        self.questions: list[Question] = []
        self.chosen = dict(self._mapped_columns(answers.mapping))
        self.in_sets = column_sets(dict(enumerate(self.titles)))
        sets = self._sets(answers.kind)
        free = [index for index in range(len(self.titles)) if index not in self.chosen and index not in sets]
        known = {*self.chosen.values(), *(match.field for match in sets.values())}
        self.kind = answers.kind or tell_kind(
            [self.header.titles[index] for index in free],
            {_STANDS_FOR.get(field, field) for field in known},
            any(map(self._holds_unnamed_counts, free)),
        )
        self.matches = dict(self._valid_mappings())
        self.matches |= {index: match for index, match in sets.items() if match.field in FIELDS[self.kind]}
        year = self._recognise(self._without_indirect(free))
        self._settle_kind_and_type()
        unread = {index: self.titles[index] for index in free if index not in self.matches}
        self.matches |= later_matches(self.kind, unread, {one.field for one in self.matches.values()}, self._cells)
        columns = tuple(self._column(index) for index in range(len(self.titles)))
        layout = Layout(self.sheet, self.kind, columns, self.header.end, (), self.header.start, year)
        layout = replace(layout, facts=tuple(self._facts()), beside=tuple(self.beside))
        questions = (*self.questions, *self._ask_for_missing(layout, answers))
        self.layout = replace(layout, problems=tuple(map(self._with_place, self.problems)), questions=questions)

    def _sets(self, kind: str | None) -> dict[int, Match]:
        """An answer about one year's column holds for all the years that have none."""
        sets = dict(self.in_sets)
        bare = [index for index, match in sets.items() if match.doubtful and match.rank == Rank.FULL]
        answered = {self.chosen[index] for index in bare if index in self.chosen}
        said = next(iter(answered - {IGNORE}), "defects" if self._heading_counts_defects() else None)
        if bare and not said and self.chosen.get(bare[0]) == IGNORE:
            return {}
        sets |= {index: replace(sets[index], field=said, doubtful=False) for index in bare if said}
        return {
            index: match
            for index, match in sets.items()
            if index not in self.chosen and (kind is None or match.field in FIELDS[kind])
        }

    def _heading_counts_defects(self) -> bool:
        above = [as_text(cell) for _, cells in self.sheet.rows[: self.header.start] for cell in cells]
        titles = (re.sub(r"(?i)\b(?:per|by|each|по) (?:year|ship|vessel|годам|роках)\b", "", text) for text in above)
        found = [match for title in (*titles, self.sheet.name) for match in meanings(title.strip(), "surveys")]
        return any(match.field == "defects" and not match.doubtful for match in found)

    def _without_indirect(self, free: list[int]) -> list[int]:
        taken = {match.field for match in self.matches.values()}
        found = indirect_matches(self.kind, {index: self.titles[index] for index in free}, self._cells)
        self.matches |= {index: match for index, match in found.items() if match.field not in taken}
        return [index for index in free if index not in found]

    def _facts(self) -> Iterator[Fact]:
        for line, cells in (*self.sheet.rows[: self.header.start], *self.beside):
            yield from facts_in(line, cells, self.kind)
        for labels, values in pairwise(self.sheet.rows[: self.header.start]):
            yield from facts_under_labels(labels, values, self.kind)
        for line, cells in self.sheet.rows[self.header.end : self.header.end + 3]:
            yield from facts_between_rows(line, cells, self.kind)

    @property
    def merit(self) -> tuple[bool, bool, float]:
        has_data = len(self.sheet.rows) > self.header.end and self.header.score > 0
        score = self.header.score + 1 if has_data else self.header.score
        return has_data and not self.layout.missing, not self.sheet.hidden, score

    def rivals(self, best: "Table") -> bool:
        """A cover sheet with “Vessel: …” on it is no rival to a table."""
        substantial = len(self.matches) > 1 or len(best.matches) == 1
        # One ship's sheet must not be left out just because its heading lacks the date.
        alike = self.titles == best.titles and self.header.score > 1 and len(self.sheet.rows) > self.header.end
        return (self.merit[0] or alike) and self.merit[1] == best.merit[1] and substantial

    def _with_place(self, problem: str) -> str:
        filename = self.filename
        line = self.sheet.rows[self.header.start][0]
        if not self.sheet.name:
            return say("{file}, line {line}: {problem}", file=filename, line=line, problem=problem)
        sheet = quoted(self.sheet.name)
        return say(
            "{file}, sheet {sheet}, line {line}: {problem}", file=filename, sheet=sheet, line=line, problem=problem
        )

    def _cells(self, index: int, most: int | None = 2000) -> list[str]:
        rows = self.sheet.rows[self.header.end : most and self.header.end + most]
        return [as_text(cells[index]) if index < len(cells) else "" for _, cells in rows]

    def _holds_unnamed_counts(self, index: int) -> bool:
        if any(self.header.titles[index].meanings(kind) for kind in ("assets", "surveys")):
            return False
        cells = [cell for cell in self._cells(index, 20) if cell]
        numbering = cells == [str(number + 1) for number in range(len(cells))]
        return not numbering and all(cell.isdigit() and len(cell) < 4 for cell in cells)

    def _holds_no_readings(self, index: int) -> bool:
        """“Ref” also titles the numbers of rows, and of pictures."""
        cells = [cell for cell in self._cells(index) if cell and not is_dash(cell) and cell != self.titles[index]]
        if index == 0 and all(cell.isdigit() for cell in cells):
            return bool(cells)
        return bool(cells) and (is_numbering(cells) or all(re.match(r"[^\W\d]+\W?\d|#|0\d", cell) for cell in cells))

    def _cells_suit(self, index: int, field: str) -> bool:
        if field == "reference_c":
            return not self._holds_no_readings(index)
        return field != "observation" or could_be("flag", self._cells(index))

    def _all_different(self, index: int) -> bool:
        cells = [fold(cell) for cell in self._cells(index, None) if cell and not is_dash(cell)]
        return len(set(cells)) == len(cells)

    def _column_label(self, index: int) -> str:
        return Column(index, self.titles[index], None).label

    def _mapped_columns(self, mapping: Mapping[str, str]) -> Iterator[tuple[int, str]]:
        for key, field in mapping.items():
            found = [index for index, title in enumerate(self.titles) if fold(title) == fold(key)]
            if key.strip().isdecimal() and len(key) < 6 and 0 < int(key) <= len(self.titles):
                found = [int(key) - 1]
            if not found:
                titles = ", ".join(quoted(title) for title in self.titles if title)
                self.problems.append(
                    say(
                        "there is no column {title} to map. The columns are {titles}.", title=quoted(key), titles=titles
                    )
                )
            elif len(found) > 1 and fold(field) != IGNORE:
                numbers = _and([str(index + 1) for index in found])
                self.problems.append(
                    say(
                        "columns {numbers} are each titled {title}. Map one by its number.",
                        numbers=numbers,
                        title=quoted(key),
                    )
                )
            else:
                yield from ((index, fold(field).replace(" ", "_")) for index in found)

    def _valid_mappings(self) -> Iterator[tuple[int, Match]]:
        fields = FIELDS[self.kind]
        taken: dict[tuple[str, object], int] = {}
        for index, field in self.chosen.items():
            if field not in fields and len(alike := meanings(field, self.kind)) == 1 and alike[0].rank == Rank.FULL:
                field = alike[0].field.replace(YEAR, "date")
            title = self.titles[index]
            part = self.in_sets[index].part if index in self.in_sets and (field in PHASES or when_in(title)) else ""
            slot = (field, index if field == "class_defects" else when_in(title) and part)
            if slot in taken:
                self.problems.append(
                    say(
                        "{one} and {other} are both mapped to {field}.",
                        one=self._column_label(taken[slot]),
                        other=self._column_label(index),
                        field=advice.field_name(field),
                    )
                )
            elif field in fields:
                taken[slot] = index
                unit = degrees_in(title) if field in PHASES else split_unit(title, fields[field])[1]
                yield index, Match(field, Rank.FULL, unit, part=part)
            elif field != IGNORE:
                problem = say(
                    "{field} is not a field of {kind}. Choose from {fields} or {ignore}.",
                    field=quoted(field),
                    kind=self.kind,
                    fields=", ".join(fields),
                    ignore=IGNORE,
                )
                self.problems.append(joined(" ", [problem, advice.NAME_THE_KIND.text()]))

    def _recognise(self, free: list[int]) -> int | None:
        """Give each field the column that fits it best. Returns the column of years, if it is beside one of dates."""
        claims: dict[str, list[tuple[int, Match]]] = defaultdict(list)
        for index in free:
            for match in self.header.titles[index].meanings(self.kind):
                if match.rank != Rank.WEAK or self._cells_suit(index, match.field):
                    claims[match.field].append((index, match))
        years = claims.pop(YEAR, [])
        taken = {match.field for match in self.matches.values()}
        if "class_defects" in taken or not taken.isdisjoint(PHASES):
            taken |= {"defects", "spot_c"}
        if years and "date" not in taken and "date" not in claims:
            claims["date"] = [(index, replace(match, field="date")) for index, match in years]
            years = []
        for field in sorted(claims, key=lambda field: max(match.strength for _, match in claims[field]), reverse=True):
            if field not in taken:
                self._assign_column(field, claims[field])
        return years[0][0] if len(years) == 1 else None

    def _assign_column(self, field: str, claims: list[tuple[int, Match]]) -> None:
        strongest = max(match.rank for _, match in claims)
        best = [(index, match) for index, match in claims if match.rank == strongest]
        if len(best) > 1:
            # An empty column, or a copy of another, leaves nothing to choose.
            distinct = {tuple(self._cells(index, None)): (index, match) for index, match in reversed(best)}
            best = (
                sorted((claim for cells, claim in distinct.items() if any(cells)), key=lambda claim: claim[0])
                or best[:1]
            )
        if len(best) > 1:
            # Beside “Start date”, “End date” has a field of its own.
            best = [claim for claim in best if not later_meaning(self.titles[claim[0]], self.kind)] or best
        index, match = best[0]
        # A number that repeats tells no assets apart, and would merge them.
        if field == "code" and strongest < Rank.FULL and (len(best) > 1 or not self._all_different(index)):
            return
        needed = field == "asset" or any(field in group for group in REQUIRED[self.kind])
        if strongest < Rank.FULL and not needed and len(best) > 1 and COLUMNS[self.kind][field] in ("name", "text"):
            return
        line = self.sheet.rows[self.header.start][0]
        if index in self.matches:
            fields = [self.matches[index].field, field]
            message = say("it could be {fields}.", fields=_or([advice.field_name(one) for one in fields]))
            self.questions.append(which_field(self.filename, line, self._column(index), message, fields))
            return
        if len(best) > 1:
            rivals = [self._column(index) for index, _ in best]
            message = say(
                "{columns} could each be {field}.",
                columns=_and([column.label for column in rivals]),
                field=advice.field_name(field),
            )
            self.questions.append(which_column(self.filename, line, field, message, rivals))
        self.matches[index] = match

    def _settle_kind_and_type(self) -> None:
        """“Kind” and “Type” title either field, so the cells decide."""
        places = {match.field: index for index, match in self.matches.items()}
        index = places.get("kind")
        if index is None and "type" in places:
            as_in_assets = self.header.titles[places["type"]].meanings("assets")
            if self.kind == "assets" or any(one.field == "kind" and one.rank == Rank.FULL for one in as_in_assets):
                index = places["type"]
        if index is None or index in self.chosen:
            return
        cells = {cell for cell in self._cells(index) if cell and not is_dash(cell)}
        if cells and all(map(is_asset_kind, cells)):
            self.matches[index] = Match("kind", Rank.FULL)
        elif cells and "type" in COLUMNS[self.kind] and places.get("type", index) == index:
            self.matches[index] = Match("type", Rank.FULL)
        elif cells and not any(map(asset_kind_of, cells)):
            del self.matches[index]

    def _column(self, index: int) -> Column:
        title = self.titles[index] or say("column {number}", number=index + 1)
        chosen = index in self.chosen
        if match := self.matches.get(index):
            in_part = match.rank == Rank.PARTIAL
            return Column(index, title, match.field, match.unit, in_part, match.doubtful, chosen, match.part)
        return Column(index, title, None, chosen=chosen)

    def _ask_for_missing(self, layout: Layout, answers: Answers) -> Iterator[Question]:
        missing = [group for group in layout.missing if not (answers.date and group == ("date",))]
        if missing == [("date",)]:
            yield Question(
                self.filename, layout.header_line, say("no column or heading gives the survey's date."), topic="date"
            )
        elif missing:
            problem = say(
                _LACKING[self.kind],
                fields=_and(
                    [_or([advice.field_name(one) for one in group if one in COLUMNS[self.kind]]) for group in missing]
                ),
                titles=", ".join(quoted(column.title) for column in layout.columns[:40]),
            )
            sentences = [problem, advice.ADD_A_HEADER.text()]
            if not answers.kind:
                sentences.append(advice.NAME_THE_KIND.text())
            self.problems.append(joined(" ", sentences))
