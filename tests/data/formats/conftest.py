import io
from types import SimpleNamespace

import pytest

from data.formats.questions import Answers
from data.formats.remarks import Remarks
from data.formats.sheets.opening import read_sheets
from data.formats.tables.finding import find_layout
from data.formats.tables.rows import read_rows
from data.formats.values.dates import When


@pytest.fixture
def read():
    """Takes text or bytes through the whole reader. Dates come back as text."""

    def through(content, **given):
        answers = Answers(**given)
        content = content.encode() if isinstance(content, str) else content
        layout = find_layout(read_sheets(content, "log", answers.encoding), "log", answers)
        remarks = Remarks(questions=list(layout.questions))
        rows = [] if layout.problems or layout.questions else list(read_rows(layout, "log", answers, remarks))
        records = [
            {name: str(value) if isinstance(value, When) else value for name, value in row.values.items()}
            for row in rows
        ]
        return SimpleNamespace(
            kind=layout.kind,
            fields=[column.field for column in layout.columns],
            siblings=[one.sheet.name for one in layout.siblings],
            problems="\n".join(layout.problems),
            records=records,
            lines=[row.line for row in rows],
            column=lambda name: [record.get(name) for record in records],
            **vars(remarks),
        )

    return through


def _xlsx(sheets, merged, percent):
    from openpyxl import Workbook

    book = Workbook()
    content = io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for top, bottom, left, right in merged:
        sheet.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=left + 1, end_column=right + 1)
    for row, column in percent:
        sheet.cell(row + 1, column + 1).number_format = "0.0%"
    book.save(content)
    return content.getvalue()


def _xls(sheets, merged, percent):
    import xlwt

    book = xlwt.Workbook()
    content = io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                shown = "0%" if (number, column) in percent else "General"
                sheet.write(number, column, value, xlwt.easyxf(num_format_str=shown))
    for area in merged:
        sheet.merge(*area)
    book.save(content)
    return content.getvalue()


def _ods(sheets, merged, percent):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    content = io.BytesIO()
    spans = {(top, left): (bottom - top + 1, right - left + 1) for top, bottom, left, right in merged}
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for number, row in enumerate(rows):
            sheet.addElement(line := table.TableRow())
            for column, value in enumerate(row):
                line.addElement(cell := table.TableCell())
                if isinstance(value, str):
                    cell.setAttribute("valuetype", "string")
                    cell.addElement(text.P(text=value))
                elif value is not None:
                    cell.setAttribute("valuetype", "percentage" if (number, column) in percent else "float")
                    cell.setAttribute("value", value)
                if span := spans.get((number, column)):
                    cell.setAttribute("numberrowsspanned", span[0])
                    cell.setAttribute("numbercolumnsspanned", span[1])
        # LibreOffice ends a formatted sheet so.
        sheet.addElement(line := table.TableRow(numberrowsrepeated=1_048_000))
        line.addElement(table.TableCell(numbercolumnsrepeated=1024))
    book.write(content)
    return content.getvalue()


@pytest.fixture(params=[_xlsx, _xls, _ods])
def workbook(request):
    """`merged` (top, bottom, left, right) and `percent` (row, column) count from 0, on the last sheet."""
    return lambda sheets, merged=(), percent=(): request.param(sheets, merged, percent)


@pytest.fixture
def xlsx():
    return lambda rows: _xlsx({"Log": rows}, (), ())
