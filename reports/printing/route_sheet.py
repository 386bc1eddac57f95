"""The route sheet, for the clipboard: every board, the joints to re-check, and room for readings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta

from core.interval import DEFAULT_CONFIDENCE
from data.db.store import Store
from data.derived.pictures.unrecorded import still_in_doubt
from data.language.degrees import degree_unit
from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.language.notation import day, number
from data.operations import defects, equipment, surveys
from data.operations.admin import company
from data.records import clock, reasons
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey
from reports.condition.rules import condition_of
from reports.fieldwork import route
from reports.fieldwork.known_joints import Recheck, known_joints, rechecks
from reports.fieldwork.recheck_wording import last_readings_text, readings_text, standing_text
from reports.pdf.document import Blanks, Block, Cell, Document, Form, Heading, Paragraph, Rows, Strong, Tick, Together
from reports.pictures.attention import heat_text
from reports.printing.wording import condition_today, footer
from reports.subject import Subject, subject

_ROWS_FOR_NEW_FINDINGS = 12
Remarks = Mapping[str, Sequence[str]]


def route_document(store: Store, asset_id: str) -> Document:
    with store.read():
        of = subject(store, asset_id)
        boards = {item.id: item for item in equipment.on_route(store, asset_id)}
        stored = surveys.of_assets(store, [asset_id])
        records = defects.of_assets(store, [asset_id])
    asset = of.asset
    if not boards:
        message = say(
            "{asset} has no boards on its route, so there is no route to print. Add its equipment first.",
            asset=asset.name,
        )
        raise Invalid(message)
    # Dated tomorrow, so that what was found today is re-checked too.
    coming = Survey(
        asset_id=asset_id,
        date=clock.today() + timedelta(days=1),
        coverage=tuple(item.route_item() for item in boards.values()),
    )
    listed = rechecks(coming, known_joints(coming, stored, records, asset.survey_interval_months))
    blocks: list[Block] = [
        condition_today(of, DEFAULT_CONFIDENCE),
        Blanks(
            [
                (
                    "",
                    [
                        say("Date"),
                        say("Inspector"),
                        say("Camera"),
                        say("Air, {unit}", unit=degree_unit()),
                        say("Load, % of rated"),
                    ],
                )
            ]
        ),
        Paragraph(_advice(len(boards), len(listed))),
        _route_form(coming, boards, listed, _remarks(of, stored)),
        Together([Heading(say("New findings"), 2), _new_findings()]),
    ]
    subtitle = f"{asset.shown_name}, {day(clock.today())}"
    return Document(say("Route sheet"), subtitle, footer(asset), blocks, asset.simulated, company=company.get(store))


def _remarks(of: Subject, stored: Sequence[Survey]) -> Remarks:
    """By board, why it needs a closer look."""
    remarks: defaultdict[str, list[str]] = defaultdict(list)
    for seen in condition_of(of).urgent_in_drafts:
        text = say(
            "In a draft survey, {joint}: {readings}", joint=seen.finding.place, readings=readings_text(seen.finding)
        )
        remarks[seen.finding.equipment_id].append(text)
    if history := in_order(stored):
        *_, hot = still_in_doubt(history)
        for picture in hot:
            text = say(
                "Picture {file} was hot, and has no finding: {heat}.", file=picture.name, heat=heat_text(picture)
            )
            remarks[picture.equipment_id or ""].append(text)
        for board in history[-1].coverage:
            if not board.scanned:
                remarks[board.equipment_id].append(
                    say("Not scanned last time: {reason}", reason=reasons.shown(board.reason))
                )
    return remarks


def _advice(boards: int, joints: int) -> str:
    said = [say_count("The route has {count} board.", "The route has {count} boards.", boards)]
    said.append(say("Tick each that you scan, or write why not."))
    if joints:
        said.append(
            say_count(
                "Take readings at the {count} joint to re-check: scanning its board verifies no repair.",
                "Take readings at the {count} joints to re-check: scanning their boards verifies no repair.",
                joints,
            )
        )
    return " ".join(said)


def _reading_columns() -> list[tuple[str, float]]:
    return [
        (say("Picture nos."), 14),
        (say("Spot, {unit}", unit=degree_unit()), 10),
        (say("Like joint, {unit}", unit=degree_unit()), 10),
        (say("Load, A"), 10),
    ]


def _route_form(coming: Survey, boards: dict[str, Equipment], listed: Sequence[Recheck], remarks: Remarks) -> Form:
    columns = [
        (say("Done"), 8),
        (say("Board, and its joints to re-check"), 56),
        *_reading_columns(),
        (say("Notes"), 24),
    ]
    areas = route.areas_of(coming.coverage)
    groups = [
        Rows(
            area.title if area.name or len(areas) > 1 else "",
            [row for board in area.boards for row in _rows(boards[board.equipment_id], listed, remarks)],
        )
        for area in areas
    ]
    return Form(columns, groups, written_on=True)


def _rows(board: Equipment, listed: Sequence[Recheck], remarks: Remarks) -> Iterator[list[Cell]]:
    room: list[Cell] = [[]] * 5
    name = (
        say("{board}, rated {amperes} A", board=board.name, amperes=number(board.rated_a, "g"))
        if board.rated_a
        else board.name
    )
    yield [[Tick()], [name, *map(Strong, remarks.get(board.id, ()))], *room]
    for recheck in listed:
        if recheck.joint.equipment_id == board.id:
            title = Strong(say("Re-check {joint}", joint=recheck.name))
            yield [[Tick()], [title, f"{standing_text(recheck.fault)} {last_readings_text(recheck.fault)}"], *room]


def _new_findings() -> Form:
    columns = [(say("Board"), 30), (say("Location"), 25), (say("Phase"), 9), *_reading_columns(), (say("Notes"), 24)]
    blank: list[Cell] = [[]] * len(columns)
    return Form(columns, [Rows("", [blank] * _ROWS_FOR_NEW_FINDINGS)], written_on=True)


def route_pdf(store: Store, asset_id: str) -> bytes:
    from reports.pdf.render import render  # Typst is slow to import

    return render(route_document(store, asset_id))
