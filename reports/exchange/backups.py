"""What a backup holds, and what a restore replaced."""

from pathlib import Path

from data.exchange.backups import Restored, Written
from data.exchange.holdings import Holdings
from data.language.messages import say, say_count
from reports.wording import Tone, Verdict


def _counts(holdings: Holdings) -> dict[str, str]:
    return {
        "assets": say_count("{count} asset", "{count} assets", holdings.assets),
        "surveys": say_count("{count} final survey", "{count} final surveys", holdings.final_surveys),
    }


def key_note() -> str:
    return say(
        "The signing key is not in a backup. Keep a copy of it apart, or later reports will have a new fingerprint."
    )


def database_text(database: str, holdings: Holdings) -> str:
    return say("The database {database} holds {assets} and {surveys}.", database=database, **_counts(holdings))


def empty_database_warning(database: str) -> str:
    return say(
        "The database {database} has no asset, so its backup holds none. Check that this is the database you meant.",
        database=database,
    )


def written_text(written: Written, file: Path, database: str) -> str:
    return say(
        "Wrote and checked {file}. It holds {assets} and {surveys}, from the database {database}.",
        file=file,
        database=database,
        **_counts(written.holdings),
    )


def empty_backup_warning(file: str) -> str:
    return say("The backup {file} holds no asset. Check that this is the backup you meant.", file=file)


def restore_preview(file: str, offered: Holdings, present: Holdings) -> Verdict:
    holds = say("The backup {file} holds {assets} and {surveys}.", file=file, **_counts(offered))
    sentences = [holds if offered.assets else empty_backup_warning(file)]
    if present.assets:
        sentences.append(say("It would replace the {assets} and {surveys} that are here.", **_counts(present)))
    shrinks = offered.assets < present.assets or offered.final_surveys < present.final_surveys
    return Verdict(" ".join(sentences), "caution" if shrinks or not offered.assets else "neutral")


def restored_verdict(restored: Restored, file: str, *, created: bool = False) -> Verdict:
    text = say(
        "Restored {file} into the database {database}, which now holds {assets} and {surveys}.",
        file=file,
        database=restored.database,
        **_counts(restored.holdings),
    )
    notes = (say("What it held is kept in {kept}.", kept=restored.kept),) if restored.kept else ()
    tone: Tone = "good" if restored.holdings.assets else "caution"
    return Verdict(f"{text} {_before_text(restored.before, created)}", tone, notes)


def _before_text(before: Holdings | None, created: bool) -> str:
    if created:
        return say("There was no such database, so it was created.")
    if before is None:
        return say("Before, it was too damaged to read.")
    return say("Before, it held {assets} and {surveys}.", **_counts(before))
