"""A pasted list against the stored one. A known name is that item, and an empty cell changes nothing."""

from collections.abc import Sequence

from data.formats.pasted_equipment.reading import PastedList
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists.changes import Change, Plan, typed_problems, with_values


def plan_paste(asset_id: str, stored: Sequence[Equipment], pasted: PastedList) -> Plan:
    plan = Plan()
    known = {fold(item.name): item for item in stored}
    first_lines: dict[str, int] = {}
    problems = list(pasted.problems)
    for line, values in pasted.items.items():
        name = values.get("equipment", "")
        if name and (first := first_lines.setdefault(fold(name), line)) != line:
            twice = say(
                "{name} is also on line {line}. Each item needs a name of its own.", name=quoted(name), line=first
            )
            problems.append((line, twice))
            continue
        before = known.get(fold(name))
        if before:
            after = with_values(before, values | {"equipment": before.name})
        else:
            after = with_values(Equipment(asset_id=asset_id, name=name), values)
        problems += ((line, problem) for problem in typed_problems(after, values))
        if after == before:
            plan.unchanged += 1
        else:
            plan.changes.append(Change(line, before, after))
        if before and not after.on_route and not after.peer_group and not values.keys() & {"retired", "on_route"}:
            plan.notes.append(_stays_off(after))
    plan.problems = [say("Line {line}: {problem}", line=line, problem=problem) for line, problem in sorted(problems)]
    return plan


def _stays_off(item: Equipment) -> str:
    if item.retired:
        return say("{equipment} stays retired. Untick “Retired” in the grid to bring it back.", equipment=item.name)
    return say("{equipment} stays off the route. Tick “On route” in the grid to put it on.", equipment=item.name)
