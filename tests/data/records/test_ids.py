import os
import sys
from uuid import RFC_4122, UUID

import pytest

from data.records.base import new_id, rising_ids


def test_ids_are_distinct_uuids_with_122_random_bits():
    ids = [new_id() for _ in range(1000)]
    parsed = list(map(UUID, ids))
    assert len(set(ids)) == len(ids) and list(map(str, parsed)) == ids
    assert {(one.version, one.variant) for one in parsed} == {(4, RFC_4122)}
    assert len({tuple(one.int >> bit & 1 for one in parsed) for bit in range(128)}) == 122 + 2


def test_rising_ids_come_sorted_and_never_run_out():
    with rising_ids(50):
        ids = [new_id() for _ in range(100)]
    assert len(set(ids)) == 100 and ids[:50] == sorted(ids[:50]) and ids[50:] != sorted(ids[50:])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork")
def test_a_forked_process_has_ids_of_its_own():
    new_id()
    reading, writing = os.pipe()
    if not (child := os.fork()):
        os.write(writing, new_id().encode())
        os._exit(0)
    os.waitpid(child, 0)
    assert os.read(reading, 36).decode() != new_id()
    os.close(reading)
    os.close(writing)
