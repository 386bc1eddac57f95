"""Taking a card's files into a survey's inbox, a few at a time, so that memory does not grow with the card."""

import hashlib
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass
from functools import partial

from sqlalchemy import func, select

from data.db import blobs, inboxes, schema
from data.db.store import Store
from data.derived.pictures.readings import measured
from data.formats.cameras.reading import read_thermogram
from data.formats.cards import CardFile
from data.formats.labels import read_labels
from data.language.errors import Invalid
from data.language.manner import joined
from data.language.messages import say, say_count
from data.operations import surveys
from data.records.access import Right
from data.records.base import LONGEST_NAME
from data.records.fieldwork.picture import InboxPicture
from data.records.fieldwork.survey import Survey

MOST_PICTURES = 10_000
_BATCH_FILES = 20
_BATCH_BYTES = 8 * 2**20
_LABEL_PIXELS = 1280


@dataclass(frozen=True)
class Taken:
    """What became of one file. With neither a `picture` nor a `refusal`, it was in the inbox already."""

    file: CardFile
    picture: InboxPicture | None = None
    refusal: str | None = None


@dataclass(frozen=True)
class _Batch:
    files: list[Taken]
    contents: dict[str, bytes]


def take_in(store: Store, survey_id: str, files: Iterable[CardFile]) -> Iterator[Taken]:
    """Each file is reported once it is stored. They are not yet sorted."""
    store.require(Right.RECORD)
    survey = surveys.get(store, survey_id)
    if survey.status == "void":
        raise Invalid(say("The survey of {day} is void, so it takes no pictures.", day=survey.shown_when))
    return _batches_stored(store, survey, files)


def _batches_stored(store: Store, survey: Survey, files: Iterable[CardFile]) -> Iterator[Taken]:
    """The next batch is read while the disk takes this one."""
    read_batch = partial(_read_batch, store.database.acting_as(store.actor), survey, iter(files))
    with ThreadPoolExecutor(1) as reader:
        coming = reader.submit(copy_context().run, read_batch)
        while (batch := coming.result()).files:
            coming = reader.submit(copy_context().run, read_batch)
            yield from _store(store, survey, batch)


def _read_batch(store: Store, survey: Survey, files: Iterator[CardFile]) -> _Batch:
    read = _next_files(files)
    hashes = [one[0] for _, one in read if not isinstance(one, str)]
    with store.read() as connection:
        listed = inboxes.listed_among(connection, survey, hashes)
        # A bundle may have brought the survey without its pictures.
        lacking = {sha256 for sha256 in listed if not blobs.has_thermogram(connection, survey.asset_id, sha256)}
    batch = _Batch([], {})
    for file, outcome in read:
        if isinstance(outcome, str):
            batch.files.append(Taken(file, refusal=outcome))
            continue
        sha256, content = outcome
        taken = Taken(file) if sha256 in listed or sha256 in batch.contents else _looked_at(file, content, sha256)
        if taken.picture or sha256 in lacking:
            batch.contents[sha256] = content
        batch.files.append(taken)
    return batch


def _next_files(files: Iterator[CardFile]) -> list[tuple[CardFile, tuple[str, bytes] | str]]:
    """Each with its hash and its bytes, or with why it cannot be had."""
    read: list[tuple[CardFile, tuple[str, bytes] | str]] = []
    size = 0
    for file in files:
        try:
            content = file.read()
        except Invalid as refusal:
            read.append((file, joined("\n", refusal.problems)))
        else:
            read.append((file, (hashlib.sha256(content).hexdigest(), content)))
            size += len(content)
        if len(read) >= _BATCH_FILES or size >= _BATCH_BYTES:
            break
    return read


def _looked_at(file: CardFile, content: bytes, sha256: str) -> Taken:
    try:
        return Taken(file, _first_look(file, content, sha256))
    except Invalid as refusal:
        return Taken(file, refusal=joined("\n", refusal.problems))


def _first_look(file: CardFile, content: bytes, sha256: str) -> InboxPicture:
    thermogram = read_thermogram(content, file.name)
    photo = thermogram.photo(_LABEL_PIXELS)
    picture = InboxPicture(
        sha256,
        file.name[-LONGEST_NAME:],
        taken_at=thermogram.taken_at,
        camera=thermogram.camera,
        serial=thermogram.serial,
        folder=file.folder[-5 * LONGEST_NAME :],
        labels=tuple(read_labels(photo)) if photo else (),
    )
    return measured(picture, thermogram)


def _store(store: Store, survey: Survey, batch: _Batch) -> list[Taken]:
    contents = batch.contents
    if not contents:
        return batch.files
    outcomes = []
    with store.write() as connection:
        if surveys.get(store, survey.id).status != survey.status:
            raise Invalid(say("The survey was finished while pictures were arriving. Amend it to add the rest."))
        held = connection.execute(select(func.count()).where(schema.inbox.c.survey_id == survey.id)).scalar_one()
        room = MOST_PICTURES - held - len(survey.pictures)
        added: list[InboxPicture] = []
        # Another upload may have brought the same file meanwhile.
        listed = inboxes.listed_among(connection, survey, contents)
        for taken in batch.files:
            if taken.picture and taken.picture.sha256 in listed:
                taken = Taken(taken.file)
            elif taken.picture and len(added) >= room:
                del contents[taken.picture.sha256]
                taken = Taken(taken.file, refusal=_no_room(taken.file))
            elif taken.picture:
                added.append(taken.picture)
            outcomes.append(taken)
        blobs.keep_thermograms(connection, survey.asset_id, contents)
        inboxes.write(connection, survey.id, added)
        if survey.status != "draft":
            store.mark_changed()
    return outcomes


def _no_room(file: CardFile) -> str:
    return say_count(
        "{file} was not added: a survey holds at most {count} picture.",
        "{file} was not added: a survey holds at most {count} pictures.",
        MOST_PICTURES,
        file=file.name,
    )
