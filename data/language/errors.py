"""Errors whose message is written for the user."""

from collections.abc import Iterable
from typing import Any

from data.language.messages import say


class UserError(Exception):
    """Shown as it is, with no traceback."""


class Invalid(UserError):
    """Input that breaks one rule or several."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


class NotFound(UserError):
    """Also raised for what the user may not see, so that they cannot tell the two apart."""


class Forbidden(UserError):
    pass


class DatabaseProblem(UserError):
    pass


class DatabaseDamaged(DatabaseProblem):
    """The file cannot be read as a database, so only a restore can mend it."""


class StaleSave(UserError):
    """Someone else saved the record after this user opened it."""

    def __init__(self, mine: Any, theirs: Any, saved_by: str | None = None) -> None:
        if saved_by:
            super().__init__(say("Not saved: {user} changed this after you opened it.", user=saved_by))
        else:
            super().__init__(say("Not saved: someone else changed this after you opened it."))
        self.mine = mine
        self.theirs = theirs


def refuse(problems: Iterable[str]) -> None:
    if found := tuple(problems):
        raise Invalid(*found)
