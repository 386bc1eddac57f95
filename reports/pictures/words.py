"""How far an inbox has got, in words."""

from collections.abc import Sequence

from data.language.messages import say, say_count
from data.records.fieldwork.picture import SurveyPicture
from data.records.fieldwork.survey import Survey
from reports import wording


def added_text(added: int, already_there: int, refused: int) -> str:
    said = [
        say_count("{count} picture added.", "{count} pictures added.", added) if added else say("Nothing was added.")
    ]
    if already_there:
        said.append(say_count("{count} was there already.", "{count} were there already.", already_there))
    if refused:
        said.append(say_count("{count} file could not be used.", "{count} files could not be used.", refused))
    return " ".join(said)


def sorting_text(pictures: Sequence[SurveyPicture]) -> str:
    boards = {picture.equipment_id for picture in pictures} - {None}
    said = [say_count("The survey has {count} picture.", "The survey has {count} pictures.", len(pictures))]
    if boards:
        said.append(say_count("{count} board has pictures.", "{count} boards have pictures.", len(boards)))
    if waiting := sum(picture.equipment_id is None for picture in pictures):
        said.append(say_count("{count} picture has no board yet.", "{count} pictures have no board yet.", waiting))
    if plain := sum(picture.max_c is None for picture in pictures):
        said.append(say_count("{count} has no temperatures.", "{count} have no temperatures.", plain))
    return " ".join(said)


def not_scanned_text(survey: Survey, pictures: Sequence[SurveyPicture]) -> str | None:
    pictured = {picture.equipment_id for picture in pictures}
    names = [board.name for board in survey.coverage if board.scanned is False and board.equipment_id in pictured]
    if not names:
        return None
    return say_count(
        "{count} board has pictures, but is marked as not scanned: {boards}.",
        "{count} boards have pictures, but are marked as not scanned: {boards}.",
        len(names),
        boards=wording.listing(names),
    )
