"""Errors, and the outcome of an action. Streamlit's labels and alerts are Markdown, so users' text needs `literal`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.language.errors import UserError
from pages.widgets.prose.verdicts import show_verdict
from reports.wording import Verdict

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# No-break spaces stay, since they hold the thousands of a Russian number together.
_BREAKING_SPACES = re.compile(r"[^\S\xa0]+")
# Links, emoji and arrows are made from text even after escapes are undone, unless an empty element parts it.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=www)(?=\.)|(?=@)|(?<=[<>-])(?=[-=>])|(?<=~)(?==)", re.IGNORECASE)


def literal(text: str) -> str:
    """Markdown that shows exactly this text."""
    lines = (_BREAKING_SPACES.sub(" ", line).strip() for line in text.splitlines())
    return "  \n".join(
        ":red[]".join(_PUNCTUATION.sub(r"\\\1", part) for part in _REWRITTEN.split(line)) for line in lines
    )


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {literal(line)}" for line in lines)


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
def show_flash(place: DeltaGenerator) -> Iterator[None]:
    if outcome := st.session_state.get("flash"):
        with place:
            show_verdict(outcome)
    yield
    st.session_state.pop("flash", None)
