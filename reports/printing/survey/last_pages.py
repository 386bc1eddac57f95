"""What the survey covered, who made it and with what, and the signatures."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from data.language.messages import for_later, say, say_as, say_count
from data.language.notation import day, number
from data.records import clock, reasons
from data.records.access import actor_name
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.scheme import BUILT_IN, CAUTION
from data.records.fieldwork.survey import Survey
from reports import records, wording
from reports.fieldwork import route
from reports.fieldwork.defects import joint_name, status_text
from reports.fieldwork.recheck_wording import readings_text
from reports.names import action_name
from reports.pdf.document import Blanks, Block, Bullets, Cell, Facts, Form, Heading, Paragraph, Rows, Strong, Together
from reports.pictures.attention import pictures_left_hot, ruled_out_text
from reports.pictures.provenance import doubts
from reports.printing.survey.contents import Contents
from reports.printing.wording import temperature_text
from reports.table import Table, text_columns

_LONGEST_CHANGE = 600
_SHORT_NAME = 20
_CHANGES = {
    "amended": for_later("{day}, amended by {actor}. Reason: “{reason}”."),
    "joined": for_later("{day}, joined by {actor}. Reason: “{reason}”."),
    "settled": for_later("{day}, settled by {actor}. Reason: “{reason}”."),
    "voided": for_later("{day}, voided by {actor}. Reason: “{reason}”."),
}
_OTHER_CHANGE = for_later("{day}, changed by {actor} ({action}). Reason: “{reason}”.")


def last_pages(contents: Contents, *, new_page: bool) -> list[Block]:
    blocks = [*_other_findings(contents), *_repairs(contents), *_boards(contents), *_record(contents)]
    first = blocks[0]
    if new_page and isinstance(first, Heading):
        blocks[0] = Heading(first.text, first.level, new_page=True)
    return blocks


def _other_findings(contents: Contents) -> Iterator[Block]:
    survey = contents.survey
    others = sorted((one for one in survey.findings if not one.is_defect), key=lambda one: -one.urgency)
    if others:
        yield Heading(say("Observations, and joints found sound"))
        rows = [(survey.equipment_name(one), one.place, f"{readings_text(one)} {one.notes}".strip()) for one in others]
        yield Table(text_columns(say("Board"), say("Joint"), say("Finding")), rows)


def _repairs(contents: Contents) -> Iterator[Block]:
    if contents.repaired:
        yield Heading(say("Repairs since the survey of {day}", day=contents.earlier[-1].shown_when))
        rows = [(state.label, joint_name(state), status_text(state, clock.today())) for state in contents.repaired]
        yield Table(text_columns(say("No."), say("Joint"), say("Where it stands")), rows)


def _boards(contents: Contents) -> Iterator[Block]:
    survey = contents.survey
    if not survey.coverage:
        return
    found: defaultdict[str, list[str]] = defaultdict(list)
    older: defaultdict[str, list[str]] = defaultdict(list)
    for entry in contents.entries:
        (found if entry.found_now else older)[entry.finding.equipment_id].append(entry.number_or_new)
    observed = {one.equipment_id for one in survey.findings if one.observation and not one.found_sound}
    hot = {picture.equipment_id for picture in pictures_left_hot(survey, contents.earlier)}
    unverified = {
        state.equipment_id for state in contents.of.defects if state.awaits_verifying and state.first_seen < survey.date
    }

    def cells(board: Coverage | None) -> list[Cell]:
        if board is None:
            return [[], []]
        key = board.equipment_id
        against: Cell = [
            *([Strong(say("Open from before: {numbers}", numbers=", ".join(older[key])))] if older[key] else []),
            *([Strong(say("Hot picture, no finding"))] if key in hot else []),
            *([say("Repair not verified")] if key in unverified else []),
            *([say("Has an observation")] if key in observed else []),
        ]
        return [[board.name], _result(board, found[key], against)]

    panels = 3 if all(len(board.name) <= _SHORT_NAME for board in survey.coverage) else 2
    groups = []
    areas = route.areas_of(survey.coverage)
    for area in areas:
        across = zip_longest(*(area.boards[start::panels] for start in range(panels)))
        rows = [[cell for board in boards for cell in cells(board)] for boards in across]
        groups.append(Rows(area.title if area.name or len(areas) > 1 else "", rows))
    yield Heading(say("Every board"))
    yield Form([(say("Board"), 4 if panels == 3 else 6), (say("Result"), 3)], groups, panels=panels)


def _result(board: Coverage, found: list[str], against: Cell) -> Cell:
    """A board is clean only if nothing is known against it."""
    if found:
        numbers = ", ".join(found)
        return [Strong(say_count("Defect {numbers}", "Defects {numbers}", len(found), numbers=numbers)), *against]
    if board.scanned is None:
        return [say("Not yet marked"), *against]
    if not board.scanned:
        return [Strong(say("Not scanned: {reason}", reason=reasons.shown(board.reason))), *against]
    return against or [say("Clean")]


def _calibration(survey: Survey) -> str:
    if survey.calibrated_on is None:
        return say("not recorded")
    if survey.calibration_lapsed:
        return say("{day}, which is not in the year before the survey", day=survey.calibrated_on)
    return day(survey.calibrated_on)


def _record(contents: Contents) -> Iterator[Block]:
    survey = contents.survey
    unknown = say("not recorded")
    people = [
        (say("Inspector"), survey.inspector or unknown),
        (say("Qualification"), survey.qualification or unknown),
        (say("Camera"), survey.camera or unknown),
        (say("Calibrated"), _calibration(survey)),
    ]
    conditions = [
        (say("Air"), temperature_text(survey.ambient_c)),
        (say("Load, of rated"), unknown if survey.load_percent is None else f"{number(survey.load_percent, 'g')}%"),
        (say("Joints counted in R*"), wording.whole(contents.figures.inspected)),
        (say("Pictures kept"), wording.whole(len(survey.all_pictures))),
    ]
    if survey.notes:
        yield from (Heading(say("Notes")), Paragraph(survey.notes))
    yield from _amendments(contents)
    elsewhere = {picture.sha256 for picture in survey.pictures if picture.on_another_asset}
    cautions = [doubt.text for doubt in doubts(survey, survey.all_pictures, contents.earlier, elsewhere)]
    cautions += filter(None, [ruled_out_text(survey)])
    if {one.grade.scheme for one in survey.findings if one.grade} & {scheme.name for scheme in BUILT_IN}:
        cautions.append(say(CAUTION))
    signing = [say_as("of a person", "Name"), say("Date"), say("Signature")]
    yield Together(
        [
            Heading(say("Inspector and camera")),
            Facts([people, conditions]),
            *(Paragraph(caution, small=True) for caution in cautions),
            Blanks([(say("Inspector"), signing), (say("Received by"), signing)]),
        ]
    )


def _amendments(contents: Contents) -> Iterator[Block]:
    lines = []
    for change in contents.amendments:
        line = say(
            _CHANGES.get(change.action, _OTHER_CHANGE),
            day=change.at.date(),
            action=action_name(change.action),
            actor=actor_name(change.actor),
            reason=reasons.shown(change.reason),
        )
        changed = records.what_changed(change) if change.action == "amended" else ""
        lines.append(f"{line} {changed[:_LONGEST_CHANGE]}{'…' if len(changed) > _LONGEST_CHANGE else ''}".strip())
    if lines:
        yield from (Heading(say("Changes since it was made final")), Bullets(lines))
