"""Mounting the scripts, and hearing what the user did in them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import streamlit as st

from data.language import notation
from data.language.errors import UserError
from data.language.manner import current_manner
from data.language.messages import say

Action = dict[str, Any]
_STYLE = Path(__file__).with_name("style.css")
# Fetched as modules, so that they are not sent again with every rerun.
_LOADER = """export default async (component) => {{
  (await import(`${{location.origin}}/_scripts/{script}.js`)).default(component);
}};"""


@dataclass
class _Heard:
    done: set[str] = field(default_factory=set)
    problem: str | None = None
    is_listened_to: bool = False


def _heard(name: str) -> _Heard:
    # Changed in place: a quick next action can end the run at any use of the session's state.
    heard: _Heard = st.session_state.setdefault(f"heard:{name}", _Heard())
    return heard


def _sent(name: str) -> list[Action]:
    return list((st.session_state.get(name) or {}).get("actions") or [])


def carry_out(name: str, handle: Callable[[Action], None]) -> None:
    """Each action once, in order. Call it before drawing anything that an action may change."""
    heard = _heard(name)
    heard.is_listened_to = True
    for action in _sent(name):
        if action["id"] in heard.done:
            continue
        heard.problem = None
        try:
            handle(action)
        except UserError as error:
            heard.problem = str(error)
        except msgspec.ValidationError:
            heard.problem = say("That change could not be read. Reload the page, and try again.")
        heard.done.add(action["id"])


def problem_of(name: str) -> str | None:
    """Why the last action failed."""
    return _heard(name).problem


def mount(script: str, name: str, data: dict[str, Any], on_action: Callable[[], None] = lambda: None) -> None:
    """`on_action` comes before the next run, even if that run leaves the component."""
    draw = st.components.v2.component(
        f"thermofleet_{script}", js=_LOADER.format(script=script), css=_style(), isolate_styles=False
    )
    done = [action["id"] for action in _sent(name) if action["id"] in _heard(name).done]
    draw(key=name, data=data | {"name": name, "done": done, "manner": _manner()}, on_actions_change=on_action)
    # After a restart, the session learns of a component's actions only by drawing it.
    if _heard(name).is_listened_to and any(action["id"] not in _heard(name).done for action in _sent(name)):
        _heard(name).is_listened_to = False
        st.rerun()


def _manner() -> dict[str, Any]:
    """For notation.js."""
    language, fahrenheit = current_manner()
    return {
        "decimalMark": notation.separators(language)[0],
        "dayPattern": notation.day_pattern(),
        "fahrenheit": fahrenheit,
    }


@cache
def _style() -> str:
    return _STYLE.read_text(encoding="utf-8")
