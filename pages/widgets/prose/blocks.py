"""Pieces of HTML, sent several to an element. At each action, server and browser pay for every element of a page."""

import html
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Literal

import streamlit as st

Width = Literal["stretch", "content"]
_gathered: ContextVar[list[str] | None] = ContextVar("pieces of the open block", default=None)


def show_html(piece: str, width: Width = "stretch") -> None:
    """Users' text in it must be escaped."""
    pieces = _gathered.get()
    if pieces is None:
        st.html(piece, width=width)
    else:
        pieces.append(piece)


@contextmanager
def _between(opening: str, closing: str, width: Width = "stretch") -> Iterator[None]:
    pieces: list[str] = []
    outer = _gathered.set(pieces)
    try:
        yield
    finally:
        _gathered.reset(outer)
        if pieces:
            show_html(f"{opening}{''.join(pieces)}{closing}", width)


def together(style: Literal["spaced", "close", "row", "listing"] = "spaced") -> AbstractContextManager[None]:
    """All that is shown within is one element. So no widget, chart or container may be: it would come out first."""
    return _between(f'<div class="tf-{style}">', "</div>", "content" if style == "row" else "stretch")


def folded(title: str) -> AbstractContextManager[None]:
    """As `together`, in a closed section that opens with no wait."""
    opening = f'<details class="tf-folded"><summary>{html.escape(title)}</summary><div class="tf-spaced">'
    return _between(opening, "</div></details>")
