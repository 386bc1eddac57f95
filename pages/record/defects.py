"""Defects, followed to their verified repair."""

from data.language.messages import say
from pages.record.repairs.defect import show_defect
from pages.record.repairs.form import scroll_to_outcome
from pages.record.repairs.lists import show_list
from pages.session import current_store
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import assets_or_advice, choose_asset_or_all, choose_view, current_confidence
from reports.fieldwork.repairs.times import repair_times

store = current_store()
options = assets_or_advice(store)
view = choose_view(
    {"open": say("To do"), "all": say("All"), "defect": say("One defect"), "times": say("Time to repair")}
)
if view == "defect":
    show_defect(store, options)
elif view == "times":
    verdict, table = repair_times(store, choose_asset_or_all(store, options), current_confidence())
    show_verdict(verdict)
    show_table(table, "defects")
else:
    show_list(store, options, only_to_do=view == "open")
scroll_to_outcome()
