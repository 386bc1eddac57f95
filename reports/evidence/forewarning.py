"""What the owner should know before signing: a report, once issued, is kept and shown to their insurer."""

from data.db.store import Store
from data.language.messages import say, say_count
from reports import wording
from reports.condition.rules import condition_of
from reports.evidence.review import AssetReview, Review
from reports.insurance.remedies import why_withheld
from reports.subject import subject
from reports.wording import Verdict


def before_issuing(store: Store, result: Review) -> list[Verdict]:
    """Empty if nothing speaks against issuing. None of it forbids that."""
    return list(filter(None, (_withheld(result), _drafts(store, result))))


def _withheld(result: Review) -> Verdict | None:
    withheld = [one for one in result.assets if one.risk and one.risk.claim == "withheld"]
    if len(result.assets) == 1:
        text = say("This report will say that no reduction of the fire risk can be claimed.")
        return Verdict(text, "caution", tuple(_obstacles(withheld[0]))) if withheld else None
    if result.common and result.common.claim == "withheld":
        text = say("This report will say that no reduction of the fire risk can be claimed for these assets together.")
        # An asset with one survey, or with a rise, has no withheld claim of its own, yet can stop the common one.
        urgent = {one.asset.id for one in result.common.urgent}
        withheld += [one for one in result.assets if one.subject.asset.id in urgent and one not in withheld]
    elif withheld:
        text = say_count(
            "This report will withhold the fire-risk claim of {count} asset.",
            "This report will withhold the fire-risk claims of {count} assets.",
            len(withheld),
        )
    else:
        return None
    return Verdict(text, "caution", tuple(f"{one.subject.label}: {' '.join(_obstacles(one))}" for one in withheld))


def _obstacles(one: AssetReview) -> list[str]:
    if one.risk and one.risk.claim == "withheld":
        return [f"{obstacle.fact} {obstacle.remedy}" for obstacle in why_withheld(one.risk)]
    return [say("It has joints to repair at once. Make those repairs, and record them.")]


def _drafts(store: Store, result: Review) -> Verdict | None:
    """Evidence holds only final surveys, so it would be silent about these."""
    today = [condition_of(subject(store, one.subject.asset.id)) for one in result.assets]
    names = [condition.subject.label for condition in today if condition.urgent_in_drafts]
    if not names:
        return None
    text = say(
        "This report will leave out joints to repair at once that are still in a draft, on {assets}.",
        assets=wording.listing(names),
    )
    return Verdict(text, "caution", (say("Finalise the survey first, or the report will mislead its reader."),))
