"""What every page wears: the name and mark, the styles, and the script that follows links."""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import streamlit as st

from data.language.manner import current_language
from reports.palette import TONE_COLOURS

_HERE = Path(__file__).parent
ICON = str(_HERE / "icon.svg")


@cache
def _styles() -> str:
    tones = "".join(f".tf-{tone}{{--tone:{colour}}}" for tone, colour in TONE_COLOURS.items())
    sheets = (sheet.read_text(encoding="utf-8") for sheet in sorted((_HERE / "styles").glob("*.css")))
    return f"<style>{tones}{''.join(sheets)}</style>"


@cache
def _script(addresses: tuple[str, ...], language: str) -> str:
    text = (_HERE / "following.js").read_text(encoding="utf-8")
    text = text.replace("PAGES", json.dumps(addresses)).replace("LANGUAGE", json.dumps(language))
    return f"<script>{text}</script>"


def put_on(addresses: Iterable[str]) -> None:
    st.logo(str(_HERE / "logo.svg"), size="large", icon_image=ICON)
    st.html(_styles())
    with st.container(key="unseen"):
        st.html(_script(tuple(addresses), current_language()), unsafe_allow_javascript=True)
