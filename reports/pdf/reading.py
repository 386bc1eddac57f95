"""The text on a PDF's first page, and whether a person can see it.

Reports that are already issued must keep passing, so these limits may be loosened but never tightened.
"""

import math
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
from PIL import Image, ImageChops
from pypdfium2 import raw as pdfium

from reports.pdf.checking import failing_as

_SMALLEST_TYPE_POINTS = 6
# A4's longer side is 842. A viewer shrinks a larger page, and its text with it.
_LONGEST_SIDE_POINTS = 900
# Of the 255 between black and white.
_LEAST_CONTRAST = 64
_PIXELS_A_POINT = 3
# PDFium is not safe in threads, even on different documents.
_ONE_AT_A_TIME = threading.Lock()


def first_page_letters(pdf: bytes) -> dict[int, str]:
    """All but spaces, under their places in the page's text. Hidden ones are here too."""
    with _first_page(pdf) as page:
        text = page.get_textpage()
        letters = {place: _letter(text, place) for place in range(text.count_chars())}
    return {place: letter for place, letter in letters.items() if not letter.isspace()}


def legible(pdf: bytes, places: Sequence[int]) -> bool:
    """Whether each of these letters is large enough to read, and leaves a mark of its own on the page.

    The page is drawn with them and without them.
    That finds text that is transparent, white, covered, clipped or off the page, however it was done.
    """
    with _first_page(pdf) as page:
        if page.get_rotation() or max(page.get_size()) > _LONGEST_SIDE_POINTS:
            return False
        text = page.get_textpage()
        if any(_type_size(text, place) < _SMALLEST_TYPE_POINTS for place in places):
            return False
        with_them = _drawn(page)
        for place in places:
            pdfium.FPDFPageObj_SetIsActive(pdfium.FPDFText_GetTextObject(text, place), False)
        marks = ImageChops.difference(with_them, _drawn(page)).point(lambda change: change >= _LEAST_CONTRAST)
        return all(_is_marked(marks, page, text.get_charbox(place)) for place in places)


@contextmanager
def _first_page(pdf: bytes) -> Iterator[Any]:
    with _ONE_AT_A_TIME, failing_as("unreadable", pypdfium2.PdfiumError), pypdfium2.PdfDocument(pdf) as document:
        # So that form fields are drawn too, since one could cover the text.
        document.init_forms()
        yield document[0]


def _letter(text: Any, place: int) -> str:
    # PDFium gives a code of its own to a hyphen that ends a line.
    if pdfium.FPDFText_IsHyphen(text, place) == 1:
        return "-"
    return chr(min(pdfium.FPDFText_GetUnicode(text, place), sys.maxunicode))


def _type_size(text: Any, place: int) -> float:
    """As it is drawn, in the direction in which it is squeezed most."""
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(text, place, matrix)
    return float(pdfium.FPDFText_GetFontSize(text, place) * min(matrix.a, matrix.d))


def _drawn(page: Any) -> Image.Image:
    bitmap = page.render(scale=_PIXELS_A_POINT, grayscale=True)
    picture: Image.Image = bitmap.to_pil().convert("L")
    # Closed here, under the lock, and not whenever the garbage is collected.
    bitmap.close()
    return picture


def _is_marked(marks: Image.Image, page: Any, box: tuple[float, float, float, float]) -> bool:
    page_left, page_bottom, page_right, page_top = page.get_bbox()
    left, bottom, right, top = box
    if not (page_left <= left <= right <= page_right and page_bottom <= bottom <= top <= page_top):
        return False
    pixels = (
        math.floor((left - page_left) * _PIXELS_A_POINT),
        math.floor((page_top - top) * _PIXELS_A_POINT),
        math.ceil((right - page_left) * _PIXELS_A_POINT),
        math.ceil((page_top - bottom) * _PIXELS_A_POINT),
    )
    return marks.crop(pixels).getbbox() is not None
