"""Argon2 hashes of passwords, and the slowing of repeated failures."""

import hashlib
import secrets
from collections.abc import Mapping
from datetime import timedelta
from functools import cache

from sqlalchemy import Connection, delete, insert, select

from data.db.schema import sign_in_attempts
from data.language import notation
from data.language.errors import Invalid, UserError
from data.language.messages import say, say_count
from data.records import clock

SHORTEST, LONGEST = 8, 1000
LONGEST_WAIT_SECONDS = 300
FAILURES_KEPT = timedelta(hours=1)


class TooManyAttempts(UserError):
    pass


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def hashed(password: str) -> str:
    from argon2 import PasswordHasher

    if not SHORTEST <= len(password) <= LONGEST:
        raise Invalid(
            say(
                "A password needs from {least} to {most} characters. A few unrelated words make a good one.",
                least=SHORTEST,
                most=notation.number(LONGEST),
            )
        )
    return PasswordHasher().hash(password)


@cache
def _decoy() -> str:
    return hashed(secrets.token_urlsafe())


def matches(stored_hash: str | None, password: str) -> bool:
    """With no hash it takes just as long, so that the time does not tell which names exist."""
    from argon2 import PasswordHasher
    from argon2.exceptions import VerificationError

    decoy = _decoy()
    try:
        return PasswordHasher().verify(stored_hash or decoy, password[: LONGEST + 1]) and stored_hash is not None
    except VerificationError:
        return False


def count_attempt(connection: Connection, free_failures: Mapping[str, int]) -> None:
    """Count an attempt as failed until `clear_attempts` says otherwise, so that guesses sent together gain nothing.

    After its free failures, each key must wait twice as long as the time before.
    """
    now = clock.now()
    connection.execute(delete(sign_in_attempts).where(sign_in_attempts.c.last_at < now - FAILURES_KEPT))
    for key, free in free_failures.items():
        row = connection.execute(select(sign_in_attempts).filter_by(key_hash=digest(key))).first()
        failures = row.failures if row else 0
        if row and failures >= free:
            wait = min(5 * 2 ** min(failures - free, 10), LONGEST_WAIT_SECONDS) - (now - row.last_at).total_seconds()
            if wait > 0:
                raise TooManyAttempts(
                    say_count(
                        "Too many failed attempts. Try again in {count} second.",
                        "Too many failed attempts. Try again in {count} seconds.",
                        int(wait) + 1,
                    )
                )
        clear_attempts(connection, key)
        connection.execute(insert(sign_in_attempts).values(key_hash=digest(key), failures=failures + 1, last_at=now))


def clear_attempts(connection: Connection, *keys: str) -> None:
    connection.execute(delete(sign_in_attempts).where(sign_in_attempts.c.key_hash.in_(map(digest, keys))))
