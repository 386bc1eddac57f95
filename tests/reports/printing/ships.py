"""Simulated ships whose surveys are printed."""

import re
from dataclasses import replace
from datetime import date

from data.operations import assets, equipment, surveys, thermograms
from data.records.asset import Asset
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Box, Picture
from data.records.fieldwork.survey import Survey
from tests.pseudo_language import bypassing
from tests.simulated_card import AIR_C, SOUND_C, at, thermogram

LAST_YEAR, THIS_YEAR = date(2024, 3, 12), date(2025, 3, 14)
AREAS = ("Engine room", "Deck", "Bridge")


def english_left(text, users_text, fingerprint):
    """In a document's text. Digests are random letters, and a line may break anywhere in a fingerprint."""
    text = re.sub(r"\b[0-9a-f]{8,}\b|\d\d\.\d\d\.\d{4}", "…", re.sub(" ?".join(fingerprint), "…", text))
    return bypassing(text, users_text) + re.findall(r"\b\d{4}-\d\d\b", text)


class Ship:
    def __init__(self, store, boards=12, name="Simulated Tug", board_name="Board {}", areas=AREAS):
        self.store = store
        self.asset = assets.save(store, Asset(name=name, simulated=True))
        self.boards = equipment.save_many(
            store,
            [
                Equipment(
                    asset_id=self.asset.id,
                    name=board_name.format(number + 1),
                    area=areas[number * len(areas) // boards],
                    joints=100,
                    rated_a=250,
                    position=number,
                )
                for number in range(boards)
            ],
        )
        self.pictures = 0

    def picture(self, hot_c, day, size=(160, 120), content=None, **settings):
        self.pictures += 1
        content = content or thermogram(self.pictures, hot_c, taken_at=at(self.pictures, day), size=size)
        stored = thermograms.add(self.store, self.asset.id, f"IR_{self.pictures:04}.jpg", content)
        across, down, reach = size[0] // 4 + 1, int(0.35 * size[1]) + 1, size[0] // 50
        like = Box(across - reach, across + reach, down - reach, down + reach)
        return thermograms.measure(self.store, self.asset.id, replace(stored, reference=like, **settings))

    def finding(self, board, location, hot_c, read=None, **more):
        """With `read`, a measured picture, the readings are its own."""
        usual = {"spot_c": hot_c, "reference_c": SOUND_C, "ambient_c": AIR_C, "load_a": 150, "rated_a": 250}
        if read:
            usual |= {"spot_c": read.spot_c, "reference_c": read.reference_c, "pictures": (read.cast(Picture),)}
        usual["diagnosis"] = Diagnosis("Cable lug", "Loose connection", "Clean and tighten to torque")
        return Finding(equipment_id=self.boards[board].id, location=location, phase="L2", **usual | more)

    def survey(self, day, *findings, skipped=(), **more):
        route = tuple(
            replace(item.route_item(), scanned=place not in skipped, reason="No access" if place in skipped else "")
            for place, item in enumerate(self.boards)
        )
        details = {
            "inspector": "Second engineer",
            "qualification": "Category I thermographer",
            "camera": "Simulated camera",
            "calibrated_on": day.replace(month=1, day=min(day.day, 28)),
            "load_percent": 60,
            "ambient_c": AIR_C,
        }
        survey = Survey(asset_id=self.asset.id, date=day, coverage=route, findings=findings, **details | more)
        return surveys.save(self.store, survey)
