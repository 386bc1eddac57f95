"""What a file means, and what is stored of it, depend on neither the user's language nor their degrees."""

import re

import pytest
from sqlalchemy import select

from data.db import schema
from data.formats.columns import COLUMNS, FIELDS, WORK_LIST
from data.formats.questions import Answers
from data.formats.sheets.opening import read_sheets
from data.formats.values.cells import as_text
from data.language.errors import Invalid
from data.language.manner import in_english, speaking
from data.language.messages import say
from data.operations import assets, surveys
from data.operations.imports import ledger
from data.operations.imports.taking_back import take_back
from data.records.asset import UNIT_HOLDER
from data.transfer.importing.importer import import_files, understand
from reports.imports import outcome as report
from reports.imports import past
from reports.imports.remarks import summed_up
from reports.imports.sheet import meaning_name
from reports.printing.work_list.spreadsheet import work_list_xlsx
from tests.data.transfer.importing.conftest import LAYOUTS
from tests.exported import export_rows
from tests.pseudo_language import bypassing

SETUP = [LAYOUTS / "setup-assets.csv", LAYOUTS / "setup-equipment.csv"]
LOGS = [
    *(LAYOUTS.parent / name for name in ("ambiguous-dates.csv", "bad-rows.csv", "journal.xlsx")),
    *sorted(LAYOUTS.glob("[frs]-*")),
]
FINDINGS = "Vessel,Date,Equipment,Location,{}\nSea Wren,2025-03-14,MSB,Q1,{}\n"


class Undone(Exception):
    pass


@pytest.fixture(autouse=True)
def registry(store):
    import_files(store, [understand(file.name, file.read_bytes()) for file in SETUP])


def imported(store, content, **answers):
    return import_files(store, [understand("1", content.encode(), Answers(**answers))])


def tried(store, file):
    """The outcome and the records that an import gives, which is then undone."""
    with pytest.raises(Undone) as undone, store.write():
        outcome = import_files(store, [understand("1", file.read_bytes())], skip_wrong=True)
        records = [export_rows(store, kind) for kind in COLUMNS]
        grades = [one.grade for survey in outcome.additions.surveys.values() for one in survey.findings]
        raise Undone(outcome, (records, grades))
    return undone.value.args


def remarks_of(outcome):
    found = outcome.remarks
    return [*found.wrong, *found.warnings, *found.skipped, *found.present, *found.questions]


def own_words(*files):
    sheets = [sheet for file in files for sheet in read_sheets(file.read_bytes(), file.name)]
    cells = [as_text(cell) for sheet in sheets for _, cells in sheet.rows for cell in cells]
    return set(re.findall(r"[A-Za-z]+", " ".join([*cells, *(sheet.name for sheet in sheets)])))


def left_in_english(text, files):
    """Other than quotations, the files' own words, flags and the names of columns."""
    text = re.sub(r"“[^”]*”|«[^»]*»|--map \S+", "", text)
    return bypassing(
        text, [UNIT_HOLDER, *own_words(*files), *(field for fields in FIELDS.values() for field in fields)]
    )


@pytest.mark.parametrize("file", LOGS, ids=lambda file: file.name)
def test_a_log_means_the_same_in_any_language_and_is_told_of_in_it(store, pseudo, file):
    english, stored = tried(store, file)
    with speaking(pseudo, fahrenheit=True):
        outcome, stored_abroad = tried(store, file)
        verdict = report.verdict(outcome)
        table = report.additions_table(outcome, {one.id: "" for one in assets.directory(store).by_id.values()})
        said = [verdict.text, *verdict.notes, *outcome.problems, *(one.placed() for one in remarks_of(outcome))]
        said += [cell for row in table.texts() for cell in row]
    assert stored_abroad == stored
    assert [(one.line, in_english(one.column)) for one in remarks_of(outcome)] == [
        (one.line, one.column) for one in remarks_of(english)
    ]
    assert left_in_english("\n".join(said), [file, *SETUP]) == []


@pytest.mark.parametrize("fahrenheit", [False, True])
@pytest.mark.parametrize(
    ("title", "cell", "refusal"),
    [
        ("Spot °C", "4000", "is 4000 °C, but must be from -90 to 3,000 °C."),
        ("Spot °F", "6000", "is 6000 °F, but must be from -130 to 5,432 °F."),
        ("Spot", "6000 °F", "is 6000 °F, but must be from -130 to 5,432 °F."),
    ],
)
def test_a_refusal_is_in_the_files_degrees_whatever_the_users(store, fahrenheit, title, cell, refusal):
    with speaking("en", fahrenheit):
        [wrong] = imported(store, FINDINGS.format(title, cell), as_written=True).remarks.wrong
    assert (wrong.column, wrong.message) == (title, f"Spot temperature {refusal}")


