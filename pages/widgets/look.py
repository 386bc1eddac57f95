"""The name and the mark that every page wears."""

from pathlib import Path

import streamlit as st

_HERE = Path(__file__).parent
ICON = str(_HERE / "icon.svg")


def show_logo() -> None:
    st.logo(str(_HERE / "logo.svg"), size="large", icon_image=ICON)
