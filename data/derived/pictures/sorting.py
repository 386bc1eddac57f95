"""Which board each picture shows, where its folder or a label says so, and which boards thereby count as scanned."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache, partial
from itertools import pairwise

from data.language.text import fold
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.joints import name_key
from data.records.fieldwork.picture import InboxPicture, Placing, in_time_order
from data.records.fieldwork.survey import Survey

LONGEST_PAUSE = timedelta(minutes=10)


def self_sorted(
    pictures: Sequence[InboxPicture], route: Sequence[Coverage], labelled: Mapping[str, str], old: Collection[str] = ()
) -> list[InboxPicture]:
    """`labelled` gives the board of each label. A choice by hand stands, and a folder's name comes before a label.

    The `old` files, of earlier surveys, get no board: they must not make one count as scanned again.
    """
    by_folder = cache(partial(_board_of_folder, route=route))
    by_label = dict(_boards_by_label([one for one in pictures if one.sha256 not in old], labelled, by_folder))

    def placed(picture: InboxPicture) -> InboxPicture:
        if picture.placed_by == "hand":
            return picture
        if picture.sha256 in old:
            return on_board(picture, None, None)
        if board := by_folder(picture.folder):
            return on_board(picture, board, "folder")
        if board := by_label.get(picture.sha256):
            return on_board(picture, board, "label")
        # A board that is renamed no longer matches its folder, and keeps its pictures all the same.
        return picture if picture.placed_by == "folder" else on_board(picture, None, None)

    return list(map(placed, pictures))


def on_board(picture: InboxPicture, board: str | None, placed_by: Placing | None) -> InboxPicture:
    if (picture.equipment_id, picture.placed_by) == (board, placed_by):
        return picture
    stays = picture.equipment_id == board
    return replace(picture, equipment_id=board, placed_by=placed_by, for_next_time=picture.for_next_time and stays)


def _board_of_folder(folder: str, route: Sequence[Coverage]) -> str | None:
    """The innermost folder that names one board. Boards of like names are told apart by a folder for their area."""
    names = folder.split("/")
    keys = [name_key(name) for name in names]
    for name, key in zip(reversed(names), reversed(keys), strict=True):
        alike = [board for board in route if key and name_key(board.name) == key]
        exact = [board for board in alike if fold(board.name) == fold(name)]
        in_its_area = [board for board in alike if board.area and name_key(board.area) in keys]
        for candidates in (alike, in_its_area, exact):
            if len(candidates) == 1:
                return candidates[0].equipment_id
        if alike:
            return None
    return None


def _boards_by_label(
    pictures: Sequence[InboxPicture], labelled: Mapping[str, str], by_folder: Callable[[str], str | None]
) -> Iterator[tuple[str, str]]:
    for run in _runs(pictures):
        board = None
        for picture in run:
            if picture.labels:
                board = labelled.get(picture.labels[0]) if len(picture.labels) == 1 else None
            # A picture in another board's folder shows that the engineer has moved on.
            if by_folder(picture.folder) not in (None, board):
                board = None
            if board:
                yield picture.sha256, board


def _runs(pictures: Sequence[InboxPicture]) -> Iterator[list[InboxPicture]]:
    """Pictures that one camera took without a long pause. Two cameras' clocks cannot be compared."""
    serials: defaultdict[str, set[str]] = defaultdict(set)
    for picture in pictures:
        if picture.serial:
            serials[picture.camera].add(picture.serial)
    by_camera: defaultdict[tuple[str, str], list[InboxPicture]] = defaultdict(list)
    # Of a photo and its thermogram from the same second, the one with the label must come first.
    for picture in sorted(in_time_order(pictures), key=lambda one: (one.taken_at or datetime.max, not one.labels)):
        # A camera's plain photos may lack the serial that its thermograms have.
        serial = picture.serial if len(serials[picture.camera]) > 1 else ""
        by_camera[picture.camera, serial].append(picture)
    for taken in by_camera.values():
        run = taken[:1]
        for earlier, later in pairwise(taken):
            if not (earlier.taken_at and later.taken_at) or later.taken_at - earlier.taken_at >= LONGEST_PAUSE:
                yield run
                run = []
            run.append(later)
        yield run


def with_marks(
    survey: Survey, before: Sequence[InboxPicture], after: Sequence[InboxPicture]
) -> tuple[tuple[Coverage, ...], list[InboxPicture]]:
    """The route and the pictures, once some have changed boards.

    A board that gains a picture counts as scanned, though only a choice by hand overrules “not scanned”.
    One that counted so for its pictures alone is unmarked again when the last of them leaves.
    """
    was_on = {picture.sha256: picture.equipment_id for picture in before}
    moved = [picture for picture in after if picture.equipment_id != was_on.get(picture.sha256)]
    gaining = {picture.equipment_id for picture in moved}
    chosen = {picture.equipment_id for picture in moved if picture.placed_by == "hand"}
    marked = {picture.equipment_id for picture in before if picture.marked_board}
    in_use = {picture.equipment_id for picture in after} | {finding.equipment_id for finding in survey.findings}
    route = []
    for board in survey.coverage:
        key = board.equipment_id
        if (board.scanned is None and key in gaining) or (board.scanned is False and key in chosen):
            marked.add(key)
            board = replace(board, scanned=True, reason="")
        elif board.scanned and key in marked and key not in in_use:
            board = replace(board, scanned=None)
        route.append(board)
    marked.discard(None)
    return tuple(route), [_flagged(picture, picture.equipment_id in marked) for picture in after]


def _flagged(picture: InboxPicture, marked_board: bool) -> InboxPicture:
    return picture if picture.marked_board == marked_board else replace(picture, marked_board=marked_board)
