"""People title their columns as our forms and route sheets do, in any language."""

import pytest

from data.formats.columns import FIELDS, PHASE_LOADS, PHASES
from data.formats.questions import Answers
from data.formats.sheets.opening import read_sheets
from data.formats.tables.finding import find_layout
from data.language.manner import LANGUAGES, speaking
from data.language.messages import say
from reports.imports.sheet import meaning_name

NEEDED = {
    "assets": ["name", "imo"],
    "equipment": ["asset", "equipment", "joints"],
    "surveys": ["asset", "date", "inspected"],
    "findings": ["asset", "date", "equipment", "location"],
    "runs": ["unit", "hours"],
}
# These mean something only beside others.
COMPANIONS = {
    **dict.fromkeys(PHASES, PHASES),
    **dict.fromkeys(PHASE_LOADS, PHASES + PHASE_LOADS),
    "day_of_month": ("month",),
}
CELLS = {
    "flag": ("yes", "no"),
    "asset_kind": ("vessel", "substation"),
    "month": ("3", "4"),
    "severity": ("Critical", "Minor"),
    "status": ("Repaired", "Open"),
    "temperature_unit": ("C", "C"),
    "ending": ("failure", "still running"),
}
# Someone else's coverage is no list of our boards, and their severity is another scheme's.
ONLY_IN_EXPORTS = {("surveys", "coverage"), ("findings", "coverage"), ("findings", "severity")}
HEADERS = [
    ("findings", "spot_c", "Spot, {unit}"),
    ("findings", "reference_c", "Like joint, {unit}"),
    ("findings", "ambient_c", "Air, {unit}"),
    ("findings", "rise_over_joint_c", "Over a like joint, {unit}"),
    ("findings", "rise_over_air_c", "Over the air, {unit}"),
    ("findings", "load_a", "Load, A"),
    ("findings", "rated_a", "Rated, A"),
    ("equipment", "rated_a", "Rated, A"),
    ("surveys", "ambient_c", "Air, {unit}"),
    ("surveys", "ambient_c", "Ambient, {unit}"),
    ("surveys", "load_percent", "Load, % of rated"),
]


def read_as(kind, field, title):
    """The field that the title is surely read as, beside the labels of the columns that such a file needs."""
    fields = list(dict.fromkeys([*NEEDED[kind], *COMPANIONS.get(field, ()), field]))
    fields += [field] * (field == "class_defects")
    columns = [
        (title if one == field else meaning_name(one), *(CELLS.get(one) or CELLS.get(FIELDS[kind][one], ("21", "17"))))
        for one in fields
    ]
    content = "\n".join(map(";".join, zip(*columns, strict=True))).encode()
    with speaking("en"):
        layout = find_layout(read_sheets(content, "log", None), "log", Answers(kind=kind))
    column = layout.columns[fields.index(field)]
    return "in doubt" if column.partial or column.doubtful or layout.questions else column.field


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_label_is_read_as_its_own_field(language):
    with speaking(language):
        titled = [(kind, field, meaning_name(field)) for kind, fields in FIELDS.items() for field in fields]
        titled += [(kind, field, say(text, unit=unit)) for kind, field, text in HEADERS for unit in ("°C", "°F")]
        misread = [
            (kind, title, found)
            for kind, field, title in titled
            if (found := read_as(kind, field, title)) != field and (found or (kind, field) not in ONLY_IN_EXPORTS)
        ]
    assert misread == []


@pytest.mark.parametrize("spot", ["Точка, °C", "В точке, °C", "В точке", "Температура"])
def test_a_point_is_a_place_unless_it_has_degrees(read, spot):
    result = read(f"Дата;Щит;Точка;{spot}\n2024;ГРЩ;Q1;66")
    assert (result.column("location"), result.column("spot_c")) == (["Q1"], [66])


def test_like_titles_of_other_things_stay_unread(read):
    assert read("Дата;Щит;Місце;Температура;Спостереження\n2024;ГРЩ;Q1;66;сліди кіптяви").fields[-1] is None
    assert read("Обладнання;З'єднань;Кол.\nГРЩ;20;2").fields[-1] is None
