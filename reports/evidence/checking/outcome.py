"""What the reader of a checked report is told, alike on the page, on the terminal and in JSON."""

from collections.abc import Sequence
from typing import Any

from data.language.messages import for_later, say, say_count
from data.language.text import quoted, tidy
from data.records.access import actor_name
from reports import wording
from reports.evidence import summary
from reports.evidence.facts import danger, hot_days
from reports.evidence.figure_names import figure_name, figure_value
from reports.evidence.grouping import groups_of
from reports.evidence.parts.defects import severity_table
from reports.evidence.review import Review
from reports.evidence.verification import Verified
from reports.subject import Subject
from reports.table import Link, Table, facts, text_columns
from reports.wording import Verdict

_LIMITS = (
    for_later(
        "A successful check proves that the file is unchanged since that key signed it, "
        "and that its figures follow from the records embedded in it."
    ),
    for_later(
        "It does not prove who holds the key, whatever name the certificate bears. "
        "Get the key's fingerprint from the owner by another route, and give it to the check."
    ),
    for_later("It does not prove that the readings were true or complete."),
    for_later(
        "Of the printed pages it reads at most the names and figures in square brackets on the first. "
        "Altered software could print anything else, so rely on what the check shows, or on its reprint."
    ),
)


def limits() -> tuple[str, ...]:
    """What a check proves, and what it does not."""
    return tuple(map(say, _LIMITS))


def verdict(checked: Verified) -> Verdict:
    """Green only if the signer is the expected one, nothing was left unchecked, and no asset needs anything."""
    assets = wording.listing([_asset_name(one.subject) for one in checked.review.assets], 3)
    if checked.signer_confirmed:
        opening = say(
            "Verified: the file is unchanged since the expected key signed it, "
            "and its figures follow from its records of {assets}.",
            assets=assets,
        )
    else:
        opening = say(
            "Signer not confirmed: anyone could have made this file, "
            "though its figures follow from its records of {assets}. "
            "Ask the owner for their key's fingerprint, and check again with it.",
            assets=assets,
        )
    unchecked = left_unchecked(checked)
    text = " ".join([opening, *unchecked])
    if unchecked or not checked.signer_confirmed:
        return Verdict(text, "caution", limits())
    all_good = all(one.condition.level == "good" and not one.records.urgent_since for one in checked.review.assets)
    return Verdict(text, "good" if all_good else "neutral", limits())


def conditions(checked: Verified) -> list[Verdict]:
    """Of a single asset, with its dangerous defects by name."""
    assets = checked.review.assets
    said = danger.conditions(checked.review) if len(assets) > 1 else danger.in_full(checked.review)
    return [Verdict(tidy(one.text), one.tone, tuple(map(tidy, one.notes))) for one in said]


def left_unchecked(checked: Verified) -> list[str]:
    sentences = []
    if not checked.first_page_checked:
        sentences.append(
            say("Its printed pages were not checked, since it says that release 0.1.0 made it: rely on a reprint.")
        )
    if checked.corrected:
        sentences.append(
            say_count(
                "{count} figure comes from a method corrected since, and cannot be checked: use the recomputed one.",
                "{count} figures come from methods corrected since, and cannot be checked: use the recomputed ones.",
                len(checked.corrected),
            )
        )
    return sentences


def _asset_name(subject: Subject) -> str:
    name = tidy(subject.label)
    return say("{asset} (simulated data)", asset=name) if subject.asset.simulated else name


def _plain(table: Table) -> Table:
    """A stranger's text stays on its own line, and links to nothing in this database."""

    def plain(cell: Any) -> Any:
        return tidy(str(cell)) if isinstance(cell, str | Link) else cell

    return Table(table.columns, [list(map(plain, row)) for row in table.rows])


def _facts(rows: Sequence[tuple[str, str]], title: str) -> Table:
    return _plain(facts(rows, (title, say("Detail"))))


def subject_table(checked: Verified) -> Table:
    settings = checked.review.dossier.settings
    rows = [
        (say("Assets"), "; ".join(_asset_name(one.subject) for one in checked.review.assets)),
        (say("Conclusion, recomputed"), summary.conclusion(checked.review).text),
        (say("Period"), say("{start} to {end}", start=settings.start, end=settings.end)),
    ]
    return _facts(rows, say("In the records"))


def disclosed(checked: Verified) -> list[tuple[str, tuple[str, ...]]]:
    """Each group's headline and details. Of several assets, the headline names its own."""
    result = checked.review
    told = []
    for one in summary.worst_first(result.assets):
        for group in groups_of(one, result.dossier.settings):
            headline = f"{one.subject.label}: {group.headline}" if len(result.assets) > 1 else group.headline
            told.append((tidy(headline), tuple(map(tidy, group.details))))
    return told


def disclosures_table(checked: Verified) -> Table:
    rows = [(headline, "\n".join(details)) for headline, details in disclosed(checked)]
    return Table(text_columns(say("Disclosure"), say("Detail")), rows)


def _facts_table(result: Review) -> Table:
    if len(result.assets) > 1:
        return summary.assets_table(result)
    [one] = result.assets
    rows = [
        (wording.capitalised(fact.label.text), fact.value, " ".join(fact.remarks) or None)
        for fact in summary.key_facts(one, result.dossier.settings)
    ]
    rows.append((say("Hot-joint days"), hot_days.cell(one), hot_days.text(one)))
    return Table(text_columns(say("Figure"), say("Value"), say("Detail")), rows)


def figure_tables(checked: Verified) -> list[Table]:
    result = checked.review
    return list(map(_plain, (_facts_table(result), severity_table(result.assets), corrections_table(checked))))


def corrections_table(checked: Verified) -> Table:
    def written(value: object) -> object:
        if isinstance(value, float):
            return wording.precise(value)
        return figure_value(value) if isinstance(value, str) else value

    return Table(
        text_columns(say("Figure"), say("As reported"), say("By the corrected method")),
        [(figure_name(one.figure), written(one.reported), written(one.recomputed)) for one in checked.corrected],
    )


def signature_table(checked: Verified) -> Table:
    dossier = checked.review.dossier
    if checked.signer_confirmed:
        standing = say("Confirmed: the fingerprint is the one that you gave.")
    else:
        standing = say("Not confirmed: no fingerprint was given to compare.")
    issued = say("{time} UTC by {user}", time=dossier.issued_at, user=actor_name(dossier.issued_by))
    rows = [
        (say("Signer"), standing),
        (say("Key fingerprint"), checked.signer.fingerprint),
        (
            say("Calls itself"),
            say("{name} (not checked: anyone can choose any name)", name=quoted(checked.signer.name)),
        ),
        (say("Says it was issued"), issued),
    ]
    return _facts(rows, say("About the signature"))


def as_json(checked: Verified) -> dict[str, Any]:
    dossier = checked.review.dossier
    return {
        "verified": True,
        "signer_confirmed": checked.signer_confirmed,
        "assets": [one.subject.identity for one in checked.review.assets],
        "conditions": [one.condition.figures() for one in checked.review.assets],
        "conclusion": summary.conclusion(checked.review).text,
        "disclosures": [
            {"asset": of.identity, "topic": item.topic, "detail": item.detail} for of, item in checked.disclosures
        ],
        "signer": checked.signer.name,
        "fingerprint": checked.signer.fingerprint,
        "self_made_key": checked.signer.self_made,
        "report_id": dossier.report_id,
        "start": dossier.settings.start,
        "end": dossier.settings.end,
        "first_page_checked": checked.first_page_checked,
        "figures_checked": checked.checked,
        "corrected": checked.corrected,
    }
