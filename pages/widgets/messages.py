"""Sentences on a page. Streamlit renders Markdown nearly everywhere, so users' text passes through `literal`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from data.language.errors import UserError
from reports.wording import Verdict

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Links, emoji and arrows are made from text even after escapes are undone, unless an empty element parts it.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=www)(?=\.)|(?=@)|(?<=[<>-])(?=[-=>])|(?<=~)(?==)", re.IGNORECASE)
_TONES = {
    "good": (st.success, "check_circle"),
    "neutral": (st.info, "info"),
    "caution": (st.warning, "warning"),
    "bad": (st.error, "error"),
}


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""
    lines = (" ".join(line.split()) for line in text.splitlines())
    return "  \n".join(
        ":red[]".join(_PUNCTUATION.sub(r"\\\1", part) for part in _REWRITTEN.split(line)) for line in lines
    )


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {literal(line)}" for line in lines)


def show_verdict(verdict: Verdict) -> None:
    box, icon = _TONES[verdict.tone]
    box(literal(verdict.text), icon=f":material/{icon}:")
    if verdict.notes:
        st.caption(bullets(verdict.notes))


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
