"""The log never changes, so the lines of a record that was later united with another are renamed as they are read."""

import re
from collections.abc import Mapping

from sqlalchemy import Connection, exists, select

from data.db import schema

_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def united_ids(connection: Connection) -> dict[str, str]:
    """Each former id that stands in the log, with the id that its record has now."""
    aliases = schema.aliases.c
    in_the_log = exists().where(schema.revisions.c.record_id == aliases.alias_id)
    return {row.alias_id: row.record_id for row in connection.execute(select(schema.aliases).where(in_the_log))}


def with_ids_replaced(content: str, our_ids: Mapping[str, str]) -> str:
    return _UUID.sub(lambda found: our_ids.get(found[0], found[0]), content)
