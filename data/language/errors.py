"""Errors whose message is written for the user."""

from collections.abc import Iterable
from typing import Any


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


class StaleSave(UserError):
    """Someone else saved the record after this user opened it."""

    def __init__(self, mine: Any, theirs: Any, saved_by: str) -> None:
        super().__init__(f"Not saved: {saved_by} changed this {mine.KIND} after you opened it.")
        self.mine, self.theirs = mine, theirs


def refuse(problems: Iterable[str]) -> None:
    if found := tuple(problems):
        raise Invalid(*found)
