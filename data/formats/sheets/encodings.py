"""The text of a file, in whichever encoding it was saved."""

import codecs

from data.formats import advice
from data.formats.sheets.code_pages import CODE_PAGES, code_page
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import quoted

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(content: bytes, filename: str, encoding: str | None = None) -> str:
    """A byte-order mark outranks `encoding`, which may have been given for another file of the same import."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    encoding = marked or encoding or _detect_encoding(content, filename)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Invalid(
            say(
                "{file}, line {line}: this is not valid {encoding} text. The file is cut short, or mixes encodings. "
                "{advice}",
                file=filename,
                line=line,
                encoding=encoding,
                advice=advice.NAME_THE_ENCODING.text(),
            )
        ) from None
    except (LookupError, ValueError):
        raise Invalid(
            say(
                "{encoding} is not an encoding. Try utf-8, {others}.",
                encoding=quoted(encoding),
                others=", ".join(CODE_PAGES),
            )
        ) from None
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise Invalid(
            say(
                "{file}, line {line}: a NUL character is here, so the file is damaged or is not a table.",
                file=filename,
                line=line,
            )
        )
    return text


def _detect_encoding(content: bytes, filename: str) -> str:
    start = content[:4096].rstrip(b"\0")
    if start.count(0) > 1 + len(start) // 50:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if min(even, odd) * 10 > max(even, odd):
            raise Invalid(say("{file} is not a table. Save it as CSV, TSV, .xlsx, .xls or .ods.", file=filename))
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError:
        text = content.decode(errors="replace")
        broken = text.count("\ufffd")
        sound = len(text) - len(text.encode("ascii", "ignore")) - broken
        if sound <= 2 * broken:
            return code_page(content, filename)
    return "utf-8"
