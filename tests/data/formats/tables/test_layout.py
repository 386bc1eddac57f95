import pytest

from data.formats.columns import COLUMNS


@pytest.mark.parametrize("kind", COLUMNS)
@pytest.mark.parametrize("respell", [str, str.upper, lambda name: name.replace("_", " ").title()])
def test_our_own_headers(read, kind, respell):
    result = read(",".join(map(respell, COLUMNS[kind])))
    assert (result.kind, result.fields, result.problems) == (kind, list(COLUMNS[kind]), "")


@pytest.mark.parametrize(
    ("header", "kind", "fields"),
    [
        (
            "Vessel name;Date of survey;No. of joints inspected;Number of defects;New",
            "surveys",
            "asset date inspected defects new_defects",
        ),
        ("ДЕФЕКТОВ, шт.;Кол-во соединений;Дата обследования;Объект", "surveys", "defects inspected date asset"),
        (
            "№ з/п;Назва судна;Дата огляду;Оглянуто з’єднань;Кількість дефектів;Нових дефектів",
            "surveys",
            "- asset date inspected defects new_defects",
        ),
        ("Підстанція;Рік;Виявлено дефектів;Період, міс.;Примітки", "surveys", "asset date defects period_months notes"),
        (
            "Ship;Year;Date;Next survey date;Defects repaired;Defects;Defects, %",
            "surveys",
            "asset - date - - defects -",
        ),
        ("shipName;surveyDate;jointsInspected;defectsFound", "surveys", "asset date inspected defects"),
        ("Судно / Vessel;Дата / Date;Дефекты / Defects", "surveys", "asset date defects"),
        (
            "Ship;Date;Total joints;Joints inspected;Defects;Defects on deck",
            "surveys",
            "asset date - inspected defects -",
        ),
        (
            "Date;Defects;Temperature of air (deg F);Load (%);Load (kW)",
            "surveys",
            "date defects ambient_c load_percent -",
        ),
        (
            "Name;IMO No.;Ship type;Owner;Year built;Flag;Ship length",
            "assets",
            "name imo type operator commissioned - -",
        ),
        ("Наименование;Номер ИМО;Напряжение, кВ;Год ввода в эксплуатацию", "assets", "name imo voltage commissioned"),
        ("Vessel;Joints", "assets", "name joints"),
        (
            "Судно;Оборудование;Число контактных соединений;Номинальный ток, А",
            "equipment",
            "asset equipment joints rated_a",
        ),
        ("Vessel;Name;Joints", "equipment", "asset equipment joints"),
        (
            "Дата;Обладнання;Місце;Фаза;Температура, °С;Т повітря;Струм, А",
            "findings",
            "date equipment location phase spot_c ambient_c load_a",
        ),
        ("aircraft;seq;hours", "runs", "unit - hours"),
        ("Генератор;Наработка, ч;Отказ", "runs", "unit hours failed"),
        ("Generator;Date;Hour meter", "runs", "unit date meter"),
    ],
)
def test_usual_wordings(read, header, kind, fields):
    result = read(header)
    assert (result.kind, " ".join(field or "-" for field in result.fields), result.problems) == (kind, fields, "")


@pytest.mark.parametrize(
    "header",
    [
        "Survey log of the vessel\nDate: 1 May 2024\n\nShip,Date,Defects,New defects",
        "Vessel,Test Tug,,\nShip,Date,Defects,New defects",
        "Ship,Date,Defects,\n,,total,new",
        ",,Defects,\nShip,Date,All,New",
        "Ship,Survey,Results,\n,date,Defects,New defects",
        "Ship,Date,Defects,New defects\n,,pcs,pcs",
        "Ship,Date,Defects,New defects\n1,2,3,4",
        'Ship,"Survey\ndate",Defects,"New\ndefects"',
    ],
)
def test_titles_and_tall_headers(read, header):
    result = read(f"{header}\nTest Tug,2024,3,1\n")
    assert (result.records, result.wrong) == (
        [{"asset": "Test Tug", "date": "2024", "defects": 3, "new_defects": 1}],
        [],
    )


@pytest.mark.parametrize(
    "header",
    [
        "Date;Equipment;Location;Temperature, °F;;\n;;;Spot;Reference;Ambient",
        "Date;Equipment;Location;Spot;Reference;Ambient\n;;;°F;°F;°F",
        "Date;Equipment;Location;Spot temp F;Reference [degF];Ambient_F",
    ],
)
def test_units_in_headers(read, header):
    (record,) = read(f"{header}\n2024;MSB;Q1;212;122;32").records
    assert (record["spot_c"], record["reference_c"], record["ambient_c"]) == (100, 50, 0)


def test_a_first_record_of_words_is_not_a_header(read):
    assert read("Vessels\nName,Kind,Notes\nShip,vessel,New\nTest Tug,,").column("name") == ["Ship", "Test Tug"]


def test_two_columns_that_could_be_one_field(read):
    text = "Date,Defects,Faults\n2024,1,2"
    [question] = read(text).questions
    assert str(question).endswith(
        "“Defects” (column 2) and “Faults” (column 3) could each be defects. "
        "Answer with one of: --map 2=defects, --map 3=defects."
    )
    for mapping in ({"faults": "defects"}, {"3": "defects"}, {"Defects": "ignore"}):
        assert read(text, mapping=mapping).column("defects") == [2]
    assert read("Date,Defects,Faults\n2024,,2").column("defects") == [2]


def test_unknown_titles_are_asked_about_and_can_be_mapped(read):
    text = "Ship,Date,Bad ones\nTest Tug,2024,7"
    assert "needs a column for defects" in read(text).problems
    assert read(text, mapping={"Bad ones": "defects"}).column("defects") == [7]
    assert read("Log\nWann,Wieviel\n2024,7", mapping={"1": "date", "2": "defects"}).column("defects") == [7]


@pytest.mark.parametrize(
    ("mapping", "problem"),
    [
        ({"Nope": "defects"}, "no column “Nope”"),
        ({"9": "defects"}, "no column “9”"),
        ({"Date": "colour"}, "“colour” is not a field"),
        ({"1": "date", "2": "date"}, "both mapped to date"),
    ],
)
def test_a_faulty_mapping(read, mapping, problem):
    assert problem in read("Date,Defects\n2024,1", mapping=mapping).problems


def test_a_partial_match_is_announced_and_a_doubtful_one_asked_about(read):
    assert "--map 2=defects" in str(read("Date,Defects on deck\n2024,1").questions[0])
    result = read("Date,Defects seen on board\n2024,1")
    assert result.column("defects") == [1]
    assert "read as defects" in str(result.warnings[0])


def test_kind_and_type_are_told_apart_by_their_cells(read):
    assert read("Name,Kind\nA,Tug\nB,Reefer").column("type") == ["Tug", "Reefer"]
    assert read("Name,Type\nA,Vessel\nB,Подстанция").column("kind") == ["vessel", "substation"]
    assert read("Ship,Kind,Date,Defects\nA,Annual,2024,1").records == [{"asset": "A", "date": "2024", "defects": 1}]


def test_a_register_number_is_the_code_only_if_it_never_repeats(read):
    assert read("Name,Reg. No.\nA,1\nA,2").column("code") == ["1", "2"]
    assert read("Name,Reg. No.\nA,1\nB,1").column("code") == [None, None]
