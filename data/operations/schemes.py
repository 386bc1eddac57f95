"""Severity schemes: the built-in ones, and managers' copies."""

from data.db import rows
from data.db.store import Store
from data.language.errors import Invalid, refuse
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.access import Right
from data.records.fieldwork.scheme import BUILT_IN, Scheme


def available(store: Store) -> dict[str, Scheme]:
    store.require(Right.READ_WORK)
    copies = sorted(rows.load(store, Scheme), key=lambda scheme: fold(scheme.name))
    return {scheme.id: scheme for scheme in (*BUILT_IN, *copies)}


def save(store: Store, scheme: Scheme) -> Scheme:
    """Findings already graded keep their grades."""
    store.require(Right.MANAGE)
    refuse(scheme.problems())
    if any(scheme.id == built_in.id for built_in in BUILT_IN):
        raise Invalid(say("A built-in scheme cannot be changed. Save a copy of it."))
    with store.write():
        if any(other.id != scheme.id and fold(other.name) == fold(scheme.name) for other in available(store).values()):
            raise Invalid(say("A scheme named {name} exists. Choose another name.", name=quoted(scheme.name)))
        return rows.put(store, scheme)
