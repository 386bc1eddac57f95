"""The database's complaints in the user's words. They are told apart by code, since a server may speak any language."""

import sqlite3

from sqlalchemy.exc import DBAPIError, OperationalError

from data.language.errors import DatabaseDamaged, DatabaseProblem
from data.language.messages import for_later, say

_LOCKED = for_later(
    "The database {name} is locked by another program, or by a colleague's large import. "
    "Nothing was saved. Wait for it to finish, then try again."
)
_READ_ONLY = for_later("The database {name} is read-only. Allow writing to it and to its folder.")
_FOREIGN = for_later("The database {name} is not a Thermofleet database. Choose another file with --db.")
_DAMAGED = for_later("The database {name} is damaged. Restore it from a backup.")
_FULL = for_later("The database {name} cannot grow, because the disk is full. Free some space, then try again.")
_UNWRITTEN = for_later("The database {name} could not be written. The disk may be full or failing.")
_UNOPENED = for_later(
    "The database {name} cannot be opened. Check that it is a file, and that you may write to it and to its folder."
)
_BROKE_OFF = for_later("The database {name} broke off the connection, as its server does when it restarts. Try again.")
_UNREACHED = for_later(
    "The database {name} cannot be reached ({answer}). "
    "Check that its server is running and that the address is right, then try again."
)
_UNKNOWN = for_later("The database {name} could not be used ({answer}).")

_BY_SQLITE_CODE = {
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_NOTADB: _FOREIGN,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: _UNWRITTEN,
    sqlite3.SQLITE_CANTOPEN: _UNOPENED,
}
_BY_SQLSTATE = {
    "55P03": _LOCKED,  # lock_not_available
    "25006": _READ_ONLY,  # read_only_sql_transaction
    "42501": _READ_ONLY,  # insufficient_privilege
    "XX001": _DAMAGED,  # data_corrupted
    "XX002": _DAMAGED,  # index_corrupted
    "53100": _FULL,  # disk_full
    "58030": _UNWRITTEN,  # io_error
    "57P01": _BROKE_OFF,  # admin_shutdown
    "57P02": _BROKE_OFF,  # crash_shutdown
    "57P03": _UNREACHED,  # cannot_connect_now
}


def sqlite_code(error: sqlite3.Error) -> int:
    """The primary result code, which is the low byte of the extended one. Python's own errors have none."""
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def explain(error: DBAPIError | sqlite3.Error, name: str) -> DatabaseProblem:
    complaint = _complaint(error)
    answer = str(getattr(error, "orig", error)).strip().partition("\n")[0] or say("no answer")
    sentences = [say(complaint, name=name, answer=answer), say("Nothing was changed.")]
    kind = DatabaseDamaged if complaint in (_DAMAGED, _FOREIGN) else DatabaseProblem
    return kind(" ".join(sentences))


def _complaint(error: DBAPIError | sqlite3.Error) -> str:
    original = getattr(error, "orig", error)
    if isinstance(original, sqlite3.Error):
        return _BY_SQLITE_CODE.get(sqlite_code(original), _UNKNOWN)
    if sqlstate := getattr(original, "sqlstate", None):
        return _BY_SQLSTATE.get(sqlstate, _UNKNOWN)
    # With no code, the server gave no answer: the connection was either lost or never made.
    if getattr(error, "connection_invalidated", False):
        return _BROKE_OFF
    return _UNREACHED if isinstance(error, OperationalError) else _UNKNOWN
