from pathlib import Path

import pytest

from data.language.errors import Invalid
from data.operations.machines import plans


def test_from_a_requirement_to_an_accepted_test(example, tab):
    tab.open("plans")
    tab.fill({"Target MTBF, h": "3 000"})
    tab.sees("at or above 3,000 h")
    tab.click("Next: what we already know")
    tab.click("Next: choose a plan")
    tab.sees("The optimal plan takes")
    tab.press("Equal-exit")
    tab.sees("11,871 h at most")
    tab.press("Save this plan")
    tab.click("Save plan")
    tab.sees("Continue (accept at 4,383 h if nothing fails)")
    tab.fill({"Total test hours so far": "900,5"})
    tab.click("Log a failure at this total")
    tab.sees("and 1 failure")
    tab.fill({"Total test hours so far": 6000})
    tab.click("Log, with no failure")
    tab.sees("Accept. The test stopped at 5,851 h")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Test programme").click()
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")
    with pytest.raises(Invalid, match="frozen"):
        plans.delete(example, plans.listed(example)[0][0])
