"""What colours mean, in pages, charts and PDFs alike: red is act now, amber act soon, green nothing known against it.

Colour never carries that alone, so each tone also has a mark. `.streamlit/config.toml` repeats the colours.
"""

from data.records.fieldwork.finding import MILD, URGENT
from reports.wording import Tone

TONE_COLOURS: dict[Tone, str] = {"bad": "#d03a22", "caution": "#c77700", "good": "#008a64", "neutral": "#1f7ac4"}
TONE_MARKS: dict[Tone, str] = {"bad": "■", "caution": "▲", "good": "✓", "neutral": "●"}


def severity_tone(urgency: int) -> Tone:
    """Of a defect, which is never green. One with no grade may be severe."""
    if urgency == URGENT:
        return "bad"
    return "neutral" if urgency <= MILD else "caution"
