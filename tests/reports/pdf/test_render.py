import io
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
from PIL import Image

from core.interval import Interval
from data.language.manner import speaking
from data.records.fieldwork.picture import Picture
from reports.charts import style
from reports.pdf.document import (
    Bullets,
    Card,
    Document,
    EndOfOpening,
    Figure,
    Form,
    Heading,
    Paragraph,
    Photo,
    Rows,
    Strong,
)
from reports.pdf.drawing import chart_svg
from reports.pdf.render import render
from reports.table import Table, count_columns, text_columns
from reports.wording import Verdict

MARKUP = '#panic("x") *b* $x^2$ <a> @r \\ // -- Їжак'
DAYS = [date(2020, 1, 1), date(2022, 1, 1), date(2024, 1, 1)]


def document(*blocks, simulated=False):
    return Document("Report", "Test Tug", "Issued for a test", blocks, simulated)


def dated_chart(name="Rate"):
    bars = {"array": [1, float("inf"), 1], "arrayminus": [1, 1, 1]}
    traces = [
        style.points(style.literal(name), DAYS, [1, 2, 3], style.BLUE, "circle-open", error_y=bars),
        style.line("Steps", [*DAYS[:2], None, *DAYS[1:]], [1, 2, None, 2, 3], style.RED, "dash", "hv"),
        style.band("Band", DAYS, [0, 1, 2], [2, 3, 4], style.GREEN, showlegend=False),
    ]
    return style.chart(traces, {"title": "Date", "type": "date"}, {"title": "Defects", "rangemode": "tozero"})


def labels(svg):
    """Matplotlib writes each text as a comment before its outline."""
    return re.findall(r"<!-- (.*?) -->", svg.decode())


def word_boxes(poppler, pdf):
    found = re.findall(r'xMin="([\d.]+)".*?xMax="([\d.]+)".*?>(.*?)</word>', poppler("pdftotext", pdf, "-bbox"))
    return [(word, float(left), float(right)) for left, right, word in found]


def test_text_stays_literal_in_every_block(poppler):
    table = Table(text_columns(MARKUP), [[MARKUP]])
    blocks = Heading(MARKUP), Paragraph(MARKUP), Bullets([MARKUP]), Verdict(MARKUP, "bad", (MARKUP,)), table
    pdf = render(document(*blocks, Card(MARKUP, [MARKUP]), Paragraph("\0\ud800")))
    assert poppler("pdftotext", pdf, "-layout").count(MARKUP) == 9


@pytest.mark.parametrize("simulated", [True, False])
def test_every_page_has_header_row_footer_number_and_mark(poppler, simulated):
    table = Table(text_columns("Equipment"), [[f"Breaker {number}"] for number in range(150)])
    pages = poppler("pdftotext", render(document(table, simulated=simulated)), "-layout").split("\f")[:-1]
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Equipment", "Issued for a test", f"Page {number} of {len(pages)}"))
        assert ("SIMULATED DATA" in page) == simulated


def test_long_words_stay_whole_and_inside_the_margins(poppler):
    word = "Щ" * 150
    wide = Table(text_columns(*"ABCDEFGH"), [[word, "W" * 20, *["long name " * 9] * 6]])
    boxes = word_boxes(poppler, render(document(Heading(word), wide, Card(word, [word]), Verdict(word))))
    assert sum(text.count("Щ") for text, _, _ in boxes) == 5 * 150
    assert max(right for _, _, right in boxes) < (210 - 17) / 25.4 * 72


def test_names_break_at_their_hyphens_and_a_narrow_column_widens_for_a_word(poppler):
    form = Form([("A", 10), ("B", 90)], [Rows("", [[[Strong("Немедленно")], ["«Конашевич-Сагайдачний» " * 20]]])])
    with speaking("ru"):
        words = {word for word, _, _ in word_boxes(poppler, render(document(form)))}
    assert "Немедленно" in words
    assert {word for word in words if not word.isascii()} <= {
        *("Немедленно", "«Конашевич-Сагайдачний»", "«Конашевич-", "Сагайдачний»", "Стр.", "из")
    }


def test_an_opening_is_set_smaller_to_fit_its_page_unless_it_is_far_too_long(poppler):
    def pages(lines):
        blocks = *[Paragraph("Line")] * lines, EndOfOpening(new_page=True), Paragraph("Rest")
        texts = poppler("pdftotext", render(document(*blocks))).split("\f")[:-1]
        return [(text.count("Line"), "Rest" in text) for text in texts]

    assert pages(52) == [(52, False), (0, True)]
    [(fit, _), overleaf] = pages(70)
    assert fit < 52
    assert overleaf == (70 - fit, True)


def test_numbers_align_right_and_empty_tables_are_skipped(poppler):
    tables = Table(count_columns("Count"), [[7], [12345]]), Table(text_columns("Nothing"), [])
    rights = {word: right for word, _, right in word_boxes(poppler, render(document(*tables)))}
    assert rights["7"] == pytest.approx(rights["12,345"], abs=0.1)
    assert "Nothing" not in rights


def test_photos_are_small_or_explained_and_charts_are_vector(poppler):
    Image.new("RGB", (2000, 1000), "red").save(picture := io.BytesIO(), "PNG")
    contents = {"a.png": picture.getvalue(), "b.jpg": None, "c.jpg": b"\xff\xd8\xff broken"}
    photos = [Photo(Picture("", name), "", lambda content=content: content) for name, content in contents.items()]
    steps = []
    blocks = Figure(dated_chart(), "Rates"), Card("Breaker", [], photos)
    pdf = render(document(*blocks), progress=lambda done, doing: steps.append(done))
    text = " ".join(poppler("pdftotext", pdf, "-raw").split())
    assert "b.jpg is not in this database" in text
    assert "c.jpg cannot be read" in text
    assert [line.split()[3:5] for line in poppler("pdfimages", pdf, "-list").splitlines()[2:]] == [["400", "200"]]
    assert (steps[0], steps[-1], steps) == (0, 1, sorted(set(steps)))


def test_chart_shows_names_as_typed_and_dates_as_years():
    shown = labels(chart_svg(dated_chart("_Судно $\\nosuch$ %{x}")))
    assert {"_Судно $\\nosuch$ %{x}", "Steps", "Defects", "2021", "0"} <= set(shown)
    assert "Band" not in shown


def test_chart_of_named_rows():
    rows = style.interval_rows({"$\\nosuch$": Interval(2, 1, 3)}, "Change", mark=0)
    assert "$\\nosuch$" in labels(chart_svg(rows))


def test_charts_in_threads_keep_their_own_names():
    names = [f"Tug {number}" for number in range(4)]
    with ThreadPoolExecutor(4) as pool:
        drawn = pool.map(lambda name: labels(chart_svg(dated_chart(name))), names)
    assert [[label for label in shown if label.startswith("Tug")] for shown in drawn] == [[name] for name in names]
