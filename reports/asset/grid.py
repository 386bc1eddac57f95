"""An asset's equipment against its surveys: each cell is the worst finding, clean, or not scanned."""

from collections.abc import Sequence
from dataclasses import dataclass

from data.db.cache import cached
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.language.degrees import degree_unit, shown_rise, shown_temperature
from data.language.messages import say, say_count
from data.language.notation import number
from data.operations import defects, equipment, surveys
from data.records import reasons
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey
from reports.fieldwork.defects import defect_link, rises
from reports.fieldwork.findings import severity_text
from reports.palette import TONE_MARKS, severity_tone
from reports.table import Link, link
from reports.wording import Tone

SURVEYS_SHOWN = 8
NOT_SCANNED = "–"
NOT_RECHECKED = "?"


@dataclass(frozen=True)
class Cell:
    """`meaning` says in full what the short `text` stands for. A board that was not scanned has no tone."""

    text: str
    meaning: str
    tone: Tone | None = None
    address: str | None = None


@dataclass(frozen=True)
class Row:
    """A cell is None where the board was not on that survey's route."""

    area: str
    board: Link
    cells: list[Cell | None]

    @property
    def always_clean(self) -> bool:
        return any(self.cells) and all(cell is None or cell.tone == "good" for cell in self.cells)


@dataclass(frozen=True, eq=False)
class Grid:
    """The latest surveys, oldest first. Boards of one area are together, in the order of the route."""

    surveys: list[Link]
    rows: list[Row]
    earlier_surveys: int


def _degrees(finding: Finding) -> str:
    if finding.over_reference is not None:
        return f"{number(shown_rise(finding.over_reference), '.0f')}°"
    return "" if finding.spot_c is None else say("at {spot}°", spot=number(shown_temperature(finding.spot_c), ".0f"))


def _unchecked_cell(waiting: Sequence[DefectState]) -> Cell:
    worst = max(waiting, key=lambda state: state.precedence)
    if len(waiting) == 1:
        meaning = say("Nothing new, but 1 open defect was not re-checked: {joint}", joint=worst.place)
    else:
        meaning = say_count(
            "Nothing new, but {count} open defect was not re-checked, the worst at {joint}",
            "Nothing new, but {count} open defects were not re-checked, the worst at {joint}",
            len(waiting),
            joint=worst.place,
        )
    return Cell(NOT_RECHECKED, meaning, severity_tone(worst.urgency), defect_link(worst).address)


def _cell(board: Coverage, hot: Sequence[Finding], survey: Link, defect_ids: dict[str, str], asset_id: str) -> Cell:
    if not board.scanned:
        return Cell(NOT_SCANNED, say("Not scanned: {reason}", reason=reasons.shown(board.reason)))
    if not hot:
        return Cell(TONE_MARKS["good"], say("Scanned, no defect"), "good")
    worst = max(hot, key=lambda finding: (finding.precedence, finding.over_reference or 0, finding.gravity))
    tone = severity_tone(worst.urgency)
    text = f"{TONE_MARKS[tone]} {_degrees(worst)}".strip()
    which = {"joint": worst.place, "grade": ", ".join([severity_text(worst), *rises(worst)])}
    if len(hot) > 1:
        meaning = say_count(
            "{count} defect, the worst at {joint}, {grade}",
            "{count} defects, the worst at {joint}, {grade}",
            len(hot),
            **which,
        )
        return Cell(f"{text} +{len(hot) - 1}", meaning, tone, survey.address)
    meaning = say("1 defect: {joint}, {grade}", **which)
    if worst.id not in defect_ids:
        return Cell(text, meaning, tone, survey.address)
    return Cell(
        text, meaning, tone, link("", "defects", view="defect", asset=asset_id, defect=defect_ids[worst.id]).address
    )


def _survey_link(survey: Survey) -> Link:
    return link(survey.shown_when, "surveys", view="history", asset=survey.asset_id, survey=survey.id)


@cached
def grid(store: Store, asset_id: str) -> Grid | None:
    """None with no itemised survey."""
    itemised = [survey for survey in in_order(surveys.of_asset(store, asset_id)) if survey.coverage]
    if not itemised:
        return None
    import pandas as pd  # slow to import

    shown = itemised[-SURVEYS_SHOWN:]
    defect_ids = {
        seen.finding.id: episode.record.id
        for episode in defects.episodes(store, asset_id)
        for seen in episode.sightings
        if episode.record
    }
    still_open = defects.states(store, asset_id, True)
    cells = []
    for place, survey in enumerate(shown):
        found = [finding for finding in survey.findings if finding.is_defect]
        looked_at = {finding.joint for finding in survey.findings}
        unchecked = [state for state in still_open if state.last_seen < survey.date and state.joint not in looked_at]
        for board in survey.coverage:
            hot = [finding for finding in found if finding.equipment_id == board.equipment_id]
            cell = _cell(board, hot, _survey_link(survey), defect_ids, asset_id)
            waiting = [state for state in unchecked if state.equipment_id == board.equipment_id]
            if waiting and cell.tone == "good":
                cell = _unchecked_cell(waiting)
            cells.append((board.equipment_id, place, cell))
    long = pd.DataFrame(cells, columns=["board", "survey", "cell"]).drop_duplicates(["board", "survey"])
    wide = long.pivot(index="board", columns="survey", values="cell")
    items = [item for item in equipment.of_assets(store, [asset_id]) if item.on_route or item.id in wide.index]
    areas = list(dict.fromkeys(item.area for item in items))
    items.sort(key=lambda item: areas.index(item.area))
    lines = wide.reindex([item.id for item in items]).to_numpy()
    rows = [
        Row(
            item.area,
            link(item.name, "defects", view="all", asset=asset_id, find=item.name),
            [cell if isinstance(cell, Cell) else None for cell in line],
        )
        for item, line in zip(items, lines, strict=True)
    ]
    return Grid(list(map(_survey_link, shown)), rows, len(itemised) - len(shown))


def key() -> str:
    return say(
        "{bad} repair at once, {caution} serious or not graded, {neutral} mild, {good} clean, {none} not scanned, "
        "{unchecked} an open defect was not re-checked. Degrees are the worst rise over a like joint, in {unit}; "
        "“at {spot}°” is the joint's own temperature, and “+2” is two more defects. "
        "A cell shows what was found then, whether or not it is repaired.",
        unit=degree_unit(),
        spot=number(shown_temperature(95), ".0f"),
        none=NOT_SCANNED,
        unchecked=NOT_RECHECKED,
        **{str(tone): mark for tone, mark in TONE_MARKS.items()},
    )
