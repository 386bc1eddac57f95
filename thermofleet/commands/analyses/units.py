import click

from data.db.store import Store
from data.language.text import fold
from reports.units import head_to_head, one_unit, screen
from reports.units.groups import PeerGroup, Unit, find_group, find_unit, peer_groups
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
        raise click.UsageError("--against goes with --unit, and --by with one GROUP.")
    if unit and against:
        home, first = find_unit(groups, unit)
        _print_contest(head_to_head.of_units(home, first, find_unit([home], against)[1], confidence), None, as_json)
    elif unit:
        _print_unit(*find_unit(groups, unit), confidence, as_json)
    elif by:
        _print_contest(head_to_head.by_attribute(store, fold(groups[0].name), by, confidence), by, as_json)
    else:
        _print_screens(store, groups, confidence, as_json)


def _print_contest(contest: head_to_head.Contest, by: str | None, as_json: bool) -> None:
    if as_json:
        print_json(
            {"confidence": contest.confidence} | head_to_head.figures(contest), head_to_head.verdict(contest, by)
        )
        return
    print_verdicts(head_to_head.verdict(contest, by))
    print_table(*head_to_head.tables(contest))


def _print_unit(group: PeerGroup, unit: Unit, confidence: float, as_json: bool) -> None:
    line = one_unit.alone(group, unit, confidence)
    verdicts = one_unit.verdict(line), one_unit.trend_verdict(unit, confidence)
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
        print_table(*screen.tables([line]))


def _print_screens(store: Store, groups: list[PeerGroup], confidence: float, as_json: bool) -> None:
    screens = {group.name: screen.screen(store, fold(group.name), confidence) for group in groups}
    if as_json:
        listed = [
            {"group": name, "verdict": screen.verdict(lines).text, "units": list(map(screen.figures, lines))}
            for name, lines in screens.items()
        ]
        print_json({"confidence": confidence, "groups": listed})
        return
    if not screens:
        click.echo("No runs are recorded yet. Import a file with a unit column and hours.")
    for name, lines in screens.items():
        click.echo(f"{name}:")
        print_verdicts(screen.verdict(lines))
        print_table(*screen.tables(lines))
