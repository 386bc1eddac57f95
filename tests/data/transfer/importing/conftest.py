from pathlib import Path
from types import SimpleNamespace

import pytest

from data.formats.questions import Answers, Unanswered
from data.transfer.importing.importer import import_files, understand
from tests.exported import export_rows

LAYOUTS = Path(__file__).parents[3] / "logs" / "layouts"
SHOWN = {
    "assets": "name kind",
    "surveys": "asset date inspected defects",
    "findings": "equipment location phase spot_c reference_c ambient_c",
    "runs": "unit hours failed",
}


@pytest.fixture
def backend():
    """How a log is read does not depend on the database."""
    return "sqlite"


def stored(store, kind, columns=None):
    def text(cell):
        return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell)

    header, rows = export_rows(store, kind)
    return [",".join(text(row[header.index(name)]) for name in (columns or SHOWN[kind]).split()) for row in rows]


@pytest.fixture
def log(store):
    """Imports text, or a sample by its name, into a registry of Sea Wren, Grey Tern and ПС Лесная."""
    setup = [LAYOUTS / "setup-assets.csv", LAYOUTS / "setup-equipment.csv"]
    import_files(store, [understand(file.name, file.read_bytes()) for file in setup])

    def through(content, **answers):
        if isinstance(content, str):
            content = content.encode() if "\n" in content else (LAYOUTS / content).read_bytes()
        try:
            outcome = import_files(store, [understand("log", content, Answers(**answers))])
        except Unanswered as error:
            return SimpleNamespace(saved=False, asked=[error.question.topic])
        remarks = outcome.remarks
        return SimpleNamespace(
            saved=outcome.saved,
            id=outcome.import_id,
            asked=[question.topic for question in remarks.questions],
            questions=remarks.questions,
            wrong=[remark.line for remark in remarks.wrong],
            said=" ".join([*outcome.questions, *map(str, remarks.warnings + remarks.wrong), *remarks.assumptions]),
            stored=lambda kind, columns=None: stored(store, kind, columns),
        )

    return through
