"""A table with a column for each year, as one with a row for each survey."""

from dataclasses import replace

from data.formats.sheets.grid import Line, check_rows
from data.formats.tables.layout import Column, Layout
from data.formats.values.cells import as_text, is_dash
from data.language.messages import say


def with_a_row_for_each_year(layout: Layout, filename: str) -> Layout:
    """Every new row keeps the line that it came from."""
    yearly = [column for column in layout.columns if column.field and column.part]
    places = {(column.part, column.field): column.index for column in yearly}
    fields = list(dict.fromkeys(column.field for column in yearly))
    years = list(dict.fromkeys(column.part for column in yearly))
    width = len(layout.columns)
    rows: list[Line] = []
    for line, cells in layout.sheet.rows[layout.first_row :]:
        padded = [*cells[:width], *[""] * (width + 1 - min(width, len(cells)))]
        counts = {year: [padded[places.get((year, field), width)] for field in fields] for year in years}
        surveyed = [
            year for year in years if any(as_text(cell) and not is_dash(as_text(cell)) for cell in counts[year])
        ]
        if (
            any(cells == header for _, header in layout.sheet.rows[layout.header_row : layout.first_row])
            or not surveyed
        ):
            rows.append((line, padded[:width]))
        else:
            rows += [(line, [*padded[:width], year, *counts[year], *cells[width:]]) for year in surveyed]
        check_rows(filename, len(rows))
    columns = (
        *(
            replace(column, field=None) if column.part or column.field in fields else column
            for column in layout.columns
        ),
        Column(width, say("Year"), "date"),
        *(
            Column(place, ", ".join(one.title for one in yearly if one.field == field)[:60], field)
            for place, field in enumerate(fields, width + 1)
        ),
    )
    sheet = replace(layout.sheet, rows=[*layout.sheet.rows[: layout.first_row], *rows], copied=frozenset())
    return replace(layout, sheet=sheet, columns=columns, year_column=None)
