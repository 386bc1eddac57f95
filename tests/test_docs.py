"""The docs name everything that we promise to keep, and their links lead somewhere."""

import doctest
import inspect
import json
import re
import shlex
from pathlib import Path

import click
import pytest

import core
from data.formats.columns import COLUMNS
from pages.menu import PAGES
from pages.web.front.page import front_page
from pages.web.routes import ROUTES
from thermofleet.cli import cli

ROOT = Path(__file__).parents[1]
DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SOURCE = ("core", "data", "reports", "pages", "thermofleet")
JSON_RUNS = """
    example
    import {logs}/bad-rows.csv --skip-wrong --dry-run
    trend "Simulated Ageing Trawler"
    compare PS-200 GES-12
    compare
    fire-risk Desna
    fire-risk Desna PS-200
    units
    units --unit "Simulated Steady Ferry, Generator 1"
    units "Simulated generators" --by mode
    plan design --limit 1000 --target 3000 --prior 3 4000
    plan evaluate --limit 1000 --handbook V-D --length 3750
    thermogram {folder}/matrix.csv
    pictures {folder}/matrix.csv {logs}/ps200.csv --asset Desna
    report Desna -o {folder}/desna.pdf
    verify {folder}/desna.pdf
    print route "Simulated Improving Tanker" -o {folder}/route.pdf
    print work-list Desna -o {folder}/work.xlsx
    print labels "Simulated Improving Tanker" -o {folder}/labels.pdf
    backup {folder}/fleet.backup
    restore {folder}/fleet.backup --replace
    bundle export {folder}/fleet.bundle
    bundle import {folder}/fleet.bundle
    user list
"""


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def section(name, heading):
    found = re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^#|\Z)", read(name), re.M | re.S)
    assert found, f"docs/{name} has no section {heading}"
    return found[1]


def prose(text):
    return re.sub(r"```.*?```", "", text, flags=re.S)


def code_words(text):
    return {word for span in re.findall(r"`([^`]+)`", prose(text)) for word in re.findall(r"[\w-]+", span)}


def commands(command=cli, path=()):
    yield " ".join(path), command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), (*path, name))


def reference(path):
    return section("commands.md", "Conventions") + (section("commands.md", path.split()[0]) if path else "")


def keys_of(value):
    if isinstance(value, dict):
        return set(value) | keys_of(list(value.values()))
    return set().union(*map(keys_of, value)) if isinstance(value, list) else set()


def anchors(document):
    headings = re.findall(r"^#+ (.+)", prose(document.read_text(encoding="utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_command_and_option_is_in_the_reference():
    for path, command in commands():
        text = reference(path)
        assert f"`thermofleet {path}" in text
        flags = {flag for option in command.params if isinstance(option, click.Option) for flag in option.opts}
        assert not flags - code_words(text), path


def test_the_reference_has_no_option_that_is_gone():
    flags = {flag for _, command in commands() for option in command.params for flag in option.opts}
    assert not {word for word in code_words(read("commands.md")) if word.startswith("--")} - flags - {"--help"}


def test_every_json_key_is_in_the_reference(run, tmp_path):
    (tmp_path / "matrix.csv").write_text("\n".join(",".join(["20.5"] * 39 + ["45.5"]) for _ in range(30)))
    for line in JSON_RUNS.strip().splitlines():
        words = [word.format(folder=tmp_path, logs=ROOT / "tests" / "logs") for word in shlex.split(line)]
        assert not keys_of(json.loads(run(*words, "--json").stdout)) - code_words(reference(words[0])), line


@pytest.mark.parametrize("kind", COLUMNS)
def test_every_file_column_is_described(kind):
    assert not set(COLUMNS[kind]) - code_words(section("formats.md", "Every kind") + section("formats.md", kind))


def test_every_address_is_listed():
    others = (route.path for route in ROUTES if route.endpoint is not front_page)
    addresses = {*(f"/{address}" for address in PAGES), *others}
    assert not addresses - set(re.findall(r"`(/[^`]*)`", section("formats.md", "Page addresses")))


def test_every_environment_variable_is_listed():
    files = [ROOT / "app.py", *(file for folder in SOURCE for file in (ROOT / folder).rglob("*.py"))]
    used = {name for file in files for name in re.findall(r"THERMOFLEET_\w+", file.read_text(encoding="utf-8"))}
    assert "THERMOFLEET_DB" in used
    assert not used - code_words(section("deployment.md", "Environment variables"))


@pytest.mark.parametrize("name", core.__all__)
def test_every_public_name_is_listed_with_its_arguments(name):
    listed = re.search(rf"^\| `{name}\((.*?)\)`", section("commands.md", "The Python interface"), re.M)
    assert listed
    assert re.findall(r"(?:^|, )(\w+)", listed[1]) == list(inspect.signature(getattr(core, name)).parameters)


def test_the_python_example_gives_what_it_shows():
    outcome = doctest.testfile(str(ROOT / "docs" / "commands.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda document: document.name)
def test_relative_links_lead_somewhere(document):
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(document.read_text(encoding="utf-8"))):
        path, _, anchor = link.partition("#")
        target = document.parent / path if path else document
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_links_to_every_page():
    readme = DOCUMENTS[0].read_text(encoding="utf-8")
    assert [page.name for page in DOCUMENTS[1:] if f"(docs/{page.name})" not in readme] == []
