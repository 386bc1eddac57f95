"""Plotly's own numbers, dates and buttons in the user's language. Streamlit ships none of its locales."""

from typing import Any

from data.language.manner import ENGLISH, current_language
from data.language.messages import say
from data.language.notation import day_pattern, month_names, separators


def chart_locale() -> dict[str, Any]:
    """Settings for a chart's `config`."""
    language = current_language()
    if language == ENGLISH:
        return {}
    decimal, thousands = separators(language)
    formats = {
        "decimal": decimal,
        "thousands": thousands,
        "months": month_names(language),
        "shortMonths": month_names(language, "abbreviated"),
        "date": day_pattern(),
        "dayMonth": "%d.%m",
        "dayMonthYear": day_pattern(),
    }
    # By Plotly's own English.
    words = {
        "Zoom": say("Zoom"),
        "Reset axes": say("Show the whole chart"),
        "Download plot as a PNG": say("Save the chart as a picture"),
        "Double-click to zoom back out": say("Double-click to see the whole chart again"),
        "Double-click on legend to isolate one trace": say("Double-click on a name to see that line alone"),
    }
    return {"locale": language, "locales": {language: {"format": formats, "dictionary": words}}}
