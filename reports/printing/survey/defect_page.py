"""A page for one defect, to hand to whoever repairs it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from data.db.store import Store
from data.derived.episodes import Sighting
from data.derived.grading import shown_warning
from data.formats.cameras.reading import Thermogram
from data.language.degrees import degree_unit, rise
from data.language.manner import in_english
from data.language.messages import say, say_as, say_count
from data.language.notation import number
from data.records import clock
from data.records.fieldwork import diagnosis
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import shown
from reports import thermograms
from reports.fieldwork.defects import joint_name, status_text
from reports.fieldwork.findings import severity_text, tone_of
from reports.fieldwork.grades import shown_grade
from reports.pdf.document import Blanks, Block, Card, Facts, Heading, Paragraph, Photo, Plate
from reports.pictures.sheet import last_time
from reports.printing.photos import Opened, best_first, photo_of
from reports.printing.survey.contents import Contents, Entry
from reports.printing.wording import temperature_text
from reports.wording import Verdict

# Two stand beside the large one, and a row beneath.
_MOST_SMALL = 6
_LONGEST_NOTE = 250


def defect_page(store: Store, contents: Contents, entry: Entry) -> Iterator[Block]:
    if entry.number:
        title = say("Defect {number}: {joint}", number=entry.number, joint=joint_name(entry.state))
    else:
        title = say("New defect: {joint}", joint=joint_name(entry.state))
    pictures = best_first(store, contents.survey.asset_id, entry.finding.pictures)
    yield Heading(title, new_page=True)
    yield _grade(entry)
    if pictures:
        yield _plate(store, contents, entry, pictures)
    elif earlier := _picture_of_joint(store, contents, entry):
        yield Plate(earlier)
    yield Facts([list(_readings(entry)), list(_circumstances(entry, pictures[0] if pictures else None))])
    yield Facts([list(_diagnosis(entry))])
    if remarks := list(_remarks(entry, pictures)):
        yield Paragraph(" ".join(remarks), small=True)
    if entry.is_open or entry.state.awaits_verifying:
        yield _signing_off(entry)
    # They may run onto a further page, which must then say what it belongs to.
    if len(entry.finding.notes) > _LONGEST_NOTE:
        title = say("Notes on {joint}", joint=joint_name(entry.state))
        yield Card(title, entry.finding.notes.splitlines())


def _grade(entry: Entry) -> Verdict:
    """Its first words are what holds today, so that nobody acts on an order that is out of date."""
    finding, state = entry.finding, entry.state
    grade = finding.grade and shown_grade(finding.grade, finding)
    graded = (
        say("{severity}: {basis}.", severity=severity_text(finding), basis=grade.basis)
        if grade and grade.basis
        else f"{severity_text(finding)}."
    )
    status = status_text(state, clock.today())
    notes = [say("Graded by the scheme “{scheme}”.", scheme=grade.scheme)] if grade else []
    if not entry.found_now:
        notes.append(say("These readings are from {day}, before this survey.", day=entry.reading.day))
    if state.first_seen < entry.reading.day:
        notes.append(say("It was first found on {day}.", day=state.first_seen))
    as_read = say("As read on {day}: {grade}", day=entry.reading.day, grade=graded)
    if not entry.is_open:
        return Verdict(status, "neutral", (" ".join([as_read, *notes]),))
    if state.severity != in_english(severity_text(finding)):
        now = say("{severity}, by the later reading of {day}.", severity=shown(state.severity), day=state.last_seen)
        return Verdict(now, tone_of(entry.episode.deciding_reading.finding), (" ".join([as_read, *notes, status]),))
    return Verdict(f"{graded} {grade.action}" if grade else graded, tone_of(finding), (" ".join([*notes, status]),))


def _plate(store: Store, contents: Contents, entry: Entry, pictures: Sequence[Opened]) -> Plate:
    asset_id = contents.survey.asset_id
    main, *rest = pictures
    others = [photo_of(store, asset_id, one.picture, one.picture.name) for one in rest]
    if main.has_temperatures and main.thermogram and main.thermogram.has_photo:
        others.insert(0, replace(photo_of(store, asset_id, main.picture, say("Visible photo")), visible=True))
    if earlier := _earlier_picture(store, contents, entry):
        others.insert(min(1, len(others)), earlier)
    caption = _caption(main)
    if left_out := len(others[_MOST_SMALL:]):
        caption += " " + say_count(
            "{count} more picture is not shown.", "{count} more pictures are not shown.", left_out
        )
    return Plate(photo_of(store, asset_id, main.picture, caption), others[:_MOST_SMALL])


def _caption(main: Opened) -> str:
    name = main.picture.name
    if not main.has_temperatures:
        return say("{file}, as the camera stored it. The readings were typed in.", file=name)
    if main.picture.spot:
        return say("{file}, drawn from its temperatures. Each box reads its hottest pixel.", file=name)
    return say("{file}, drawn from its temperatures. No box is on record for the spot's reading.", file=name)


def _picture_of_joint(store: Store, contents: Contents, entry: Entry) -> Photo | None:
    """The last before this reading."""
    asset_id = contents.survey.asset_id
    printed = {picture.sha256 for picture in entry.finding.pictures}
    for seen in reversed(entry.episode.looks):
        pictures = [picture for picture in seen.finding.pictures if picture.sha256 not in printed]
        if seen.day <= entry.reading.day and pictures:
            [best, *_] = best_first(store, asset_id, pictures)
            return photo_of(store, asset_id, best.picture, say("This joint on {day}", day=seen.survey.shown_when))
    return None


def _earlier_picture(store: Store, contents: Contents, entry: Entry) -> Photo | None:
    """Of this joint where there is one, and else of its board."""
    if of_joint := _picture_of_joint(store, contents, entry):
        return of_joint
    asset_id = contents.survey.asset_id
    printed = {picture.sha256 for picture in entry.finding.pictures}
    board = entry.state.equipment_id
    found = last_time(contents.survey, contents.earlier, {board}).get(board)
    if found and entry.found_now and found.picture.sha256 not in printed:
        caption = say("This board on {day}. It may show another joint.", day=found.survey.shown_when)
        return photo_of(store, asset_id, replace(found.picture, spot=None, reference=None), caption)
    return None


def _load_text(finding: Finding, survey_load: float | None) -> str:
    if finding.load is not None:
        assert finding.load_a is not None and finding.rated_a is not None
        return say(
            "{load} A of {rated} A, or {share}",
            load=number(finding.load_a, "g"),
            rated=number(finding.rated_a, "g"),
            share=number(finding.load, ".0%"),
        )
    if finding.load_a is not None:
        return say("{load} A; the rating is not recorded", load=number(finding.load_a, "g"))
    if survey_load is not None:
        return say("not recorded; the survey's was {share}%", share=number(survey_load, "g"))
    return say("not recorded")


def _readings(entry: Entry) -> Iterator[tuple[str, str]]:
    finding = entry.finding
    yield say("Spot"), temperature_text(finding.spot_c)
    yield say("Like joint"), temperature_text(finding.reference_c)
    yield say("Air"), temperature_text(finding.ambient_c)
    if finding.over_reference is not None:
        yield say("Rise over a like joint"), rise(finding.over_reference, ",.1f")
    if finding.over_ambient is not None:
        yield say("Rise over the air"), rise(finding.over_ambient, ",.1f")
    survey_load = entry.reading.survey.load_percent if isinstance(entry.reading, Sighting) else None
    yield say("Load"), _load_text(finding, survey_load)
    projected = finding.grade.rise_at_full_load if finding.grade else None
    at_full_load = say("cannot be told") if projected is None else say("about {rise}", rise=rise(projected, ",.1f"))
    yield say("Rise at full load"), at_full_load


def _setting(used: str | None, stored: str | None) -> str:
    if used and stored and used != stored:
        return say("{used}, changed from the camera's {stored}", used=used, stored=stored)
    return used or stored or say("not recorded")


def _settings(picture: Picture, thermogram: Thermogram | None) -> Iterator[tuple[str, str]]:
    emissivity, reflected_c = thermogram.stored_settings if thermogram else (None, None)
    emissivities = [None if value is None else number(value, ".3g") for value in (picture.emissivity, emissivity)]
    reflected = [None if value is None else temperature_text(value) for value in (picture.reflected_c, reflected_c)]
    yield say("Emissivity"), _setting(*emissivities)
    yield say("Reflected temperature"), _setting(*reflected)


def _circumstances(entry: Entry, main: Opened | None) -> Iterator[tuple[str, str]]:
    if entry.area:
        yield say("Area"), entry.area
    camera = entry.reading.survey.camera if isinstance(entry.reading, Sighting) else ""
    if main is None:
        yield say("Picture of this reading"), say("none")
    else:
        thermogram = main.thermogram
        yield from _settings(main.picture, thermogram)
        taken_at = main.picture.taken_at or (thermogram.taken_at if thermogram else None)
        taken = say("{time}, by the camera's clock", time=taken_at) if taken_at else None
        yield say("Taken"), taken or say("not recorded")
        if thermogram and thermogram.camera:
            camera = f"{thermogram.camera} ({thermogram.serial})" if thermogram.serial else thermogram.camera
    yield say("Camera"), camera or say("not recorded")
    if main:
        yield say("File's SHA-256 begins"), main.picture.sha256[:16]


def _diagnosis(entry: Entry) -> Iterator[tuple[str, str]]:
    said = entry.episode.diagnosis
    if said.component:
        yield say("Component"), diagnosis.shown(said.component)
    yield say("Probable cause"), diagnosis.shown(said.cause) or say("not given")
    yield say("Recommended action"), diagnosis.shown(said.action) or say("not given")
    if notes := entry.finding.notes:
        yield (
            say("Notes"),
            notes if len(notes) <= _LONGEST_NOTE else say("They are long, and follow below. Read them first."),
        )
    record = entry.episode.record
    if record and (work := "; ".join(filter(None, (record.repair, record.repaired_by)))):
        yield say("Work done"), work


def _remarks(entry: Entry, pictures: Sequence[Opened]) -> Iterator[str]:
    yield from map(shown_warning, entry.finding.grade.warnings) if entry.finding.grade else ()
    if pictures and pictures[0].thermogram and pictures[0].has_temperatures:
        main = pictures[0].picture
        yield from thermograms.warnings(pictures[0].thermogram, main.emissivity, main.reflected_c)


def _signing_off(entry: Entry) -> Blanks:
    repair = (
        say_as("the work", "Repair"),
        [say("Date"), say("Work done"), say_as("of a person", "Name"), say("Signature")],
    )
    rescan = (
        say_as("the work", "Re-scan"),
        [
            say("Date"),
            say("Spot, {unit}", unit=degree_unit()),
            say("Like joint, {unit}", unit=degree_unit()),
            say("Load, A"),
            say("Signature"),
        ],
    )
    return Blanks([repair, rescan] if entry.is_open else [rescan])
