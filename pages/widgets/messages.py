"""Sentences on a page. Streamlit renders Markdown nearly everywhere, so users' text passes through `literal`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from data.language.errors import UserError
from data.language.messages import say_count
from reports.table import Link
from reports.wording import Verdict

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# No-break spaces stay, since they hold the thousands of a Russian number together.
_BREAKING_SPACES = re.compile(r"[^\S\xa0]+")
# Links, emoji and arrows are made from text even after escapes are undone, unless an empty element parts it.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=www)(?=\.)|(?=@)|(?<=[<>-])(?=[-=>])|(?<=~)(?==)", re.IGNORECASE)
# Characters of no alphabet, which hold the place of a link while the text around it is escaped.
_STAND_INS = "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
_TONES = {
    "good": (st.success, "check_circle"),
    "neutral": (st.info, "info"),
    "caution": (st.warning, "warning"),
    "bad": (st.error, "error"),
}


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""
    lines = (_BREAKING_SPACES.sub(" ", line).strip() for line in text.splitlines())
    return "  \n".join(
        ":red[]".join(_PUNCTUATION.sub(r"\\\1", part) for part in _REWRITTEN.split(line)) for line in lines
    )


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {literal(line)}" for line in lines)


def with_links(text: str, links: Iterable[Link]) -> str:
    """As `literal`, but the first place where each link's text stands alone is that link."""
    placed = {}
    for mark, link in zip(_STAND_INS, sorted(links, key=lambda link: -len(link.text)), strict=False):
        text, found = re.subn(rf"(?<![\w-]){re.escape(link.text)}(?![\w-])", mark, text, count=1)
        if found:
            placed[ord(mark)] = f"[{literal(link.text)}](<{link.address}>)"
    return literal(text).translate(placed)


def _show_sentence(verdict: Verdict, links: Iterable[Link]) -> None:
    box, icon = _TONES[verdict.tone]
    box(with_links(verdict.text, links), icon=f":material/{icon}:")


def show_verdict(verdict: Verdict, links: Iterable[Link] = ()) -> None:
    """With all of its notes, as the outcome of an action needs."""
    _show_sentence(verdict, links)
    if verdict.notes:
        st.caption(bullets(verdict.notes))


def show_answer(verdict: Verdict, links: Iterable[Link] = ()) -> None:
    """With the caveat that matters most. The rest fold away, so that the chart stays on the first screen."""
    with st.container(gap="xxsmall"):
        _show_sentence(verdict, links)
        if not verdict.notes:
            return
        first, *others = verdict.notes
        if not others:
            st.caption(literal(first))
            return
        with st.container(horizontal=True, vertical_alignment="top"):
            st.caption(literal(first))
            label = say_count("{count} more note", "{count} more notes", len(others))
            st.popover(label, type="tertiary").markdown(bullets(others))


def show_error(error: UserError) -> None:
    lines = str(error).splitlines()
    st.error(bullets(lines) if len(lines) > 1 else literal(str(error)), icon=":material/error:")


@contextmanager
def errors_shown() -> Iterator[None]:
    """Show a user's error here, and carry on with the page, so that the forms below keep what was typed."""
    try:
        yield
    except UserError as error:
        show_error(error)


def flash(outcome: str | Verdict) -> None:
    """Confirm an action at the top of the next run. Plain text is good news."""
    st.session_state["flash"] = Verdict(outcome, "good") if isinstance(outcome, str) else outcome


@contextmanager
def show_flash() -> Iterator[None]:
    outcome = st.session_state.get("flash")
    # The container is always there, so that the page below keeps its place.
    with st.container():
        if outcome:
            show_verdict(outcome)
    yield
    st.session_state.pop("flash", None)
