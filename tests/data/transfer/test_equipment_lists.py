from dataclasses import replace

import pytest

from data.formats.pasted_equipment.reading import read_pasted_equipment
from data.operations import equipment
from data.transfer.equipment_lists import grid
from data.transfer.equipment_lists.pasting import plan_paste
from reports.fieldwork.equipment import changes_table, route_summary

LIST = "Area;Name;Joints;Peer group\nEngine room;MSB;420;\n;Starters;~120;\n;Pump 1;;Pumps\nBridge;Lights;;"


class Register:
    def __init__(self, store, asset):
        self.store, self.id = store, asset.id

    @property
    def items(self):
        return equipment.of_assets(self.store, [self.id])

    def item(self, name):
        return next(item for item in self.items if item.name == name)

    def paste(self, text):
        return plan_paste(self.id, self.items, read_pasted_equipment(text))

    def edits(self, *new_rows, **by_name):
        opened, rows = grid.with_edits(self.items, [])
        return grid.edits_in(opened, [*(row | by_name.get(row["equipment"], {}) for row in rows), *new_rows])

    def plan(self, edits):
        return grid.plan_grid(self.id, self.items, edits)

    def save(self, plan):
        assert plan.problems == []
        equipment.save_many(self.store, plan.to_save)


@pytest.fixture
def register(store, tug):
    filled = Register(store, tug)
    filled.save(filled.paste(LIST))
    return filled


def test_a_board_with_no_count_is_on_the_route_and_a_machine_is_not(register):
    assert [(item.name, item.joints, item.joints_estimated, item.on_route) for item in register.items] == [
        ("MSB", 420, False, True),
        ("Starters", 120, True, True),
        ("Pump 1", None, False, False),
        ("Lights", None, False, True),
    ]
    assert route_summary(register.items) == [
        "The survey route has 3 items.",
        "420 joints are counted.",
        "120 joints are estimated (~).",
        "1 item has no joint count: its defects are followed, but stay out of R* and the rates.",
        "1 other item is off the route.",
    ]


def test_pasting_again_changes_only_the_cells_that_are_filled(register):
    assert (register.paste(LIST).changes, register.paste(LIST).unchanged) == ([], 4)
    plan = register.paste("msb;\nSTARTERS;132\nRadio;12")
    assert changes_table(plan, "Line").rows == [(2, "Starters", "Joints", "~120", "132")]
    register.save(plan)
    assert [(item.area, item.name, item.joints, item.joints_estimated) for item in register.items] == [
        ("Engine room", "MSB", 420, False),
        ("Engine room", "Starters", 132, False),
        ("Engine room", "Pump 1", None, False),
        ("Bridge", "Lights", None, False),
        ("", "Radio", 12, False),
    ]


def test_every_fault_of_a_paste_is_named_in_order(register):
    problems = register.paste("Radio;12\nDB;0\nradio;4\nESB;1.5\n;7").problems
    causes = ["Line 2: Joints is 0", "Line 3: “radio” is also on line 1", "Line 4: “1.5”", "Line 5: Name is empty"]
    assert [problem[: len(cause)] for problem, cause in zip(problems, causes, strict=True)] == causes


def test_pasting_a_retired_board_says_that_it_stays_retired(register):
    register.save(register.plan(register.edits(MSB={"retired": True})))
    assert "MSB stays retired" in register.paste("MSB;420").notes[0]


def test_the_grid_changes_adds_and_keeps_an_uncounted_board_on_the_route(register):
    new = {"equipment": "Radio", "joints": "2x3", "rated_a": "1,5", "on_route": None}
    register.save(register.plan(register.edits(new, {"equipment": ""}, MSB={"joints": ""}, Lights={"on_route": False})))
    assert [(item.name, item.joints, item.on_route) for item in register.items if item.name != "Pump 1"] == [
        ("MSB", None, True),
        ("Starters", 120, True),
        ("Lights", None, False),
        ("Radio", 12, True),
    ]
    assert register.item("Radio").rated_a == 1.5


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"joints": "many"}, "Row 2 (Starters): Joints: “many”"),
        ({"equipment": "msb"}, "Another item is named “msb”"),
        ({"equipment": " "}, "Row 2: Name is empty"),
        ({"on_route": False}, "has a joint count, which keeps it on the route"),
        ({"order": "first"}, "Order: “first”"),
    ],
)
def test_a_bad_cell_names_its_row(register, cells, cause):
    [problem] = register.plan(register.edits(Starters=cells)).problems
    assert cause in problem


@pytest.mark.parametrize(
    ("places", "route"),
    [
        ({"Lights": "1"}, ["Lights", "MSB", "Starters", "Pump 1"]),
        ({"MSB": "3"}, ["Starters", "Pump 1", "MSB", "Lights"]),
        ({"MSB": "2,5"}, ["Starters", "MSB", "Pump 1", "Lights"]),
        ({"MSB": "99", "Lights": "0"}, ["Lights", "Starters", "Pump 1", "MSB"]),
    ],
)
def test_an_item_takes_the_place_that_is_typed(register, places, route):
    register.save(register.plan(register.edits(**{name: {"order": place} for name, place in places.items()})))
    assert [item.name for item in register.items] == route


@pytest.mark.parametrize(("keep_mine", "joints"), [(True, 400), (False, 444)])
def test_only_a_cell_that_both_changed_is_a_clash(register, keep_mine, joints):
    mine = register.edits(MSB={"joints": "400", "area": "ECR"})
    equipment.save_many(register.store, [replace(register.item("MSB"), joints=444, type="Switchboard")])
    assert [(one.column, one.mine, one.theirs) for one in grid.clashes(register.items, mine)] == [
        ("joints", "400", "444")
    ]
    settled = grid.settled(register.items, mine, keep_mine=keep_mine)
    edits = grid.edits_in(*grid.with_edits(register.items, settled))
    assert grid.clashes(register.items, edits) == []
    register.save(register.plan(edits))
    saved = register.item("MSB")
    assert (saved.joints, saved.area, saved.type) == (joints, "ECR", "Switchboard")
