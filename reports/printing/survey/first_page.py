"""Page 1: the condition, what to repair, and only then the repairs, the coverage and R*."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from data.language.manner import ENGLISH, current_language, in_english
from data.language.messages import say, say_count
from data.language.notation import number
from data.records import clock, reasons
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.scheme import published_scheme, shown
from reports import wording
from reports.fieldwork import findings, outcome, route
from reports.fieldwork.defects import rises
from reports.pdf.document import Block, Cell, Form, Heading, Paragraph, Rows, Strong, Tile, Tiles, Together
from reports.pictures.attention import left_unrecorded
from reports.printing.survey.contents import Contents, Entry
from reports.printing.wording import condition_today, due_lines
from reports.subject import partial_text, uncounted_text
from reports.trends import reliability
from reports.wording import Verdict

# A longer table would push the summary off the page, so the summary is then set at its foot.
_LINES_BEFORE_SUMMARY = 28
_LINES_A_NOTICE = 4
_LETTERS_A_LINE = 40
_MOST_TILES = 5
_MOST_REASONS = 2
_LONGEST_REASON = 200


def first_page(contents: Contents, confidence: float) -> list[Block]:
    opening: list[Block] = [condition_today(contents.of, confidence), *_standing(contents), *_severities(contents)]
    summary = [*_repairs(contents), *_coverage(contents), *_reliability(contents, confidence)]
    repair = [Heading(say("What to repair"), 2), *_to_repair(contents)]
    if (
        sum(map(_lines_of, contents.entries)) + _LINES_A_NOTICE * len(opening) <= _LINES_BEFORE_SUMMARY
        or not contents.entries
    ):
        return [*opening, *repair, *summary]
    more = Paragraph(
        say_count(
            "The table lists {count} defect in all.",
            "The table lists {count} defects in all.",
            len(contents.entries),
        ),
        small=True,
    )
    return [*opening, Together([more, *summary], at_foot=True), *repair]


def _lines_of(entry: Entry) -> int:
    names = sum(math.ceil(len(name) / _LETTERS_A_LINE) for name in (_board(entry), entry.state.place))
    return max(names, 2 if entry.found_now else 3)


def _board(entry: Entry) -> str:
    return " · ".join(filter(None, (entry.state.equipment, entry.area)))


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_REASON else f"{text[:_LONGEST_REASON]}…"


def _standing(contents: Contents) -> Iterator[Verdict]:
    survey = contents.survey
    if survey.status == "draft":
        yield Verdict(say("This survey is a draft, and does not count yet."), "caution")
    elif survey.status == "void":
        yield Verdict(say("This survey is void, and does not count. The last page gives the reason."), "caution")
    elif contents.amendments:
        last = contents.amendments[-1]
        text = say(
            "This survey was amended, last on {day}: “{reason}”. The last page lists the changes.",
            day=last.at.date(),
            reason=_short(reasons.shown(last.reason)),
        )
        yield Verdict(text, "caution")
    if any(line.disputed and line.date == survey.date for line in contents.of.surveyed):
        yield Verdict(say("Another entry for this date differs from this one, and that is not yet settled."), "caution")
    # With no open defects given, these are the urgent observations and the defects that were only counted.
    yield from outcome.dangers(survey, [])
    for said in left_unrecorded(survey, contents.earlier):
        yield Verdict(said.text, said.tone, ("; ".join(said.notes),))


def _severities(contents: Contents) -> Iterator[Tiles]:
    if not contents.survey.coverage:
        return
    found = [entry.finding for entry in contents.entries if entry.found_now]
    counts = Counter(map(findings.severity_text, sorted(found, key=lambda one: -one.urgency)))
    tones = {findings.severity_text(one): findings.tone_of(one) for one in found}
    tiles = [
        Tile(
            wording.whole(len(found)),
            say_count("defect found in this survey", "defects found in this survey", len(found)),
        )
    ]
    tiles += [Tile(wording.whole(count), name, tones[name]) for name, count in counts.items()]
    if older := len(contents.entries) - len(found):
        tiles.append(Tile(wording.whole(older), say("still open from earlier surveys"), "caution"))
    for start in range(0, len(tiles), _MOST_TILES + 1):
        yield Tiles(tiles[start : start + _MOST_TILES + 1])


def _to_repair(contents: Contents) -> Iterator[Block]:
    if not contents.entries:
        if contents.survey.counts[1]:
            yield Paragraph(say("This survey holds only counts, so it cannot say which joints to repair."))
        else:
            yield Paragraph(say("This survey found no defect in what it scanned, and none was open from before."))
        return
    # Other languages take twice the letters to say what a rise is over.
    longer = 0 if current_language() == ENGLISH else 7
    columns = [
        (say("No."), 10),
        (say("Board and joint"), 46 - longer),
        (say("Rise"), 23 + longer),
        (say("Severity"), 21),
        (say("Due"), 17),
    ]
    still_open = [_row(entry) for entry in contents.entries if entry.is_open]
    repaired = [_row(entry) for entry in contents.entries if not entry.is_open]
    groups = [Rows("", still_open), Rows(say("Repaired since this survey"), repaired)]
    yield Form(columns, [group for group in groups if group.cells])


def _row(entry: Entry) -> list[Cell]:
    state, finding = entry.state, entry.finding
    name = findings.severity_text(finding)
    severity: list[str | Strong] = [Strong(name) if finding.urgency == URGENT else name]
    if not entry.found_now:
        severity.append(say("as read on {day}", day=entry.reading.day))
    if entry.is_open and state.severity != in_english(name):
        severity.append(Strong(say("On {day}: {severity}", day=state.last_seen, severity=shown(state.severity))))
    due = due_lines(state, clock.today()) if entry.is_open else [say("repaired {day}", day=state.repaired_on)]
    rise = rises(finding) if finding.is_measured else [say("no readings")]
    return [[entry.number_or_new], [_board(entry), Strong(state.place)], rise, severity, due]


def _repairs(contents: Contents) -> Iterator[Block]:
    yield Heading(say("Repairs since last time"), 2)
    if not contents.earlier:
        yield Paragraph(say("This is the asset's first survey on record."))
        return
    repaired = contents.repaired
    day = contents.earlier[-1].shown_when
    if not repaired:
        said = [say("No repair that still holds is on record since the survey of {day}.", day=day)]
    else:
        statuses = Counter(state.status for state in repaired)
        said = [
            say_count(
                "{count} defect was repaired since the survey of {day}.",
                "{count} defects were repaired since the survey of {day}.",
                len(repaired),
                day=day,
            ),
            say(
                "Verified: {verified}. Hot again at a later survey: {failed}. Not yet re-checked: {unchecked}.",
                verified=wording.whole(statuses["verified"]),
                failed=wording.whole(statuses["failed again"]),
                unchecked=wording.whole(sum(state.awaits_verifying for state in repaired)),
            ),
        ]
    if contents.failed_rescans:
        said.append(
            say_count(
                "Besides those, {count} repair failed its re-scan.",
                "Besides those, {count} repairs failed their re-scans.",
                contents.failed_rescans,
            )
        )
    yield Paragraph(" ".join(said))


def _coverage(contents: Contents) -> Iterator[Block]:
    survey, figures = contents.survey, contents.figures
    yield Heading(say("Coverage"), 2)
    said = []
    if survey.coverage:
        said.append(
            say_count(
                "{scanned} of {count} board was scanned.",
                "{scanned} of {count} boards were scanned.",
                len(survey.coverage),
                scanned=wording.whole(len(survey.scanned)),
            )
        )
    else:
        said.append(say_count("{count} joint was inspected.", "{count} joints were inspected.", figures.inspected))
    said += [partial_text(figures)] if figures.partial else []
    said += _not_scanned(route.skipped_lines(survey.coverage))
    if low_load := findings.low_load_text(survey, published_scheme(contents.of.asset.scheme_id).low_load_percent):
        said.append(low_load)
    elif survey.load_percent is None:
        said.append(say("The survey's load was not recorded, and at a low load a bad joint can look sound."))
    else:
        said.append(say("The load was {load}% of rated.", load=number(survey.load_percent, "g")))
    yield Paragraph(" ".join(said))


def _not_scanned(lines: Sequence[str]) -> list[str]:
    if len(lines) > _MOST_REASONS or sum(map(len, lines)) > _LONGEST_REASON:
        return [say("The last pages give the reason for each board that was not scanned.")]
    return [say("Not scanned. {reason_and_boards}.", reason_and_boards=line) for line in lines]


def _reliability(contents: Contents, confidence: float) -> Iterator[Block]:
    figures = contents.figures
    if contents.survey.status != "final":
        return
    yield Heading(say("Share of sound joints"), 2)
    if not figures.inspected:
        yield Paragraph(findings.counts_text(figures))
        return
    said = [reliability.statement(figures, reliability.reliabilities([figures], confidence)[0], confidence)]
    said += [uncounted_text(figures)] if figures.uncounted_items else []
    yield Paragraph(" ".join(said))
    yield Paragraph(
        say("R* is the share of scanned joints with no defect. It counts a dangerous joint like a mild one."),
        small=True,
    )
