import click

from data.db.store import Store
from reports.comparisons import group, histories, pairs, surveys
from reports.comparisons.surveys import Side
from reports.subject import Subject, fleet_subjects, named_subject
from thermofleet.options import confidence_option, database_option, json_option, open_store
from thermofleet.output import print_json, print_table, print_verdicts


@click.command("compare")
@click.argument("assets", nargs=-1)
@click.option("--dates", nargs=2, metavar="DATE_A DATE_B", help="The two surveys to compare. Default: the latest.")
@confidence_option
@json_option
@database_option
def command(assets: tuple[str, ...], dates: tuple[str, str] | None, confidence: float, as_json: bool) -> None:
    """Do two assets differ? With more names, or none for the whole fleet: all pairs, and the group as a whole."""
    if len(assets) == 1 or (dates and len(assets) != 2):
        raise click.UsageError("Name two assets. For two surveys of one asset, name it twice.")
    store = open_store()
    subjects = [named_subject(store, name) for name in assets]
    if len(subjects) == 2:
        _compare_two(subjects[0], subjects[1], dates, confidence, as_json)
    else:
        _compare_all(store, subjects, confidence, as_json)


def _compare_two(a: Subject, b: Subject, dates: tuple[str, str] | None, confidence: float, as_json: bool) -> None:
    first = a.history[-2] if a == b and len(a.history) > 1 else a.latest()
    chosen = (a.survey_dated(dates[0]), b.survey_dated(dates[1])) if dates else (first, b.latest())
    two_surveys = surveys.compare_surveys(Side(a, chosen[0]), Side(b, chosen[1]), confidence)
    by_history = histories.compare_two(a, b, confidence)
    verdicts = surveys.verdict(two_surveys), histories.verdict(by_history) if by_history else histories.why_not(a, b)
    if as_json:
        print_json(
            {
                "confidence": confidence,
                "surveys": surveys.figures(two_surveys),
                "histories": by_history and histories.figures(by_history),
            },
            *verdicts,
        )
        return
    print_verdicts(*verdicts)
    print_table(surveys.table(two_surveys))
    print_table(surveys.test_table(two_surveys))
    if by_history:
        print_table(histories.rates_table([a, b], confidence))


def _compare_all(store: Store, named: list[Subject], confidence: float, as_json: bool) -> None:
    by_id = {subject.asset.id: subject for subject in named or fleet_subjects(store)}
    subjects = list(by_id.values())
    by_latest_survey = pairs.of_latest_surveys(subjects, confidence)
    by_history = pairs.of_histories(subjects, confidence)
    together = group.compare_group(subjects, confidence)
    verdicts = (
        pairs.verdict(by_latest_survey, "latest surveys"),
        pairs.verdict(by_history, "histories"),
        group.verdict(together) if together else group.TOO_FEW,
    )
    if as_json:
        of_histories = dict(pairs.results(by_history))
        listed = [
            {"a": by_id[a].identity, "b": by_id[b].identity, "surveys": result, "histories": of_histories.get((a, b))}
            for (a, b), result in pairs.results(by_latest_survey)
        ]
        print_json(
            {"confidence": confidence, "pairs": listed, "group": together and group.figures(together)}, *verdicts
        )
        return
    for verdict, table in zip(
        verdicts,
        (pairs.table(by_latest_survey), pairs.table(by_history), group.table(together) if together else None),
        strict=True,
    ):
        print_verdicts(verdict)
        if table:
            print_table(table)
        click.echo()
