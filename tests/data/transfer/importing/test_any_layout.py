"""A generated log, in any layout, imports to the records that it was written from, or asks."""

import csv
import io
from collections import namedtuple
from datetime import date, timedelta

from hypothesis import HealthCheck, event, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from data.formats.questions import Answers, Unanswered
from data.operations import assets
from data.transfer.importing.importer import import_files, understand

SHIPS = {"Sea Wren": {"MSB": 200, "ESB": 80}, "Grey Tern": {"MSB": 150, "ESB": 60}}
Hot = namedtuple("Hot", "board location phase reference rise")
Visit = namedtuple("Visit", "ship day air hot")
generated = settings(max_examples=150, suppress_health_check=list(HealthCheck))


@st.composite
def logs(draw):
    visits = []
    for ship in draw(st.lists(st.sampled_from(list(SHIPS)), min_size=1, unique=True)):
        for year in sorted(draw(st.sets(st.integers(2019, 2024), min_size=1, max_size=3))):
            air = draw(st.integers(-5, 40))
            hot = [
                Hot(
                    board,
                    f"Q{number} lug",
                    draw(st.sampled_from("ABC")),
                    air + draw(st.integers(2, 20)),
                    draw(st.integers(4, 70)),
                )
                for board in SHIPS[ship]
                for number in draw(st.sets(st.integers(1, 9), max_size=2))
            ]
            visits.append(Visit(ship, date(year, 3, 1) + timedelta(draw(st.integers(0, 200))), air, hot))
    return visits


def written(draw, sheets):
    if len(sheets) == 1 and draw(st.booleans()):
        text = io.StringIO()
        csv.writer(text, delimiter=draw(st.sampled_from(",;\t"))).writerows(*sheets.values())
        return text.getvalue().encode(draw(st.sampled_from(["utf-8", "utf-16"])))
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def laid_out(draw, title, header, rows_of_ships, russian):
    """Names each ship in one of five ways."""
    label = "Судно" if russian else "Vessel"
    way = draw(st.sampled_from(["column", "once", "blocks", "sections", "sheets"]))
    prefix = draw(st.sampled_from(["", "M/V "]))
    ditto = draw(st.sampled_from(["", "do.", '"', "то же"]))
    if way == "sheets":
        return {ship: [*title, header, *rows] for ship, rows in rows_of_ships.items()}
    lines = [*title, *{"column": [[label, *header]], "once": [[label, *header]], "sections": [header]}.get(way, [])]
    for ship, rows in rows_of_ships.items():
        name = prefix + ship
        if way in ("column", "once"):
            lines += [[ditto if place and way == "once" else name, *row] for place, row in enumerate(rows)]
        elif way == "blocks":
            lines += [draw(st.sampled_from([[f"{label}: {name}"], [f"{label}:", name], [name]])), header, *rows, []]
        else:
            lines += [[name], *rows]
    return {"Log": lines}


def by_ship(visits, rows_of):
    return {
        ship: [row for visit in visits if visit.ship == ship for row in rows_of(visit)]
        for ship in dict.fromkeys(one.ship for one in visits)
    }


def staged(store, content):
    """The surveys that would be stored, or None if nothing would be."""
    try:
        outcome = import_files(store, [understand("log", content, Answers())], dry_run=True)
    except Unanswered:
        return None
    event("asked" if outcome.questions else "refused" if outcome.remarks.wrong else "read")
    assert not outcome.remarks.wrong or outcome.questions
    if outcome.questions:
        return None
    assert not outcome.additions.assets
    names = assets.directory(store).by_id
    return {(names[one.asset_id].name, one.date): one for one in outcome.additions.surveys.values()}


