"""Storing a story: its boards, its history, and any draft with its inbox."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import partial

from data.db.store import Store
from data.example.showcase.boards import COMPONENTS, equipment_of
from data.example.showcase.history import AIR_C, History, Telling
from data.example.showcase.pictures import shoot
from data.example.showcase.stories import Story
from data.formats.cards import CardFile
from data.operations import equipment, surveys, thermograms
from data.operations.pictures import inbox
from data.operations.pictures.intake import take_in
from data.records import clock
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey

_MORNING = time(9)
# The draft's pictures that show a hot joint, by their number on the card, with its rise.
_HOT_ON_THE_CARD = {3: 11.0, 8: 6.5}
_SORTED_ON_THE_CARD = 6


def _seed(*parts: object) -> int:
    return zlib.crc32(repr(parts).encode())


def tell(store: Store, story: Story, reason: str) -> History:
    """Saves the boards and the pictures. The caller saves the surveys, of all stories at once."""
    boards = equipment.save_many(store, equipment_of(story.asset, story.boards), reason=reason)
    return Telling(story, boards, _seed(story.asset.name), partial(_photograph, store, story.asset.id)).told()


def _photograph(store: Store, asset_id: str, finding: Finding, day: date) -> Finding:
    seed = _seed(finding.place, finding.spot_c)
    taken_at = datetime.combine(day, _MORNING) + timedelta(minutes=seed % 180)
    readings = (finding.spot_c or 0, finding.reference_c or 0, AIR_C)
    shot = shoot(finding.diagnosis.component, int(finding.phase[-1]) - 1, *readings, taken_at, seed)
    picture = thermograms.add(store, asset_id, f"simulated-{seed % 10_000:04}.jpg", shot.content)
    return replace(finding, pictures=(replace(picture, spot=shot.spot, reference=shot.reference),))


def start_draft(store: Store, story: Story, last: Survey) -> None:
    """Yesterday's card: some pictures lie in their boards' folders, and the rest wait to be assigned."""
    boards = [item for item in equipment.of_assets(store, [story.asset.id]) if item.on_route]
    day = clock.today() - timedelta(days=1)
    draft = surveys.save(
        store,
        Survey(
            asset_id=story.asset.id,
            date=day,
            status="draft",
            camera=last.camera,
            calibrated_on=day - timedelta(days=90),
            ambient_c=AIR_C,
            load_percent=last.load_percent,
            coverage=tuple(board.route_item() for board in boards),
        ),
    )
    for _ in take_in(store, draft.id, _card(boards, day)):
        pass
    surveys.save(store, replace(draft, coverage=inbox.sort(store, draft)))


def _card(boards: Sequence[Equipment], day: date) -> list[CardFile]:
    files = []
    for number, board in enumerate(boards, 1):
        components = COMPONENTS[board.type]
        taken_at = datetime.combine(day, _MORNING) + timedelta(minutes=4 * number)
        spot_c = 35.2 + _HOT_ON_THE_CARD.get(number, 0.2)
        shot = shoot(components[-number % len(components)], number % 3, spot_c, 35.2, AIR_C, taken_at, number)
        folder = board.name if number <= _SORTED_ON_THE_CARD else "DCIM"
        files.append(CardFile(folder, f"simulated-{number:04}.jpg", partial(bytes, shot.content)))
    return files
