"""What calamine does not tell about an .xls workbook: errors, and how it is shown."""

import io

from data.formats.sheets.markup import Markup, unit_of_format


def xls_markup(content: bytes) -> dict[str, Markup]:
    """Empty for a file that xlrd cannot follow, which calamine may still read."""
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        formats = {key: unit_of_format(one.format_str or "") for key, one in book.format_map.items()}
        units = {number: formats.get(style.format_key) for number, style in enumerate(book.xf_list)}
        sheets = {}
        for sheet in book.sheets():
            hidden = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
            markup = sheets[sheet.name] = Markup(hidden_rows=hidden, from_1904=bool(book.datemode))
            for row in range(sheet.nrows):
                for column, cell in enumerate(sheet.row(row)):
                    if cell.ctype == xlrd.XL_CELL_ERROR:
                        markup.errors[row, column] = xlrd.error_text_from_code.get(int(cell.value), "#VALUE!")
                    elif cell.ctype == xlrd.XL_CELL_NUMBER and (unit := units.get(cell.xf_index or 0)):
                        markup.units[row, column] = unit
    except Exception:
        return {}
    return sheets