def test_the_preview_is_in_the_users_degrees(store):
    with speaking("en", fahrenheit=True):
        outcome = imported(store, FINDINGS.format("Spot °C,Reference °C", "60,40"))
        [asset_id] = {survey.asset_id for survey in outcome.additions.surveys.values()}
        details = report.additions_table(outcome, {asset_id: ""}).texts()[-1][-1]
    assert details.endswith("spot 140 °F, 36 °F over a like joint")


def test_notes_reasons_and_the_work_list_stay_english(store, pseudo):
    with speaking(pseudo):
        imported(store, FINDINGS.format("Spot °C,Reference °C,Cause", "60,40,loose connection"))
        header, [defect] = export_rows(store, WORK_LIST)
        outcome = imported(store, "Vessel,Date,Inspected,Defects\nGrey Tern,March 2024,500,2\n")
        take_back(store, outcome.import_id, "1")
    [survey] = outcome.additions.surveys
    assert surveys.get(store, survey).notes == "Only the month of this survey is known."
    assert defect[header.index("cause")] == "Loose connection"
    with store.read() as connection:
        reasons = set(connection.scalars(select(schema.revisions.c.reason)))
    assert {"Imported from 1", "Import taken back: 1"} <= reasons


def test_like_problems_are_summed_up_though_their_numbers_are_spaced(store, pseudo):
    rows = "".join(f"Sea Wren,{2010 + power},5,{10**power}\n" for power in range(1, 8))
    with speaking(pseudo):
        wrong = imported(store, f"Vessel,Year,Inspected,Defects\n{rows}", as_written=True).remarks.wrong
        [summed] = summed_up(wrong)
    assert summed.column == "Defects"
    assert in_english(summed.message).endswith("6 more are like it: lines 3, 4, 5, 6, 7 and 1 more.")


@pytest.mark.parametrize("content", [b"", b"%PDF", b"<html>", b'1,2\n"3', b"PK\3\4", b"1,2\n3\x004,5\n"])
def test_a_file_that_is_no_table_is_refused_in_the_users_language(pseudo, content):
    with speaking(pseudo), pytest.raises(Invalid) as refusal:
        understand("1", content)
    assert bypassing(str(refusal.value)) == []


def test_a_contradicted_reading_is_quoted_in_the_files_degrees(store):
    imported(store, FINDINGS.format("Spot °C,Reference °C", "60,40"))
    [wrong] = imported(store, FINDINGS.format("Spot °F,Reference °F", "149,104")).remarks.wrong
    assert wrong.message.startswith("“149 °F” contradicts the finding at Q1 of 2025-03-14, which has “140 °F”.")


def test_the_meanings_of_columns_and_past_imports_are_translated(store, pseudo):
    with speaking(pseudo):
        meanings = [meaning_name(field) for fields in FIELDS.values() for field in fields]
        [(_, *listed)] = past.table(ledger.past(store)).texts()
    assert bypassing("\n".join([*meanings, *listed]), [file.name for file in SETUP]) == []


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_a_log_written_in_the_forms_own_words_is_read_by_anyone(store, language):
    with speaking(language):
        titles = [say("Spot temperature"), say("Reference temperature"), say("Probable cause")]
        cause = say("Bad crimp").upper()
    outcome = imported(store, FINDINGS.format(",".join(titles), f"66,36,{cause}"))
    [[finding]] = [survey.findings for survey in outcome.additions.surveys.values()]
    assert (finding.spot_c, finding.reference_c, finding.diagnosis.cause) == (66, 36, "Bad crimp")


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_our_own_work_list_is_refused_as_one(store, language):
    imported(store, FINDINGS.format("Spot °C,Reference °C", "90,40"))
    with speaking(language):
        workbook = work_list_xlsx(store, None)
    with pytest.raises(Invalid, match="is a work list"):
        understand("1", workbook)


@pytest.mark.parametrize("title", ["Навантаження, %", "Load, % of rated", "Ток, % ном."])
def test_a_findings_load_in_percent_is_said_to_be_unread(store, title):
    outcome = imported(store, FINDINGS.format(f'Spot °C,Reference °C,"{title}"', "90,40,60"))
    assert any(note.startswith(f"The column “{title}” is not read") for note in report.verdict(outcome).notes)


def test_a_repaired_finding_is_not_said_to_await_repair(store):
    rows = "90,40,2025-03-15\nSea Wren,2025-03-14,MSB,Q2,90,40,"
    notes = report.verdict(imported(store, FINDINGS.format("Spot °C,Reference °C,Repaired on", rows))).notes
    assert notes[0] == "1 finding is graded for repair at once, and its row has no repair date."
