"""Working on the pictures of a draft or an amendment.

`working` is the survey as the user now has it. What changes boards returns its route, for the caller to keep.
"""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from sqlalchemy import select

from data.db import inboxes, rows, schema
from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.pictures.sorting import on_board, self_sorted, with_marks
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.operations import surveys, thermograms
from data.records.access import Right
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.picture import InboxPicture, Picture, SurveyPicture
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches

Route = tuple[Coverage, ...]


def listed(store: Store, survey_id: str) -> list[InboxPicture]:
    """In the order in which they were taken."""
    store.require(Right.RECORD)
    with store.read() as connection:
        return inboxes.load(connection, surveys.get(store, survey_id))


def drafts_with_pictures(store: Store, asset_id: str) -> set[str]:
    store.require(Right.RECORD, asset_id)
    table = schema.surveys
    filled = select(schema.inbox).where(schema.inbox.c.survey_id == table.c.id).exists()
    with store.read() as connection:
        return set(connection.scalars(select(table.c.id).filter_by(asset_id=asset_id, status="draft").where(filled)))


def _change(store: Store, working: Survey, change: Callable[[list[InboxPicture]], Sequence[InboxPicture]]) -> Route:
    store.require(Right.RECORD, working.asset_id)
    with store.write() as connection:
        before = listed(store, working.id)
        route, after = with_marks(working, before, change(before))
        was = {picture.sha256: picture for picture in before}
        inboxes.write(connection, working.id, [picture for picture in after if picture != was[picture.sha256]])
    return route


@cached
def used_before(store: Store, asset_id: str, survey_id: str) -> frozenset[str]:
    """The files that the asset's other final surveys hold. Left on the card, they say nothing of this survey."""
    store.require(Right.RECORD, asset_id)
    others = [one for one in surveys.of_assets(store, [asset_id]) if one.status == "final" and one.id != survey_id]
    return frozenset(picture.sha256 for other in others for picture in other.all_pictures)


def _sorted(store: Store, working: Survey, pictures: Sequence[InboxPicture]) -> list[InboxPicture]:
    boards = {board.equipment_id for board in working.coverage}
    labelled = {}
    if any(picture.labels for picture in pictures):
        from data.formats.labels import label_id  # slow to import

        with store.read() as connection:
            known_as = inboxes.aliases_of(connection, working.asset_id) | {board: board for board in boards}
        labelled = {label_id(other): board for other, board in known_as.items() if board in boards}
    found_on = {picture.sha256: finding.equipment_id for finding in working.findings for picture in finding.pictures}

    def settled(picture: InboxPicture) -> InboxPicture:
        if picture.sha256 in found_on:
            return on_board(picture, found_on[picture.sha256], "hand")
        # A board can leave the route while its pictures wait.
        if picture.equipment_id and picture.equipment_id not in boards:
            return on_board(picture, None, None)
        return picture

    return self_sorted(
        list(map(settled, pictures)), working.coverage, labelled, used_before(store, working.asset_id, working.id)
    )


def needs_sorting(store: Store, working: Survey, pictures: Sequence[InboxPicture]) -> bool:
    store.require(Right.RECORD, working.asset_id)
    return _sorted(store, working, pictures) != list(pictures)


def sort(store: Store, working: Survey) -> Route:
    """Give pictures the board that their finding, their folder or a label names."""
    return _change(store, working, lambda pictures: _sorted(store, working, pictures))


def _refuse_to_part_from_findings(working: Survey, hashes: Collection[str], equipment_id: str | None) -> None:
    refuse(
        say(
            "{picture} stays where it is: it shows the finding at {board}, {joint}. Change that finding first.",
            picture=picture.name,
            board=working.equipment_name(finding),
            joint=finding.place,
        )
        for finding in working.findings
        for picture in finding.pictures
        if picture.sha256 in hashes and finding.equipment_id != equipment_id
    )


def assign(store: Store, working: Survey, hashes: Collection[str], equipment_id: str | None) -> Route:
    """None takes them off their boards."""

    def assigned(pictures: list[InboxPicture]) -> list[InboxPicture]:
        if equipment_id and all(board.equipment_id != equipment_id for board in working.coverage):
            raise Invalid(say("That board is not on this survey's route."))
        _refuse_to_part_from_findings(working, hashes, equipment_id)
        return [
            on_board(picture, equipment_id, "hand") if picture.sha256 in hashes else picture for picture in pictures
        ]

    return _change(store, working, assigned)


def _one_of(pictures: Sequence[InboxPicture], sha256: str) -> InboxPicture:
    for picture in pictures:
        if picture.sha256 == sha256:
            return picture
    raise NotFound(not_found("picture"))


