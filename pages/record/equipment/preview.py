"""What a list would add and change, shown before it is saved."""

from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.transfer.equipment_lists.changes import Plan
from pages.widgets.messages import show_error
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bold
from reports.fieldwork.equipment import additions_table, changes_table

_MOST_PROBLEMS = 20


def show_problems(plan: Plan) -> None:
    problems = plan.problems[:_MOST_PROBLEMS]
    if more := len(plan.problems) - len(problems):
        problems.append(say_count("There is {count} more fault.", "There are {count} more faults.", more))
    show_error(Invalid(*problems))


def show_changes(plan: Plan, place_title: str) -> None:
    changes = changes_table(plan, place_title)
    additions = additions_table(plan, place_title)
    if changes.rows:
        show_bold(say("To change"))
        show_table(changes, "to-change", download=False)
    if additions.rows:
        show_bold(say("To add"))
        show_table(additions, "to-add", download=False)
