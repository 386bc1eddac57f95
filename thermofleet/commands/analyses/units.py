from collections.abc import Sequence

import click

from data.db.store import Store
from data.language.messages import say
from data.language.text import fold
from reports.condition.several import opening
from reports.units import head_to_head, one_unit, screen, words
from reports.units.groups import PeerGroup, Unit, find_group, find_unit, owners, peer_groups
from reports.wording import Verdict
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("units")
@click.argument("group", required=False)
@click.option("--unit", help="Ask about this unit alone.")
@click.option("--against", help="Compare --unit with this one, head to head.")
@click.option(
    "--by", type=click.Choice(list(head_to_head.ATTRIBUTES)), help="Test whether this matters within the group."
)
@confidence_option
@json_option
@database_option
def command(
    group: str | None, unit: str | None, against: str | None, by: str | None, confidence: float, as_json: bool
) -> None:
    """Is a unit unlike its peers? Without GROUP, screens every peer group."""
    store = open_store()
    groups = [find_group(store, group)] if group else list(peer_groups(store).values())
    if (against and not unit) or (by and (unit or len(groups) != 1)):
        raise click.UsageError(say("--against goes with --unit, and --by with one GROUP."))
    if unit and against:
        home, first = find_unit(groups, unit)
        second = find_unit([home], against)[1]
        contest = head_to_head.of_units(home, first, second, confidence)
        _print_contest(_conditions(store, [first, second], confidence), contest, None, as_json)
    elif unit:
        _print_unit(store, *find_unit(groups, unit), confidence, as_json)
    elif by:
        contest = head_to_head.by_attribute(store, fold(groups[0].name), by, confidence)
        _print_contest(_conditions(store, groups[0].units, confidence), contest, by, as_json)
    else:
        _print_screens(store, groups, confidence, as_json)


def _conditions(store: Store, units: Sequence[Unit], confidence: float) -> list[Verdict]:
    return opening(owners(store, units), confidence)


def _print_contest(conditions: list[Verdict], contest: head_to_head.Contest, by: str | None, as_json: bool) -> None:
    verdicts = *conditions, head_to_head.verdict(contest, by)
    if as_json:
        print_json({"confidence": contest.confidence} | head_to_head.figures(contest), *verdicts)
        return
    print_verdicts(*verdicts)
    print_table(*head_to_head.tables(contest))


def _print_unit(store: Store, group: PeerGroup, unit: Unit, confidence: float, as_json: bool) -> None:
    line = one_unit.alone(store, group, unit, confidence)
    conditions = _conditions(store, [unit], confidence)
    verdicts = *conditions, one_unit.verdict(line), one_unit.trend_verdict(unit, confidence)
    if as_json:
        print_json(
            {
                "confidence": confidence,
                "group": group.name,
                "units": [screen.figures(line)],
                "trend": one_unit.trend_of(unit),
            },
            *verdicts,
        )
    else:
        print_verdicts(*verdicts)
        print_table(*words.tables([line]))


def _group_figures(store: Store, lines: list[screen.Screened], confidence: float) -> dict[str, object]:
    group = lines[0].group
    verdicts = *_conditions(store, group.units, confidence), words.verdict(lines)
    return {
        "group": group.name,
        "verdict": " ".join(verdict.text for verdict in verdicts),
        "notes": [note for verdict in verdicts for note in verdict.notes],
        "units": list(map(screen.figures, lines)),
    }


def _print_screens(store: Store, groups: list[PeerGroup], confidence: float, as_json: bool) -> None:
    screens = [screen.screen(store, fold(group.name), confidence) for group in groups]
    if as_json:
        listed = [_group_figures(store, lines, confidence) for lines in screens]
        print_json({"confidence": confidence, "groups": listed})
        return
    if not screens:
        click.echo(say("No runs are recorded yet. Import a file with a unit column and hours."))
    conditions = _conditions(store, [unit for group in groups for unit in group.units], confidence)
    print_verdicts(*conditions)
    for number, lines in enumerate(screens):
        if number or conditions:
            click.echo()
        click.echo(f"{lines[0].group.name}:")
        print_verdicts(words.verdict(lines))
        print_table(*words.tables(lines))
