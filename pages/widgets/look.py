"""What every page wears: the name and mark, the styles, and the script that follows links."""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import streamlit as st

from reports.palette import TONE_COLOURS

_HERE = Path(__file__).parent
ICON = str(_HERE / "icon.svg")


@cache
def _styles() -> str:
    tones = "".join(f".tf-{tone}{{--tone:{colour}}}" for tone, colour in TONE_COLOURS.items())
    sheets = (sheet.read_text(encoding="utf-8") for sheet in sorted((_HERE / "styles").glob("*.css")))
    return f"<style>{tones}{''.join(sheets)}</style>"


@cache
def _script(addresses: tuple[str, ...]) -> str:
    text = (_HERE / "following.js").read_text(encoding="utf-8")
    return f"<script>{text.replace('PAGES', json.dumps(addresses))}</script>"


def put_on(addresses: Iterable[str]) -> None:
    st.logo(str(_HERE / "logo.svg"), size="large", icon_image=ICON)
    st.html(_styles())
    with st.container(key="unseen"):
        st.html(_script(tuple(addresses)), unsafe_allow_javascript=True)
