import io
import random
import struct
import zipfile
from contextlib import ExitStack

import pytest

from data.formats import cards
from data.formats.cameras.reading import LARGEST_BYTES
from data.language.errors import Invalid
from tests.data.formats.cameras.builders import fluke_zip, zipped
from tests.data.formats.cameras.mutations import memory_traced
from tests.simulated_card import breakers


def outcomes(files):
    """Each file's content, or why it cannot be had."""
    found = {}
    for file in files:
        try:
            found[file.folder, file.name] = file.read()
        except Invalid as refusal:
            found[file.folder, file.name] = str(refusal)
    return found


def unpacked(content, name="card.zip"):
    return outcomes(cards.files_in(io.BytesIO(content), name))


def test_a_folder_gives_its_files_and_those_of_its_zips_and_no_system_litter(tmp_path):
    card = tmp_path / "Card"
    for name in ("MSB/a.jpg", "MSB/Thumbs.db", ".Trashes/old.jpg", "._a.jpg", "System Volume Information/x"):
        (card / name).parent.mkdir(parents=True, exist_ok=True)
        (card / name).write_bytes(name.encode())
    (card / "ESB.zip").write_bytes(zipped({"b.jpg": b"b", "__MACOSX/._b.jpg": b"litter"}))
    (card / "gone.jpg").symlink_to(tmp_path / "nowhere")
    with ExitStack() as zips:
        found = outcomes(cards.files_at(card, zips))
    assert "cannot be read" in found.pop(("Card", "gone.jpg"))
    assert found == {("Card/MSB", "a.jpg"): b"MSB/a.jpg", ("Card/ESB", "b.jpg"): b"b"}


def test_a_fluke_file_and_a_workbook_are_not_taken_apart():
    for name, content in (("a.is2", fluke_zip(breakers())), ("log.xlsx", zipped({"[Content_Types].xml": b"<a/>"}))):
        assert unpacked(content, name) == {("", name): content}


@pytest.mark.parametrize(("folder", "encoding"), [("ГРЩ 1", "cp866"), ("ГРЩ 1", "utf-8"), ("Küche", "cp437")])
def test_names_are_read_in_the_code_page_that_windows_does_not_state(folder, encoding):
    raw = folder.encode(encoding)
    content = zipped({f"{'#' * len(raw)}/a.jpg": b"a"}).replace(b"#" * len(raw), raw)
    assert list(unpacked(content)) == [(f"card/{folder}", "a.jpg")]


def test_one_bad_member_stops_no_other():
    content = zipped({"a.jpg": b"first picture", "b.jpg": b"second", "c.zip": zipped({"d": b""})}, zipfile.ZIP_STORED)
    first, second, third = unpacked(content.replace(b"first", b"FIRST")).values()
    assert "a.jpg is damaged inside its ZIP" in first
    assert second == b"second"
    assert "a ZIP inside a ZIP" in third


def locked():
    content = bytearray(zipped({"a.jpg": b"a"}))
    content[content.rfind(b"PK\1\2") + 8] |= 1
    return bytes(content)


def with_huge_directory():
    content = bytearray(zipped({"a.jpg": b"a"}))
    struct.pack_into("<I", content, content.rfind(b"PK\5\6") + 12, 2**31)
    return bytes(content)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: zipped({"a.jpg": b"a" * 500})[:-30], "cut off or damaged"),
        (lambda: zipped({}), "no files in it"),
        (locked, "password"),
        (lambda: zipped({"a.jpg": b"a"}, zipfile.ZIP_BZIP2), "unusual way"),
        (lambda: zipped({f"{number}.csv": bytes(2**24) for number in range(3)}), "100 times its size"),
        (with_huge_directory, "more than 20,000 files"),
    ],
)
def test_a_zip_that_cannot_be_used_says_why(make, cause):
    [refusal] = unpacked(make()).values()
    assert cause in refusal


def test_a_member_that_understates_its_size_is_not_unpacked_beyond_it():
    content = bytearray(zipped({"a.csv": bytes(2 * LARGEST_BYTES)}))
    struct.pack_into("<I", content, content.rfind(b"PK\1\2") + 24, 100)
    with memory_traced() as peak:
        [refusal] = unpacked(bytes(content)).values()
        assert peak() < 2
    assert "damaged" in refusal


def test_a_mutated_zip_gives_bytes_or_a_refusal():
    whole = zipped({"MSB/a.jpg": bytes(range(256)) * 4, "ГРЩ/b.csv": b"20,21\n" * 99})
    kinds = set()
    for seed in range(1500):
        chance = random.Random(seed)
        content = bytearray(whole)
        for _ in range(chance.randint(1, 4)):
            content[chance.randrange(len(content))] = chance.choice([0, 255, chance.randrange(256)])
        for (folder, name), outcome in unpacked(bytes(content)).items():
            assert len(outcome) < 3000
            assert "\0" not in (folder + name).encode().decode()
            kinds.add(type(outcome))
    assert kinds == {bytes, str}
