"""A report's first page. Of a single asset it is one page, so what can grow has a limit here.

The lines are only estimated, to choose what the page holds. The layout measures it, and makes it fit.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from data.language.messages import say_count
from reports.condition import words
from reports.evidence import summary
from reports.evidence.facts import danger, hot_days
from reports.evidence.grouping import groups_of, nothing_to_disclose
from reports.evidence.review import AssetReview, Review
from reports.pdf.document import Block, Bullets, Figure, Heading, Paragraph, Tile, Tiles, WideTable
from reports.wording import Verdict

# In Plotly's pixels, of which a line of text takes about `_LINE_HEIGHT`.
_TALLEST_CHART, _LOWEST_CHART, _LINE_HEIGHT = 400, 215, 28
_LETTERS_A_LINE = 113
# What the page holds beside the lowest chart, with room kept for a letterhead.
_LINES = 25
_LETTERS_A_TILE = 12
_CONDITION_COLUMN = 1


def _width(text: str) -> float:
    """In ordinary letters. Capitals and Cyrillic are wider."""
    return sum((1.5 if letter.isupper() else 1) * (1 if letter.isascii() else 1.15) for letter in text)


def _lines(texts: Iterable[str]) -> int:
    return sum(math.ceil(_width(text) / _LETTERS_A_LINE) for text in texts)


def _lines_of(blocks: Iterable[Block]) -> int:
    """Of the blocks whose length varies."""
    total = 0
    for block in blocks:
        if isinstance(block, Verdict):
            total += _lines([block.text, *block.notes])
        elif isinstance(block, Bullets):
            total += _lines(block.items)
        elif isinstance(block, Paragraph):
            total += _lines([block.text])
        elif isinstance(block, Tiles):
            total += max(len(tile.value) // _LETTERS_A_TILE for tile in block.items)
    return total


def other_concerns(one: AssetReview) -> list[str]:
    """What is known against it besides its condition's own sentence, and the readings of the joints named."""
    told = {concern.text for concern in words.concerns(one.condition) if concern.kind == "reading"}
    return [note for note in words.verdict(one.condition).notes if note not in told]


def _brief(said: Verdict, one: AssetReview) -> Verdict:
    """With long names shortened. The subtitle and the lists of defects have them whole."""
    names = {one.subject.label, *(name for state, _ in one.defects for name in (state.equipment, state.place))}
    text = said.text
    for name in sorted(names, key=len, reverse=True):
        text = text.replace(name, danger.shortened(name))
    return replace(said, text=text)


def _facts(result: Review) -> list[Block]:
    [one] = result.assets
    facts = summary.key_facts(one, result.dossier.settings)
    return [
        Tiles([Tile(fact.value, fact.label.text, fact.tone) for fact in facts]),
        Bullets(facts.remarks()),
        Paragraph(hot_days.text(one)),
    ]


def _claim(result: Review) -> list[Block]:
    return [Heading(summary.claim_heading(), 2), summary.claim(result)]


def _disclosed(result: Review) -> Paragraph:
    groups = [group for one in result.assets for group in groups_of(one, result.dossier.settings)]
    if not groups:
        return Paragraph(nothing_to_disclose(), small=True)
    topics = dict.fromkeys(group.topic for group in groups)
    text = say_count(
        "Before you rely on this, read the disclosure on {count} topic: {topics}.",
        "Before you rely on this, read the disclosures on {count} topics: {topics}.",
        len(topics),
        topics="; ".join(topics),
    )
    return Paragraph(text, small=True)


def of_one_asset(result: Review) -> tuple[list[Block], Figure | None]:
    """The page, and its chart if that had to give way to the words. Fewer joints are named before it does."""
    [one] = result.assets
    facts = _facts(result)
    closing: list[Block] = [Heading(summary.claim_heading(), 2), _brief(summary.claim(result), one), _disclosed(result)]
    # The subtitle and the box at the foot grow too.
    asset = one.subject.asset
    name_lines = int(_width(one.subject.label) / 65) + int(_width(asset.shown_name + asset.code) / 70)
    room = _LINES - name_lines - asset.simulated - _lines_of([*facts, *closing])
    for most_named in (3, 2, 1):
        first = [_brief(said, one) for said in danger.in_full(result, most_named)]
        # A second box costs about four lines more than its text.
        spare = room - _lines_of(first) - 4 * (len(first) - 1)
        if spare >= 0:
            figure = hot_days.figure(one, min(_TALLEST_CHART, _LOWEST_CHART + _LINE_HEIGHT * spare))
            return [*first, *facts, *([figure] if figure else []), *closing], None
    return [*first, *facts, *closing], hot_days.figure(one, _TALLEST_CHART)


def of_a_member(result: Review) -> list[Block]:
    """The same for one of several assets, with no page to fit."""
    figure = hot_days.figure(result.assets[0], _LOWEST_CHART + _LINE_HEIGHT)
    return [*danger.in_full(result), *_facts(result), *([figure] if figure else []), *_claim(result)]


def of_several(result: Review) -> Iterator[Block]:
    yield from (replace(said, notes=()) for said in danger.conditions(result))
    yield WideTable(summary.assets_table(result), wordy=_CONDITION_COLUMN)
    yield Paragraph(summary.assets_key(), small=True)
    yield from _claim(result)
    yield _disclosed(result)
