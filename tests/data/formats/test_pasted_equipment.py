import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.formats.pasted_equipment.reading import read_pasted_equipment
from data.formats.values.joint_counts import JointCount, read_joint_count
from data.formats.values.numbers import Unreadable
from data.language.errors import Invalid

TWO_AREAS = [
    ("Engine room", "MSB", "420"),
    ("Engine room", "Starters", "~120"),
    ("Bridge", "Lights", ""),
    ("Bridge", "Radio", "12"),
]


def boards(text):
    pasted = read_pasted_equipment(text)
    assert pasted.problems == []
    return [(item.get("area", ""), item["equipment"], str(item.get("joints", ""))) for item in pasted.items.values()]


@pytest.mark.parametrize(
    ("typed", "count"),
    [
        ("120", (120, False)),
        ("1 200", (1200, False)),
        ("~120", (120, True)),
        ("about 120", (120, True)),
        ("ок. 120", (120, True)),
        # 20 circuits of 3 poles, with a joint on either side of each.
        ("20x3", (120, True)),
        ("20 × 3P", (120, True)),
        ("20х3", (120, True)),
        ("120?", (120, True)),
        ("120 (est.)", (120, True)),
        ("TBD", (None, False)),
        ("", (None, False)),
        ("?", (None, False)),
        ("n/a", (None, False)),
    ],
)
def test_a_count_is_counted_estimated_or_unknown(typed, count):
    assert read_joint_count(typed) == JointCount(*count)


@pytest.mark.parametrize("typed", ["1.5", "-3", "lots", "~", "3x20", "20x0"])
def test_what_is_no_count_is_refused(typed):
    with pytest.raises(Unreadable):
        read_joint_count(typed)


@pytest.mark.parametrize(
    "text",
    [
        "Engine room\tMSB\t420\nEngine room\tStarters\t~120\nBridge\tLights\t\nBridge\tRadio\t12\n",
        'Area\tName\tJoints\r\nEngine room\tMSB\t420\r\n\tStarters\t20x3\r\nBridge\tLights\t?\r\n-"-\tRadio\t12\r\n',
        "Boards\nJoints;Board;Compartment\n420;MSB;Engine room\n~120;Starters;\n;Lights;Bridge\n12;Radio;",
        "Engine room:\nMSB; 420\nStarters; ~120\n\nBridge:\nLights\nRadio; 12",
        "Engine room\nMSB, 420\nStarters, ~120\nBridge\nLights\nRadio, 12",
        "Engine room\t\nMSB\t420\nStarters\t~120\nBridge\t\nLights\t\nRadio\t12\nTotal\t552",
        "Engine room\t\t\n1\tMSB\t420\n2\tStarters\t~120\nBridge\t\t\n1\tLights\t\n2\tRadio\t12",
        "No.\tName\tJoints\n\tEngine room\t\n1\tMSB\t420\n2\tStarters\t~120\n\tBridge\t\n3\tLights\t\n4\tRadio\t12",
        "\tEngine room\t\n1\tMSB\t420\n2\tStarters\t~120\n\tBridge\t\n3\tLights\t\n4\tRadio\t12",
        "Engine room:\nName;Joints\nMSB;420\nStarters;~120\nBridge:\nName;Joints\nLights;\nRadio;12",
    ],
)
def test_one_list_in_many_shapes(text):
    assert boards(text) == TWO_AREAS


def test_a_russian_list_with_units_circuits_and_poles():
    pasted = read_pasted_equipment("№\tПомещение\tНаименование\tФидеров\tПолюсов\tIном, А\n1\tМО\tГРЩ\t10\t3\t1,5 кА")
    item = pasted.items[2]
    assert (item["area"], item["equipment"], item["joints"], item["rated_a"]) == ("МО", "ГРЩ", (60, True), 1500)
    assert pasted.unread == ["№"]


def test_a_doubtful_line_is_a_board_until_it_is_given_a_colon():
    text = "Engine room\nMSB;420\nCargo control{}\nCCP;60"
    assert read_pasted_equipment(text.format("")).lone == [3]
    assert boards(text.format(""))[1] == ("Engine room", "Cargo control", "")
    assert boards(text.format(":")) == [("Engine room", "MSB", "420"), ("Cargo control", "CCP", "60")]


@pytest.mark.parametrize("text", ["Deck 1\nMSB;4\nGalley\nDeck 2\nESB;6", "Deck 1:\nGalley\nMSB;4\nDeck 2:\nESB;6"])
def test_a_board_named_like_a_place_is_not_lost(text):
    assert ("Deck 1", "Galley", "") in boards(text)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("MSB\t420\n\nESB\t1.5", 3, "“1.5” is not a whole number"),
        ("MSB\t420\nESB\t60\nDB\t#REF!", 3, "formula's error"),
        ("MSB,420\nESB,60\nDB,1,5", 3, "one cell too many"),
        ("Area;Name;Joints\nBridge;Radio;12\nLights;30", 3, "stands where the name should"),
        ("Board;Circuits;Poles\nMSB;20;", 2, "poles are not given"),
        ("Vessel;Board;Joints\nTest Tug;MSB;4\nTest Barge;ESB;6", 3, "second asset"),
    ],
)
def test_a_fault_names_its_line(text, line, cause):
    [(where, problem)] = read_pasted_equipment(text).problems
    assert where == line
    assert cause in problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('MSB;4\n"ESB;6\nDB;2', "Line 2: a quotation mark"),
        ("a;b;c;d;e;4", "Put a header above"),
        ("Area;Joints\nBridge;4", "no column of names"),
        ("MSB;4\n" * 2001, "Import it as a file"),
    ],
    ids=["quotation", "columns", "names", "length"],
)
def test_a_list_that_cannot_be_told_is_refused(text, cause):
    with pytest.raises(Invalid, match=cause):
        read_pasted_equipment(text)


@given(st.lists(st.lists(st.none() | st.integers(1, 999), min_size=1, max_size=4), min_size=1, max_size=4))
def test_every_board_stays_under_its_own_heading(areas):
    lines, expected = [], []
    for deck, counts in enumerate(areas):
        lines.append(f"Deck {deck}\t")
        for number, count in enumerate(counts):
            lines.append(f"DB-{deck}.{number}\t{count or ''}")
            expected.append((f"Deck {deck}", f"DB-{deck}.{number}", str(count or "")))
    assert boards("\n".join(lines)) == expected


@given(st.lists(st.sampled_from([*'\t\t\t;,:\n\n\n"~ ', "MSB", "Deck 2", "1", "2", "Area", "Name", "Joints", "Total"])))
def test_any_text_is_read_or_refused_in_words(pieces):
    try:
        pasted = read_pasted_equipment("".join(pieces))
    except Invalid:
        return
    assert not pasted.items.keys() & set(pasted.skipped)


def test_a_range_of_joints_is_an_estimate_by_its_lower_end():
    assert read_joint_count("30–40") == (30, True)
