"""Which sheet holds the table, which kind of record it is, and which column is which."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from data.formats import advice
from data.formats.columns import COLUMNS, REQUIRED
from data.formats.sheets.grid import Sheet, check_rows
from data.formats.tables.headers import Header, find_header
from data.formats.tables.kinds import is_work_list, tell_kind
from data.formats.tables.later_columns import later_matches
from data.formats.values.cells import as_text, is_asset_kind, is_dash
from data.formats.wordings import YEAR, Match, Rank, asset_kind_of, later_meaning, meanings, split_unit
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import fold, quoted

IGNORE = "ignore"


@dataclass(frozen=True)
class Column:
    """`field` is None for a column that is not read. `unit` is the one that the header names.

    A `partial` column was recognised by only a part of its title.
    """

    index: int
    title: str
    field: str | None
    unit: str = ""
    partial: bool = False


@dataclass(frozen=True)
class Layout:
    """The header is `sheet.rows[header_row:first_row]`. While there are `problems`, the rest is only a best guess.

    `year_column` stands in for a missing date. `passed_over` names the other sheets that have anything on them.
    """

    sheet: Sheet
    kind: str
    columns: tuple[Column, ...]
    first_row: int
    problems: tuple[str, ...] = ()
    header_row: int = 0
    year_column: int | None = None
    passed_over: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        return not _missing(self.kind, {column.field for column in self.columns})


def find_layout(
    sheets: list[Sheet],
    filename: str,
    kind: str | None = None,
    mapping: Mapping[str, str] | None = None,
    sheet: str | None = None,
) -> Layout:
    """`mapping` gives a field, or "ignore", for a column's title or number. `sheet` is a name or a number."""
    if kind is not None and kind not in COLUMNS:
        raise Invalid(f"{quoted(kind)} is not a kind of file. Choose from {', '.join(COLUMNS)}.")
    filled = [each for each in sheets if each.rows]
    if not filled:
        raise Invalid(f"{filename} is empty.")
    names = ", ".join(quoted(each.name) for each in filled)
    problems = []
    chosen = []
    if sheet and not filled[0].delimiter:
        chosen = [each for each in filled if fold(each.name) == fold(sheet)] or [
            each for number, each in enumerate(sheets, 1) if str(number) == sheet and each.rows
        ]
        if not chosen:
            problems.append(f"{filename} has no sheet {quoted(sheet)} with anything on it. Choose from {names}.")
    tables = [_Table(each, filename, kind, mapping or {}) for each in chosen or filled]
    best = max(tables, key=lambda table: table.merit)
    if is_work_list(best.header.titles):
        raise Invalid(
            say(
                "{file} is a work list of defects, which cannot be imported. Record repairs on the Defects page. "
                "To move records, export the findings, or make a bundle.",
                file=filename,
            )
        )
    rivals = [table.sheet.name for table in tables if table.rivals(best)]
    if len(rivals) > 1 and not problems:
        problems.append(
            f"{filename}: the sheets {', '.join(map(quoted, rivals))} each hold data. "
            + advice.NAME_THE_SHEET.text(file=filename)
        )
    check_rows(filename, len(best.sheet.rows) - best.header.end, allowance=0)
    others = tuple(each.name for each in filled if each is not best.sheet)
    return replace(best.layout, problems=(*problems, *best.layout.problems), passed_over=others)


def _missing(kind: str, fields: set[str | None]) -> list[tuple[str, ...]]:
    return [group for group in REQUIRED[kind] if fields.isdisjoint(group)]