def keep_for_next_time(store: Store, working: Survey, sha256: str, wanted: bool) -> None:
    """A board has one reference picture at most."""

    def chosen(pictures: list[InboxPicture]) -> list[InboxPicture]:
        board = _one_of(pictures, sha256).equipment_id
        if board is None:
            raise Invalid(say("Choose this picture's board first."))
        return [
            replace(one, for_next_time=wanted and one.sha256 == sha256) if one.equipment_id == board else one
            for one in pictures
        ]

    _change(store, working, chosen)


def rule_out(store: Store, working: Survey, sha256: str, not_a_joint: bool) -> None:
    """Say that what is hot in a picture is no joint, or take that back."""
    _change(
        store,
        working,
        lambda held: [replace(one, not_a_joint=not_a_joint) if one.sha256 == sha256 else one for one in held],
    )


def mark(store: Store, working: Survey, marked: Picture) -> None:
    """Keep a picture's boxes and settings, with what they read."""
    store.require(Right.RECORD, working.asset_id)
    read = thermograms.measure(store, working.asset_id, marked)
    kept = ("emissivity", "reflected_c", "unit", "spot", "reference", "max_c", "background_c", "spot_c", "reference_c")
    changes = {name: getattr(read, name) for name in kept}
    _change(
        store, working, lambda held: [replace(one, **changes) if one.sha256 == read.sha256 else one for one in held]
    )


def take_marks_of(store: Store, working: Survey, finding: Finding) -> None:
    """A finding's boxes may have been changed away from the inbox, which must not go on showing the old ones."""
    held = {picture.sha256: picture.cast(Picture) for picture in listed(store, working.id)}
    for picture in finding.pictures:
        if picture.spot and held.get(picture.sha256, picture) != picture:
            with suppress(NotFound):  # A bundle may have left the file out.
                mark(store, working, picture)


def remove(store: Store, working: Survey, hashes: Collection[str]) -> Route:
    """Their files are deleted, unless something else refers to them."""
    store.require(Right.RECORD, working.asset_id)
    _refuse_to_part_from_findings(working, hashes, None)
    with store.write() as connection:
        stored = surveys.get(store, working.id)
        route = _change(store, working, lambda pictures: [one for one in pictures if one.sha256 not in hashes])
        inboxes.erase(connection, stored.id, hashes)
        hidden = [replace(one.cast(InboxPicture), removed=True) for one in stored.pictures if one.sha256 in hashes]
        inboxes.write(connection, stored.id, hidden)
        inboxes.forget_unused(connection, stored.asset_id, hashes)
    return route


def on_other_assets(store: Store, asset_id: str, hashes: Collection[str]) -> set[str]:
    """Those of these files that a final survey of another asset holds. Which asset is not told: it may be hidden."""
    store.require(Right.RECORD, asset_id)
    links, table = schema.thermograms, schema.surveys
    with store.read() as connection:
        owners = {
            owner
            for some in batches(hashes)
            for owner in connection.scalars(select(links.c.asset_id).where(links.c.sha256.in_(some)).distinct())
        }
        used: set[str] = set()
        for owner in owners - {asset_id}:
            finals = rows.fetch(connection, select(table).filter_by(asset_id=owner, status="final"), Survey)
            used.update(picture.sha256 for survey in finals for picture in survey.all_pictures)
    return used.intersection(hashes)


def finish(store: Store, working: Survey, dropped: Collection[str], reason: str = "") -> Survey:
    """Make a draft final, or save an amendment for its `reason`, with all of the inbox that is not dropped."""
    store.require(Right.RECORD, working.asset_id)
    with store.write() as connection:
        stored = surveys.get(store, working.id)
        shown = {picture.sha256 for finding in working.findings for picture in finding.pictures}
        placed = _sorted(store, working, listed(store, stored.id))
        kept = [one for one in placed if one.sha256 not in dropped or one.sha256 in shown]
        earlier = {picture.sha256 for picture in stored.pictures}
        elsewhere = on_other_assets(store, stored.asset_id, {picture.sha256 for picture in kept} - earlier)
        pictures = tuple(
            replace(one.cast(SurveyPicture), on_another_asset=one.on_another_asset or one.sha256 in elsewhere)
            for one in kept
        )
        finished = replace(working, status="final", pictures=pictures)
        saved = surveys.save(store, finished) if stored.status == "draft" else surveys.amend(store, finished, reason)
        inboxes.forget_unused(connection, stored.asset_id, set(inboxes.empty(connection, stored.id)) & set(dropped))
    return saved


def discard(store: Store, survey_id: str) -> None:
    """With the draft or the amendment that it belonged to."""
    store.require(Right.RECORD)
    with store.write() as connection:
        asset_id = surveys.get(store, survey_id).asset_id
        inboxes.forget_unused(connection, asset_id, inboxes.empty(connection, survey_id))
