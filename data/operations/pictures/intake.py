"""Taking a card's files into a survey's inbox, a few at a time, so that memory does not grow with the card."""

import hashlib
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass
from functools import partial

from sqlalchemy import Connection, func, select

from data.db import blobs, inboxes, schema
from data.db.store import Store
from data.derived.pictures.readings import measured
from data.formats.cameras.reading import read_thermogram
from data.formats.cards import CardFile
from data.formats.labels import read_labels
from data.language.errors import Invalid
from data.language.messages import say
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
        raise Invalid(say("The survey of {day} is void, so it takes no pictures.", day=survey.when))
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
    batch = _Batch([], {})
    for file in files:
        batch.files.append(_read(store, survey, file, batch.contents))
        if len(batch.files) >= _BATCH_FILES or sum(map(len, batch.contents.values())) >= _BATCH_BYTES:
            break
    return batch


def _is_listed(connection: Connection, survey: Survey, sha256: str) -> bool:
    if row := inboxes.row_of(connection, survey.id, sha256):
        return not row.removed
    return any(picture.sha256 == sha256 for picture in survey.pictures)


def _read(store: Store, survey: Survey, file: CardFile, contents: dict[str, bytes]) -> Taken:
    """Adds the file's bytes to `contents`, if they are to be stored."""
    try:
        content = file.read()
        sha256 = hashlib.sha256(content).hexdigest()
        with store.read() as connection:
            listed = sha256 in contents or _is_listed(connection, survey, sha256)
            # A bundle may have brought the survey without its pictures.
            if listed and not blobs.has_thermogram(connection, survey.asset_id, sha256):
                contents[sha256] = content
        if listed:
            return Taken(file)
        picture = _first_look(file, content, sha256)
    except Invalid as refusal:
        return Taken(file, refusal=str(refusal))
    contents[sha256] = content
    return Taken(file, picture)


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
        for taken in batch.files:
            # Another upload may have brought the same file meanwhile.
            if taken.picture and _is_listed(connection, survey, taken.picture.sha256):
                taken = Taken(taken.file)
            elif taken.picture and len(added) >= room:
                del contents[taken.picture.sha256]
                taken = Taken(taken.file, refusal=_no_room(taken.file))
            elif taken.picture:
                added.append(taken.picture)
            outcomes.append(taken)
        for sha256, content in contents.items():
            blobs.keep_thermogram(connection, survey.asset_id, content, sha256)
        inboxes.write(connection, survey.id, added)
        if survey.status != "draft":
            store.mark_changed()
    return outcomes


def _no_room(file: CardFile) -> str:
    return say(
        "{file} was not added: a survey holds at most {most} pictures.", file=file.name, most=f"{MOST_PICTURES:,}"
    )
