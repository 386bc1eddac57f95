"""Whoever saves or merges, and in whatever language and degrees, the same text is stored."""

import re
from dataclasses import replace
from datetime import timedelta

from sqlalchemy import select

from data.db import schema
from data.exchange import conflicts
from data.language.manner import speaking
from data.operations import assets, defects, equipment, repairs, surveys
from data.operations.admin import accounts, changes
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from reports.records import log_table
from tests.data.exchange.switchboards import DAY, add_boards, hot, scan
from tests.pseudo_language import bypassing, disguised

RANDOM = re.compile(r'[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|(?<="mark":")\w+|(?<=\b\d-)[0-9A-F]{4}\b')


def save_repair_and_merge(shore, ship, send):
    tug = assets.save(shore, Asset(name="Test Tug", commissioned="2001-02-03"))
    accounts.add(shore, "Test Insurer", "insurer", "unrelated test words", [tug.id])
    [board] = add_boards(shore, tug, 1)
    send(shore, ship)
    surveys.save(ship, scan([board], hot(board, 62.5, load_a=30, rated_a=100), ambient_c=25.5))
    [defect] = defects.of_assets(ship, [tug.id])
    defect = defects.diagnose(ship, defect, Diagnosis("Cable lug", "Bad crimp", "Replace the part"))
    later = DAY + timedelta(days=1)
    repairs.rescan(ship, defect, later, hot(board, 40.5, load_a=120, rated_a=100), "", Repair(later))
    for side in (shore, ship):
        twin = surveys.save(side, scan([board], day=DAY - timedelta(days=90)))
    surveys.void(ship, twin, "Test reason")
    equipment.save_many(shore, [replace(board, area="Test Deck")])
    equipment.save_many(ship, [replace(board, area="Test Hold")])
    send(ship, shore)
    [conflict] = conflicts.listed(shore)
    [kept] = [one.record for one in conflict.versions if one.record.area == "Test Hold"]
    conflicts.settle(shore, conflict.key, kept.revision, "Test reason")


def stored(store):
    log = schema.revisions.c
    with store.read() as connection:
        lines = [" ".join(row) for row in connection.execute(select(log.actor, log.action, log.reason, log.content))]
    return sorted(RANDOM.sub("…", line) for line in [*lines, *map(repr, defects.states(store, None, False))])


def test_a_save_a_repair_and_a_merge_store_english_and_celsius(elsewhere, send, pseudo):
    english, foreign = elsewhere(), elsewhere()
    save_repair_and_merge(english, elsewhere(), send)
    with speaking(pseudo, fahrenheit=True):
        save_repair_and_merge(foreign, elsewhere(), send)
        texts = stored(foreign)
        log = log_table(changes.search(foreign, None, None, None, None, None, 100), {})

    assert texts == stored(english)
    assert "22.5 °C over a like joint (band: over 15 °C)" in "".join(texts)
    assert "entered in another database, and voided there: Test reason" in "".join(texts)
    read = "\n".join(cell for row in log.texts() for cell in row)
    own = ["Test Tug", "Test Insurer", "Test Deck", "Test Hold", "Test reason", "Board 001"]
    assert not bypassing(RANDOM.sub("…", re.sub(r"\d\d\.\d\d\.\d{4}", "", read)), own)
    assert f"{disguised('Ambient')}, °F: 77,9" in read
    assert b"Reason: To Test Insurer" in log.to_csv()