class _Table:
    """The best reading of one sheet."""

    def __init__(self, sheet: Sheet, filename: str, kind: str | None, mapping: Mapping[str, str]) -> None:
        self.sheet = sheet
        self.filename = filename
        self.header: Header = find_header(sheet, [kind] if kind else list(COLUMNS), list(mapping))
        self.titles = [str(title) for title in self.header.titles]
        self.problems: list[str] = []
        chosen = dict(self._mapped_columns(mapping))
        free = [index for index in range(len(self.titles)) if index not in chosen]
        self.kind = kind or tell_kind(
            [self.header.titles[index] for index in free],
            set(chosen.values()),
            any(map(self._holds_unnamed_counts, free)),
        )
        self.matches = dict(self._valid_mappings(chosen))
        year = self._recognise(free)
        self._settle_kind_and_type(chosen)
        unread = {index: self.titles[index] for index in free if index not in self.matches}
        self.matches |= later_matches(self.kind, unread, {one.field for one in self.matches.values()}, self._cells)
        columns = tuple(self._column(index) for index in range(len(self.titles)))
        self._ask_for_missing({column.field for column in columns}, kind_was_given=kind is not None)
        problems = tuple(map(self._with_place, self.problems))
        self.layout = Layout(sheet, self.kind, columns, self.header.end, problems, self.header.start, year)

    @property
    def merit(self) -> tuple[bool, bool, float]:
        has_data = len(self.sheet.rows) > self.header.end and self.header.score > 0
        score = self.header.score + 1 if has_data else self.header.score
        return has_data and self.layout.complete, not self.sheet.hidden, score

    def rivals(self, best: "_Table") -> bool:
        """A cover sheet with “Vessel: …” on it is no rival to a table."""
        substantial = len(self.matches) > 1 or len(best.matches) == 1
        return self.merit[0] and self.merit[:2] == best.merit[:2] and substantial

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

    def _all_different(self, index: int) -> bool:
        cells = [fold(cell) for cell in self._cells(index, None) if cell and not is_dash(cell)]
        return len(set(cells)) == len(cells)

    def _column_label(self, index: int) -> str:
        return f"{quoted(self.titles[index])} (column {index + 1})"

    def _mapped_columns(self, mapping: Mapping[str, str]) -> Iterator[tuple[int, str]]:
        for key, field in mapping.items():
            found = [index for index, title in enumerate(self.titles) if fold(title) == fold(key)]
            if key.strip().isdecimal() and len(key) < 6 and 0 < int(key) <= len(self.titles):
                found = [int(key) - 1]
            if not found:
                titles = ", ".join(quoted(title) for title in self.titles if title)
                self.problems.append(f"there is no column {quoted(key)} to map. The columns are {titles}.")
            elif len(found) > 1 and fold(field) != IGNORE:
                numbers = " and ".join(str(index + 1) for index in found)
                self.problems.append(f"columns {numbers} are each titled {quoted(key)}. Map one by its number.")
            else:
                yield from ((index, fold(field).replace(" ", "_")) for index in found)

    def _valid_mappings(self, chosen: dict[int, str]) -> Iterator[tuple[int, Match]]:
        fields = COLUMNS[self.kind]
        taken: dict[str, int] = {}
        for index, field in chosen.items():
            if field not in fields and len(alike := meanings(field, self.kind)) == 1 and alike[0].rank == Rank.FULL:
                field = alike[0].field.replace(YEAR, "date")
            if field in taken:
                self.problems.append(
                    f"{self._column_label(taken[field])} and {self._column_label(index)} are both mapped to {field}."
                )
            elif field in fields:
                taken[field] = index
                yield index, Match(field, Rank.FULL, split_unit(self.titles[index], fields[field])[1])
            elif field != IGNORE:
                problem = say(
                    "{field} is not a field of {kind}. Choose from {fields} or {ignore}.",
                    field=quoted(field),
                    kind=self.kind,
                    fields=", ".join(fields),
                    ignore=IGNORE,
                )
                self.problems.append(f"{problem} {advice.NAME_THE_KIND.text(kind=self.kind, file=self.filename)}")

    def _recognise(self, free: list[int]) -> int | None:
        """Give each field the column that fits it best. Returns the column of years, if it is beside one of dates."""
        claims: dict[str, list[tuple[int, Match]]] = defaultdict(list)
        for index in free:
            for match in self.header.titles[index].meanings(self.kind):
                claims[match.field].append((index, match))
        years = claims.pop(YEAR, [])
        taken = {match.field for match in self.matches.values()}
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
        say_which = advice.NAME_THE_COLUMN.text(column=index + 1, field=field, file=self.filename)
        if index in self.matches:
            self.problems.append(
                f"{self._column_label(index)} could be {self.matches[index].field} or {field}. {say_which}"
            )
            return
        if len(best) > 1:
            self.problems.append(
                f"{' and '.join(self._column_label(index) for index, _ in best)} could each be {field}. {say_which}"
            )
        self.matches[index] = match

    def _settle_kind_and_type(self, chosen: dict[int, str]) -> None:
        """“Kind” and “Type” title either field, so the cells decide."""
        places = {match.field: index for index, match in self.matches.items()}
        index = places.get("kind", places.get("type") if self.kind == "assets" else None)
        if index is None or index in chosen:
            return
        cells = {cell for cell in self._cells(index) if cell and not is_dash(cell)}
        if cells and all(map(is_asset_kind, cells)):
            self.matches[index] = Match("kind", Rank.FULL)
        elif cells and "type" in COLUMNS[self.kind] and places.get("type", index) == index:
            self.matches[index] = Match("type", Rank.FULL)
        elif cells and not any(map(asset_kind_of, cells)):
            del self.matches[index]

    def _column(self, index: int) -> Column:
        title = self.titles[index] or f"column {index + 1}"
        if match := self.matches.get(index):
            return Column(index, title, match.field, match.unit, match.rank == Rank.PARTIAL)
        return Column(index, title, None)

    def _ask_for_missing(self, fields: set[str | None], kind_was_given: bool) -> None:
        missing = _missing(self.kind, fields)
        if not missing:
            return
        problem = say(
            "a file of {kind} needs a column for {fields}, and none was recognised among {titles}.",
            kind=self.kind,
            fields=" and for ".join(" or ".join(group) for group in missing),
            titles=", ".join(quoted(title) for title in self.titles[:40] if title),
        )
        sentences = [problem, advice.ADD_A_HEADER.text(file=self.filename)]
        if not kind_was_given:
            sentences.append(advice.NAME_THE_KIND.text(kind=self.kind, file=self.filename))
        self.problems.append(" ".join(sentences))
