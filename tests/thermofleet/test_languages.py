"""Every command speaks the language that it is asked for, but to a program."""

import re
import shlex

import pytest

from data.db import schema
from tests.pseudo_language import bypassing, users_text

GREEK = re.compile("[α-ωΑ-Ω]{3}")
COMMANDS = [
    'trend "Simulated Ageing Trawler"',
    "compare PS-200 GES-12",
    "compare",
    "fire-risk Desna",
    "fire-risk Desna PS-200",
    "units",
    "plan evaluate --limit 1000 --handbook V-D --length 3750",
    "example",
    "user list",
]


@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_speaks_the_language_but_its_json_does_not(example, run, pseudo, line):
    words = shlex.split(line)
    said = run(*words, "--language", pseudo).stdout
    assert GREEK.search(said)
    assert bypassing(said, users_text(example)) == []
    assert run("--language", pseudo, *words, "--json").stdout == run(*words, "--json").stdout


def test_an_error_is_in_the_language_and_the_help_is_not(run, pseudo):
    assert GREEK.search(run("--language", pseudo, "trend", "Nobody", status=1).stderr)
    assert run("--language", pseudo, "trend", "--help").stdout == run("trend", "--help").stdout


def test_the_example_stores_no_translated_text(store, run, pseudo):
    run("example", "--language", pseudo)
    with store.read() as connection:
        rows = [row for table in schema.metadata.sorted_tables for row in connection.execute(table.select())]
    texts = [cell for row in rows for cell in row if isinstance(cell, str)]
    assert len(texts) > 1000
    assert [text for text in texts if GREEK.search(text)] == []
