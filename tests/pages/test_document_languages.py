"""A document's language is chosen apart from the page's."""

import re

from data.operations.admin import reports
from tests.reports.printing.ships import THIS_YEAR, Ship


def hot_tug(store):
    tug = Ship(store)
    tug.survey(THIS_YEAR, tug.finding(0, "Q7", 92))
    return tug.asset.id


def test_a_report_is_issued_in_the_chosen_language_and_evidence_stays_in_celsius(store, visit):
    asset_id = hot_tug(store)
    [choice] = [box for box in visit("evidence", asset=asset_id, lang="uk").selectbox if "English" in box.options]
    assert choice.value == "uk"
    page = visit("evidence", asset=asset_id, degrees="f")
    assert any("Rise, °C" in one.proto.body for one in page.get("html"))
    [choice] = [box for box in page.selectbox if box.label == "Language of the report"]
    choice.set_value("ru")
    next(button for button in page.button if button.label.startswith("Issue")).click().run()
    [report] = reports.listed(store)
    assert re.search(rb"/Lang ?\(ru\)", reports.pdf(store, report.id))


def test_a_field_document_is_offered_in_the_other_languages(store, visit):
    page = visit("defects", asset=hot_tug(store), lang="ru")
    [links] = [one.proto.body for one in page.get("html") if 'class="tf-document"' in one.proto.body]
    own, *others = re.findall(r'href="(.+?)"', links.partition("</span>")[0])
    assert others == [f"{own}?lang=en", f"{own}?lang=uk"]
