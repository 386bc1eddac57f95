"""The company's name and logo."""

from sqlalchemy import delete, insert, select

from data.db import schema
from data.db.store import Store
from data.language.errors import refuse
from data.language.messages import say
from data.language.text import tidy
from data.records.access import Right
from data.records.base import text_problems
from data.records.company import Company

_ONLY_ROW = 1


def get(store: Store) -> Company:
    store.require(Right.READ)
    with store.read() as connection:
        row = connection.execute(select(schema.company)).first()
    return Company(row.name, row.logo and bytes(row.logo)) if row else Company()


def save(store: Store, company: Company) -> None:
    store.require(Right.MANAGE)
    refuse(text_problems({say("Company name"): company.name}))
    with store.write() as connection:
        connection.execute(delete(schema.company))
        connection.execute(insert(schema.company).values(id=_ONLY_ROW, name=tidy(company.name), logo=company.logo))
        store.mark_changed()
