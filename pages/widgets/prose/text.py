"""Headings and sentences. Whatever they are given is shown as the text that it is."""

import html
import re
from collections.abc import Iterable

from pages.widgets.prose.blocks import show_html
from reports.table import Link

# Characters of no alphabet, which hold the place of a link while the text around it is escaped.
_STAND_INS = "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"


def anchor(link: Link, style: str = "") -> str:
    return f'<a class="{style}" href="{html.escape(link.address)}" target="_self">{html.escape(link.text)}</a>'


def with_links(text: str, links: Iterable[Link]) -> str:
    """HTML in which the first place where each link's text stands alone is that link."""
    placed = {}
    for mark, link in zip(_STAND_INS, sorted(links, key=lambda link: -len(link.text)), strict=False):
        text, found = re.subn(rf"(?<![\w-]){re.escape(link.text)}(?![\w-])", mark, text, count=1)
        if found:
            placed[ord(mark)] = anchor(link)
    escaped = html.escape(text)
    return escaped.translate(placed) if placed else escaped


def bullet_list(lines: Iterable[str], style: str = "tf-text") -> str:
    items = "".join(f"<li>{html.escape(line)}</li>" for line in lines)
    return f'<ul class="{style}">{items}</ul>' if items else ""


def show_heading(text: str) -> None:
    show_html(f'<h2 class="tf-heading">{html.escape(text)}</h2>')


def show_subheading(text: str) -> None:
    show_html(f'<h3 class="tf-heading">{html.escape(text)}</h3>')


def show_text(*paragraphs: str) -> None:
    if paragraphs:
        show_html("".join(f'<p class="tf-text">{html.escape(text)}</p>' for text in paragraphs))


def show_bold(text: str) -> None:
    show_html(f'<p class="tf-text"><b>{html.escape(text)}</b></p>')


def show_caption(text: str, links: Iterable[Link] = ()) -> None:
    if text:
        show_html(f'<p class="tf-text tf-caption">{with_links(text, links)}</p>')


def show_bullets(lines: Iterable[str], *, small: bool = False) -> None:
    if listed := bullet_list(lines, "tf-text tf-caption" if small else "tf-text"):
        show_html(listed)
