import click

from data.db.store import Store
from data.language.messages import say
from reports.comparisons import (
    group,
    histories,
    pair_words,
    pairs,
    published,
    survey_words,
    surveys,
    two_groups,
    two_rates,
)
from reports.comparisons.surveys import Side
from reports.comparisons.two_groups import NamedGroup
from reports.condition.several import opening
from reports.fleet.filters import TRAITS
from reports.subject import Subject, fleet_subjects, named_subject
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("compare")
@click.argument("assets", nargs=-1)
@click.option("--dates", nargs=2, metavar="DATE_A DATE_B", help="The two surveys to compare. Default: the latest.")
@click.option(
    "--groups",
    type=(click.Choice(TRAITS), str, str),
    metavar="kind|operator|voltage FIRST SECOND",
    help="Compare two groups of the fleet, such as two voltage classes.",
)
@click.option(
    "--against", multiple=True, metavar="ASSET", help="Compare ASSETS, as one group, with these. Repeat it for each."
)
@confidence_option
@json_option
@database_option
def command(
    assets: tuple[str, ...],
    dates: tuple[str, str] | None,
    groups: tuple[str, str, str] | None,
    against: tuple[str, ...],
    confidence: float,
    as_json: bool,
) -> None:
    """Do two assets, or two groups, differ? With more names, or none for the whole fleet: all pairs, and the whole."""
    if groups and (assets or against or dates):
        raise click.UsageError(say("--groups chooses its own assets. Give no names, --against or --dates with it."))
    if against and (dates or not assets):
        raise click.UsageError(say("With --against, name the assets of the first group too, and give no --dates."))
    if not against and (len(assets) == 1 or (dates and len(assets) != 2)):
        raise click.UsageError(say("Name two assets. For two surveys of one asset, name it twice."))
    store = open_store()
    subjects = [named_subject(store, name) for name in assets]
    if groups:
        trait, first, second = groups
        a, b = (two_groups.by_trait(store, trait, value) for value in (first, second))
        _compare_groups(a, b, confidence, as_json)
    elif against:
        a, b = two_groups.by_hand(subjects, [named_subject(store, name) for name in against])
        _compare_groups(a, b, confidence, as_json)
    elif len(subjects) == 2:
        _compare_two(subjects[0], subjects[1], dates, confidence, as_json)
    else:
        _compare_all(store, subjects, confidence, as_json)


def _compare_groups(a: NamedGroup, b: NamedGroup, confidence: float, as_json: bool) -> None:
    result = two_groups.compare_groups(a, b, confidence)
    verdicts = (*opening([*a.subjects, *b.subjects], confidence), two_groups.verdict(result))
    if as_json:
        print_json({"confidence": confidence, "groups": two_groups.figures(result)}, *verdicts)
        return
    print_verdicts(*verdicts)
    print_table(two_groups.table(result), two_rates.test_table(result.rates), two_groups.members_table(result))


def _compare_two(a: Subject, b: Subject, dates: tuple[str, str] | None, confidence: float, as_json: bool) -> None:
    first = a.history[-2] if a == b and len(a.history) > 1 else a.latest()
    chosen = (a.survey_dated(dates[0]), b.survey_dated(dates[1])) if dates else (first, b.latest())
    two_surveys = surveys.compare_surveys(Side(a, chosen[0]), Side(b, chosen[1]), confidence)
    by_history = histories.compare_two(a, b, confidence)
    verdicts = (
        *opening([a] if a == b else [a, b], confidence),
        survey_words.verdict(two_surveys),
        histories.verdict(by_history) if by_history else histories.why_not(a, b),
    )
    if as_json:
        print_json(
            {
                "confidence": confidence,
                "surveys": survey_words.figures(two_surveys),
                "histories": by_history and histories.figures(by_history),
            },
            *verdicts,
        )
        return
    print_verdicts(*verdicts)
    print_table(survey_words.table(two_surveys))
    print_table(survey_words.test_table(two_surveys))
    if by_history:
        print_table(histories.rates_table([a, b], confidence), two_rates.test_table(by_history.rates))
    click.echo(f"\n{say('Published method')}\n{published.why_not_of_surveys()}")
    print_table(published.of_surveys(two_surveys))
    if by_history:
        click.echo(f"\n{published.why_not_of_histories()}")
        print_table(published.of_histories(a, b))


def _compare_all(store: Store, named: list[Subject], confidence: float, as_json: bool) -> None:
    by_id = {subject.asset.id: subject for subject in named or fleet_subjects(store)}
    subjects = list(by_id.values())
    by_latest_survey = pairs.of_latest_surveys(subjects, confidence)
    by_history = pairs.of_histories(subjects, confidence)
    together = group.compare_group(subjects, confidence)
    verdicts = (
        pair_words.verdict(by_latest_survey),
        pair_words.verdict(by_history),
        group.verdict(together) if together else group.too_few(),
    )
    conditions = opening(subjects, confidence)
    if as_json:
        of_histories = dict(pairs.results(by_history))
        listed = [
            {"a": by_id[a].identity, "b": by_id[b].identity, "surveys": result, "histories": of_histories.get((a, b))}
            for (a, b), result in pairs.results(by_latest_survey)
        ]
        print_json(
            {"confidence": confidence, "pairs": listed, "group": together and group.figures(together)},
            *conditions,
            *verdicts,
        )
        return
    if conditions:
        print_verdicts(*conditions)
        click.echo()
    for verdict, table in zip(
        verdicts,
        (pair_words.table(by_latest_survey), pair_words.table(by_history), group.table(together) if together else None),
        strict=True,
    ):
        print_verdicts(verdict)
        if table:
            print_table(table)
        click.echo()
