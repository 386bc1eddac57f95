"""A verdict in its coloured box, with its notes."""

import html
from collections.abc import Iterable

from data.language.messages import say_count
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.text import bullet_list, show_bullets, show_caption, with_links
from reports.table import Link
from reports.wording import Tone, Verdict


def _show_box(tone: Tone, sentence: str, more: str = "") -> None:
    role = "alert" if tone in ("bad", "caution") else "status"
    show_html(
        f'<div class="tf-verdict tf-{tone}" role="{role}"><div><p class="tf-text">{sentence}</p>{more}</div></div>'
    )


def show_verdict(verdict: Verdict, links: Iterable[Link] = ()) -> None:
    """With all of its notes, as the outcome of an action needs."""
    with together("close"):
        _show_box(verdict.tone, with_links(verdict.text, links))
        show_bullets(verdict.notes, small=True)


def show_listed(verdict: Verdict) -> None:
    """With its notes inside the box, since they are the point. It is never green."""
    sentence = html.escape(verdict.text)
    if verdict.tone == "bad":
        sentence = f"<b>{sentence}</b>"
    _show_box("neutral" if verdict.tone == "good" else verdict.tone, sentence, bullet_list(verdict.notes))


def show_answer(verdict: Verdict, links: Iterable[Link] = ()) -> None:
    """With the caveat that matters most. The rest fold away, so that the chart stays on the first screen."""
    with together("close"):
        _show_box(verdict.tone, with_links(verdict.text, links))
        if not verdict.notes:
            return
        first, *others = verdict.notes
        if not others:
            show_caption(first)
            return
        label = html.escape(say_count("{count} more note", "{count} more notes", len(others)))
        show_html(
            f'<div class="tf-caveats"><p class="tf-text tf-caption">{html.escape(first)}</p>'
            f"<details><summary>{label}</summary>{bullet_list(others, 'tf-text tf-caption')}</details></div>"
        )
