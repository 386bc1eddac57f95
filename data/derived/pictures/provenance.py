"""When a survey's pictures were taken, with which camera, and whether another survey has them too."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from data.records.base import LONGEST_NAME
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.survey import LONGEST_ROUND_DAYS, Survey

# A camera may keep another port's time, and a weekend may lie between a round's days.
NEAR_DAYS = 3
# A clock that was never set starts in 1970, 1980 or 2000, which west of Greenwich is still 1999.
LAST_UNSET_YEAR = 2000


@dataclass(frozen=True)
class Dating:
    """The pictures whose date is far from the survey's, and those whose camera's clock was plainly not set."""

    far: list[Picture]
    unset: list[Picture]


def dating(survey: Survey, pictures: Iterable[Picture]) -> Dating:
    last_day = survey.date.replace(month=12, day=31) if survey.year_only else survey.last_day
    leeway = timedelta(days=NEAR_DAYS)
    found = Dating([], [])
    for picture in pictures:
        if picture.taken_at and not survey.earliest_day - leeway <= picture.taken_at.date() <= last_day + leeway:
            (found.unset if picture.taken_at.year <= LAST_UNSET_YEAR else found.far).append(picture)
    return found


def days_of_round(pictures: Iterable[Picture], today: date) -> tuple[date, date] | None:
    """The first and last day of the unbroken spell in which most were taken, by clocks that can be believed."""
    days = Counter(one.taken_at.date() for one in pictures if one.taken_at and one.taken_at.year > LAST_UNSET_YEAR)
    spells: list[list[date]] = []
    for day in sorted(day for day in days if day <= today):
        if not spells or (day - spells[-1][-1]).days > NEAR_DAYS or (day - spells[-1][0]).days > LONGEST_ROUND_DAYS:
            spells.append([])
        spells[-1].append(day)
    if not spells:
        return None
    busiest = max(reversed(spells), key=lambda spell: sum(days[day] for day in spell))
    return busiest[0], busiest[-1]


def camera_of(pictures: Iterable[SurveyPicture]) -> str:
    """The one that took the most thermograms. A telephone's photos do not name the survey's camera."""
    cameras = Counter((one.camera, one.serial) for one in pictures if one.camera and one.max_c is not None)
    if not cameras:
        return ""
    [((camera, serial), _)] = cameras.most_common(1)
    return (f"{camera} ({serial})" if serial else camera)[:LONGEST_NAME]


def used_in(pictures: Sequence[Picture], others: Iterable[Survey]) -> list[tuple[Survey, list[Picture]]]:
    """Each of these surveys that holds some of the same files, with those files."""
    found = []
    for other in others:
        held = {picture.sha256 for picture in other.all_pictures}
        if same := [picture for picture in pictures if picture.sha256 in held]:
            found.append((other, same))
    return found
