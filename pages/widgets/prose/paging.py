"""The page of a long table. It lives in the URL, so Back, a refresh and a change of language all keep it."""

import html
import re
from dataclasses import dataclass

import streamlit as st

from data.language.messages import say
from pages.widgets.prose.blocks import show_html

_IN_URL = re.compile(r"([1-9]\d{0,8})of(\d{1,9})")


@dataclass(frozen=True)
class Paging:
    name: str
    number: int
    count: int

    def _button(self, number: int, text: str, label: str) -> str:
        state = "" if 1 <= number <= self.count else " disabled"
        if number == self.number:
            state = ' aria-current="page"'
        return f'<button value="{number}of{self.count}" aria-label="{html.escape(label)}"{state}>{text}</button>'

    def show_buttons(self) -> None:
        """front/paging.js puts a button's value into the URL."""
        if self.count < 2:
            return
        near = range(max(self.number - 1, 1), min(max(self.number + 1, 3), self.count) + 1)
        parts = [self._button(self.number - 1, "\u2039", say("Previous page"))]
        last = 0
        for number in sorted({1, *near, self.count}):
            if number > last + 1:
                parts.append("<span>…</span>")
            label = say("Page {number} of {count}", number=number, count=self.count)
            parts.append(self._button(number, str(number), label))
            last = number
        parts.append(self._button(self.number + 1, "\u203a", say("Next page")))
        show_html(f'<span class="tf-pages" data-name="{html.escape(self.name)}">{"".join(parts)}</span>')


def paging(table_name: str, count: int) -> Paging:
    """A table with another number of pages is another list, as after a search, and opens at its start."""
    name = f"{table_name}-page"
    wanted = _IN_URL.fullmatch(st.query_params.get(name, "")) if count > 1 else None
    number = int(wanted[1]) if wanted and int(wanted[2]) == count else 1
    return Paging(name, min(number, count), count)
