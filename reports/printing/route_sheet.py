"""The route sheet, for the clipboard: every board, the joints to re-check, and room for readings."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from core.interval import DEFAULT_CONFIDENCE
from data.db.store import Store
from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.operations import defects, equipment, surveys
from data.operations.admin import company
from data.records import clock
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from reports.fieldwork import route
from reports.fieldwork.known_joints import Recheck, known_joints, rechecks
from reports.fieldwork.recheck_wording import last_readings_text, standing_text
from reports.pdf.document import Blanks, Block, Cell, Document, Form, Heading, Paragraph, Rows, Strong, Tick, Together
from reports.printing.wording import condition_today, footer
from reports.subject import subject

_ROWS_FOR_NEW_FINDINGS = 12


def route_document(store: Store, asset_id: str) -> Document:
    with store.read():
        of = subject(store, asset_id)
        boards = {item.id: item for item in equipment.of_assets(store, [asset_id]) if item.on_route}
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
        Blanks([("", [say("Date"), say("Inspector"), say("Camera"), say("Air, °C"), say("Load, % of rated")])]),
        Paragraph(_advice(len(boards), len(listed))),
        _route_form(coming, boards, listed),
        Together([Heading(say("New findings"), 2), _new_findings()]),
    ]
    subtitle = f"{asset.full_name}, {clock.today()}"
    return Document(say("Route sheet"), subtitle, footer(asset), blocks, asset.simulated, company=company.get(store))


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
    return [(say("Picture nos."), 14), (say("Spot, °C"), 10), (say("Like joint, °C"), 10), (say("Load, A"), 10)]


def _route_form(coming: Survey, boards: dict[str, Equipment], listed: Sequence[Recheck]) -> Form:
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
            [row for board in area.boards for row in _rows(boards[board.equipment_id], listed)],
        )
        for area in areas
    ]
    return Form(columns, groups, written_on=True)


def _rows(board: Equipment, listed: Sequence[Recheck]) -> Iterator[list[Cell]]:
    room: list[Cell] = [[]] * 5
    name = (
        say("{board}, rated {amperes} A", board=board.name, amperes=f"{board.rated_a:g}")
        if board.rated_a
        else board.name
    )
    yield [[Tick()], [name], *room]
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