@generated
@given(logs(), st.data())
def test_findings(store, log, visits, data):
    draw = data.draw
    russian = draw(st.booleans())
    scale = draw(st.sampled_from(["bare", "°C", "°F", "heading", "cells", "unit column"]))
    shape = draw(st.sampled_from(["reference", "phases", "rises", "delta"]))
    pattern = draw(st.sampled_from(["%Y-%m-%d", "%d.%m.%Y", "%d %b %Y"]))
    clean = draw(st.sampled_from(["No defects found", "Nil", "Дефектов не выявлено"]))
    two_days, numbered = draw(st.booleans()), draw(st.booleans())
    english, translated = {
        "reference": (["Hot spot", "Ref temp", "Ambient"], ["Температура нагрева", "Эталон", "Температура воздуха"]),
        "phases": (["Temp A", "Temp B", "Temp C", "Ambient"], ["Т фазы A", "Т фазы B", "Т фазы C", "Воздух"]),
        "rises": (
            ["Max temp", "Rise over reference", "Temp above ambient"],
            ["Температура нагрева", "Избыточная температура", "Превышение температуры"],
        ),
        "delta": (["Max temp", "ΔT", "Ambient"], ["Температура нагрева", "ΔT", "Воздух"]),
    }[shape]
    titles = [f"{title}, {scale}" if "°" in scale else title for title in (translated if russian else english)]
    start = ["Дата", "Оборудование", "Место", "Фаза"] if russian else ["Date", "Panel", "Component", "Phase"]
    header = [
        *start[: 3 if shape == "phases" else 4],
        *titles,
        *["Unit"] * (scale == "unit column"),
        *["Ref"] * numbered,
    ]
    numbers = iter(range(1, 100))

    def degrees(celsius, zero=32):
        value = celsius if scale in ("bare", "°C") else round(1.8 * celsius + zero, 1)
        return f"{value} °F" if scale == "cells" else value

    def rows_of(visit):
        for hot in visit.hot:
            spot = hot.reference + hot.rise
            cells = {
                "reference": [hot.phase, degrees(spot), degrees(hot.reference), degrees(visit.air)],
                "phases": [
                    *(degrees(spot if one == hot.phase else hot.reference) for one in "ABC"),
                    degrees(visit.air),
                ],
                "rises": [hot.phase, degrees(spot), degrees(hot.rise, 0), degrees(spot - visit.air, 0)],
                "delta": [hot.phase, degrees(spot), degrees(hot.rise, 0), degrees(visit.air)],
            }[shape]
            day = visit.day + timedelta(two_days and hot.board != visit.hot[0].board)
            yield [
                f"{day:{pattern}}",
                hot.board,
                hot.location,
                *cells,
                *["°F"] * (scale == "unit column"),
                *([next(numbers)] if numbered else []),
            ]
        if not visit.hot:
            yield [f"{visit.day:{pattern}}", "MSB", clean]

    title = [["All temperatures in °F"]] * (scale == "heading")
    found = staged(store, written(draw, laid_out(draw, title, header, by_ship(visits, rows_of), russian)))
    if found is not None:
        assert {
            key: sorted(
                (
                    survey.equipment_name(one),
                    one.location,
                    one.phase,
                    round(one.spot_c),
                    round(one.reference_c),
                    round(one.ambient_c),
                )
                for one in survey.findings
            )
            for key, survey in found.items()
        } == {
            (visit.ship, visit.day): sorted(
                (*hot[:3], hot.reference + hot.rise, hot.reference, visit.air) for hot in visit.hot
            )
            for visit in visits
        }


@generated
@given(logs(), st.data())
def test_counts(store, log, visits, data):
    draw = data.draw
    russian = draw(st.booleans())
    shape = draw(st.sampled_from(["plain", "classes", "boards", "years", "months"]))
    none = draw(st.sampled_from([0, "nil", "none", "нет"]))
    joints = {ship: sum(boards.values()) for ship, boards in SHIPS.items()}

    def rows_of(visit):
        count, day = len(visit.hot), str(visit.day)
        if shape == "boards":
            return [
                [day, board, size, sum(hot.board == board for hot in visit.hot) or none]
                for board, size in SHIPS[visit.ship].items()
            ]
        if shape == "classes":
            return [[day, joints[visit.ship], count // 2, count - count // 2 or none]]
        return [
            [*([visit.day.year, f"{visit.day:%B}"] if shape == "months" else [day]), joints[visit.ship], count or none]
        ]

    if shape == "years":
        years = range(2019, 2025)
        counts = {(visit.ship, visit.day.year): len(visit.hot) or none for visit in visits}
        rows = [
            [ship, joints[ship], *(counts.get((ship, year), "") for year in years)] for ship in by_ship(visits, rows_of)
        ]
        sheets = {"Log": [*[["Defects by year"]] * draw(st.booleans()), ["Vessel", "Joints", *years], *rows]}
    else:
        header = {
            "plain": ["Date,Joints checked,Defects", "Дата,Осмотрено,Дефектов"],
            "classes": ["Date,Joints checked,Critical,Minor", "Дата,Осмотрено,Аварийных дефектов,Начальных"],
            "boards": ["Date,Switchboard,Joints checked,Defects", "Дата,Щит,Осмотрено,Дефектов"],
            "months": ["Year,Month,Joints checked,Defects", "Год,Месяц,Осмотрено,Дефектов"],
        }[shape][russian].split(",")
        sheets = laid_out(draw, [], header, by_ship(visits, rows_of), russian)
    found = staged(store, written(draw, sheets))
    exactness = {"years": 4, "months": 7}.get(shape, 10)
    if found is not None:
        assert {(ship, str(day)[:exactness]): survey.counts for (ship, day), survey in found.items()} == {
            (visit.ship, str(visit.day)[:exactness]): (joints[visit.ship], len(visit.hot)) for visit in visits
        }
